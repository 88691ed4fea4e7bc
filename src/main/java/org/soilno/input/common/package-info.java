/**
 * What all kinds of weather file share: how a field, its unit and its times are described. Internal
 * to soilno.
 */
@NullMarked
package org.soilno.input.common;

import org.jspecify.annotations.NullMarked;
