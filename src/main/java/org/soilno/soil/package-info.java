/** The soil NO plugin, and what a scheme from another jar builds on. */
@NullMarked
package org.soilno.soil;

import org.jspecify.annotations.NullMarked;
