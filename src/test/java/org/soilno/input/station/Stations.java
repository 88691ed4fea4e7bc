package org.soilno.input.station;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.soilno.input.station.Stations.STAMP;
import static org.soilno.input.station.Stations.explain;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.support.Cli;

/** Twelve days of synthetic weather, written as any table, and read back through explain. */
final class Stations {
  static final int HOURS = 12 * 24 + 1;
  static final String UTC = "utc_offset_hours = 0, ";
  static final String UNITS = "air_temperature_units = 'C', rain_units = 'mm', ";
  static final String HEADER = "time,temp (C),rain (mm)";
  static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm");

  private static final Map<Integer, Double> SHOWERS =
      Map.of(
          27, 2.0, 28, 3.5, 29, 1.0, 49, 4.0, 110, 5.0, 111, 7.0, 168, 0.5, 206, 10.0, 207, 1.5,
          208, 5.0);

  /** One hour's weather, at a time in UTC. Its rain fell in the hour before. */
  record Hour(int index, LocalDateTime time, double celsius, double mm) {
    String values() {
      return celsius + "," + mm;
    }

    String plain() {
      return STAMP.format(time) + "," + values();
    }
  }

  private final Path folder;
  private final LocalDateTime first;

  Stations(Path folder, String first) {
    this.folder = folder;
    this.first = LocalDateTime.parse(first);
  }

  Stations(Path folder) {
    this(folder, "2021-06-01T00:00");
  }

  Hour hour(int h) {
    return new Hour(
        h, first.plusHours(h), (h * 7 % 24 + h / 24 * 3 - 20) / 2.0, SHOWERS.getOrDefault(h, 0.0));
  }

  /** The rain since the last restart, which follows the hours with {@code h % period == after}. */
  double total(int h, int period, int after) {
    return IntStream.rangeClosed(Math.max(1, h - Math.floorMod(h - 1 - after, period)), h)
        .mapToDouble(k -> hour(k).mm)
        .sum();
  }

  String table(String header, Function<Hour, String> row) {
    return Stream.concat(Stream.of(header), IntStream.range(0, HOURS).mapToObj(this::hour).map(row))
        .filter(line -> !line.isEmpty())
        .collect(joining("\n", "", "\n"));
  }

  Path namelist(String text, String keys) {
    Cli.write(folder.resolve("in.csv"), text);
    return namelistFor("'in.csv'", keys);
  }

  Path namelistFor(String files, String keys) {
    return Cli.write(
        folder.resolve("case.nml"),
        "&run met_files = "
            + files
            + " /\n&station latitude = 45, longitude = 8, cover = 'grassland', "
            + keys
            + " /\n");
  }

  static Cli.Result explain(Path namelist, String... overrides) {
    return Cli.soilno(
        Stream.concat(
                Stream.of("explain", namelist, "--at=45,8"),
                Stream.of(overrides).map(o -> "--set=" + o))
            .toArray());
  }

  /** Asserts that a case reads as the weather is, and returns what the command said beside. */
  String assertRead(Path namelist, String... overrides) {
    Cli.Result result = explain(namelist, overrides).succeeds();
    List<List<String>> rows =
        result.out().lines().map(line -> List.of(line.split(",", -1))).toList();
    assertThat(rows).hasSize(HOURS + 1);
    assertThat(rows.get(0).get(1)).startsWith("air");
    assertThat(rows.get(0).get(2)).startsWith("rain");
    for (int h = 0; h < HOURS; h++) {
      List<String> row = rows.get(h + 1);
      assertThat(Instant.parse(row.get(0))).isEqualTo(hour(h).time.toInstant(ZoneOffset.UTC));
      assertThat(Double.parseDouble(row.get(1)) - 273.15)
          .as("air at " + h)
          .isCloseTo(hour(h).celsius, within(2e-3));
      assertThat(Double.parseDouble(row.get(2)))
          .as("rain at " + h)
          .isCloseTo(hour(h).mm, within(1e-3));
    }
    return result.err();
  }

  /** Every setting that a message advises, as an override. */
  static String[] advice(Cli.Result refusal, String... keys) {
    refusal.isRefused(keys);
    return Stream.of(keys)
        .map(
            key -> {
              Matcher m =
                  Pattern.compile("\\b" + key + " = (.*?)(?: in &(\\w+)|\\.$)", Pattern.MULTILINE)
                      .matcher(refusal.err());
              assertThat(m.find()).as(refusal.err()).isTrue();
              return (m.group(2) == null ? "station" : m.group(2)) + "." + key + "=" + m.group(1);
            })
        .toArray(String[]::new);
  }
}
