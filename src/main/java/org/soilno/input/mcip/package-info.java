/** MCIP's files as weather. Internal to soilno. */
@NullMarked
package org.soilno.input.mcip;

import org.jspecify.annotations.NullMarked;
