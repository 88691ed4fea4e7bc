package org.soilno.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The rows under a header, sorted into units, data and what is left out. */
final class DataRows {
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(grand )?(total|totals|sum|mean|average)s?:?");

  private static final Pattern TWO_DIGITS = Pattern.compile("\\d\\d");

  final List<Row> unitRows = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();

  private final HeaderRow header;
  private final Map<Column, List<Integer>> places;
  private final Set<Integer> usedPlaces = new TreeSet<>();

  private final RowWarnings remarks;
  private final RowFilter filter;

  /** How many rows did not meet the conditions. */
  int filteredOut;

  DataRows(
      HeaderRow header,
      Map<Column, List<Integer>> places,
      TableDescription description,
      RowWarnings remarks) {
    this.header = header;
    this.places = places;

    this.remarks = remarks;
    places.values().forEach(usedPlaces::addAll);
    filter = new RowFilter(header, description, remarks);
    header.rowSource.read(row -> row.line() <= header.row.line() || take(row));
    if (rows.isEmpty() && filteredOut > 0) {
      throw remarks.error(
          "no row meets %s. %s Choose among those."
              .formatted(HintStyle.listed(description.where()), filter.valuesSeen()));
    }
  }

  private String text(Row row, Column column) {
    return row.cell(requireNonNull(places.get(column)).get(0));
  }

  /** Sorts one row. Returns false if another table begins there. */
  private boolean take(Row row) {
    List<String> cells = row.cells();
    if (cells.equals(header.row.cells())
        || unitRows.stream().anyMatch(r -> r.cells().equals(cells))) {
      return true; // files that were joined repeat their headers
    }
    if (isAnotherHeader(row)) {
      remarks.warn(
          row, "another table starts here, and is not read. If it belongs, give it its own file.");
      return false;
    }
    if (cells.get(0).matches("#(?!\\d|N/A).*") && !isUnitRow(row)) {
      remarks.leaveOut(row, "a comment");
    } else if (isSummary(cells)) {
      remarks.leaveOut(row, "a total or a mean");
    } else if (header.width > 1 && cells.stream().skip(1).allMatch(String::isEmpty)) {
      remarks.leaveOut(row, "only a first cell");
    } else if (isUnitRow(row)) {
      unitRows.add(row);
      if (usedPlaces.stream().map(row::cell).anyMatch(NumberParser::isNumber)) {
        remarks.leaveOut(row, "no time");
      }
    } else if (filter.passes(row)) {
      requireWidth(row);
      requireCalculated(row);
      rows.add(withUsedCells(row));
    } else {
      filteredOut++;
    }
    return true;
  }

  private boolean isSummary(List<String> cells) {
    return IntStream.range(0, cells.size())
        .filter(place -> !NumberParser.isPlain(cells.get(place)) && !filter.names(place))
        .anyMatch(place -> SUMMARY.matcher(cells.get(place)).matches());
  }

  private boolean isAnotherHeader(Row row) {
    return places.entrySet().stream()
        .filter(entry -> entry.getKey().kind == Column.Kind.TIME)
        .map(entry -> entry.getValue().get(0))
        .anyMatch(
            place ->
                !rows.isEmpty()
                    && !row.cell(place).isEmpty()
                    && row.cell(place).equals(header.row.cell(place)));
  }

  /** A row between the header and the data, in which a logger states units and methods. */
  private boolean isUnitRow(Row row) {
    if (!rows.isEmpty() || filteredOut > 0) {
      return false;
    }
    Optional<List<Integer>> time =
        places.entrySet().stream()
            .filter(entry -> entry.getKey().kind == Column.Kind.TIME && !entry.getKey().dispensable)
            .map(Map.Entry::getValue)
            .findFirst();
    if (time.isPresent()) {
      return time.get().stream().noneMatch(place -> TWO_DIGITS.matcher(row.cell(place)).find());
    }
    return places.keySet().stream()
        .filter(column -> !NumberParser.isNumber(text(row, column)))
        .anyMatch(column -> ColumnUnits.inCell(text(row, column), column).isPresent());
  }

  private void requireCalculated(Row row) {
    if (usedPlaces.stream().map(row::cell).anyMatch(RowSource.UNCALCULATED::equals)) {
      throw remarks.error(
          row,
          "has a formula that was never calculated. Open the workbook in a spreadsheet program, and"
              + " save it again.");
    }
  }

  private void requireWidth(Row row) {
    boolean blanks = header.rowSource.losesEmptyCells();
    if (row.cells().stream().skip(header.width).anyMatch(cell -> !cell.isEmpty())
        || (blanks && row.cells().size() < header.width)) {
      throw remarks.error(
          row,
          "has %s cells, where the table has %s%s"
              .formatted(
                  row.cells().size(),
                  header.width,
                  blanks
                      ? ". With blanks between the columns, every cell needs a value, such as NA"
                          + " for a gap, and a date and its time count as two. If the header has"
                          + " one name for both, give every column by its number."
                      : ". Put quotes around cells that hold the separator, such as numbers with a"
                          + " decimal comma."));
    }
  }

  /**
   * Keeps only the cells that are used. A flux tower's file has hundreds of columns, which would
   * fill the memory.
   */
  private Row withUsedCells(Row row) {
    int last = usedPlaces.stream().reduce(0, Math::max);
    return new Row(
        row.line(),
        IntStream.rangeClosed(0, last)
            .mapToObj(place -> usedPlaces.contains(place) ? row.cell(place) : "")
            .toList());
  }

  /**
   * A condition that tells two rows apart. Among the unused columns in which they differ, it picks
   * the one where the first row's value is commonest.
   */
  Optional<String> conditionBetween(Row first, Row second) {
    List<Row> whole = new ArrayList<>();
    header.rowSource.read(
        row ->
            (row.line() != first.line() && row.line() != second.line())
                || (whole.add(row) && whole.size() < 2));
    int[] differing =
        IntStream.range(0, header.width)
            .filter(
                p -> !usedPlaces.contains(p) && !whole.get(0).cell(p).equals(whole.get(1).cell(p)))
            .toArray();
    int[] sharing = new int[header.width];
    header.rowSource.read(
        row -> {
          for (int place : differing) {
            sharing[place] += row.cell(place).equals(whole.get(0).cell(place)) ? 1 : 0;
          }
          return true;
        });
    return IntStream.of(differing)
        .boxed()
        .reduce((best, next) -> sharing[next] > sharing[best] ? next : best)
        .map(place -> header.name(place) + "=" + whole.get(0).cell(place));
  }
}
