/** Opens, reads and writes NetCDF files of any kind. Internal to soilno. */
@NullMarked
package org.soilno.netcdf;

import org.jspecify.annotations.NullMarked;
