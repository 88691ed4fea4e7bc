/** Draws results, and sets several schemes side by side. Internal to soilno. */
@NullMarked
package org.soilno.tools.report;

import org.jspecify.annotations.NullMarked;
