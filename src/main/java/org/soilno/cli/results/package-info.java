/** The commands that add up and draw results. Internal to soilno. */
@NullMarked
package org.soilno.cli.results;

import org.jspecify.annotations.NullMarked;
