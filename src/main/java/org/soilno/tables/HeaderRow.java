package org.soilno.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.spi.InputException;

/** Finds a table's header row below any title rows, and finds columns in that header. */
final class HeaderRow {
  static final int MOST_TITLE_ROWS = 1000;
  private static final Pattern NUMBERED = Pattern.compile("(?i)(?:column ?)?([1-9]\\d{0,3})");
  private static final Pattern STARTS_AS_A_NUMBER = Pattern.compile("^[+-]?\\d");

  final RowSource rowSource;

  /**
   * The header. If the table has none, this row has no cells, and its line is the one before the
   * data.
   */
  final Row row;

  final List<Row> titles;

  /** How many cells a row may have. */
  final int width;

  private final boolean standsOnNumbers;
  private final TableDescription description;
  private final List<String> compact;

  private HeaderRow(
      RowSource rowSource,
      List<Row> titles,
      Row row,
      int width,
      boolean standsOnNumbers,
      TableDescription description) {
    this.standsOnNumbers = standsOnNumbers;
    this.rowSource = rowSource;
    this.titles = titles;
    this.row = row;
    this.width = width;
    this.description = description;
    compact = row.cells().stream().map(Column::compact).toList();
  }

  static HeaderRow of(TableFile file, ColumnSpec wanted) {
    List<HeaderRow> found =
        file.rowSources.stream()
            .flatMap(rowSource -> on(rowSource, wanted, file.description).stream())
            .limit(file.rowSources.get(0).name().isEmpty() ? 1 : file.rowSources.size())
            .toList();
    if (found.size() > 1) {
      List<String> names = found.stream().map(header -> header.rowSource.name()).toList();
      throw new InputException(
          "%s: the sheets %s all have such a table. Choose one, as in %s."
              .formatted(
                  file.path,
                  HintStyle.listed(names),
                  file.description.hintStyle().advise("sheet", names.get(0))));
    }
    return found.stream().findFirst().orElseThrow(() -> notFound(file, wanted));
  }

  static Optional<HeaderRow> on(
      RowSource rowSource, ColumnSpec wanted, TableDescription description) {
    List<Row> top = rowSource.top();
    List<String> named =
        wanted.all().stream().flatMap(column -> description.headersOf(column).stream()).toList();
    if (wanted.required().stream().noneMatch(column -> description.headersOf(column).isEmpty())
        && (wanted.anyOf().isEmpty()
            || wanted.anyOf().stream().anyMatch(column -> !description.headersOf(column).isEmpty()))
        && named.stream().allMatch(header -> number(header).isPresent())) {
      return aboveNumbers(rowSource, top, wanted, description);
    }
    // Require a second column beside a time. With the wrong separator, a whole line is one cell,
    // and could pass for the time's header.
    int leastWidth = wanted.required().get(0).kind == Column.Kind.TIME ? 2 : 1;
    return candidates(rowSource, top, leastWidth, description)
        .filter(header -> header.has(wanted))
        .findFirst();
  }

  private static Stream<HeaderRow> candidates(
      RowSource rowSource, List<Row> top, int leastWidth, TableDescription description) {
    return IntStream.range(0, top.size())
        .filter(k -> top.get(k).cells().size() >= leastWidth)
        .mapToObj(
            k ->
                new HeaderRow(
                    rowSource,
                    top.subList(0, k),
                    top.get(k),
                    top.get(k).cells().size(),
                    hasNumbersBelow(top, k),
                    description))
        // When blanks separate the cells, any title could pass for a header, so numbers must follow
        // it.
        .filter(header -> header.standsOnNumbers || !rowSource.losesEmptyCells());
  }

  /** Whether a row of numbers follows row {@code k}. One or two rows of units may come between. */
  private static boolean hasNumbersBelow(List<Row> top, int k) {
    int width = top.get(k).cells().size();
    return top.subList(k + 1, Math.min(top.size(), k + 4)).stream()
        .map(Row::cells)
        .anyMatch(
            cells ->
                Math.abs(cells.size() - width) <= 2
                    && 2 * cells.stream().filter(STARTS_AS_A_NUMBER.asPredicate()).count()
                        >= cells.size());
  }

  /**
   * Finds the table when the user gave every column by number. It starts at the first row that has
   * values in those columns.
   */
  private static Optional<HeaderRow> aboveNumbers(
      RowSource rowSource, List<Row> top, ColumnSpec wanted, TableDescription description) {
    OptionalInt start =
        IntStream.range(0, top.size())
            .filter(k -> holdsValues(top.get(k), wanted, description))
            .findFirst();
    if (start.isEmpty()) {
      return Optional.empty();
    }
    int k = start.getAsInt();
    int width = top.get(k).cells().size();
    // Step back over data rows with a faulty cell, so that none is taken for the header.
    while (k > 0
        && top.get(k - 1).cells().size() == width
        && hasAnyValue(top.get(k - 1), wanted, description)) {
      k--;
    }
    Row first = top.get(k);
    boolean headed = k > 0 && top.get(k - 1).cells().size() == width;
    return Optional.of(
        new HeaderRow(
            rowSource,
            top.subList(0, headed ? k - 1 : k),
            headed ? top.get(k - 1) : new Row(first.line() - 1, List.of()),
            width,
            true,
            description));
  }

  private static boolean hasAnyValue(Row row, ColumnSpec wanted, TableDescription description) {
    return wanted.all().stream()
        .flatMap(column -> description.headersOf(column).stream())
        .map(header -> row.cell(number(header).orElseThrow()))
        .anyMatch(STARTS_AS_A_NUMBER.asPredicate());
  }

  private static boolean holdsValues(Row row, ColumnSpec wanted, TableDescription description) {
    for (Column column : wanted.all()) {
      for (String header : description.headersOf(column)) {
        int place = number(header).orElseThrow();
        String cell = row.cell(place);
        boolean value =
            switch (column.kind) {
              case TEXT -> true;
              case TIME -> cell.chars().anyMatch(Character::isDigit) && !cell.startsWith("#");
              case NUMBER ->
                  NumberParser.isNumber(cell) || NumberParser.isMissing(cell, description);
            };
        if (place >= row.cells().size() || !value) {
          return false;
        }
      }
    }
    return true;
  }

  /** The place of a column that is given as "4" or "column 4", from 0. */
  static OptionalInt number(String header) {
    Matcher m = NUMBERED.matcher(header);
    return m.matches() ? OptionalInt.of(Integer.parseInt(m.group(1)) - 1) : OptionalInt.empty();
  }

  private boolean has(Column column) {
    return !find(column).isEmpty();
  }

  private boolean has(ColumnSpec wanted) {
    return wanted.required().stream().allMatch(this::has)
        && (wanted.anyOf().isEmpty() || wanted.anyOf().stream().anyMatch(this::has));
  }

  /**
   * For each part of a column, the indices of all headers that match it. Only a time has several
   * parts. Empty if any part is absent.
   */
  List<List<Integer>> find(Column column) {
    List<String> named = description.headersOf(column);
    List<List<Integer>> parts = new ArrayList<>();
    if (named.isEmpty()) {
      parts.add(
          firstFound(
              column.known.stream()
                  .filter(known -> known.holdsIn(compact))
                  .flatMap(
                      known ->
                          Stream.<IntPredicate>of(
                              place ->
                                  split(place, known, column)
                                      .filter(found -> found.whyNoUnit().isEmpty())
                                      .isPresent(),
                              place -> split(place, known, column).isPresent()))));
    } else if (named.size() > 1 && !named(String.join(",", named)).isEmpty()) {
      parts.add(named(String.join(",", named))); // one header that holds a comma
    } else {
      named.forEach(header -> parts.add(named(header)));
    }
    return parts.stream().anyMatch(List::isEmpty) ? List.of() : parts;
  }

  /**
   * The indices of a header that the user named. It tries an exact match, then one of letters and
   * digits only, then one without the unit, then a column number.
   */
  List<Integer> named(String header) {
    String loose = Column.compact(header);
    return firstFound(
        Stream.of(
            place -> row.cell(place).equals(header),
            place -> !loose.isEmpty() && Column.compact(row.cell(place)).equals(loose),
            place -> row.cell(place).replaceFirst("\\s*[(\\[].*", "").equalsIgnoreCase(header),
            place -> number(header).equals(OptionalInt.of(place))));
  }

  private List<Integer> firstFound(Stream<IntPredicate> tests) {
    return tests
        .map(test -> IntStream.range(0, width).filter(test).boxed().toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** A header's label and unit, if it is one of these known headers. */
  private Optional<HeaderUnit> split(int place, Column.Known known, Column column) {
    if (place >= compact.size() || !known.names().matcher(compact.get(place)).lookingAt()) {
      return Optional.empty();
    }
    String header = row.cell(place);
    if (!known.needsUnit() && known.names().matcher(compact.get(place)).matches()) {
      return Optional.of(new HeaderUnit(header, Optional.empty(), Optional.empty()));
    }
    return column.quantity.flatMap(
        quantity ->
            Optional.of(HeaderUnit.of(header, quantity))
                .filter(split -> known.names().matcher(Column.compact(split.label())).matches())
                .filter(split -> split.unit().isPresent())
                .or(() -> HeaderUnit.joined(header, known.names(), quantity)));
  }

  /** What a header tells of its column's unit, by itself or through a known layout. */
  HeaderUnit unit(int place, Column column, Column.Quantity quantity) {
    String header = row.cell(place);
    HeaderUnit own = HeaderUnit.of(header, quantity);
    if (own.unit().filter(unit -> !unit.isAssumed()).isPresent()) {
      return own;
    }
    List<Column.Known> known = column.known.stream().filter(k -> k.holdsIn(compact)).toList();
    Optional<HeaderUnit> prescribed =
        known.stream()
            .filter(k -> isOfLayout(header, k))
            .flatMap(k -> k.unit().stream())
            .findFirst()
            .map(
                unit ->
                    new HeaderUnit(
                        header,
                        Optional.of(new ColumnUnit(unit, ColumnUnit.Source.LAYOUT)),
                        Optional.empty()));
    if (prescribed.isPresent() || own.unit().isPresent() || own.whyNoUnit().isPresent()) {
      return prescribed.orElse(own);
    }
    return known.stream().flatMap(k -> split(place, k, column).stream()).findFirst().orElse(own);
  }

  /**
   * Whether a header is one of a layout's names. If other headers confirm the layout, the name may
   * have a suffix, as TA has in TA_ERA.
   */
  private static boolean isOfLayout(String header, Column.Known known) {
    List<String> words = List.of(header.split("_", -1));
    boolean qualified = known.onlyBeside().isPresent() && header.matches("[A-Z0-9_]{1,40}");
    return IntStream.rangeClosed(qualified ? 1 : words.size(), words.size())
        .mapToObj(count -> Column.compact(String.join("", words.subList(0, count))))
        .anyMatch(known.names().asMatchPredicate());
  }

  /**
   * The error for a table whose header was not found. It describes the likeliest row: that with the
   * most wanted columns, or else the most words.
   */
  private static InputException notFound(TableFile file, ColumnSpec wanted) {
    Optional<HeaderRow> likeliest =
        file.rowSources.stream()
            .flatMap(rowSource -> candidates(rowSource, rowSource.top(), 1, file.description))
            .max(
                Comparator.<HeaderRow>comparingLong(
                        header -> wanted.all().stream().filter(header::has).count())
                    .thenComparing(HeaderRow::isAllWords)
                    .thenComparing(header -> header.standsOnNumbers)
                    .thenComparingInt(
                        header -> header.rowSource.losesEmptyCells() ? 1 : header.width));
    if (likeliest.isEmpty()) {
      return new InputException(file.path + ": is empty. Check that it is the file you meant.");
    }
    HeaderRow header = likeliest.get();
    List<Column> lacking =
        new ArrayList<>(wanted.required().stream().filter(c -> !header.has(c)).toList());
    if (!wanted.anyOf().isEmpty() && wanted.anyOf().stream().noneMatch(header::has)) {
      lacking.add(wanted.anyOf().get(0));
    }
    return new InputException(
        file.path + ": " + header.lacks(lacking.isEmpty() ? wanted.required() : lacking));
  }

  private boolean isAllWords() {
    return width > 1 && row.cells().stream().noneMatch(NumberParser::isNumber);
  }

  /** Says that columns are absent, which headers there are, and how to name one. */
  String lacks(List<Column> columns) {
    List<String> names = new ArrayList<>();
    List<String> hints = new ArrayList<>();
    for (Column column : columns) {
      List<String> named = description.headersOf(column);
      names.add(column.name() + (named.isEmpty() ? "" : " (" + HintStyle.listed(named) + ")"));
      hints.add(description.hintStyle().advise(column.name(), "HEADER"));
    }
    return "no column was found for %s. %s Give a header or a column's number, as in %s."
        .formatted(String.join(" or ", names), listing(), String.join(" and ", hints));
  }

  String listing() {
    return row.cells().isEmpty()
        ? "Its first row has " + width + " cells."
        : "Line " + row.line() + " has the headers " + HintStyle.listed(row.cells()) + ".";
  }

  /** A column's header, or its number if it has none. */
  String name(int place) {
    return row.cell(place).isEmpty() ? "column " + (place + 1) : row.cell(place);
  }
}
