/** Opens, reads and writes NetCDF, with CF's times, units and masks. Internal to soilno. */
@NullMarked
package org.soilno.netcdf;

import org.jspecify.annotations.NullMarked;
