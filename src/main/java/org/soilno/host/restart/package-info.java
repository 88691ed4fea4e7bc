/** Saved state, and the journal that lets a stopped run resume. Internal to soilno. */
@NullMarked
package org.soilno.host.restart;

import org.jspecify.annotations.NullMarked;
