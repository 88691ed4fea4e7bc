/** Turns chamber readings into fluxes, and fluxes into coefficients. Internal to soilno. */
@NullMarked
package org.soilno.tools.fielddata;

import org.jspecify.annotations.NullMarked;
