/** Weather files, turned into hourly fields in known units. Internal to soilno. */
@NullMarked
package org.soilno.input;

import org.jspecify.annotations.NullMarked;
