/** A weather station's CSV file, read as weather on one cell. Internal to soilno. */
@NullMarked
package org.soilno.input.station;

import org.jspecify.annotations.NullMarked;
