/** MEGAN 3.2's Yienger-Levy option, as CMAQ computes it. Internal to soilno. */
@NullMarked
package org.soilno.soil.megan3;

import org.jspecify.annotations.NullMarked;
