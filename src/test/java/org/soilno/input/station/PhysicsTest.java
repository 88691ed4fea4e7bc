package org.soilno.input.station;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.soilno.input.station.Stations.HEADER;
import static org.soilno.input.station.Stations.STAMP;
import static org.soilno.input.station.Stations.UTC;
import static org.soilno.input.station.Stations.advice;
import static org.soilno.input.station.Stations.explain;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.input.common.Accumulation;
import org.soilno.input.common.RainPattern;
import org.soilno.support.Cli;

/** What a station's table cannot truly hold is noticed, and the advice cures it at once. */
class PhysicsTest {
  @TempDir Path folder;
  private Stations stations;

  @BeforeEach
  void makeStations() {
    stations = new Stations(folder);
  }

  private Path withRain(ToDoubleFunction<Stations.Hour> rain, int offset) {
    return stations.namelist(
        stations.table(
            HEADER,
            h ->
                STAMP.format(h.time().plusHours(offset))
                    + ","
                    + h.celsius()
                    + ","
                    + rain.applyAsDouble(h)),
        "utc_offset_hours = " + offset);
  }

  /**
   * The rain at hour 49 follows a restart, and is less than the day before's; that at 169 is none.
   */
  @ParameterizedTest
  @CsvSource({
    "24, 0, 0, daily",
    "24, 6, -6, daily",
    "24, 23, 0, daily",
    "24, 9, 0, daily",
    "6, 0, 0, 6-hourly",
    "9999, 0, 0, total"
  })
  void aTotalIsNoticedAndRead(int period, int after, int offset, String kind) {
    Path namelist =
        withRain(
            h -> stations.total(h.index(), period, after) + (period > 24 ? 700 : 0) / 7.0, offset);
    String[] cure = advice(explain(namelist), "rain_accumulation");
    assertThat(cure).containsExactly("station.rain_accumulation='" + kind + "'");
    stations.assertRead(namelist, cure);
  }

  @Test
  void aRestartCountsThoughTheTotalDoesNotFall() {
    // Half a millimetre by midnight, and one more in the hour after it.
    Path namelist =
        withRain(
            h -> stations.total(h.index(), 24, 0) + (h.index() > 168 && h.index() <= 192 ? 1 : 0),
            0);
    assertThat(explain(namelist, "station.rain_accumulation=daily").succeeds().out().lines())
        .anyMatch(line -> line.matches("2021-06-08T01:00:00Z,[^,]*,1,.*"));
  }

  @Test
  void aWrongAccumulationIsRefused() {
    Path amounts = withRain(Stations.Hour::mm, 0);
    stations.assertRead(amounts, "station.rain_accumulation=hourly");
    explain(amounts, "station.rain_accumulation=daily")
        .isRefused("falls by 2.5 mm", "remove rain_accumulation");
    explain(withRain(h -> stations.total(h.index(), 9999, 0), 0), "station.rain_accumulation=daily")
        .isRefused("rain_accumulation = 'total'");
    explain(
            withRain(h -> stations.total(h.index(), 24, 0), 0),
            "station.rain_accumulation=6-hourly")
        .isRefused("rain_accumulation = 'daily'");
  }

  @Test
  void anEmptiedGaugeNeedsTheUsersWord() {
    Path namelist =
        withRain(h -> stations.total(h.index(), 9999, 0) - (h.index() >= 150 ? 20 : 0), 0);
    String total = "station.rain_accumulation=total";
    assertThat(
            stations.assertRead(
                namelist, total, advice(explain(namelist, total), "falling_rain")[0]))
        .contains("falls 1 time");
  }

  @Test
  void aDaysRainSpreadEvenlyIsNoTotal() {
    assertThat(explain(withRain(h -> (h.index() - 1) / 24 * 5 % 3 * 0.3, 0)).succeeds().err())
        .doesNotContain("total");
  }

  @Test
  void seededShowersAreNeverTakenForTotals() {
    Random random = new Random(5);
    for (int trial = 0; trial < 2000; trial++) {
      RainPattern seen = new RainPattern(1, 3600);
      boolean wet = false;
      for (int h = 0; h < 24 * (2 + trial % 30); h++) {
        wet = random.nextDouble() < (wet ? 0.7 : 0.02);
        // A tipping bucket of 0.2 mm often gives equal values.
        seen.add(
            3600L * h,
            new double[] {wet ? 0.02 * Math.ceil(-4 * Math.log(random.nextDouble())) : 0});
      }
      assertThat(seen.contradiction(Accumulation.INTERVAL)).as("trial " + trial).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"-99.9, C", "-6999, C", "99.9, C", "-99.9, F", "M, C"})
  void aCodeIsNoTemperature(String code, String unit) {
    // The air is linear from hour 0 to 3, so the gap is filled with its true values.
    Path namelist =
        stations.namelist(
            stations.table(
                "time,temp (" + unit + "),rain (mm)",
                h ->
                    STAMP.format(h.time())
                        + ","
                        + (h.index() == 1 || h.index() == 2
                            ? code
                            : Double.toString(
                                unit.equals("F") ? h.celsius() * 1.8 + 32 : h.celsius()))
                        + ","
                        + (h.index() >= 60 && h.index() < 65 ? "99.9" : Double.toString(h.mm()))),
            UTC);
    stations.assertRead(namelist, advice(explain(namelist), "missing", "fill_gaps_hours"));
  }

  @Test
  void aJumpThatWeatherCannotMakeIsWarnedOf() {
    String text =
        stations.table(
            HEADER, h -> h.index() == 9 ? STAMP.format(h.time()) + ",-77.7,0" : h.plain());
    assertThat(explain(stations.namelist(text, UTC)).succeeds().err())
        .contains("in.csv:11", "jumps to '-77.7'");
  }

  @Test
  void theAdvisedFillCoversEveryColumn() {
    String text =
        stations.table(
            HEADER,
            h ->
                STAMP.format(h.time())
                    + ","
                    + (h.index() == 1 ? "" : Double.toString(h.celsius()))
                    + ","
                    + (h.index() / 10 == 7 ? "NA" : Double.toString(h.mm())));
    Path namelist = stations.namelist(text, UTC);
    stations.assertRead(namelist, advice(explain(namelist), "fill_gaps_hours"));
  }

  @Test
  void anEmptyColumnIsCalledEmpty() {
    Cli.Result result =
        explain(
            stations.namelist(
                stations.table(HEADER, h -> STAMP.format(h.time()) + ",9,-9999"), UTC));
    result.isRefused("rain (mm) is empty");
    assertThat(result.err()).doesNotContain("fill_gaps_hours");
  }

  @ParameterizedTest
  @CsvSource({
    "Europe/Rome, 1, 2021-03-20T00:00, false",
    "Europe/Rome, 2, 2021-10-25T00:00, false",
    "America/Denver, -7, 2021-03-08T00:00, false",
    "Australia/Sydney, 11, 2021-03-28T00:00, true"
  })
  void daylightSavingIsNoticedAndFollowed(
      ZoneId zone, int offset, String first, boolean newestFirst) {
    Stations season = new Stations(folder, first);
    List<String> lines =
        new ArrayList<>(
            season
                .table(
                    "",
                    h ->
                        STAMP.format(h.time().atZone(ZoneOffset.UTC).withZoneSameInstant(zone))
                            + ","
                            + h.values())
                .lines()
                .toList());
    if (newestFirst) {
      Collections.reverse(lines);
    }
    String text = HEADER + "\n" + String.join("\n", lines);
    Cli.Result fixed = explain(season.namelist(text, "utc_offset_hours = " + offset));
    fixed.isRefused("daylight saving");
    assertThat(season.assertRead(season.namelist(text, ""), advice(fixed, "time_zone")))
        .doesNotContain("backwards");
  }

  @Test
  void aClockWithoutDaylightSavingIsNotGivenAny() {
    Stations spring = new Stations(folder, "2021-03-20T00:00");
    Path namelist =
        spring.namelist(
            spring.table(HEADER, h -> STAMP.format(h.time().plusMinutes(30)) + "," + h.values()),
            "time_zone = 'europe/rome'");
    explain(namelist).isRefused("2021-03-28 02:30", "utc_offset_hours = 1");
    explain(namelist, "station.utc_offset_hours=1").isRefused("both give the file's clock");
  }

  @Test
  void stampsWithinTwoMinutesAreOnTheStep() {
    IntFunction<Path> offBy =
        most ->
            stations.namelist(
                stations.table(
                    HEADER,
                    h ->
                        STAMP.format(
                                h.time().plusMinutes(h.index() % 5 == 4 ? most : h.index() % 5 - 2))
                            + ","
                            + h.values()),
                UTC);
    stations.assertRead(offBy.apply(2));
    explain(offBy.apply(3)).isRefused("out of step");
  }

  @Test
  void specialReportsAreSkippedAndCounted() {
    Path namelist =
        stations.namelist(
            stations.table(
                HEADER,
                h ->
                    (h.mm() > 0
                            ? STAMP.format(h.time().minusMinutes(h.index() % 2 == 0 ? 2 : 20))
                                + ",30,0.1\n"
                            : "")
                        + h.plain()),
            UTC);
    assertThat(stations.assertRead(namelist, advice(explain(namelist), "off_step_rows")))
        .contains("left out 10 rows");
  }

  @Test
  void timesThatGoBackwardsAreWarnedOf() {
    String text =
        stations.table(
            HEADER,
            h -> stations.hour(h.index() == 5 ? 9 : h.index() == 9 ? 5 : h.index()).plain());
    assertThat(stations.assertRead(stations.namelist(text, UTC)))
        .contains("in.csv:8: the time goes backwards");
  }

  /** The first days are half-hourly, and the rest hourly. Skipping rows must not halve the rain. */
  @ParameterizedTest
  @CsvSource({"mm, 0.5", "mm/h, 1"})
  void anIntervalThatChangesIsNoticedAndFollowed(String unit, double share) {
    Path namelist =
        stations.namelist(
            stations.table(
                "time,temp (C),rain (" + unit + ")",
                h ->
                    h.index() == 0 || h.index() > 60
                        ? h.plain()
                        : Stream.of(30, 0)
                            .map(
                                early ->
                                    STAMP.format(h.time().minusMinutes(early))
                                        + ","
                                        + h.celsius()
                                        + ","
                                        + h.mm() * share)
                            .collect(joining("\n"))),
            UTC + "off_step_rows = 'skip'");
    stations.assertRead(namelist, advice(explain(namelist), "longest_interval_hours"));
  }

  @Test
  void aRowStampedWithItsStartCoversTheTimeUntilTheNext() {
    Path namelist =
        stations.namelist(
            stations.table(
                "start,temp (C),rain (mm)",
                h ->
                    h.index() > 0 && h.index() < 200
                        ? STAMP.format(h.time().minusHours(1)) + "," + h.values()
                        : (h.index() == 0 ? Stream.of(30) : Stream.of(60, 30))
                            .map(
                                early ->
                                    STAMP.format(h.time().minusMinutes(early))
                                        + ","
                                        + h.celsius()
                                        + ","
                                        + h.mm() / 2)
                            .collect(joining("\n"))),
            UTC + "time = 'start'");
    stations.assertRead(namelist, "run.longest_interval_hours=1");
  }

  @Test
  void aNoisyRunningTotalIsNoticedAndItsNoiseIsNoRain() {
    Path namelist =
        withRain(
            h ->
                3
                    + stations.total(h.index(), 9999, 0)
                    - (h.mm() == 0 && h.index() % 2 == 1 ? 0.05 : 0),
            0);
    stations.assertRead(namelist, advice(explain(namelist), "rain_accumulation"));
  }

  @Test
  void aTotalThatDropsOutAndReturnsGivesNoRain() {
    Path namelist =
        withRain(h -> h.index() / 2 == 70 ? 0 : 500 + stations.total(h.index(), 9999, 0), 0);
    stations.assertRead(namelist, "station.rain_accumulation=total", "run.falling_rain=zero");
  }

  @ParameterizedTest
  @CsvSource({"24, daily", "9999, total"})
  void aTotalRunsOnFromOneFileIntoTheNext(int period, String kind) {
    for (int[] hours : new int[][] {{0, 28}, {28, 208}, {206, 999}}) {
      Cli.write(
          folder.resolve("part" + hours[0] + ".csv"),
          stations.table(
              HEADER,
              h ->
                  h.index() < hours[0] || h.index() >= hours[1]
                      ? ""
                      : STAMP.format(h.time())
                          + ","
                          + h.celsius()
                          + ","
                          + stations.total(h.index(), period, 9)));
    }
    stations.assertRead(
        stations.namelistFor("'part*.csv'", UTC + "rain_accumulation = '" + kind + "'"));
  }

  /** The gauge restarts after 23 UTC in the first days, and after 22 UTC from hour 130 on. */
  @Test
  void aRestartMayMoveWithDaylightSaving() {
    stations.assertRead(
        withRain(h -> stations.total(h.index(), 24, h.index() < 130 ? 23 : 22), 0),
        "station.rain_accumulation=daily");
  }

  /** The only rain before midnight, 1 mm, is followed by 2 mm at once, so nothing ever falls. */
  @Test
  void withoutAFallTheDayEndsAtTheFilesMidnight() {
    String text =
        HEADER
            + "\n"
            + "2021-06-01 22:00,9,0\n"
            + "2021-06-01 23:00,9,1\n"
            + "2021-06-02 00:00,9,1\n"
            + "2021-06-02 01:00,9,2";
    assertThat(
            explain(stations.namelist(text, "utc_offset_hours = 5, rain_accumulation = 'daily'"))
                .succeeds()
                .out())
        .contains("2021-06-01T20:00:00Z,282.15,2,");
  }

  @Test
  void rainAtFixedHoursIsNoTotal() {
    assertThat(
            explain(
                    withRain(
                        h ->
                            h.index() % 24 >= 15 && h.index() % 24 <= 18
                                ? 1 + Math.floorDiv(h.index(), 24) % 3
                                : 0,
                        0))
                .succeeds()
                .err())
        .doesNotContain("total");
  }

  @Test
  void aGapLongerThanTheLongestIntervalStaysAGap() {
    Path namelist =
        stations.namelist(
            stations.table(
                HEADER,
                h ->
                    h.index() == 100
                        ? ""
                        : h.plain()
                            + (h.index() < 30
                                ? "\n" + STAMP.format(h.time().plusMinutes(30)) + ",9,0"
                                : "")),
            UTC);
    explain(namelist, "run.longest_interval_hours=1").isRefused("gap of 1.5 h");
  }

  @Test
  void threeHourlyRowsMayMoveWithTheirClock() {
    Stations spring = new Stations(folder, "2021-03-22T00:00");
    Path namelist =
        spring.namelist(
            spring.table(
                HEADER,
                h -> {
                  ZonedDateTime local =
                      h.time().atZone(ZoneOffset.UTC).withZoneSameInstant(ZoneId.of("Europe/Rome"));
                  return local.getHour() % 3 == 0
                      ? STAMP.format(local) + "," + h.index() / 10.0 + ",0"
                      : "";
                }),
            "time_zone = 'Europe/Rome'");
    assertThat(
            explain(namelist, advice(explain(namelist), "longest_interval_hours")).succeeds().out())
        .contains("2021-03-23T06:00:00Z,276.15,", "2021-03-31T04:00:00Z,295.15,");
  }

  @Test
  void steadyRainUntilEachMidnightNeedsTheUsersWord() {
    Path namelist = withRain(h -> (h.index() + 23) % 24 >= 18 + h.index() / 25 % 3 ? 0.5 : 0, 0);
    explain(namelist).isRefused("set it to 'interval'");
    explain(namelist, "station.rain_accumulation=interval").succeeds();
    explain(
            withRain(h -> stations.total(h.index(), 24, 0), 0),
            "station.rain_accumulation=interval")
        .isRefused("'daily'");
  }
}
