/** Fortran namelists as a Commons Configuration format. */
@NullMarked
package org.soilno.namelist;

import org.jspecify.annotations.NullMarked;
