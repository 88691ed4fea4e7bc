/**
 * Files that appear whole or not at all, scratch folders, text encodings, and their errors.
 * Internal to soilno.
 */
@NullMarked
package org.soilno.files;

import org.jspecify.annotations.NullMarked;
