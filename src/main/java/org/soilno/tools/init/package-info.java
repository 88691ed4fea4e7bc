/** Proposes a namelist for a user's files. Internal to soilno. */
@NullMarked
package org.soilno.tools.init;

import org.jspecify.annotations.NullMarked;
