/** What the commands share. Internal to soilno. */
@NullMarked
package org.soilno.cli.common;

import org.jspecify.annotations.NullMarked;
