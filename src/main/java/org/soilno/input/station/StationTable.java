package org.soilno.input.station;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.files.TextFiles;
import org.soilno.input.dialect.FieldSource;
import org.soilno.spi.Field;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.tables.Sheet;
import org.soilno.tables.Stamps;

/** A station's file, with its columns found. */
final class StationTable {
  private static final int LIMIT_MB = 250;

  final Sheet sheet;
  final List<Sheet.Row> rows;
  private final Settings settings;
  private final Sheet.Column date = Sheet.Column.text("time", Layouts.DATE);
  private final Sheet.Column clock = Sheet.Column.text("clock", Layouts.CLOCK);
  private final Map<Field, Sheet.Column> columns = new EnumMap<>(Field.class);

  /** Rows between the header and the data, in which a logger states units. */
  private final List<Sheet.Row> subheads;

  private final boolean twoColumns;

  StationTable(Path path, Settings settings) {
    this.settings = settings;
    String text = TextFiles.read(path, LIMIT_MB, () -> {});
    Map<String, String> named = new HashMap<>();
    List<String> time = settings.find(StationSettings.TIME).orElse(List.of());
    if (time.size() > 2) {
      throw settings.error(
          StationSettings.TIME, "takes one column or two. Join the others in the file.");
    }
    IntStream.range(0, time.size()).forEach(k -> named.put(k == 0 ? "time" : "clock", time.get(k)));
    StationSettings.COLUMNS.forEach(
        (field, setting) -> {
          Optional<FieldSource> source = settings.find(setting);
          if (source.flatMap(FieldSource::standIn).isEmpty()) {
            columns.put(
                field,
                Sheet.Column.asStored(setting.name(), Layouts.headers(field, isTower(text))));
          }
          source
              .flatMap(FieldSource::variable)
              .ifPresent(header -> named.put(setting.name(), header));
        });
    Sheet.Column air = requireNonNull(columns.get(Field.AIR_TEMPERATURE));
    sheet =
        new Sheet(
            path,
            text,
            List.of(date, air),
            Stream.concat(Stream.of(clock), columns.values().stream().filter(c -> !c.equals(air)))
                .toList(),
            new Sheet.Wishes(
                named,
                settings
                    .find(StationSettings.DECIMAL)
                    .map(mark -> mark.equals("comma") ? ',' : '.'),
                name ->
                    (name.equals("clock") ? "time = 'DATE'," : name + " =")
                        + " 'HEADER' in &station",
                "decimal = 'point' or 'comma' in &station"));
    columns.values().removeIf(column -> !sheet.has(column));
    subheads =
        sheet.rows().stream()
            .takeWhile(row -> !sheet.text(row, date).matches(".*\\d\\d.*"))
            .toList();
    rows =
        sheet.rows().stream()
            .skip(subheads.size())
            .filter(
                row ->
                    !sheet.text(row, date).isEmpty()
                        || columns.values().stream().anyMatch(c -> !sheet.text(row, c).isEmpty()))
            .toList();
    if (rows.size() < 2) {
      throw sheet.error("has fewer than two rows of weather. Check that it is the whole file.");
    }
    twoColumns =
        sheet.has(clock)
            && !sheet.header(clock).equals(sheet.header(date))
            && rows.stream()
                .noneMatch(row -> sheet.text(row, date).matches(".*\\d:\\d\\d.*|\\d{10,}"));
  }

  private static boolean isTower(String text) {
    return Pattern.compile("(?i)TIMESTAMP_(START|END)")
        .matcher(text.substring(0, Math.min(text.length(), 100_000)))
        .find();
  }

  Map<Field, Sheet.Column> columns() {
    return columns;
  }

  List<String> timeHeaders() {
    return twoColumns
        ? List.of(sheet.header(date), sheet.header(clock))
        : List.of(sheet.header(date));
  }

  boolean stampsStart() {
    return settings
        .find(StationSettings.STAMP)
        .map(end -> end.equals("start"))
        .orElse(sheet.header(date).matches("(?i).*start.*"));
  }

  boolean namesZone() {
    return Stamps.namesZone(stamp(rows.get(0), 0))
        || timeHeaders().stream().anyMatch(header -> header.matches("(?i).*(UTC|GMT)[)\\]]?"));
  }

  /** The spellings of a field's unit that the file offers, the likeliest first. */
  List<String> statedUnits(Field field) {
    Sheet.Column column = requireNonNull(columns.get(field));
    String header = sheet.header(column);
    Optional<String> tower =
        Layouts.towerUnit(field, header).filter(unit -> isTower(sheet.header(date)));
    return tower
        .map(List::of)
        .orElseGet(
            () ->
                Stream.concat(
                        subheads.stream().map(row -> sheet.text(row, column)),
                        Stream.of(
                            header.replaceFirst("^.*?[(\\[](.*)[)\\]]\\s*$|^.*", "$1"),
                            header.matches("(?i)(TA|P)_F")
                                ? ""
                                : header.replaceFirst("^[^_ ]*$|^.*[_ ]", "")))
                    .filter(unit -> !unit.isEmpty())
                    .toList());
  }

  /** A number in a title line, such as "LATITUDE:;-8,6". */
  OptionalDouble titled(String word) {
    Pattern pattern = Pattern.compile("(?i)#? ?" + word + "[:=] ?(-?\\d+(?:[.,]\\d+)?)");
    return sheet.titles().stream()
        .map(row -> pattern.matcher(String.join(" ", row.cells()).strip()))
        .filter(Matcher::matches)
        .mapToDouble(m -> Double.parseDouble(m.group(1).replace(',', '.')))
        .findFirst();
  }

  private String stamp(Sheet.Row row, int clockDigits) {
    String time = twoColumns ? sheet.text(row, clock) : "";
    return (sheet.text(row, date)
            + " "
            + (time.matches("\\d+") ? "0".repeat(Math.max(0, clockDigits - time.length())) : "")
            + time)
        .strip();
  }

  /** Each row's instant. */
  List<Instant> times() {
    // A logger writes half past midnight as 30.
    int digits =
        twoColumns && rows.stream().anyMatch(row -> sheet.text(row, clock).matches("\\d{3,4}"))
            ? 4
            : 2;
    List<String> stamps = rows.stream().map(row -> stamp(row, digits)).toList();
    List<Instant> times =
        Stamps.parseAll(
            stamps,
            settings.find(StationSettings.ORDER),
            "date_order in &station",
            (k, fault) -> sheet.error(rows.get(k), fault));
    Optional<Double> offset = settings.find(StationSettings.OFFSET);
    if (namesZone()) {
      double stated = Stamps.offsetHours(stamps.get(0));
      if (offset.isPresent() && offset.get() != stated) {
        throw settings.error(
            StationSettings.OFFSET,
            "is "
                + Text.number(offset.get())
                + ", but the file's own times are at "
                + Text.number(stated)
                + " from UTC. Remove the setting.");
      }
      return times;
    }
    long seconds =
        Math.round(
            3600
                * offset.orElseThrow(
                    () ->
                        sheet.error(
                            "does not say which clock its times are on. Set utc_offset_hours in"
                                + " &station: 0 for UTC, -6 for Central Standard Time. FLUXNET"
                                + " keeps local standard time.")));
    return times.stream().map(time -> time.minusSeconds(seconds)).toList();
  }
}
