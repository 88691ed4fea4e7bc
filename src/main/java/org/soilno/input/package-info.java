/** Finds the weather files and the domain that they describe. Internal to soilno. */
@NullMarked
package org.soilno.input;

import org.jspecify.annotations.NullMarked;
