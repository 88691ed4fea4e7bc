/** Spreadsheets and CSV, read and written. Internal to soilno. */
@NullMarked
package org.soilno.tables;

import org.jspecify.annotations.NullMarked;
