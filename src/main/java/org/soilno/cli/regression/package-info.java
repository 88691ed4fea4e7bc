/** The commands that test results against references. Internal to soilno. */
@NullMarked
package org.soilno.cli.regression;

import org.jspecify.annotations.NullMarked;
