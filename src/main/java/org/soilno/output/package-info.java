/** Writes one output group of the namelist, step by step. Internal to soilno. */
@NullMarked
package org.soilno.output;

import org.jspecify.annotations.NullMarked;
