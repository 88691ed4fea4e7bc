/**
 * The command line: a class per command. Internal to soilno: call the commands, not the classes.
 */
@NullMarked
package org.soilno.cli;

import org.jspecify.annotations.NullMarked;
