/** Adds results up by period and region. Internal to soilno. */
@NullMarked
package org.soilno.tools.budget;

import org.jspecify.annotations.NullMarked;
