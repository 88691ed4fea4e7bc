/** WRF-Chem's bio_emiss_opt = 3, MEGAN 2.04. Internal to soilno. */
@NullMarked
package org.soilno.soil.wrfchemmegan;

import org.jspecify.annotations.NullMarked;
