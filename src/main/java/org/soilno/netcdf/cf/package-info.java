/** Times and grids by the CF conventions. Internal to soilno. */
@NullMarked
package org.soilno.netcdf.cf;

import org.jspecify.annotations.NullMarked;
