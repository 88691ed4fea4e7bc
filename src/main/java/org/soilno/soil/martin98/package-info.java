/** The scheme of Martin et al. (1998). Internal to soilno. */
@NullMarked
package org.soilno.soil.martin98;

import org.jspecify.annotations.NullMarked;
