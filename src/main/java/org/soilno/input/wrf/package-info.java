/** WRF's files as weather. Internal to soilno. */
@NullMarked
package org.soilno.input.wrf;

import org.jspecify.annotations.NullMarked;
