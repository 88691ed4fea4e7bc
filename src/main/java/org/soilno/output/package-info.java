/** One writer per format. Internal to soilno: not for other programs to call. */
@NullMarked
package org.soilno.output;

import org.jspecify.annotations.NullMarked;
