package org.soilno.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * One way to read a file as rows of cells: a text with a given separator, or one sheet of a
 * workbook.
 */
interface RowSource {
  /** Stands for a formula that has no result yet, which must not pass for a gap or a zero. */
  String UNCALCULATED = "=(not calculated)";

  /** Passes on the rows that are not empty, until the taker returns false. */
  void read(Predicate<Row> taker);

  /** The sheet's name; empty for a text. */
  String name();

  /** Whether the point in a number such as 1.234 is certainly a decimal mark. */
  boolean hasDecimalPoints();

  /** Whether empty cells are lost, so that the later cells of the row shift to the left. */
  boolean losesEmptyCells();

  /** The rows among which a header is looked for. */
  default List<Row> top() {
    List<Row> rows = new ArrayList<>();
    read(row -> rows.add(row) && rows.size() < HeaderRow.MOST_TITLE_ROWS);
    return rows;
  }

  /** A cell without padding, line breaks and invisible characters. */
  static String tidy(String cell) {
    return NumberParser.isPlain(cell)
        ? cell
        : cell.replaceAll("[\\h\\v]+", " ").replace("\u200B", "").strip();
  }
}
