/** The scheme of Yienger and Levy (1995). Internal to soilno. */
@NullMarked
package org.soilno.soil.yl95;

import org.jspecify.annotations.NullMarked;
