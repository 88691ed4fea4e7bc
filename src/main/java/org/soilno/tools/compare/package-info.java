/** Compares results with references, and runs regression tests. Internal to soilno. */
@NullMarked
package org.soilno.tools.compare;

import org.jspecify.annotations.NullMarked;
