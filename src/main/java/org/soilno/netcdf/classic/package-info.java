/** The layout of NetCDF-3 and CDF-5 files. Internal to soilno. */
@NullMarked
package org.soilno.netcdf.classic;

import org.jspecify.annotations.NullMarked;
