package org.soilno.tables;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.soilno.netcdf.Units;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/** A table from a spreadsheet, found among its titles and notes. It counts the rows left out. */
public final class Sheet {
  private static final int MOST_TITLE_LINES = 50;

  /**
   * What the user said of a table, and how they would say more.
   *
   * @param named their own header for a column, by its name
   * @param naming how to name a column, given its name
   * @param marking how to state the decimal mark
   */
  public record Wishes(
      Map<String, String> named,
      Optional<Character> decimalMark,
      Function<String, String> naming,
      String marking) {}

  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(grand )?(total|totals|sum|mean|average)s?:?");

  /**
   * A column.
   *
   * @param headers matches the usual ones in lower case, as letters and digits only; of several
   *     patterns with blanks between, the first that matches counts
   * @param labels matches those that count when a unit follows them
   * @param quantity for a column of numbers: the conversion of any unit that a header may state
   */
  public record Column(
      String name,
      String headers,
      String labels,
      Optional<Function<String, Optional<Units.Conversion>>> quantity) {
    public static Column text(String name, String headers) {
      return new Column(name, headers, "", Optional.empty());
    }

    public static Column of(
        String name,
        String headers,
        String labels,
        Function<String, Optional<Units.Conversion>> quantity) {
      return new Column(name, headers, labels, Optional.of(quantity));
    }

    /** Numbers as they stand, whatever unit the header names. */
    public static Column asStored(String name, String headers) {
      return of(name, headers, "", unit -> Optional.empty());
    }

    boolean numeric() {
      return quantity.isPresent();
    }

    /** A header matches in full, or without its unit. */
    boolean isHeadedBy(String header, String pattern) {
      return compact(header).matches(pattern)
          || (!labels.isEmpty()
              && header.length() < 200
              && !header.matches("[\\d\\W]*")
              && quantity
                  .map(q -> HeaderUnit.of(header, q))
                  .filter(
                      unit ->
                          unit.conversion().isPresent()
                              && unit.fault().isEmpty()
                              && compact(unit.label()).matches(labels))
                  .isPresent());
    }
  }

  /** A row, with the line on which it ends. */
  public record Row(long line, List<String> cells) {}

  private final Path file;
  private final Map<Column, Integer> places = new HashMap<>();
  private final Map<Column, Units.Conversion> conversions = new HashMap<>();
  private final List<String> doubts = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Map<String, List<Long>> leftOut = new LinkedHashMap<>();
  private final Row header;
  private final List<Row> titles;
  private final Numbers numbers;

  /** Takes a file's text. */
  public Sheet(
      Path file, String text, List<Column> required, List<Column> optional, Wishes wishes) {
    this.file = file;
    Map<String, String> named = wishes.named;
    List<Column> columns = Stream.concat(required.stream(), optional.stream()).toList();
    List<String> names = columns.stream().map(Column::name).toList();
    named.keySet().stream()
        .filter(name -> !names.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException(
                  "--column " + name + ": there is no such column. " + Text.suggest(name, names));
            });

    char separator =
        separator(text, required, named)
            .orElseThrow(
                () ->
                    error(
                        "no header row has the columns "
                            + required.stream().map(Column::name).collect(joining(" and "))
                            + (required.stream().anyMatch(c -> !c.labels.isEmpty())
                                ? ", with no unit or one that can be converted"
                                : "")
                            + ". Rename them, or name yours, as in "
                            + wishes.naming.apply(required.get(0).name)
                            + "."));
    List<Row> top = top(text, separator);
    header = top.stream().filter(row -> isHeader(row, required, named)).findFirst().orElseThrow();
    titles = top.subList(0, top.indexOf(header));
    for (Column column : columns) {
      List<Integer> found = find(column, header, named);
      if (found.size() > 1 || (found.isEmpty() && named.containsKey(column.name))) {
        throw error(
            header,
            found.size()
                + " headers could be the column "
                + column.name
                + ". Keep one, or name it with "
                + wishes.naming.apply(column.name)
                + ".");
      }
      found.forEach(place -> places.put(column, place));
      if (has(column) && column.numeric() && !column.labels.isEmpty()) {
        conversions.put(column, conversion(column));
      }
    }
    long unclosed =
        parse(
            text,
            separator,
            Integer.MAX_VALUE,
            row -> {
              if (row.line > header.line) {
                take(row);
              }
            });
    if (unclosed >= 0) {
      throw error("a quote after line " + unclosed + " is never closed. Close it.");
    }
    try {
      numbers =
          Numbers.of(
              rows.stream()
                  .flatMap(
                      row ->
                          columns.stream()
                              .filter(Column::numeric)
                              .map(column -> text(row, column))),
              separator == ',',
              wishes.decimalMark,
              wishes.marking);
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  private Units.Conversion conversion(Column column) {
    String text = text(header, column);
    Function<String, Optional<Units.Conversion>> quantity = column.quantity.orElseThrow();
    HeaderUnit unit = HeaderUnit.of(text, quantity);
    if (unit.fault().isPresent() && !compact(text).matches(column.headers)) {
      throw error(
          header,
          "the header '"
              + text
              + "' is to be the column "
              + column.name
              + ", but "
              + unit.fault().get()
              + ". Mend the header, or name another column.");
    }
    // A header with no gap before its unit, such as SoilTempK, is told by its last letters.
    String compact = compact(text);
    return unit.conversion()
        .or(
            () ->
                IntStream.range(1, compact.length())
                    .filter(
                        at ->
                            compact.matches(column.headers)
                                && compact.substring(0, at).matches(column.labels))
                    .boxed()
                    .flatMap(at -> quantity.apply(compact.substring(at)).stream())
                    .findFirst())
        .orElse(Units.Conversion.NONE);
  }

  static String compact(String text) {
    return java.text.Normalizer.normalize(text, java.text.Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .replace('μ', 'u')
        .replaceAll("[^\\p{L}\\p{N}]|[ºª]", "");
  }

  /** The separator under which a row near the top is a header of these columns. */
  public static Optional<Character> separator(
      String text, List<Column> required, Map<String, String> named) {
    return Stream.of(',', ';', '\t', '|')
        .filter(c -> top(text, c).stream().anyMatch(row -> isHeader(row, required, named)))
        .findFirst();
  }

  private static boolean isHeader(Row row, List<Column> required, Map<String, String> named) {
    return required.stream().noneMatch(column -> find(column, row, named).isEmpty());
  }

  private static List<Integer> find(Column column, Row row, Map<String, String> named) {
    String own = named.get(column.name);
    return Stream.of(column.headers.split(" ", -1))
        .map(
            pattern ->
                IntStream.range(0, row.cells.size())
                    .filter(
                        i ->
                            own != null
                                ? compact(row.cells.get(i)).equals(compact(own))
                                : column.isHeadedBy(row.cells.get(i), pattern))
                    .boxed()
                    .toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static List<Row> top(String text, char separator) {
    List<Row> rows = new ArrayList<>();
    parse(text, separator, MOST_TITLE_LINES, rows::add);
    return rows;
  }

  /** Returns the last whole line before a quote that is never closed, else -1. */
  private static long parse(String text, char separator, int most, Consumer<Row> taker) {
    int count = 0;
    long line = 0;
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(separator != '\t')
            .setTrailingData(true)
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (Iterator<CSVRecord> records = parser.iterator(); count < most && records.hasNext(); ) {
        List<String> cells =
            records.next().stream()
                .map(
                    cell ->
                        Numbers.isPlain(cell)
                            ? cell
                            : cell.replaceAll("[\\h\\v]+", " ").replace("\u200B", "").strip())
                .toList();
        if (!cells.stream().allMatch(String::isEmpty)) {
          count++;
          line = parser.getCurrentLineNumber();
          taker.accept(new Row(line, cells));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      return line;
    }
    return -1;
  }

  private void take(Row row) {
    if (row.cells.equals(header.cells)) {
      return;
    }
    if (row.cells.get(0).matches("#(?!\\d|N/A).*")) {
      leaveOut(row, "a comment");
    } else if (row.cells.stream()
        .anyMatch(cell -> !Numbers.isPlain(cell) && SUMMARY.matcher(cell).matches())) {
      leaveOut(row, "a total or a mean");
    } else if (row.cells.stream().skip(1).allMatch(String::isEmpty)) {
      leaveOut(row, "only a first cell");
    } else if (row.cells.stream().skip(header.cells.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw error(
          row,
          "has "
              + row.cells.size()
              + " cells, and the header "
              + header.cells.size()
              + ". Put quotes around cells that hold the separator, such as numbers with a decimal"
              + " comma.");
    } else {
      // A flux tower's file has hundreds of columns.
      rows.add(
          new Row(
              row.line,
              IntStream.range(0, Math.min(row.cells.size(), Collections.max(places.values()) + 1))
                  .mapToObj(i -> places.containsValue(i) ? row.cells.get(i) : "")
                  .toList()));
    }
  }

  public List<Row> rows() {
    return rows;
  }

  public String header(Column column) {
    return text(header, column);
  }

  /** The rows above the header. */
  public List<Row> titles() {
    return titles;
  }

  public boolean has(Column column) {
    return places.containsKey(column);
  }

  /** Empty if the cell or its column is. */
  public String text(Row row, Column column) {
    int place = places.getOrDefault(column, Integer.MAX_VALUE);
    return place < row.cells.size() ? row.cells.get(place) : "";
  }

  /** Empty for a missing value. Anything else that is not a number in the range is an error. */
  public OptionalDouble number(Row row, Column column, double least, double most) {
    String cell = text(row, column);
    if (Numbers.isMissing(cell)) {
      return OptionalDouble.empty();
    }
    double value = value(row, column);
    if (cell.matches("\\+?(9999+([.,][09]*)?|999[.,]9+)") && least < 0) {
      throw error(
          row,
          column.name
              + " is '"
              + cell
              + "', which looks like a mark for a missing value. Leave the cell empty, or change"
              + " its last digit if it was measured.");
    }
    if (!(value >= least && value <= most)) {
      throw error(
          row,
          column.name
              + " is '"
              + cell
              + "'. It must be a number from "
              + Text.number(least)
              + " to "
              + Text.number(most)
              + (conversions
                      .getOrDefault(column, Units.Conversion.NONE)
                      .equals(Units.Conversion.NONE)
                  ? ""
                  : " once its header's unit is converted")
              + ", or empty.");
    }
    return OptionalDouble.of(value);
  }

  public boolean isMissing(Row row, Column column) {
    return Numbers.isMissing(text(row, column));
  }

  /** NaN if the cell is no number. */
  public double value(Row row, Column column) {
    return isBound(row, column)
        ? Double.NaN
        : converted(column, text(row, column)).orElse(Double.NaN);
  }

  private OptionalDouble converted(Column column, String cell) {
    return numbers.read(cell).stream()
        .map(conversions.getOrDefault(column, Units.Conversion.NONE)::apply)
        .findFirst();
  }

  /** Notes something odd in a row that is used all the same. */
  public void doubt(Row row, String message) {
    if (doubts.size() < 5) {
      doubts.add(file + ":" + row.line + ": " + message);
    }
  }

  public List<String> doubts() {
    return doubts;
  }

  /** Whether a cell is only a limit, such as ">30". */
  boolean isBound(Row row, Column column) {
    return text(row, column).matches("[<>].*");
  }

  /** The limit of a cell such as ">30". */
  public OptionalDouble lowerBound(Row row, Column column) {
    return text(row, column).startsWith(">")
        ? converted(column, text(row, column))
        : OptionalDouble.empty();
  }

  public void leaveOut(Row row, String reason) {
    leftOut.computeIfAbsent(reason, r -> new ArrayList<>()).add(row.line);
  }

  public int leftOutCount() {
    return leftOut.values().stream().mapToInt(List::size).sum();
  }

  /** A line for each reason, with the count and the first places. */
  public List<String> leftOut() {
    List<String> lines = new ArrayList<>();
    leftOut.forEach(
        (reason, places) ->
            lines.add(
                file
                    + ": left out "
                    + places.size()
                    + (places.size() == 1 ? " row with " : " rows with ")
                    + reason
                    + " (line "
                    + places.stream().limit(8).map(String::valueOf).collect(joining(", "))
                    + (places.size() > 8 ? ", ...)." : ").")));
    return lines;
  }

  public InputException error(String message) {
    return new InputException(file + ": " + message);
  }

  public InputException error(Row row, String message) {
    return new InputException(file + ":" + row.line + ": " + message);
  }
}
