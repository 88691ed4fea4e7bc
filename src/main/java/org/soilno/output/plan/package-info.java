/** Which steps go into which record of which file. Internal to soilno. */
@NullMarked
package org.soilno.output.plan;

import org.jspecify.annotations.NullMarked;
