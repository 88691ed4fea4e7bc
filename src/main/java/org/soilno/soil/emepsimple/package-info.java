/** The EMEP/EEA guidebook's simpler method. Internal to soilno. */
@NullMarked
package org.soilno.soil.emepsimple;

import org.jspecify.annotations.NullMarked;
