/** What a host and a plugin know of each other. */
@NullMarked
package org.soilno.spi;

import org.jspecify.annotations.NullMarked;
