/**
 * Projections, coordinates, GRIDDESC, and the overlaps of cells with pixels and polygons. Internal
 * to soilno.
 */
@NullMarked
package org.soilno.grid;

import org.jspecify.annotations.NullMarked;
