/** Polygons from shapefiles and GeoJSON, and their overlaps with cells. Internal to soilno. */
@NullMarked
package org.soilno.geo.outlines;

import org.jspecify.annotations.NullMarked;
