/** Opens, reads and writes NetCDF. Internal to soilno: not for other programs to call. */
@NullMarked
package org.soilno.netcdf;

import org.jspecify.annotations.NullMarked;
