/** What becomes of files that exist already. Internal to soilno. */
@NullMarked
package org.soilno.output.merge;

import org.jspecify.annotations.NullMarked;
