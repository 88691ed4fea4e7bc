/** Named parts of a grid: polygons, masks, latitude bands and countries. Internal to soilno. */
@NullMarked
package org.soilno.input.regions;

import org.jspecify.annotations.NullMarked;
