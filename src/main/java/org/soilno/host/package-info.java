/**
 * Finds plugins, runs the clock, spins up, and saves and restores state. {@link
 * org.soilno.host.MemoryHost} is for other programs to call; the rest is internal to soilno.
 */
@NullMarked
package org.soilno.host;

import org.jspecify.annotations.NullMarked;
