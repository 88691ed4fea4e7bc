/** WRF-Chem's bio_emiss_opt = 1. Internal to soilno. */
@NullMarked
package org.soilno.soil.wrfchemsimple;

import org.jspecify.annotations.NullMarked;
