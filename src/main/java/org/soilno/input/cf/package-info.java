/** CF files, such as ERA5's, as weather. Internal to soilno. */
@NullMarked
package org.soilno.input.cf;

import org.jspecify.annotations.NullMarked;
