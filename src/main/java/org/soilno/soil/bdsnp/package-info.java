/** The soil NO of HEMCO and GEOS-Chem, after Hudman et al. (2012). Internal to soilno. */
@NullMarked
package org.soilno.soil.bdsnp;

import org.jspecify.annotations.NullMarked;
