/** When and where to write. Internal to soilno. */
@NullMarked
package org.soilno.output;

import org.jspecify.annotations.NullMarked;
