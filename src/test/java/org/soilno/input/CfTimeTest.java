package org.soilno.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Nc;

/** CF's ways of saying when a value holds. */
class CfTimeTest {
  private static final String WILLIAMS = "&soil_no scheme = 'williams92' /\n";
  private static final Map<Integer, Double> AFTERNOON = Map.of(13, 2.0, 14, 2.0, 15, 2.0);

  @TempDir Path folder;

  /** Three-hourly means, with 6 mm from 12 to 15 UTC. */
  private static Nc shower(double firstStamp) {
    return Cf.with(Cf.timed(16, firstStamp, 3), "tp", "kg m-2 s-1", t -> t == 4 ? 6.0 / 10_800 : 0)
        .attribute("tp", "cell_methods", "area: time: mean");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.5, 3})
  void boundsPlaceTheRainWhereverItIsStamped(double stamp) {
    Path namelist =
        Cf.namelist(
            folder, "", Cf.air(17, 0, 3), Cf.bounded(shower(stamp), t -> 3 * t, t -> 3 * t + 3));
    assertThat(Cf.series(namelist, "rain")).hasSize(49);
    assertThat(Cf.rain(namelist)).isEqualTo(AFTERNOON);
  }

  @Test
  void withoutBoundsTheAssumptionIsStatedAndCanBeChanged() {
    Path namelist = Cf.namelist(folder, "", Cf.air(17, 0, 3), shower(1.5));
    assertThat(Cf.rain(namelist)).isEqualTo(AFTERNOON);
    assertThat(Cli.run(namelist).succeeds().err())
        .contains("tp has no time bounds", "the middle of its interval", "rain_stamp");
    assertThat(
            Cf.rain(
                Cf.namelist(
                    folder, "&cf_input rain_stamp = 'start' /", Cf.air(17, 0, 3), shower(0))))
        .isEqualTo(AFTERNOON);
    assertThat(Cf.rain(Cf.namelist(folder, "", Cf.air(17, 0, 3), shower(3)))).isEqualTo(AFTERNOON);
  }

  @Test
  void dailySumsBesideHourlyTemperatures() {
    Nc daily =
        Cf.bounded(
            Cf.with(Cf.timed(3, 0, 24), "tp", "mm", t -> t == 1 ? 12 : 0),
            t -> 24 * t,
            t -> 24 * t + 24);
    Path namelist = Cf.namelist(folder, "", Cf.air(72, 0, 1), daily);
    assertThat(Cf.rain(namelist)).hasSize(24).containsEntry(25, 0.5).containsEntry(48, 0.5);
    Cli.run(namelist, "cf_input.rain_accumulation=hourly")
        .isRefused("rain_accumulation is 'hourly'", "time bounds");
    Cli.run(Cf.namelist(folder, "", Cf.air(240, 0, 1), daily))
        .isRefused("met1", "tp runs from", "2019-07-04 00:00");
  }

  @Test
  void bucketsThatEmptyEverySixHoursAreDifferenced() {
    Nc gfs =
        Cf.bounded(
            Cf.with(Cf.timed(8, 3, 3), "tp", "kg m-2", t -> t == 4 || t == 5 ? 6 : 0),
            t -> 6 * Math.floorDiv(t, 2),
            t -> 3 * t + 3);
    assertThat(Cf.rain(Cf.namelist(folder, "", Cf.air(9, 0, 3), gfs))).isEqualTo(AFTERNOON);
  }

  @Test
  void aMeanTemperatureHoldsInTheMiddleOfItsBounds() {
    Nc means =
        Cf.bounded(
                Cf.with(Cf.timed(8, 2, 2), "t2m", "K", t -> 281 + 2 * t),
                t -> 2 * t,
                t -> 2 * t + 2)
            .attribute("t2m", "cell_methods", "time: mean");
    assertThat(Cf.series(Cf.namelist(folder, WILLIAMS, means), "air"))
        .hasSize(15)
        .allSatisfy((hour, kelvin) -> assertThat(kelvin).isEqualTo(280.0 + hour));
    Cli.run(Cf.namelist(folder, WILLIAMS, means.attribute("t2m", "cell_methods", "time: maximum")))
        .isRefused("a maximum over time");
  }

  private static Nc forecasts() {
    return Cf.timed(3, 0, 24)
        .attribute("time", "standard_name", "forecast_reference_time")
        .dimension("step", 24)
        .floats("step", "step", "hours", s -> s + 1)
        .attribute("step", "standard_name", "forecast_period")
        .floats("valid_time", "time step", Cf.HOURS, i -> i + 1)
        .floats(
            "t2m", "time step lat lon", "K", i -> i < 18 ? Double.NaN : 251 + Math.floorDiv(i, 9))
        .floats(
            "tp", "time step lat lon", "mm", i -> i < 18 ? Double.NaN : i / 9 % 24 >= 12 ? 2 : 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"valid_time", "step", "none"})
  void cfgribsLayoutIsReadByItsValidTime(String dropped) {
    Path namelist =
        Cf.namelist(folder, "&cf_input rain_accumulation = 'total' /", forecasts().remove(dropped));
    assertThat(Cf.series(namelist, "air"))
        .hasSize(70)
        .allSatisfy((hour, kelvin) -> assertThat(kelvin).isEqualTo(250.0 + hour));
    assertThat(Cf.rain(namelist)).isEqualTo(Map.of(13, 2.0, 37, 2.0, 61, 2.0));
  }

  @Test
  void aReferenceTimeAloneIsNoValidTime() throws IOException {
    Path namelist =
        Cf.namelist(
            folder,
            WILLIAMS,
            Cf.air(3, 0, 1).attribute("time", "standard_name", "forecast_reference_time"));
    Launch.follow(Cli.run(namelist), "ncrename", folder.resolve("met0"));
    assertThat(Cf.series(namelist, "air")).containsOnlyKeys(0, 1, 2);
  }

  /** Each value is 1 July 2019, 00 UTC, by Python's cftime. */
  @ParameterizedTest
  @CsvSource({
    "hours since 1900-01-01 00:00:0.0, standard, 1047480, 1",
    "Hours since 2019-7-1 6:0:0, '', -6, 1",
    "hrs since 2019-06-30T18:30:00-05:30, '', 0, 1",
    "minutes since 2019-07-01 10:00 +10, gregorian, 0, 60",
    "milliseconds since 1970-01-01T00:00:00Z, '', 1561939200000, 3600000",
    "hours since 2019-07-01 0600, '', -6, 1",
    "nanoseconds since 2019-07-01, '', 0, 3.6e12",
    "days since 0001-01-01 00:00:00, standard, 737242, 0.041666666666667",
    "days since 1-1-1, proleptic_gregorian, 737240, 0.041666666666667",
    "day as %Y%m%d.%f, proleptic_gregorian, 20190701, 0.041666666666667"
  })
  void timeUnits(String units, String calendar, double first, double step) {
    Nc nc =
        Cf.air(3, first, step)
            .attribute("time", "units", units)
            .attribute("time", "calendar", calendar);
    assertThat(Cf.series(Cf.namelist(folder, WILLIAMS, nc), "air")).containsOnlyKeys(0, 1, 2);
  }

  @Test
  void singlePrecisionDaysAreHoursAndAnUnknownZoneIsRefused() {
    Nc nc = Cf.air(3, 0, 1).floats("time", "time", "days since 1800-01-01", t -> 80_169 + t / 24.0);
    assertThat(Cf.series(Cf.namelist(folder, WILLIAMS, nc), "air")).containsOnlyKeys(0, 1, 2);
    Cli.run(
            Cf.namelist(
                folder,
                WILLIAMS,
                Cf.air(3, 0, 1).attribute("time", "units", "hours since 2019-07-01 00:00 EST")))
        .isRefused("cannot be read as times");
  }

  @ParameterizedTest
  @CsvSource({"all_leap, 8784", "360_day, 8640"})
  void aModelCalendarIsRefusedWithACommandThatConvertsIt(String calendar, int year)
      throws IOException {
    Nc nc =
        Cf.air(3, 10 * year, 1)
            .attribute("time", "units", "hours since 2009-07-01 00:00:00")
            .attribute("time", "calendar", calendar);
    Path namelist = Cf.namelist(folder, WILLIAMS, nc);
    Launch.follow(Cli.run(namelist), "cdo", folder.resolve("met0"));
    assertThat(Cf.series(namelist, "air")).containsOnlyKeys(0, 1, 2);
  }

  @Test
  void theDeclaredAccumulationIsHeldToTheData() {
    Nc land = Cf.with(Cf.air(73, 0, 1), "tp", "m", t -> Math.floorMod(t - 1, 24) >= 2 ? 5e-4 : 0);
    Path namelist = Cf.namelist(folder, "&cf_input rain_accumulation = 'hourly' /", land);
    Cli.run(namelist).isRefused("rain_accumulation = 'daily'");
    assertThat(Cf.rain(Cf.namelist(folder, "&cf_input rain_accumulation = 'daily' /", land)))
        .isEqualTo(Map.of(3, 0.5, 27, 0.5, 51, 0.5));
    Cli.run(
            Cf.namelist(
                folder,
                "&cf_input rain_accumulation = 'daily' /",
                Cf.with(Cf.air(73, 0, 1), "tp", "mm", t -> t)))
        .isRefused("rain_accumulation = 'total'");
    assertThat(Cli.run(namelist, "cf_input.rain_accumulation=hourly").succeeds().err())
        .contains("hardly ever falls");
  }

  @Test
  void dailyTotalsWithoutMidnightLoseTheEvening() {
    Path namelist =
        Cf.namelist(
            folder,
            "&cf_input rain_accumulation = 'daily' /",
            Cf.with(Cf.air(8, 3, 6), "tp", "mm", t -> 3));
    assertThat(Cli.run(namelist).succeeds().err())
        .contains("rain from 2019-07-01 21:00 UTC to 2019-07-02 00:00 UTC is in no record");
    assertThat(Cf.rain(namelist)).isEqualTo(Map.of(25, 1.0, 26, 1.0, 27, 1.0));
  }

  @Test
  void realEraInterimAndPackedWrfRun() {
    Path era = Cli.shared("data/netcdf/era_interim_tibet.nc");
    assertThat(Cli.run(Cf.namelist(folder, WILLIAMS), "run.met_files=" + era).succeeds().out())
        .contains("2012-06-01 00:00 UTC to 2012-06-01 18:00 UTC");
    Cli.run(
            Cli.namelist(folder, ""),
            "run.met_files=" + Cli.shared("data/netcdf/wrf_d01_allvars_cropped_compressed.nc"))
        .succeeds();
  }
}
