/** Map projections, and the coordinates of grids. Internal to soilno. */
@NullMarked
package org.soilno.geo.crs;

import org.jspecify.annotations.NullMarked;
