package org.soilno.input.station;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Nc;

class StationTest {
  private static final String PLACE = "latitude = 40.75, longitude = 10.25, cover = 'grassland', ";
  private static final String UNITS = "air_temperature_units = 'C', rain_units = 'mm', ";
  private static final int HOURS = 24 * 14;

  @TempDir Path folder;

  private static double celsius(int hour) {
    return 15 + hour % 24 * 0.5;
  }

  private static double mm(int hour) {
    return hour == 300 ? 8 : 0;
  }

  /** From 1 July 2019, 00:00 UTC, on a clock that is two hours ahead. */
  private static String rows(String header, String timePattern, String values) {
    return IntStream.range(0, HOURS)
        .mapToObj(
            h ->
                DateTimeFormatter.ofPattern(timePattern, Locale.ENGLISH)
                        .format(LocalDateTime.of(2019, 7, 1, 2, 0).plusHours(h))
                    + String.format(
                        values.contains(";") ? Locale.GERMAN : Locale.ROOT,
                        values,
                        celsius(h),
                        mm(h)))
        .collect(joining("\n", header + "\n", "\n"));
  }

  private Path station(String text, String keys) {
    Cli.write(folder.resolve("station.csv"), text);
    return Cli.write(
        folder.resolve("station.nml"),
        "&run met_files = 'station.csv' /\n&station " + PLACE + keys + " /\n");
  }

  /** The same weather as a CF file of one cell. */
  private double[] asNetcdf(
      double lat,
      double lon,
      Instant first,
      int hours,
      IntToDoubleFunction air,
      IntToDoubleFunction rain) {
    Nc nc =
        new Nc()
            .dimension("time", hours)
            .dimension("lat", 1)
            .dimension("lon", 1)
            .floats("lat", "lat", "degrees_north", j -> lat)
            .floats("lon", "lon", "degrees_east", i -> lon)
            .floats("time", "time", "hours since " + first, t -> t)
            .floats("t2m", Cf.AXES, "degC", air)
            .floats("tp", Cf.AXES, "mm", rain);
    return Cli.output(
            Cf.namelist(
                folder,
                "&cf_input rain_accumulation = 'hourly' / &land_use map(10) = 'grassland' /",
                nc),
            folder)
        .values("NO");
  }

  private double[] expected() {
    return asNetcdf(
        40.75,
        10.25,
        Instant.parse("2019-07-01T00:00:00Z"),
        HOURS,
        StationTest::celsius,
        StationTest::mm);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "datetime,temp (C),rain (mm) | yyyy-MM-dd HH:mm | ,%.1f,%.1f | utc_offset_hours = 2",
        "time,temp_C,rain_mm | yyyy-MM-dd'T'HH:mm:ss'+02:00' | ,%.1f,%.1f | ``",
        "Datum;Zeit;Luft [°C];Regen [mm] | dd.MM.yyyy;HH:mm | ;%.1f;%.1f | utc_offset_hours = 2,"
            + " air_temperature = 'Luft [°C]', rain = 'Regen [mm]'",
        "date,time,temp (C),rain (mm) | M/d/yyyy,h:mm a | ,%.1f,%.1f | utc_offset_hours = 2",
        "date,hour,temp (C),rain (mm) | dd-MMM-yyyy,H | ,%.1f,%.1f | utc_offset_hours = 2",
        "date,hour,temp (C),rain (mm) | yyyyMMdd,Hmm | ,%.1f,%.1f | utc_offset_hours = 2",
        "date,temp (C),rain (mm) | dd/MM/yy HH:mm | ,%.1f,%.1f | utc_offset_hours = 2, date_order ="
            + " 'dmy'",
        "TIMESTAMP_END,TA_F,P_F | yyyyMMddHHmm | ,%.1f,%.1f | utc_offset_hours = 2",
        "TIMESTAMP_START,TA,P | yyyyMMddHHmm | ,%.1f,%.1f | utc_offset_hours = 3"
      })
  void everySpellingEqualsNetcdf(String header, String time, String values, String keys) {
    Nc.assertClose(
        Cli.output(station("A station\n\n" + rows(header, time, values), keys), folder)
            .values("NO"),
        expected(),
        1e-5);
  }

  @Test
  void halfHoursOfRainAddUp() {
    String text =
        IntStream.range(0, 2 * HOURS - 1)
            .mapToObj(
                k ->
                    LocalDateTime.of(2019, 7, 1, 0, 0).plusMinutes(30L * k)
                        + "Z,"
                        + celsius(k / 2)
                        + ","
                        + mm((k + 1) / 2) / 2)
            .collect(joining("\n", "time,temp,rain\n", ""));
    Nc.assertClose(Cli.output(station(text, UNITS), folder).values("NO"), expected(), 1e-5);
  }

  @Test
  void whatIsOpenIsAskedFor() {
    String text = rows("date,temp,rain", "dd/MM/yyyy HH:mm", ",%.1f,%.1f");
    String week = text.lines().limit(170).collect(joining("\n"));
    Cli.run(station(week, UNITS + "utc_offset_hours = 2")).isRefused("station.csv:2", "date_order");
    Cli.run(station(week, UNITS + "utc_offset_hours = 2, date_order = 'dmy'")).succeeds();
    Cli.run(station(text, UNITS)).isRefused("utc_offset_hours");
    Cli.run(station(text, "utc_offset_hours = 2")).isRefused("air_temperature_units");
    Cli.run(station(text, "utc_offset_hours = 2, rain_units = 'mm', air_temperature_units = 'K'"))
        .isRefused("station.csv:2", "is no air temperature");
    Cli.run(station(text + "01/07/2019 02:00,9,0", UNITS + "utc_offset_hours = 2"))
        .isRefused("has the time of line 2");
    Cli.run(
            station(
                rows("time,temp,rain", "yyyy-MM-dd HH:mm'Z'", ",%.1f,%.1f"),
                UNITS + "utc_offset_hours = 2"))
        .isRefused("Remove the setting");
  }

  @Test
  void gapsAreRefusedOrFilledAloud() {
    String text =
        rows("time,temp,rain", "yyyy-MM-dd HH:mm", ",%.1f,%.1f")
            .replaceFirst("(07-03 05:00),.*", "$1,-9999,")
            .replaceFirst("2019-07-03 06:00.*\n", "");
    Path namelist = station(text, UNITS + "utc_offset_hours = 2");
    Cli.run(namelist).isRefused("station.csv:53", "gap of 2 h", "fill_gaps_hours = 2");
    Cli.run(namelist, "run.end=2019-07-03").succeeds();
    assertThat(Cli.run(namelist, "station.fill_gaps_hours=2").succeeds().err())
        .contains("temp lacks 2 h in 1 gap, interpolated", "taken as no rain");
    Nc.assertClose(
        Cli.output(namelist, folder, "station.fill_gaps_hours=2").values("NO"), expected(), 1e-5);
  }

  @Test
  void initProposesAGroupThatWritesTheSeries() throws IOException {
    station(rows("time,temp,rain", "yyyy-MM-dd HH:mm", ",%.1f,%.1f"), "");
    assertThat(Cli.soilno("init", folder.resolve("station.csv")).succeeds().err())
        .contains(
            "latitude, longitude, cover, utc_offset_hours, air_temperature_units, rain_units");
    Path namelist =
        Cli.write(
            folder.resolve("made.nml"),
            Cli.soilno(
                    "init",
                    folder.resolve("station.csv"),
                    "--set=station.latitude=40.75",
                    "--set=station.longitude=10.25",
                    "--set=station.cover=grassland",
                    "--set=station.air_temperature_units=C",
                    "--set=station.rain_units=mm",
                    "--set=station.utc_offset_hours=2")
                .succeeds()
                .out());
    Cli.run(namelist).succeeds();
    Cli.run(namelist).succeeds();
    List<String> lines = Files.readAllLines(folder.resolve("soil_no.csv"));
    assertThat(lines.get(1)).startsWith("2019-07-01T00:00:00Z,");
    Nc.assertClose(
        lines.stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.substring(21)) * 1e-12 * 30.006 / 14.007)
            .toArray(),
        expected(),
        1e-4);
    Cli.run(namelist, "output.file=" + folder.resolve("station.csv")).isRefused("station.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "konza.csv | , | 1 | 2 | 4 | 2022-01-01T06:00:00Z | utc_offset_hours = -6,"
            + " air_temperature_units = 'C', rain_units = 'mm', fill_gaps_hours = 18",
        "floresta.csv | ; | 9 | 7 | 2 | 2023-01-01T00:00:00Z | ``"
      })
  void realStationsEqualTheSameWeatherAsNetcdf(
      String name, String separator, int skip, int air, int rain, Instant first, String keys)
      throws IOException {
    Path file = Cli.shared("data/stations/" + name);
    List<String[]> rows =
        Files.readAllLines(file, ISO_8859_1).stream()
            .skip(skip)
            .map(line -> line.split(separator, -1))
            .toList();
    BiFunction<Integer, Integer, Double> cell =
        (row, column) ->
            rows.get(row)[column].isEmpty()
                ? Double.NaN
                : Double.parseDouble(rows.get(row)[column].replace(',', '.'));
    NavigableSet<Integer> known =
        new TreeSet<>(
            IntStream.range(0, rows.size())
                .filter(row -> !cell.apply(row, air).isNaN())
                .boxed()
                .toList());
    double[] expected =
        asNetcdf(
            40.75,
            10.25,
            first,
            rows.size(),
            t -> {
              int a = known.floor(t);
              int b = known.ceiling(t);
              return cell.apply(a, air)
                  + (a == b ? 0 : (cell.apply(b, air) - cell.apply(a, air)) * (t - a) / (b - a));
            },
            t -> cell.apply(t, rain));
    double[] got = Cli.output(station("", keys), folder, "run.met_files=" + file).values("NO");
    // A temperature exactly on one of yl95's limits may round to either side of it.
    assertThat(
            IntStream.range(0, got.length)
                .filter(t -> Math.abs(got[t] - expected[t]) > 1e-4 * expected[t] + 1e-18)
                .count())
        .isLessThan(got.length / 100);
    assertThat(Arrays.stream(got).sum())
        .isCloseTo(Arrays.stream(expected).sum(), withinPercentage(0.01));
  }

  @Test
  void aMangledFileIsReadOrRefusedButNeverCrashes() {
    String text = rows("date;time;temp;rain", "dd.MM.yyyy;HH:mm", ";%.1f;%.1f");
    Random random = new Random(3);
    int refused = 0;
    for (int trial = 0; trial < 80; trial++) {
      StringBuilder mangled = new StringBuilder(text);
      mangled.setCharAt(random.nextInt(120), "0919;,.:/-\"\n AZ".charAt(random.nextInt(15)));
      Cli.Result result =
          Cli.soilno("check", station(mangled.toString(), UNITS + "utc_offset_hours = 2"));
      if (result.status() != 0) {
        result.isRefused("station.");
        refused++;
      }
    }
    assertThat(refused).isBetween(20, 79);
  }
}
