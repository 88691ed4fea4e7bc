package org.soilno.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.netcdf.common.Type;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** Overlapping forecasts. Each has its own temperature and rain, so a step shows which gave it. */
class PreferRunTest {
  @TempDir Path folder;
  private final World world = new World();

  private World forecast(int number) {
    world.kelvin = (hour, cell) -> 283.15 + 5 * number + hour / 8;
    world.rainMm = (hour, cell) -> number + hour % 3 / 4;
    return world;
  }

  private static double[] hours(int from, int to) {
    return IntStream.rangeClosed(from, to).asDoubleStream().toArray();
  }

  /** Checks each step against the number of the forecast that should give its air, and its rain. */
  private void assertForecasts(
      Path namelist, int end, IntToDoubleFunction air, IntToDoubleFunction rain) {
    Nc.assertClose(
        series(namelist, "air"),
        IntStream.rangeClosed(0, end)
            .mapToDouble(h -> 10 + 5 * air.applyAsDouble(h) + h / 8.0)
            .toArray(),
        1e-4);
    Nc.assertClose(
        series(namelist, "rain"),
        IntStream.rangeClosed(0, end)
            .mapToDouble(h -> h == 0 ? 0 : rain.applyAsDouble(h) + h % 3 / 4.0)
            .toArray(),
        1e-4);
  }

  /** The air in degrees Celsius, or the rain in mm. */
  private static double[] series(Path namelist, String column) {
    double zero = column.equals("air") ? 273.15 : 0;
    return Cf.series(namelist, column).values().stream().mapToDouble(v -> v - zero).toArray();
  }

  private Path namelist(String preference) {
    world.latitude = 40.75;
    world.longitude = 10.25;
    return Cli.namelist(
        folder, preference.isEmpty() ? "" : "&run prefer_run = '" + preference + "' /");
  }

  /** The second forecast is the shorter. Its first hours may have been cut off as spin-up. */
  @ParameterizedTest
  @CsvSource({"12", "15"})
  void theNewestRunGivesItsHoursAndTheOlderTheRainBeforeIt(int from) {
    Path namelist = namelist("newest");
    forecast(1).wrf(0, hours(0, 30)).save(folder.resolve("met_b"));
    forecast(2).wrf(12, hours(from, 24)).save(folder.resolve("met_a"));
    assertForecasts(
        namelist, 30, h -> h >= from && h <= 24 ? 2 : 1, h -> h > from && h <= 24 ? 2 : 1);
    assertThat(Cli.run(namelist).succeeds().err())
        .contains(
            "prefer_run in &run is 'newest'",
            "from the run of 2019-07-01 12:00 UTC, and not from that of 2019-07-01 00:00 UTC")
        .doesNotContain("taken as 0");
  }

  @Test
  void theOldestIsTheDefaultAndIsNamed() {
    Path namelist = namelist("");
    forecast(1).wrf(0, hours(0, 20)).save(folder.resolve("met_b"));
    assertThat(Cli.run(namelist).succeeds().err()).doesNotContain("prefer_run");
    forecast(2).wrf(12, hours(12, 30)).save(folder.resolve("met_a"));
    assertForecasts(namelist, 30, h -> h > 20 ? 2 : 1, h -> h > 20 ? 2 : 1);
    String said =
        "prefer_run in &run is 'oldest'. So 2019-07-01 12:00 UTC comes from the run of 2019-07-01"
            + " 00:00";
    assertThat(Cli.run(namelist).succeeds().err()).contains(said);
    assertThat(Cli.soilno("check", namelist).succeeds().out()).contains(said);
    assertThat(Cli.run(namelist, "run.start=2019-07-01_22", "run.spinup_days=0").succeeds().err())
        .doesNotContain("prefer_run");
  }

  /** MCIP does not name its runs, and its first record holds no rain. */
  @Test
  void theLaterMcipFileCountsAsNewer() {
    Path namelist = namelist("");
    world.gridcro().save(folder.resolve("met_grid"));
    forecast(1).mcip(0, 20).save(folder.resolve("met_b"));
    forecast(2).mcip(12, 30).save(folder.resolve("met_a"));
    assertThat(Cli.run(namelist).succeeds().err())
        .containsPattern("Warning: .*the earlier is used. Set prefer_run");
    assertThat(Cli.run(namelist("oldest")).succeeds().err())
        .doesNotContainPattern("Warning: .*overlap");
    assertForecasts(namelist("newest"), 30, h -> h >= 12 ? 2 : 1, h -> h > 12 ? 2 : 1);
  }

  /** The file of the older forecast starts later, so only the stated start can tell them apart. */
  @Test
  void cfForecastsAreOrderedByTheirStart() {
    Path namelist =
        Cf.namelist(
            folder,
            "&run prefer_run = 'newest' / &cf_input rain_accumulation = 'total' /",
            cfForecast(2, 0, 0, 8),
            cfForecast(1, -12, 4, 12));
    assertForecasts(namelist, 12, h -> h <= 8 ? 2 : 1, h -> h <= 8 ? 2 : 1);
  }

  private static Nc cfForecast(int number, int began, int from, int to) {
    Nc nc = Cf.timed(to - from + 1, from, 1);
    Cf.with(nc, "t2m", "K", t -> 283.15 + 5 * number + (from + t) / 8.0);
    Cf.with(
        nc,
        "tp",
        "mm",
        t ->
            IntStream.rangeClosed(began + 1, from + t)
                .mapToDouble(h -> number + Math.floorMod(h, 3) / 4.0)
                .sum());
    return nc.variable("forecast_reference_time", Type.DOUBLE, "", i -> began)
        .attribute("forecast_reference_time", "units", Cf.HOURS);
  }

  /** The preferred run is 3-hourly from hour 12 to 24, and the other is hourly. */
  @ParameterizedTest
  @CsvSource({"newest, 12, 0", "oldest, -6, 0"})
  void aCoarserRunAlsoGivesTheHoursBetweenItsRecords(String preference, int began, int otherBegan) {
    Path namelist =
        Cli.write(
            namelist(""),
            "&run met_files = 'met*', longest_interval_hours = 3, prefer_run = '%s' /"
                .formatted(preference));
    forecast(1).wrf(otherBegan, hours(0, 30)).save(folder.resolve("met_a"));
    forecast(2).wrf(began, new double[] {12, 15, 18, 21, 24}).save(folder.resolve("met_b"));
    // Spread evenly, each three hours' rain has a mean of 2.25 mm.
    assertForecasts(
        namelist,
        30,
        h -> h >= 12 && h <= 24 ? 2 : 1,
        h -> h > 12 && h <= 24 ? 2.25 - h % 3 / 4.0 : 1);
    Cli.run(namelist, "run.start=2019-07-01_13", "run.end=2019-07-01_20", "run.spinup_days=0")
        .succeeds();
  }

  @Test
  void anOlderRunFillsAGapInANewerOne() {
    Path namelist = namelist("newest");
    forecast(1).wrf(0, hours(0, 12)).save(folder.resolve("met_a"));
    forecast(2).wrf(2, new double[] {2, 3, 4, 7, 8, 9}).save(folder.resolve("met_b"));
    assertForecasts(
        namelist,
        12,
        h -> h >= 2 && h <= 9 && h != 5 && h != 6 ? 2 : 1,
        h -> h == 3 || h == 4 || h == 8 || h == 9 ? 2 : 1);
  }

  /**
   * One file for each step, as cdo converts GRIB. The older forecast ends in the middle of a
   * bucket, and its names sort last.
   */
  @ParameterizedTest
  @CsvSource({
    "oldest, 6-hourly",
    "newest, 6-hourly",
    "oldest, total",
    "newest, total",
    "newest, interval"
  })
  void filesOfOneStepAreOrderedByTheOriginOfTheirTime(String preference, String accumulation) {
    int period = accumulation.equals("total") ? 99 : accumulation.equals("interval") ? 1 : 6;
    List<Nc> files = new ArrayList<>();
    for (int number = 2; number >= 1; number--) {
      int began = 6 * (number - 1);
      for (int step = 0; step <= 9; step++) {
        double base = number;
        double kelvin = 283.15 + 5 * number + (began + step) / 8.0;
        double mm =
            step == 0
                ? 0
                : IntStream.rangeClosed((step - 1) / period * period + 1, step)
                    .mapToDouble(h -> base + h % 3 / 4.0)
                    .sum();
        Nc nc =
            Cf.timed(1, step, 1)
                .attribute("time", "units", "hours since 2019-7-1 %02d:00:00".formatted(began));
        Cf.with(nc, "t2m", "K", t -> kelvin);
        files.add(step == 0 && period == 6 ? nc : Cf.with(nc, "tp", "mm", t -> mm));
      }
    }
    String groups =
        "&run prefer_run = '%s' / &cf_input rain_accumulation = '%s' /"
            .formatted(preference, accumulation);
    Path namelist = Cf.namelist(folder, groups, files.toArray(Nc[]::new));
    boolean newest = preference.equals("newest");
    assertForecasts(
        namelist, 15, h -> h >= (newest ? 6 : 10) ? 2 : 1, h -> h > (newest ? 6 : 9) ? 2 : 1);
  }
}
