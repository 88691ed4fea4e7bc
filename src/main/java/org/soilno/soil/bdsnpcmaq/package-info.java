/** BDSNP as CMAQ computes it. Internal to soilno. */
@NullMarked
package org.soilno.soil.bdsnpcmaq;

import org.jspecify.annotations.NullMarked;
