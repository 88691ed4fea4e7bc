package org.soilno.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** One way to cut a file into cells: a separator of a text, or a sheet of a workbook. */
interface Page {
  /** Stands for a formula that has no result yet, which must not pass for a gap or a zero. */
  String UNCALCULATED = "=(not calculated)";

  /** Passes on the rows that are not empty, until the taker returns false. */
  void read(Predicate<Row> taker);

  /** The sheet's name; empty for a text. */
  String name();

  /** Whether a number such as 1.234 has decimals for certain. */
  boolean hasDecimalPoints();

  /** Whether an empty cell leaves no trace, so that the cells after it move up. */
  boolean losesEmptyCells();

  /** The rows among which a header is looked for. */
  default List<Row> top() {
    List<Row> rows = new ArrayList<>();
    read(row -> rows.add(row) && rows.size() < HeaderRow.MOST_TITLE_ROWS);
    return rows;
  }

  /** A cell without padding, line breaks and invisible characters. */
  static String tidy(String cell) {
    return Numbers.isPlain(cell)
        ? cell
        : cell.replaceAll("[\\h\\v]+", " ").replace("\u200B", "").strip();
  }
}
