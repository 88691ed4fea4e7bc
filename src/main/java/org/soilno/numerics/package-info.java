/** Array loops and fast curves, with no science in them. Internal to soilno. */
@NullMarked
package org.soilno.numerics;

import org.jspecify.annotations.NullMarked;
