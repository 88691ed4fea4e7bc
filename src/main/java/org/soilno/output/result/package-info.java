/** What a result file holds, which run made it, and how its hours add up. Internal to soilno. */
@NullMarked
package org.soilno.output.result;

import org.jspecify.annotations.NullMarked;
