/** Brings maps and side files onto the model's grid. Internal to soilno. */
@NullMarked
package org.soilno.input.maps;

import org.jspecify.annotations.NullMarked;
