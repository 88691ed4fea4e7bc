package org.soilno.tables;

import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV in which text stays text. */
public final class Csv {
  private Csv() {}

  /** One line. An apostrophe keeps a spreadsheet from running a cell as a formula. */
  public static String row(List<String> cells) {
    return CSVFormat.DEFAULT.format(
        cells.stream()
            .map(
                cell ->
                    cell.matches("(?s)\\s*[=+@-].*") && !cell.matches("-[\\d.]+([eE][+-]?\\d+)?")
                        ? "'" + cell
                        : cell)
            .toArray());
  }
}
