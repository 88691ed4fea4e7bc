/** One class for each output format. Internal to soilno. */
@NullMarked
package org.soilno.output.format;

import org.jspecify.annotations.NullMarked;
