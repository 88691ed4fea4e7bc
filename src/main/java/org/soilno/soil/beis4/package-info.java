/** The soil NO of SMOKE and CMAQ (BEIS4). Internal to soilno. */
@NullMarked
package org.soilno.soil.beis4;

import org.jspecify.annotations.NullMarked;
