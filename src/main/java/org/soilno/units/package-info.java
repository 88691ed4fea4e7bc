/** Units of measure, and spans of time. Internal to soilno. */
@NullMarked
package org.soilno.units;

import org.jspecify.annotations.NullMarked;
