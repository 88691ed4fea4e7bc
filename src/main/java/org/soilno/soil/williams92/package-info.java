/** The scheme of Williams, Guenther and Fehsenfeld (1992). Internal to soilno. */
@NullMarked
package org.soilno.soil.williams92;

import org.jspecify.annotations.NullMarked;
