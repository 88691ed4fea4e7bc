/** Reads results back: compares them, adds them up and draws them. Internal to soilno. */
@NullMarked
package org.soilno.analysis;

import org.jspecify.annotations.NullMarked;
