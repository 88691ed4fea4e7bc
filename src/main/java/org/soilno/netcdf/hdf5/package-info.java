/** The header and the chunks of NetCDF-4 files. Internal to soilno. */
@NullMarked
package org.soilno.netcdf.hdf5;

import org.jspecify.annotations.NullMarked;
