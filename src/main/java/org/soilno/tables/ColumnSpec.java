package org.soilno.tables;

import java.util.List;
import java.util.stream.Stream;

/**
 * The columns that a reader looks for.
 *
 * @param anyOf the table must have at least one of these, if any are listed
 * @param spread whether those of {@code anyOf} may be in other files, even if the user named them
 */
public record ColumnSpec(
    List<Column> required, List<Column> anyOf, List<Column> optional, boolean spread) {
  public ColumnSpec(List<Column> required, List<Column> optional) {
    this(required, List.of(), optional, false);
  }

  public List<Column> all() {
    return Stream.of(required, anyOf, optional).flatMap(List::stream).toList();
  }
}
