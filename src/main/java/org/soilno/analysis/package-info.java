/**
 * Compares, reports on and calibrates results. Internal to soilno: not for other programs to call.
 */
@NullMarked
package org.soilno.analysis;

import org.jspecify.annotations.NullMarked;
