/** The commands that set up a case and run it. Internal to soilno. */
@NullMarked
package org.soilno.cli.run;

import org.jspecify.annotations.NullMarked;
