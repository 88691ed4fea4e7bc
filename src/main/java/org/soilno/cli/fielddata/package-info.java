/** The commands that work with measurements. Internal to soilno. */
@NullMarked
package org.soilno.cli.fielddata;

import org.jspecify.annotations.NullMarked;
