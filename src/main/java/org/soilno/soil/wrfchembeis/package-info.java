/** WRF-Chem's bio_emiss_opt = 2, BEIS 3.14. Internal to soilno. */
@NullMarked
package org.soilno.soil.wrfchembeis;

import org.jspecify.annotations.NullMarked;
