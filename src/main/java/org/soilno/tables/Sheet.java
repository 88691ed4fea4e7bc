package org.soilno.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;
import org.soilno.units.Units;

/** A table, with its columns found and their units settled. */
public final class Sheet {
  /**
   * Values such as -99 or 9999. Loggers and archives write them for a gap, but they could also be
   * measurements.
   */
  private static final Pattern LIKE_A_CODE =
      Pattern.compile("[+-]?(9999+([.,][09]*)?|999[.,]9+0*)|-(99[.,]9+0*|(99|[67]999)([.,]0*)?)");

  private final TableFile file;
  private final TableDescription description;
  private final HeaderRow header;
  private final Map<Column, List<Integer>> places = new LinkedHashMap<>();
  private final Map<Column, Units.Conversion> conversions = new HashMap<>();
  private final ColumnUnits units;
  private final NumberParser numbers;
  private final DataRows dataRows;
  private final RowWarnings remarks;

  public Sheet(TableFile file, ColumnSpec wanted) {
    this.file = file;
    description = file.description;
    remarks = new RowWarnings(file.path);
    header = HeaderRow.of(file, wanted);
    wanted.all().forEach(column -> place(column, wanted));
    dataRows = new DataRows(header, places, description, remarks);
    units = new ColumnUnits(header, dataRows.unitRows, description, remarks);
    numbers = numbers();
  }

  private void place(Column column, ColumnSpec wanted) {
    List<List<Integer>> parts = header.find(column);
    if (parts.isEmpty()
        && !description.headersOf(column).isEmpty()
        && !(wanted.spread() && wanted.anyOf().contains(column))) {
      throw error(header.lacks(List.of(column)));
    }
    for (List<Integer> found : parts) {
      if (found.size() > 1 && column.dispensable) {
        remarks.warn(
            header.row,
            "%s headers could be the column %s, so none is used. Choose one with %s."
                .formatted(found.size(), column.name(), advise(column.name(), "HEADER")));
        return;
      }
      if (found.size() > 1) {
        List<String> names = found.stream().map(header::name).toList();
        boolean alike = names.get(0).equals(names.get(1));
        throw error(
            header.row,
            "%s headers could be the column %s: %s. Choose one, as in %s."
                .formatted(
                    found.size(),
                    column.name(),
                    HintStyle.listed(names),
                    advise(column.name(), alike ? "column " + (found.get(0) + 1) : names.get(0))));
      }
      places.computeIfAbsent(column, c -> new ArrayList<>()).add(found.get(0));
    }
  }

  private NumberParser numbers() {
    List<Column> numeric =
        places.keySet().stream().filter(column -> column.kind == Column.Kind.NUMBER).toList();
    try {
      return NumberParser.of(
          dataRows.rows.stream()
              .flatMap(row -> numeric.stream().map(column -> text(row, column)))
              .distinct()
              .filter(cell -> !NumberParser.isMissing(cell, description)),
          header.rowSource.hasDecimalPoints(),
          description.decimalMark(),
          advise("decimal", "point") + " or " + advise("decimal", "comma"));
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  public Path path() {
    return file.path;
  }

  public TableDescription description() {
    return description;
  }

  /** How the user would give a key of the description. */
  public String advise(String key, String value) {
    return description.hintStyle().advise(key, value);
  }

  public List<Row> rows() {
    return dataRows.rows;
  }

  public TitleRows titles() {
    return new TitleRows(header.titles);
  }

  public boolean has(Column column) {
    return places.containsKey(column);
  }

  /** Says that a column is absent, which headers there are, and how to name one. */
  public String lacks(Column column) {
    return header.lacks(List.of(column));
  }

  /** The headers of a column's parts. A column without a header is called by its number. */
  public List<String> headers(Column column) {
    return places.getOrDefault(column, List.of()).stream().map(header::name).toList();
  }

  public List<String> allHeaders() {
    return IntStream.range(0, header.width).mapToObj(header::name).toList();
  }

  /** Empty if the column is absent. */
  public String header(Column column) {
    return String.join(" ", headers(column));
  }

  /** The cells of a column's parts. */
  public List<String> texts(Row row, Column column) {
    return places.getOrDefault(column, List.of()).stream().map(row::cell).toList();
  }

  /** A column's cell in a row. Empty if the cell is blank or the column is absent. */
  public String text(Row row, Column column) {
    List<Integer> parts = places.get(column);
    return parts == null ? "" : row.cell(parts.get(0));
  }

  /** Empty if the column is absent, has no quantity, or nothing tells its unit. */
  public Optional<ColumnUnit> unit(Column column) {
    return has(column) ? units.of(column, firstPlace(column)) : Optional.empty();
  }

  private int firstPlace(Column column) {
    return places.getOrDefault(column, List.of()).get(0);
  }

  /** Refuses the table if any of these columns has no known unit. One message names them all. */
  public void requireUnits(List<Column> columns) {
    Map<Column, Integer> present = new LinkedHashMap<>();
    columns.stream().filter(this::has).forEach(column -> present.put(column, firstPlace(column)));
    units.require(present);
  }

  public boolean isMissing(Row row, Column column) {
    return NumberParser.isMissing(text(row, column), description);
  }

  /** Whether a cell holds one of these texts or numbers. */
  public boolean isAmong(Row row, Column column, List<String> codes) {
    return codes.stream().anyMatch(code -> NumberParser.isSame(text(row, column), code));
  }

  /** Empty for a missing value. Anything else that is not a number in the range is an error. */
  public OptionalDouble number(Row row, Column column, double least, double most) {
    if (isMissing(row, column)) {
      return OptionalDouble.empty();
    }
    String cell = text(row, column);
    double value = value(row, column);
    String found = column.name() + " is '" + cell + "'";
    String asGap = adviseMissing(List.of(cell));
    if (least < 0 && LIKE_A_CODE.matcher(cell).matches()) {
      throw error(
          row,
          ("%s, which looks like a mark for a missing value. If it is, give %s. If it was measured,"
                  + " change its last digit.")
              .formatted(found, asGap));
    }
    if (!(value >= least && value <= most)) {
      throw error(
          row,
          "%s. It must be a number from %s to %s%s%s%s"
              .formatted(
                  found,
                  Text.number(least),
                  Text.number(most),
                  column.quantity.map(q -> " " + q.unit()).orElse(""),
                  unit(column).map(unit -> "; the column is in " + unit).orElse(""),
                  cell.contains(":") ? "." : ". If it marks a gap, give " + asGap + "."));
    }
    return OptionalDouble.of(value);
  }

  /** How the user would give more codes for a gap, and keep those given so far. */
  public String adviseMissing(List<String> codes) {
    return description
        .hintStyle()
        .advise("missing", Stream.concat(description.missing().stream(), codes.stream()).toList());
  }

  /**
   * A cell's value, in the unit of the column's quantity. NaN if the cell is not a number, or is a
   * limit such as "&gt;30".
   */
  public double value(Row row, Column column) {
    String cell = text(row, column);
    return cell.startsWith("<") || cell.startsWith(">")
        ? Double.NaN
        : converted(column, cell).orElse(Double.NaN);
  }

  /** The limit of a cell such as ">30". */
  public OptionalDouble lowerBound(Row row, Column column) {
    return text(row, column).startsWith(">")
        ? converted(column, text(row, column))
        : OptionalDouble.empty();
  }

  private OptionalDouble converted(Column column, String cell) {
    Units.Conversion conversion = conversions.computeIfAbsent(column, this::conversion);
    return numbers.read(cell).stream().map(conversion::apply).findFirst();
  }

  private Units.Conversion conversion(Column column) {
    requireUnits(List.of(column));
    return column
        .quantity
        .flatMap(quantity -> unit(column).map(ColumnUnit::text).flatMap(quantity.converter()))
        .orElse(Units.Conversion.NONE);
  }

  /** The columns that were found. */
  public List<Column> columns() {
    return List.copyOf(places.keySet());
  }

  /** Tells from which headers, and in which units, these columns were read. */
  public List<String> account(List<Column> columns) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Read "
            + rows().size()
            + (rows().size() == 1 ? " row of " : " rows of ")
            + file.path
            + (header.rowSource.name().isEmpty() ? "" : ", sheet '" + header.rowSource.name() + "'")
            + (description.where().isEmpty()
                ? ""
                : ", where %s; %s others do not count"
                    .formatted(String.join(", ", description.where()), dataRows.filteredOut)));
    Set<String> told = new HashSet<>();
    for (Column column : columns) {
      if (!told.add(header(column)) && column.kind == Column.Kind.TEXT) {
        continue; // the time of day shares the date's column
      }
      lines.add(
          "  "
              + column.name()
              + " from "
              + HintStyle.listed(headers(column))
              + unit(column).map(unit -> ", in " + unit).orElse(""));
    }
    return lines;
  }

  /** The rows left out, the warnings, and every unit of these columns that was assumed. */
  public List<String> warnings(List<Column> columns) {
    List<String> warnings = new ArrayList<>();
    for (Column column : columns) {
      unit(column)
          .filter(ColumnUnit::isAssumed)
          .ifPresent(
              unit ->
                  warnings.add(
                      ("%s: does not state the unit of '%s'. It is taken to be in %s. Confirm or"
                              + " change that with %s.")
                          .formatted(
                              file.path,
                              header(column),
                              unit.text(),
                              advise(column.name() + "_units", unit.text()))));
    }
    warnings.addAll(remarks.leftOut());
    warnings.addAll(remarks.warnings());
    return warnings;
  }

  /** The rows left out and the warnings, to which a reader adds its own. */
  public RowWarnings remarks() {
    return remarks;
  }

  /** A condition that keeps the first of two rows and not the second, such as "station=A". */
  public Optional<String> conditionBetween(Row first, Row second) {
    return dataRows.conditionBetween(first, second);
  }

  public InputException error(String message) {
    return remarks.error(message);
  }

  public InputException error(Row row, String message) {
    return remarks.error(row, message);
  }
}
