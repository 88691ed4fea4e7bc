package org.soilno.tools.fielddata;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Plot;

/** The options that describe a table, and the way from a chamber's readings to a comparison. */
class JoinedCommandsTest {
  @TempDir Path folder;

  /**
   * Wet grassland at the soil, which is at 17 C at first and warms by a quarter of a degree an
   * hour.
   */
  private static double model(double hour) {
    return 0.36 * Math.exp(0.103 * (17 + hour / 4));
  }

  private Path grid() {
    return Cf.namelist(
        folder,
        "&cf_input rain_accumulation = 'hourly' / &soil_no soil_temperature = 'model' /",
        Cf.with(Cf.with(Cf.air(49, 0, 1), "tp", "m", t -> 0), "stl1", "K", t -> 290.15 + t / 4.0));
  }

  private Cli.Result evaluate(String csv, String... options) {
    return Cli.soilno(
        Stream.concat(
                Stream.of(
                    "evaluate", grid(), Cli.write(folder.resolve("m.csv"), csv), "--format=json"),
                Stream.of(options))
            .toArray());
  }

  private static double figure(Cli.Result result, String name) {
    return JsonParser.parseString(result.succeeds().out())
        .getAsJsonObject()
        .get(name)
        .getAsDouble();
  }

  @Test
  void aUnitAFilterAndACodeAreGiven() {
    String csv =
        "cover,y,mo,d,h,lat,lon,mean_flux\n"
            + ("grass,2019,7,1,14,40.7,10.2," + model(12) * 3.6e-3 / 2)
            + ("\nhay,2019,7,2,2,40.7,10.2," + model(24) * 3.6e-3 / 2)
            + "\ngrass,2019,7,1,15,40.7,10.2,-999.9\nsoy,2019,7,1,14,40.7,10.2,5\n";
    List<String> options =
        new ArrayList<>(
            List.of(
                "--column=time=y,mo,d,h",
                "--time-zone=Europe/Rome",
                "--where=cover=grass",
                "--where=cover=HAY"));
    evaluate(csv, options.toArray(String[]::new)).isRefused("m.csv:4", "--missing=-999.9");
    options.add("--missing=-999.90");
    assertThat(evaluate(csv, options.toArray(String[]::new)).succeeds().err())
        .contains("does not state the unit of 'mean_flux'", "--unit 'flux=ng N m-2 s-1'");
    options.add("--unit=flux=mg N m-2 h-1");
    Cli.Result result = evaluate(csv, options.toArray(String[]::new));
    assertThat(figure(result, "ratio_of_means")).isCloseTo(2, within(1e-3));
    assertThat(figure(result, "pairs")).isEqualTo(2);
    assertThat(result.err())
        .contains("flux from 'mean_flux', in 'mg N m-2 h-1', as given")
        .doesNotContain("does not state");
    evaluate(csv, "--column=time=y,mo,d,h", "--unit=fluxx=mg N m-2 h-1")
        .isRefused("Did you mean 'flux'?");
  }

  @Test
  void aRowOfUnitsCountsAndOneThatCannotBeReadIsAskedFor() {
    String rows = "\n2019-07-01T12:00Z,40.7,10.2," + model(12) * 3.6;
    assertThat(figure(evaluate("time,lat,lon,flux\n,,,ug N m-2 h-1" + rows), "ratio_of_means"))
        .isCloseTo(1, within(1e-3));
    evaluate("time,lat,lon,flux\n,,,micrograms an hour" + rows).isRefused("--unit");
  }

  /**
   * Site a has two chambers at 20:00 and one at 22:00 local time. Its fourth is of the next day.
   */
  @ParameterizedTest
  @CsvSource({"time, 4", "day, 3"})
  void replicatesAreAveraged(String by, int pairs) {
    String csv =
        Stream.of(
                "a,2019-07-01 20:00,1",
                "a,2019-07-01 20:00,3",
                "a,2019-07-01 22:00,8",
                "a,2019-07-02 01:00,2",
                "b,2019-07-01 20:00,5")
            .collect(joining(",40.7,10.2\n", "site,time,flux,lat,lon\n", ",40.7,10.2\n"));
    Cli.Result result = evaluate(csv, "--average=" + by, "--utc-offset=8");
    assertThat(figure(result, "pairs")).isEqualTo(pairs);
    assertThat(figure(result, "ratio_of_means"))
        .isCloseTo(
            by.equals("time")
                ? (2 * model(12) + model(14) + model(17)) / (2 + 8 + 2 + 5)
                : ((2 * model(12) + model(14)) / 3 + model(17) + model(12)) / (4 + 2 + 5),
            withinPercentage(0.05));
  }

  @Test
  void thePageShowsTheMeasuredPeriod() throws IOException {
    Path page = folder.resolve("page.html");
    evaluate("time,lat,lon,flux\n2019-07-02T06:00Z,40.7,10.2,1", "-o", page.toString()).succeeds();
    Matcher data =
        Pattern.compile("id=\"data\"[^>]*>(.*?)</script>", Pattern.DOTALL)
            .matcher(Files.readString(page));
    assertThat(data.find()).isTrue();
    JsonObject site =
        JsonParser.parseString(data.group(1))
            .getAsJsonObject()
            .getAsJsonArray("sites")
            .get(0)
            .getAsJsonObject();
    assertThat(Instant.ofEpochMilli(site.get("start").getAsLong()))
        .isEqualTo("2019-07-01T18:00:00Z");
    assertThat(site.getAsJsonArray("series")).hasSize(25);
    assertThat(site.getAsJsonArray("series").get(0).getAsDouble())
        .isCloseTo(model(18), withinPercentage(0.05));
  }

  /** At 0 C and 1013.25 hPa, 1 ppb a second in a chamber 0.3 m high is 187.5 ng N m-2 s-1. */
  @ParameterizedTest
  @CsvSource({"0, 2", "30, 2", "1800, 2"})
  void evaluateTakesAChambersOutputWheneverItsClockStarted(int first, double c0) {
    StringBuilder raw = new StringBuilder("site;run;date;Time UTC;lat;lon;time_s;no_ppb\n");
    for (int hour : new int[] {6, 18}) {
      double k1 = model(hour) / 2 / (0.3 * 14.007 / 0.022414);
      for (int t = first; t <= first + 300; t += 60) {
        double settled = k1 / 0.004;
        double ppb = settled + (c0 - settled) * Math.exp(-0.004 * (first < 100 ? t : t - first));
        raw.append(
            ("at " + hour + ";A;2019-07-01;" + hour + ":00;40.7;10.2;" + t + ";" + ppb + "\n")
                .replace('.', ','));
      }
    }
    String fluxes =
        Cli.soilno(
                "chamber",
                Cli.write(folder.resolve("raw.csv"), raw.toString()),
                "--volume-l=90",
                "--area-m2=0.3",
                "--air-temp-c=0",
                "--pressure-hpa=1013.25")
            .succeeds()
            .out();
    assertThat(fluxes)
        .contains(
            "readings,time_utc,site,lat,lon\n", ",0.004,2,1,6,2019-07-01 18:00,at 18,40.7,10.2\n");
    Cli.Result result = evaluate(fluxes);
    assertThat(figure(result, "ratio_of_means")).isCloseTo(2, within(2e-3));
    assertThat(result.err()).doesNotContain("does not state", "name no zone");
  }

  @Test
  void rainForestIsFittedByPlainMeansAndARunGivesThem() {
    Path csv =
        Cli.write(
            folder.resolve("forest.csv"), "moisture,flux\nwet,-1\nwet,4\ndry,5\ndry,7\ndry,12\n");
    Cli.Result result =
        Cli.soilno("calibrate", csv, "--scheme=yl95", "--category=rain forest").succeeds();
    assertThat(result.err()).contains("This fit is for yl95");
    Function<String, Double> flux =
        time ->
            new Plot(
                    result.out() + "&yl95 canopy = 'none' /",
                    "evergreen_broadleaf_forest",
                    -5,
                    -60,
                    time)
                .step(25, 0);
    assertThat(flux.apply("2019-02-01T00")).isCloseTo(1.5, within(1e-3));
    assertThat(flux.apply("2019-08-01T00")).isCloseTo(8, within(1e-3));
    Cli.soilno("calibrate", csv, "--scheme=yl95", "--category=tundra")
        .isRefused("soil_temp_c", "the headers 'moisture', 'flux'");
  }

  /** The expected mean is added up here from the file's cells. */
  @Test
  void tangurosChambersAreReadUnedited() throws IOException {
    Path file = Cli.shared("data/field/tanguro.csv");
    Map<String, Double> bySiteAndDay =
        Files.readAllLines(file).stream()
            .map(line -> line.split(",", -1))
            .filter(cells -> cells[1].equals("\"forest\"") && !cells[7].equals("NA"))
            .collect(
                Collectors.groupingBy(
                    cells -> cells[0] + cells[4] + "/" + cells[5] + cells[6],
                    Collectors.averagingDouble(cells -> Double.parseDouble(cells[7]) / 3.6e-3)));
    Cli.write(
        folder.resolve("air.csv"),
        IntStream.range(0, 4 * 600)
            .mapToObj(k -> Instant.parse("2017-01-01T00:00:00Z").plusSeconds(21_600L * k) + ",25,0")
            .collect(joining("\n", "time,temp (C),rain (mm)\n", "")));
    Path namelist =
        Cli.write(
            folder.resolve("forest.nml"),
            "&run met_files = 'air.csv' / &station latitude = -13.07, longitude = -52.38, cover ="
                + " 'evergreen_broadleaf_forest' / &yl95 rain_forest_dry_flux = 3,"
                + " rain_forest_wet_flux = 3 /");
    Cli.Result result =
        Cli.soilno(
            "evaluate",
            namelist,
            file,
            "--unit=flux=mg N m-2 h-1",
            "--where=treatment=forest",
            "--average=day",
            "--utc-offset=-4",
            "--format=json");
    assertThat(figure(result, "pairs")).isEqualTo(bySiteAndDay.size());
    assertThat(3 / figure(result, "ratio_of_means"))
        .isCloseTo(
            bySiteAndDay.values().stream().mapToDouble(mean -> mean).average().orElseThrow(),
            withinPercentage(0.01));
  }

  @Test
  void aConditionIsOnlyEverAnEquality() {
    String csv =
        Stream.of("1.1,mean", "1.10,mean", "1.1,Mean.", ",mean", "1.1,mean")
            .collect(
                joining(
                    ",2019-07-01T12:00Z,40.7,10.2," + model(12) / 2.5 + "\n",
                    "plot,stat,time,lat,lon,flux\n",
                    ",2019-07-01T13:00Z,40.7,10.2," + model(13)));
    evaluate(csv, "--where=plot!=1.1").isRefused("HEADER=VALUE");
    Cli.Result result = evaluate(csv, "--where=plot=1.1", "--where=stat=mean");
    assertThat(
            Stream.of("pairs", "within_factor_2", "within_factor_3")
                .map(name -> figure(result, name)))
        .containsExactly(2.0, 0.5, 1.0);
    assertThat(result.err())
        .contains("3 others do not count", "'Mean.', which is nearly", "merged cell");
  }

  @Test
  void replicatesHaveOneSiteAndOneLength() {
    String csv =
        "site,time,lat,lon,flux\na,2019-07-01,40.7,10.2,1\na,2019-07-01 00:00,40.7,10.2,1\n";
    assertThat(figure(evaluate(csv, "--average=day"), "pairs")).isEqualTo(2);
    evaluate(csv + ",2019-07-01,40.7,10.2,1", "--average=day").isRefused("m.csv:4", "has no site");
  }

  @Test
  void aFractionOfADayIsNoHourAndAFaultyFirstRowNoHeader() {
    evaluate("date,time,lat,lon,flux\n2019-07-01,0.5,40.7,10.2,1").isRefused("is no date and time");
    evaluate(
            "2019-07-01,bdl,40.7,10.2\n2019-07-02,1,40.7,10.2",
            "--column=time=1",
            "--column=flux=2",
            "--column=lat=3",
            "--column=lon=4")
        .isRefused("m.csv:1", "'bdl'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "date;start | 2019-07-01;10:00 | time | 2019-07-01 10:00",
        "Date Time, GMT-05:00;lat | 2019-07-01 10:00;40.7 | time UTC-05:00,lat | 2019-07-01"
            + " 10:00,40.7",
        "timestamp;datetime | 2019-07-01 10:00;2019-07-01 12:00 | readings | 5"
      })
  void aChamberCopiesWhatItCanAndWarnsOfAPause(
      String names, String cells, String header, String copied) {
    String raw =
        IntStream.of(0, 60, 120, 180, 1800)
            .mapToObj(t -> t + ";" + t + ",5;" + cells)
            .collect(joining("\n", "time_s;no_ppb;" + names + "\n", ""));
    Cli.Result result =
        Cli.soilno(
                "chamber",
                Cli.write(folder.resolve("raw.csv"), raw),
                "--volume-l=90",
                "--area-m2=0.3",
                "--air-temp-c=0",
                "--pressure-hpa=900")
            .succeeds();
    assertThat(result.out()).contains(header + "\n").endsWith(copied + "\n");
    assertThat(result.err()).contains("a pause of 1620 s");
  }
}
