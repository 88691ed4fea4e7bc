package org.soilno.tables;

import java.util.List;

/** A row of a table, with the line on which it ends. */
public record Row(long line, List<String> cells) {
  /** Empty beyond the row's end. */
  String cell(int place) {
    return place < cells.size() ? cells.get(place) : "";
  }
}
