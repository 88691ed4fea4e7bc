package org.soilno.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.netcdf.common.Type;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Nc;

/** CF files of one place, with other orders of dimensions, and with names other than ERA5's. */
class CfPointTest {
  private static final String HOURLY = "&cf_input rain_accumulation = 'hourly' /";
  private static final int RECORDS = 30;

  @TempDir Path folder;

  private static double kelvin(int t) {
    return 280 + t * 7 % 13;
  }

  private static Nc timed() {
    return new Nc().dimension("time", RECORDS).floats("time", "time", Cf.HOURS, t -> t);
  }

  private void assertRead(Path namelist) {
    assertThat(Cf.series(namelist, "air"))
        .hasSize(RECORDS)
        .allSatisfy((t, air) -> assertThat(air).isEqualTo(kelvin(t)));
    assertThat(Cf.rain(namelist)).isEqualTo(Map.of(7, 2.0));
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', time",
    "station, station, station time",
    "station, station, time station",
    "y, x, y x time"
  })
  void onePlaceRunsHoweverItIsStored(String latAxes, String lonAxes, String axes) {
    Nc nc = timed().dimension("station", 1).dimension("y", 1).dimension("x", 1);
    nc.floats("latitude", latAxes, "degrees_north", i -> 40.75)
        .floats("longitude", lonAxes, "degrees_east", i -> 10.25)
        .floats("t2m", axes, "K", CfPointTest::kelvin)
        .floats("tp", axes, "mm", t -> t == 7 ? 2 : 0);
    assertRead(Cf.namelist(folder, HOURLY, nc));
  }

  @Test
  void oneOfSeveralStationsIsPickedByTheAdvisedCommand() throws IOException {
    Nc nc =
        timed()
            .dimension("station", 2)
            .floats("lat", "station", "degrees_north", i -> 40.75 + i)
            .floats("lon", "station", "degrees_east", i -> 10.25 + i)
            .floats("t2m", "station time", "K", CfPointTest::kelvin)
            .floats("tp", "station time", "mm", i -> i == 7 ? 2 : 0);
    Path namelist = Cf.namelist(folder, HOURLY, nc);
    Cli.run(namelist).isRefused("2 places");
    Launch.follow(Cli.run(namelist), "ncks", folder.resolve("met0"));
    assertRead(namelist);
  }

  @Test
  void timeAsTheLastDimensionGetsACommandThatReordersIt() throws IOException {
    Nc nc =
        Cf.timed(RECORDS, 0, 1)
            .floats("t2m", "lat lon time", "K", i -> kelvin(i % RECORDS))
            .floats("tp", "lat lon time", "mm", i -> i % RECORDS == 7 ? 2 : 0);
    Path namelist = Cf.namelist(folder, HOURLY, nc);
    Cli.run(namelist).isRefused("time must come before", "ncpdq -a time,lat,lon");
    Launch.follow(Cli.run(namelist), "ncpdq", folder.resolve("met0"));
    assertRead(namelist);
  }

  private static Nc air(String name, double warmer) {
    return Cf.with(Cf.timed(RECORDS, 0, 1), name, "K", t -> kelvin(t) + warmer)
        .attribute(name, "standard_name", "air_temperature");
  }

  private static Nc rain() {
    return Cf.with(Cf.timed(RECORDS, 0, 1), "pr", "kg m-2 s-1", t -> t == 7 ? 2 / 3600.0 : 0)
        .attribute("pr", "standard_name", "precipitation_flux");
  }

  @Test
  void standardNamesAreRecognisedButNotThoseOfMaximaOrOfAirAloft() {
    Nc maximum = air("tasmax", 5).attribute("tasmax", "cell_methods", "time: maximum");
    Nc aloft =
        air("ta850", -9)
            .floats("plev", "", "Pa", i -> 85_000)
            .attribute("ta850", "coordinates", "plev");
    Nc mast =
        air("ta100m", -1)
            .floats("height", "", "m", i -> 100)
            .attribute("ta100m", "coordinates", "height");
    assertRead(Cf.namelist(folder, "", maximum, aloft, mast, air("tas", 0), rain()));
  }

  @Test
  void theUsualNameWinsAndTwoOthersAreRefused() {
    assertRead(Cf.namelist(folder, "", air("tas", 3), air("t2m", 0), rain()));
    Path two = Cf.namelist(folder, "", air("tas", 3), air("tair", 0), rain());
    Cli.run(two).isRefused("tas and tair", "air_temperature in &cf_input");
    assertRead(Cf.namelist(folder, "&cf_input air_temperature = 'tair' /"));
  }

  @ParameterizedTest
  @CsvSource({"6, 6-hourly", "3, 3-hourly", "999, total"})
  void totalsDeclaredAsIntervalsAreRefusedWithTheirKind(int period, String kind) {
    Map<Integer, Double> rain = new TreeMap<>();
    IntStream.range(1, 14).forEach(k -> rain.put(k * 13, 1.0 + k % 3));
    Nc nc =
        Cf.with(
            Cf.air(200, 0, 1),
            "tp",
            "mm",
            t ->
                IntStream.rangeClosed(t - Math.floorMod(t - 1, period), t)
                    .mapToDouble(h -> rain.getOrDefault(h, 0.0))
                    .sum());
    Cli.run(Cf.namelist(folder, "&cf_input rain_accumulation = 'interval' /", nc))
        .isRefused("set rain_accumulation = '" + kind + "'");
    assertThat(Cf.rain(Cf.namelist(folder, "&cf_input rain_accumulation = '" + kind + "' /")))
        .isEqualTo(rain);
  }

  @Test
  void aCodeForAGapIsNoTemperature() {
    Nc nc =
        Cf.with(
            Cf.with(Cf.timed(5, 0, 1), "t2m", "degC", t -> t == 3 ? -99.9 : 20),
            "tp",
            "mm",
            t -> 0);
    Cli.run(Cf.namelist(folder, HOURLY, nc)).isRefused("an impossible -99.9");
  }

  @Test
  void oddTimesAreNamed() {
    Function<IntToDoubleFunction, Nc> at =
        hour ->
            Cf.with(Cf.air(9, 0, 1), "tp", "mm", t -> 0)
                .variable("time", Type.DOUBLE, "time", hour)
                .attribute("time", "units", "hours since 2021-03-27 22:00");
    assertThat(Cli.run(Cf.namelist(folder, HOURLY, at.apply(t -> (t + 4) % 9))).succeeds().err())
        .contains("goes backwards at record 6");
    Cli.run(Cf.namelist(folder, HOURLY, at.apply(t -> t < 4 ? t : t + 1)))
        .isRefused("daylight saving");
  }

  /** It rains in one morning of ten, so the falls alone would fit twelve hours as well as a day. */
  private static Nc totals(int period, int after, int step) {
    IntToDoubleFunction mm = h -> h % 24 == 14 + h / 24 % 3 || h == 250 ? 1 + h % 5 : 0;
    return Cf.with(
        Cf.air(480 / step, 0, step),
        "tp",
        "mm",
        t ->
            IntStream.rangeClosed(t * step - Math.floorMod(t * step - 1 - after, period), t * step)
                .mapToDouble(mm)
                .sum());
  }

  @ParameterizedTest
  @CsvSource({
    "24, hourly, daily",
    "24, 6-hourly, daily",
    "9999, 6-hourly, total",
    "6, 3-hourly, 6-hourly"
  })
  void aWrongPeriodIsRefusedWithTheRightOne(int period, String declared, String kind) {
    Cli.run(
            Cf.namelist(
                folder, "&cf_input rain_accumulation = '" + declared + "' /", totals(period, 0, 1)))
        .isRefused("set rain_accumulation = '" + kind + "'");
  }

  @Test
  void totalsThatNoSettingDescribesAreNotGivenOne() {
    Cli.run(Cf.namelist(folder, HOURLY, totals(24, 9, 1))).isRefused("do not begin at 00 UTC");
  }

  @Test
  void aFewRecordsThatLookLikeBucketsAreWarnedOf() {
    Nc nc =
        Cf.with(
            Cf.air(20, 0, 3),
            "tp",
            "mm",
            t -> t == 3 || t == 4 ? 2 : t == 9 || t == 10 ? 3 : t == 14 ? 1 : 0);
    assertThat(
            Cli.run(Cf.namelist(folder, "&cf_input rain_accumulation = 'interval' /", nc))
                .succeeds()
                .err())
        .contains("rain_accumulation = '6-hourly'");
  }

  @Test
  void aDeepSensorIsNotTheTopSoilAndAStandardNameIsTold() {
    Nc deep =
        Cf.with(air("tas", 0), "tsl", "K", t -> 280)
            .attribute("tsl", "standard_name", "soil_temperature")
            .floats("depth", "", "cm", i -> 195)
            .attribute("tsl", "coordinates", "depth");
    Path namelist = Cf.namelist(folder, "", deep, rain());
    assertThat(Cli.run(namelist).succeeds().err())
        .contains("is read from tas, which has its standard name");
    Cli.run(namelist, "soil_no.soil_temperature=model").isRefused("lacks: top soil temperature");
  }
}
