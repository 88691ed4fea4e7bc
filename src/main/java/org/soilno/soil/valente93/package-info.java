/** The fits of Valente and Thornton (1993). Internal to soilno. */
@NullMarked
package org.soilno.soil.valente93;

import org.jspecify.annotations.NullMarked;
