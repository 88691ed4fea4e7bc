package org.soilno.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** Weather without 29 February. Hour 0 is the start of 27 February 2020. */
class LeapDayTest {
  private static final Instant START = Instant.parse("2020-02-27T00:00:00Z");
  private static final String REPEAT = "&run missing_leap_day = 'repeat' /";

  /** The hours from 1850 to the start, in years of 365 days. */
  private static final int NO_LEAP_START = 24 * (170 * 365 + 31 + 26);

  @TempDir Path folder;

  private static double[] hours(int from, int to, int every) {
    return IntStream.iterate(from, h -> h <= to, h -> h + every).asDoubleStream().toArray();
  }

  /** The last record before the gap is that of 28 February, or the midnight that ends it. */
  @ParameterizedTest
  @CsvSource({"1, 47", "1, 48", "3, 45", "3, 48"})
  void wrfWeatherEqualsAFileWithTheDayWrittenOut(int every, int last) {
    World world = new World();
    world.start = START;
    int lastRain = last == 45 ? 48 : last;
    World.Values rain = (hour, cell) -> (hour + cell) % 5 * 1.25;
    World.Values air = (hour, cell) -> 285 + cell + hour % 24 / 2 + hour / 16;
    world.rainMm =
        (hour, cell) ->
            hour > lastRain && hour <= (last == 47 ? 71 : last == 45 ? 72 : 72 - every)
                ? 0
                : rain.at(hour, cell);
    world.kelvin = (hour, cell) -> air.at(hour > last && hour < 72 ? hour - 24 : hour, cell);
    world.wrf(0, hours(0, 96, every)).save(folder.resolve("met1"));
    Path namelist = Cli.namelist(folder, "&yl95 antecedent_rain_mm = 0 /");
    double[] written = Cli.output(namelist, folder).values("NO");

    world.wrf(0, hours(0, last, every)).save(folder.resolve("met1"));
    world.wrf(0, hours(72, 96, every)).save(folder.resolve("met2"));
    Cli.Result refused = Cli.run(namelist);
    refused.isRefused("met2", "set missing_leap_day = 'repeat' in &run");
    assertThat(refused.err()).doesNotContain("longest_interval_hours");
    String repeat = "run.missing_leap_day=repeat";
    assertThat(Cli.output(namelist, folder, repeat).values("NO")).isEqualTo(written);
    assertThat(Cli.run(namelist, repeat).err())
        .contains("no 29 February, first in 2020")
        .doesNotContain("taken as 0");

    Path state = folder.resolve("state");
    Cli.run(namelist, repeat, "run.end=2020-02-29_10", "run.restart_out=" + state).succeeds();
    assertThat(Cli.output(namelist, folder, repeat, "run.restart_in=" + state).values("NO"))
        .isEqualTo(Arrays.copyOfRange(written, 58 * world.cells(), written.length));
  }

  @ParameterizedTest
  @CsvSource({
    "2020-02-27, 40, 72",
    "2020-02-27, 47, 80",
    "2019-02-27, 47, 72",
    "2020-02-27, 60, 84"
  })
  void anyOtherGapIsStillRefused(String day, int last, int next) {
    World world = new World();
    world.start = Instant.parse(day + "T00:00:00Z");
    world.wrf(0, hours(0, last, 1)).save(folder.resolve("met1"));
    world.wrf(0, hours(next, 96, 1)).save(folder.resolve("met2"));
    for (String groups : new String[] {"", REPEAT}) {
      Cli.Result refused = Cli.run(Cli.namelist(folder, groups));
      refused.isRefused("a gap in time", "Add the missing files");
      assertThat(refused.err()).doesNotContain("missing_leap_day");
    }
  }

  private static Nc noLeap(int records, double first, int every, String calendar) {
    return Cf.timed(records, NO_LEAP_START + first, every)
        .attribute("time", "units", "hours since 1850-01-01")
        .attribute("time", "calendar", calendar);
  }

  /** The air in degrees Celsius, or the rain in mm. */
  private static double[] series(Path namelist, String column) {
    double zero = column.equals("air") ? 273.15 : 0;
    return Cf.series(namelist, column).values().stream().mapToDouble(v -> v - zero).toArray();
  }

  /** Each kind holds the same rain: 3 (1 + k mod 4) mm in the three hours that end record k. */
  @ParameterizedTest
  @ValueSource(strings = {"interval", "total", "daily", "6-hourly", "bounded rate", "centred rate"})
  void aCalendarWithoutLeapDaysKeepsAllItsRain(String kind) {
    int records = 25;
    IntUnaryOperator mmPerHour = k -> 1 + k % 4;
    Nc air = Cf.with(noLeap(records, 0, 3, "noleap"), "t2m", "K", k -> 283.15 + 0.75 * k);
    Nc rain = noLeap(records, kind.endsWith("rate") ? -1.5 : 0, 3, "365_day");
    int period =
        kind.equals("total") ? records : kind.equals("daily") ? 8 : kind.equals("6-hourly") ? 2 : 1;
    if (kind.endsWith("rate")) {
      Cf.with(rain, "tp", "mm/h", mmPerHour::applyAsInt);
    } else {
      Cf.with(
          rain,
          "tp",
          "mm",
          k -> IntStream.rangeClosed((k - 1) / period * period + 1, k).map(mmPerHour).sum() * 3.0);
    }
    if (kind.startsWith("bounded")) {
      Cf.bounded(rain, k -> NO_LEAP_START + 3 * k - 3, k -> NO_LEAP_START + 3 * k);
    }
    String declared = kind.endsWith("rate") ? "" : "&cf_input rain_accumulation = '" + kind + "' /";
    Cli.run(Cf.namelist(folder, declared, air, rain)).isRefused("missing_leap_day");

    Path namelist = Cf.namelist(folder, declared + REPEAT, air, rain);
    int last = 48;
    Nc.assertClose(
        series(namelist, "rain"),
        IntStream.rangeClosed(0, 96)
            .mapToDouble(
                h ->
                    h == 0 || (h > last && h <= last + 24)
                        ? 0
                        : mmPerHour.applyAsInt(((h > last ? h - 24 : h) + 2) / 3))
            .toArray(),
        1e-5);
    double[] celsius = series(namelist, "air");
    assertThat(Arrays.copyOfRange(celsius, 48, 70)).isEqualTo(Arrays.copyOfRange(celsius, 24, 46));
    Nc.assertClose(
        new double[] {celsius[24], celsius[72], celsius[96]}, new double[] {16, 22, 28}, 1e-5);
  }

  /** The last mean of 28 February has bounds that end on 1 March. */
  @Test
  void aMeanLiesInTheMiddleOfItsOwnHours() {
    Nc air = Cf.with(noLeap(36, 1, 2, "noleap"), "t2m", "K", k -> 283.15 + 0.5 * k);
    Cf.bounded(air, k -> NO_LEAP_START + 2 * k, k -> NO_LEAP_START + 2 * k + 2)
        .attribute("t2m", "cell_methods", "time: mean");
    String scheme = "&soil_no scheme = 'williams92' /";
    Cli.run(Cf.namelist(folder, scheme, air)).isRefused("missing_leap_day");
    double[] celsius = series(Cf.namelist(folder, scheme + REPEAT, air), "air");
    // The first step is at 01:00.
    Nc.assertClose(
        new double[] {celsius[46], celsius[48], celsius[70], celsius[72]},
        new double[] {21.5, 16, 21.5, 22},
        1e-5);
  }

  @Test
  void suchACalendarNeedsNoSettingInOtherYears() {
    Nc air = Cf.with(noLeap(30, 365 * 24 + 24, 1, "noleap"), "t2m", "K", k -> 290 + k % 7);
    assertThat(
            Cli.run(Cf.namelist(folder, "&soil_no scheme = 'williams92' /", air)).succeeds().out())
        .contains("2021-02-28 00:00 UTC to 2021-03-01 05:00 UTC");
  }

  @Test
  void aDaysRainStaysOnItsOwnDay() {
    Nc air = Cf.with(noLeap(73, 0, 1, "noleap"), "t2m", "K", k -> 290 + k % 7);
    Nc rain = Cf.with(noLeap(3, 12, 24, "noleap"), "tp", "mm/day", day -> 24 * (day + 1));
    Cf.bounded(rain, day -> NO_LEAP_START + 24 * day, day -> NO_LEAP_START + 24 * day + 24);
    int[] mmPerHour = {1, 2, 0, 3};
    Nc.assertClose(
        series(Cf.namelist(folder, REPEAT, air, rain), "rain"),
        IntStream.rangeClosed(0, 96)
            .mapToDouble(h -> h == 0 ? 0 : mmPerHour[(h - 1) / 24])
            .toArray(),
        1e-5);
  }

  @Test
  void aNewRunMayBeginOnTheFirstOfMarch() {
    World world = new World();
    world.start = START;
    world.latitude = 40.75;
    world.longitude = 10.25;
    world.rainMm = (hour, cell) -> hour < 72 ? 1 : 2;
    world.wrf(0, hours(0, 45, 3)).save(folder.resolve("met1"));
    world.wrf(72, hours(72, 96, 3)).save(folder.resolve("met2"));
    Nc.assertClose(
        series(Cli.namelist(folder, REPEAT), "rain"),
        IntStream.rangeClosed(0, 96)
            .mapToDouble(h -> h > 72 ? 2 : h > 0 && h <= 45 ? 1 : 0)
            .toArray(),
        1e-5);
  }

  /** megan3 takes the rain of the hour before a cold start, and a repeated record has none. */
  @Test
  void aColdStartOnTheRepeatedDayHasNoRain() {
    Nc nc =
        Cf.with(Cf.with(noLeap(73, 0, 1, "noleap"), "t2m", "K", k -> 290), "tp", "mm", k -> k % 3);
    String groups =
        """
        &run start = '2020-02-29_02', spinup_days = 0 / &soil_no scheme = 'megan3' /
        &cf_input rain_accumulation = 'hourly', soil_temperature = 290, soil_moisture = 0.2, soil_type = 6, leaf_area = 1 /
        """;
    assertThat(Arrays.copyOf(series(Cf.namelist(folder, groups + REPEAT, nc), "rain"), 22))
        .containsOnly(0);
  }
}
