/** Proposes a case for a user's files. Internal to soilno. */
@NullMarked
package org.soilno.host.draft;

import org.jspecify.annotations.NullMarked;
