/** The EMEP/EEA guidebook's detailed method. Internal to soilno. */
@NullMarked
package org.soilno.soil.emepdetailed;

import org.jspecify.annotations.NullMarked;
