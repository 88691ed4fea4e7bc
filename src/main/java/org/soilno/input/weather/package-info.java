/** Turns the files' records into checked hourly fields in known units. Internal to soilno. */
@NullMarked
package org.soilno.input.weather;

import org.jspecify.annotations.NullMarked;
