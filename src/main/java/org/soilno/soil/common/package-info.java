/** Pieces that several schemes share. Internal to soilno: not for other programs to call. */
@NullMarked
package org.soilno.soil.common;

import org.jspecify.annotations.NullMarked;
