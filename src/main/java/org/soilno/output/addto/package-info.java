/** Adds the flux to copies of the user's own emissions files. Internal to soilno. */
@NullMarked
package org.soilno.output.addto;

import org.jspecify.annotations.NullMarked;
