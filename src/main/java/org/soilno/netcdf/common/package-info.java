/**
 * What all kinds of NetCDF share: the header, the types and the packing of values. Internal to
 * soilno.
 */
@NullMarked
package org.soilno.netcdf.common;

import org.jspecify.annotations.NullMarked;
