package org.soilno.input.station;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.input.common.FieldSource;
import org.soilno.spi.Field;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;
import org.soilno.tables.Column;
import org.soilno.tables.ColumnSpec;
import org.soilno.tables.HintStyle;
import org.soilno.tables.KnownLayouts;
import org.soilno.tables.Row;
import org.soilno.tables.Sheet;
import org.soilno.tables.TableClock;
import org.soilno.tables.TableFile;
import org.soilno.tables.TimeParts;

/** A station's file, with its columns found. */
final class StationTable {
  private static final int LIMIT_MB = 250;
  private static final KnownLayouts LAYOUTS = new KnownLayouts("station_layouts.nml");

  final Sheet sheet;
  final List<Row> rows;
  private final Column time = LAYOUTS.time("time");
  private final TableClock clock;
  final List<String> timeHeaders;
  private final List<String> stamps;
  private final Settings settings;

  /** Every field that has no stand-in, whether or not this file has its column. */
  private final Map<Field, Column> columns = new EnumMap<>(Field.class);

  /** {@code spread} is true if other files may hold the fields that this one lacks. */
  StationTable(Path path, Settings settings, boolean spread) {
    this.settings = settings;
    StationSettings.COLUMNS.forEach(
        (field, setting) -> {
          if (StationDescription.standIn(field, settings).isEmpty()) {
            Column column =
                StationUnits.quantity(field)
                    .map(quantity -> LAYOUTS.numbers(setting.name(), quantity))
                    .orElseGet(() -> LAYOUTS.numbers(setting.name()));
            columns.put(
                field, FieldSource.mayStandIn(field) ? column.dispensable(setting.name()) : column);
          }
        });
    Optional<Column> timeOfDay =
        Optional.of(LAYOUTS.text("clock"))
            .filter(column -> settings.find(StationSettings.TIME).map(List::size).orElse(1) == 1);
    TableFile file = new TableFile(path, LIMIT_MB, StationDescription.of(settings));
    List<Column> fields = List.copyOf(columns.values());
    ColumnSpec wanted = new ColumnSpec(List.of(time), fields, timeOfDay.stream().toList(), spread);
    // If fields are missing, require only the time column. The caller can then say which fields
    // they are.
    ColumnSpec timeAlone =
        new ColumnSpec(List.of(time), Stream.concat(timeOfDay.stream(), fields.stream()).toList());
    sheet = new Sheet(file, spread || file.holds(wanted) ? wanted : timeAlone);
    rows =
        sheet.rows().stream()
            .filter(
                row ->
                    !sheet.text(row, time).isEmpty()
                        || columns.values().stream().anyMatch(c -> !sheet.text(row, c).isEmpty()))
            .toList();
    if (rows.size() < 2) {
      throw sheet.error("has fewer than two rows of weather. Check that it is the whole file.");
    }
    TimeParts parts = new TimeParts(sheet, rows, time, timeOfDay);
    timeHeaders = parts.headers();
    stamps = parts.stamps();
    clock = new TableClock(sheet, timeHeaders);
  }

  boolean has(Field field) {
    return columns.containsKey(field) && sheet.has(column(field));
  }

  /** The fields that it has. */
  List<Field> fields() {
    return columns.keySet().stream().filter(this::has).toList();
  }

  Column column(Field field) {
    return requireNonNull(columns.get(field));
  }

  String header(Field field) {
    return sheet.header(column(field));
  }

  boolean stampsStart() {
    return settings
        .find(StationSettings.STAMP)
        .map(end -> end.equals("start"))
        .orElse(timeHeaders.get(0).matches("(?i).*start.*"));
  }

  /** The first row's offset from UTC, if the file states it. */
  Optional<ZoneOffset> statedOffset() {
    return clock.stated(stamps.get(0));
  }

  /** The clock of the first row. */
  ZoneId zone() {
    return clock.zoneOf(stamps.get(0));
  }

  /** Each row's instant. */
  List<Instant> times() {
    List<Instant> times = clock.instants(stamps, rows::get);
    Optional<ZoneId> given = sheet.description().zone();
    Optional<ZoneOffset> stated = statedOffset();
    if (given.isEmpty()
        && !stamps.stream().allMatch(stamp -> clock.stated(stamp).isPresent())
        && !stated.equals(Optional.of(ZoneOffset.UTC))) {
      throw sheet.error(
          "does not say which clock its times are on. Set utc_offset_hours in &station: 0 for UTC,"
              + " -6 for Central Standard Time. FLUXNET keeps local standard time. For a clock"
              + " with daylight saving, set time_zone, as in 'Europe/Rome'.");
    }
    if (given.isPresent()
        && stated.isPresent()
        && !given.get().getRules().getOffset(times.get(0)).equals(stated.get())) {
      Setting<?> setting =
          settings.isSet(StationSettings.ZONE) ? StationSettings.ZONE : StationSettings.OFFSET;
      throw settings.error(
          setting,
          "contradicts %s, which says that its times are %s hours ahead of UTC. Remove the setting."
              .formatted(sheet.path(), TableClock.hours(stated.get())));
    }
    return times;
  }

  /** Tells how the time and these columns were read. */
  List<String> account(List<Column> used, long step) {
    List<String> lines = new ArrayList<>(sheet.account(used));
    lines.add(
        "  The time is from %s, on the clock of %s. A row is stamped with the %s of its %s minutes."
            .formatted(
                HintStyle.listed(timeHeaders),
                TableClock.name(zone()),
                stampsStart() ? "start" : "end",
                step / 60));
    return lines;
  }
}
