package org.soilno.input.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.soilno.namelist.NamelistConfiguration;
import org.soilno.tables.Column;

/** The known layouts of stations' tables, which are kept in namelists/station_layouts.nml. */
final class Layouts {
  private static final String FILE = "namelists/station_layouts.nml";

  /** The header of a time may go on to name its clock or its format. */
  private static final String AFTER_A_TIME =
      "(utc|gmt|lst|local|iso)?(\\d{4}|(yyyy|ddmm|mmdd|hhmm).*)?";

  private static final NamelistConfiguration PRESETS = read();

  private Layouts() {}

  private static NamelistConfiguration read() {
    try (InputStream in =
        requireNonNull(Layouts.class.getResourceAsStream("/org/soilno/" + FILE))) {
      return NamelistConfiguration.of(FILE, new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The headers that the layouts have for a field's key, the best first. */
  static List<Column.Known> headers(String key) {
    return headers(key, "");
  }

  /** The same for the keys time and clock. */
  static Column time(String key) {
    return Column.time(key, headers(key, AFTER_A_TIME));
  }

  private static List<Column.Known> headers(String key, String ending) {
    List<Column.Known> known = new ArrayList<>();
    PRESETS
        .getKeys()
        .forEachRemaining(
            full -> {
              if (full.endsWith("." + key)) {
                String layout = full.substring(0, full.indexOf('.'));
                for (String names : PRESETS.getStringArray(full)) {
                  known.add(
                      new Column.Known(
                          pattern(names, ending),
                          false,
                          Optional.ofNullable(PRESETS.getString(full + "_units")),
                          Optional.ofNullable(PRESETS.getString(layout + ".only_beside"))
                              .map(marks -> pattern(marks, ""))));
                }
              }
            });
    return known;
  }

  private static Pattern pattern(String names, String ending) {
    return Pattern.compile(
        Stream.of(names.split("\\|", -1))
            .map(
                name ->
                    Stream.of(name.split("\\*", -1)).map(Column::compact).collect(joining(".*")))
            .collect(joining("|", "(?:", ")" + ending)));
  }
}
