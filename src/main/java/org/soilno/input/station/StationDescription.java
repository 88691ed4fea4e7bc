package org.soilno.input.station;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.input.common.FieldSource;
import org.soilno.spi.Field;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.tables.TableClock;
import org.soilno.tables.TableDescription;

/** Turns the {@code &station} group into the description of a table. */
final class StationDescription {
  private StationDescription() {}

  /**
   * Marks the whole group as read, so that no setting is reported as ignored when a scheme needs
   * few columns.
   */
  static TableDescription of(Settings settings) {
    StationSettings.GROUP.settings().stream().filter(settings::isSet).forEach(settings::find);
    Map<String, List<String>> columns = new HashMap<>();
    Map<String, String> units = new HashMap<>();
    settings.find(StationSettings.TIME).ifPresent(headers -> columns.put("time", headers));
    StationSettings.COLUMNS.forEach(
        (field, setting) -> {
          settings
              .find(setting)
              .filter(source -> standIn(field, settings).isEmpty())
              .ifPresent(source -> columns.put(setting.name(), List.of(source.name())));
          Optional.ofNullable(StationSettings.UNITS.get(field))
              .flatMap(settings::find)
              .ifPresent(unit -> units.put(setting.name(), unit));
        });
    return new TableDescription(
        columns,
        units,
        settings.find(StationSettings.MISSING).orElse(List.of()),
        settings.find(StationSettings.WHERE).orElse(List.of()),
        settings.find(StationSettings.DECIMAL).map(mark -> mark.equals("comma") ? ',' : '.'),
        settings.find(StationSettings.SHEET),
        settings.find(StationSettings.ORDER),
        zone(settings),
        StationDescription::advise);
  }

  private static Optional<ZoneId> zone(Settings settings) {
    Optional<ZoneId> zone = settings.find(StationSettings.ZONE);
    Optional<ZoneId> fixed = settings.find(StationSettings.OFFSET).map(TableClock::fixed);
    if (zone.isPresent() && fixed.isPresent()) {
      throw settings.error(
          StationSettings.ZONE,
          "and utc_offset_hours both give the file's clock. Remove utc_offset_hours if the clock"
              + " follows daylight saving, and time_zone if it does not.");
    }
    return zone.or(() -> fixed);
  }

  /**
   * The number or map that the user gave to replace a field, if any. A whole number is refused if
   * it could also be meant as a column number.
   */
  static Optional<FieldSource> standIn(Field field, Settings settings) {
    Setting<FieldSource> setting = requireNonNull(StationSettings.COLUMNS.get(field));
    Optional<FieldSource> source = settings.find(setting);
    String name = source.map(FieldSource::name).orElse("");
    if (FieldSource.mayStandIn(field) && isColumnNumber(name)) {
      boolean possible = source.orElseThrow().standIn().isPresent();
      boolean numbered =
          Stream.of(Field.AIR_TEMPERATURE, Field.RAIN)
              .flatMap(f -> settings.find(requireNonNull(StationSettings.COLUMNS.get(f))).stream())
              .anyMatch(other -> isColumnNumber(other.name()));
      if (possible == numbered) {
        throw settings.error(
            setting,
            "is %s. For the table's column, write 'column %s'. %s"
                .formatted(
                    name,
                    name,
                    possible
                        ? "For a constant value, write " + name + ".0."
                        : FieldSource.range(field)));
      }
    }
    return source.filter(given -> given.standIn().isPresent());
  }

  private static boolean isColumnNumber(String name) {
    return name.matches(FieldSource.COLUMN_NUMBER);
  }

  private static String advise(String key, List<String> values) {
    boolean numeric = key.equals("utc_offset_hours") || key.equals("missing");
    return "%s = %s in &station"
        .formatted(
            key,
            values.stream()
                .map(
                    v -> numeric && Text.real(v).isPresent() ? v : "'" + v.replace("'", "''") + "'")
                .collect(joining(", ")));
  }
}
