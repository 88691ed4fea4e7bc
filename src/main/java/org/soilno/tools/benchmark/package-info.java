/** Synthetic weather, and the timing of whole runs on it. Internal to soilno. */
@NullMarked
package org.soilno.tools.benchmark;

import org.jspecify.annotations.NullMarked;
