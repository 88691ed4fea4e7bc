/** One class for each kind of weather file. Internal to soilno. */
@NullMarked
package org.soilno.input.dialect;

import org.jspecify.annotations.NullMarked;
