/** A case: its namelist's layers, and its plugins. Internal to soilno. */
@NullMarked
package org.soilno.host.config;

import org.jspecify.annotations.NullMarked;
