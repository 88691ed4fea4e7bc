package org.soilno.tools.budget;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.netcdf.common.Type;
import org.soilno.output.format.Formats;
import org.soilno.spi.Text;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** A run's summary, budget, report and compare, against sums that are made here. */
class TotalsTest {
  @TempDir Path folder;
  private Jobs jobs;

  @BeforeEach
  void weather() {
    jobs = new Jobs(folder);
  }

  private String page(List<Path> files, Object... options) throws IOException {
    Path page = folder.resolve("page.html");
    Jobs.command(
            "report",
            files,
            Stream.concat(Stream.of("-o", page, "--regions=latitude:40"), Stream.of(options))
                .toArray())
        .succeeds();
    return Files.readString(page);
  }

  private static JsonNode data(String page) throws IOException {
    return new JsonMapper()
        .readTree(page.replaceFirst("(?s).*application/json\">(.*?)</script>.*", "$1"))
        .get("runs");
  }

  private static double[] floats(JsonNode text) {
    FloatBuffer values =
        ByteBuffer.wrap(Base64.getDecoder().decode(text.asText()))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    return IntStream.range(0, values.limit()).mapToDouble(values::get).toArray();
  }

  /** The cells of each row of the table of runs. */
  private static List<List<String>> runs(String page) {
    return page.replaceFirst("(?s).*?<tbody>(.*?)</tbody>.*", "$1")
        .lines()
        .map(
            row ->
                Pattern.compile("<td>(.*?)</td>")
                    .matcher(row)
                    .results()
                    .map(cell -> cell.group(1))
                    .toList())
        .toList();
  }

  private static void assertNear(double got, double expected) {
    assertThat(got).isCloseTo(expected, withinPercentage(0.01));
  }

  private double area(IntToDoubleFunction share) {
    return IntStream.range(0, 12)
        .mapToDouble(cell -> share.applyAsDouble(cell) * jobs.world.areaM2(cell))
        .sum();
  }

  /** A format's record is the instant, or for CAMx the mean of the hour's two ends. */
  private static double[] records(String format, double[] hourly) {
    return IntStream.range(0, hourly.length - 1)
        .mapToDouble(t -> format.equals("camx") ? (hourly[t] + hourly[t + 1]) / 2 : hourly[t])
        .toArray();
  }

  /** This weather is on a projected grid, so CoardsTest has the totals of coards. */
  static List<String> formats() {
    return Formats.names().stream().filter(name -> !name.equals("coards")).toList();
  }

  /** A new format is held to this as soon as it is listed. */
  @ParameterizedTest
  @MethodSource("formats")
  void allFourGiveOneTotalInEveryFormat(String format) throws IOException {
    String[] cells =
        format.equals("csv")
            ? new String[] {"run.x0=2", "run.y0=1", "run.ncols=1", "run.nrows=1"}
            : new String[0];
    double[] hourly = jobs.hourlyTonnes(7, 62, cells);
    double[] records = records(format, hourly);
    String output = "format = '" + format + "', time_zone = 6, file = ";
    assertNear(
        Jobs.printed(jobs.run(output + "'out/%d%m'", 7, 62, cells)),
        Arrays.stream(hourly, 0, 55).sum());
    List<Path> files = jobs.files("out");
    double tonnes = Arrays.stream(records).sum();
    Jobs.assertTonnes(files, tonnes);
    JsonNode days = Jobs.budget(files, "--by=day");
    assertThat(days.findValuesAsText("period"))
        .containsExactly("2019-07-01", "2019-07-02", "2019-07-03");
    assertThat(days.findValuesAsText("hours")).containsExactly("17", "24", "14");
    assertNear(days.get(1).get("t_n").asDouble(), Arrays.stream(records, 17, 41).sum());
    assertThat(runs(page(files)))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.subList(1, 3))
                  .containsExactly(
                      "0107 and 2 more (" + format + ")",
                      "2019-07-01 07:00 UTC to 2019-07-03 14:00 UTC");
              assertNear(Double.parseDouble(row.get(5)), tonnes);
            });
    int first = format.equals("camx") ? 23 : 17;
    Jobs.assertTonnes(files.subList(1, 2), Arrays.stream(records, first, first + 24).sum());
    jobs.run(output + "'one'", 7, 62, cells).succeeds();
    jobs.run(
            output + "'two'",
            7,
            62,
            Stream.concat(Stream.of(cells), Stream.of("soil_no.scale=2")).toArray(String[]::new))
        .succeeds();
    Cli.Result compared = Cli.soilno("compare", folder.resolve("one"), folder.resolve("two"));
    assertThat(compared.status()).isEqualTo(1);
    String[] totals =
        compared
            .out()
            .replaceFirst("(?s).*Totals, t N: (\\S+) .result., (\\S+) .*", "$1 $2")
            .split(" ", -1);
    assertNear(Double.parseDouble(totals[0]), tonnes);
    assertNear(Double.parseDouble(totals[1]), 2 * tonnes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cf", "cmaq", "wrfchem", "camx"})
  void aGapCountsForNothingAndTheHoursAfterItKeepTheirDates(String format) throws IOException {
    String output = "file = 'out/%m', format = '" + format + "'";
    jobs.run(output, 3, 20).succeeds();
    jobs.run(output, 70, 80).succeeds();
    double[] records = records(format, jobs.hourlyTonnes(0, 81));
    double tonnes = Arrays.stream(records, 3, 20).sum() + Arrays.stream(records, 70, 80).sum();
    Jobs.assertTonnes(jobs.files("out"), tonnes);
    String gap = "gap from 2019-07-01 20:00 UTC to 2019-07-03 22:00 UTC";
    assertThat(Jobs.command("budget", jobs.files("out")).err()).contains(gap);
    String page = page(jobs.files("out"));
    assertThat(page).contains(gap);
    assertNear(Double.parseDouble(runs(page).get(0).get(5)), tonnes);
    assertThat(data(page).get(0).get("start").asLong())
        .isEqualTo(jobs.world.time(3).toEpochMilli());
    double[] series = floats(data(page).get(0).get("series"));
    assertThat(series).hasSize(format.equals("camx") ? 77 : 78);
    assertThat(Arrays.stream(series, 21 - 3, 70 - 3)).allMatch(value -> value.isNaN());
    for (int hour : new int[] {3, 19, 70, 79}) {
      assertNear(series[hour - 3], records[hour] / area(cell -> 1) / 3600e-15);
    }
    assertThat(
            Cli.soilno("compare", folder.resolve("out/07"), folder.resolve("out/07"))
                .succeeds()
                .out())
        .contains("Totals, t N: " + Text.number(tonnes, 8).substring(0, 4));
  }

  @ParameterizedTest
  @CsvSource({"cf, -1", "cmaq, -1", "wrfchem, -1", "wrfchem, 0", "cmaq, 0"})
  void kilogramsPerHectareAreOfTheLandThatTheFileCovers(String format, int btrim) {
    jobs.run(
            "file = 'out/no', format = '" + format + "'",
            0,
            30,
            btrim < 0 ? "run.threads=1" : "run.btrim=" + btrim)
        .succeeds();
    boolean trimmed = btrim == 0 && !format.equals("wrfchem");
    double landHa = area(cell -> trimmed && cell != 5 && cell != 6 ? 0 : jobs.land(cell)) / 1e4;
    JsonNode row = Jobs.budget(jobs.files("out")).get(0);
    assertNear(row.get("land_ha").asDouble(), landHa);
    assertNear(
        row.get("kg_n_ha").asDouble(),
        1000 * jobs.tonnes(0, 30, trimmed ? "run.btrim=0" : "run.threads=1") / landHa);
  }

  @Test
  void aTrimmedFileHasItsOwnLandBesideOneOfTheWholeGrid() {
    jobs.run(
            "file = 'part', format = 'camx' /\n&output file = 'whole', format = 'wrfchem'",
            0,
            3,
            "run.btrim=0")
        .succeeds();
    assertNear(
        Jobs.budget(List.of(folder.resolve("part"))).get(0).get("land_ha").asDouble(),
        area(cell -> cell == 5 || cell == 6 ? jobs.land(cell) : 0) / 1e4);
  }

  /** Such a file keeps our attributes, which then speak of other hours. */
  @Test
  void aFileThatAnotherProgramShiftedIsNotTakenAtItsWord() {
    jobs.run("file = 'out/%d', overlap = F", 0, 48).succeeds();
    Path shifted =
        Nc.load(folder.resolve("out/01"))
            .change("time", hour -> hour + 48)
            .save(folder.resolve("out/03"));
    Jobs.assertTonnes(List.of(shifted), jobs.tonnes(0, 23));
    jobs.run("file = 'out/%d', overlap = F", 48, 60).succeeds();
    assertThat(Nc.load(shifted).attributes("").text("soilno_runs"))
        .endsWith("2019-07-03T12:00Z/2019-07-03T23:00Z of 2019-07-03T00:00Z/2019-07-03T23:00Z");
  }

  @Test
  void theTableAndTheCsvHaveTheNumbersOfTheJson() {
    jobs.run("file = 'out/%d', by_part = T, by_category = T", 0, 48).succeeds();
    jobs.run("file = 'moles', by_part = T, by_category = T, units = 'moles/s'", 0, 48).succeeds();
    ToDoubleFunction<String> tonnes =
        name ->
            Arrays.stream(Nc.load(folder.resolve("moles")).values(name), 0, 48 * 12).sum()
                * 3600
                * 14.007e-6;
    double all = tonnes.applyAsDouble("NO");
    double pulse = tonnes.applyAsDouble("NO_pulse");
    double landHa = area(jobs::land) / 1e4;
    List<List<String>> csv =
        Jobs.command("budget", jobs.files("out"), "--format=csv")
            .out()
            .lines()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    assertThat(csv).hasSize(2);
    Map.of(
            "t_n",
            all,
            "kg_n_ha",
            1000 * all / landHa,
            "land_ha",
            landHa,
            "hours",
            48.0,
            "part_pulse_t_n",
            pulse,
            "category_grassland_t_n",
            tonnes.applyAsDouble("NO_grassland"))
        .forEach(
            (name, value) ->
                assertNear(Double.parseDouble(csv.get(1).get(csv.get(0).indexOf(name))), value));
    assertThat(Jobs.command("budget", jobs.files("out")).out().replaceAll(" +", " "))
        .contains(
            "2019-07-01T00:00:00Z/2019-07-03T00:00:00Z all 48 "
                + Text.number(all, 4)
                + " "
                + Text.number(1000 * all / landHa, 3),
            String.format(Locale.ROOT, " %.1f %%", 100 * pulse / all));
    jobs.run("file = 'large'", 0, 48, "soil_no.scale=100").succeeds();
    assertThat(Cli.soilno("budget", folder.resolve("large")).out().replaceAll(" +", " "))
        .contains("Gg N", " 48 " + Text.number(all / 10, 4) + " ");
  }

  @Test
  void theReportsMapRegionsPartsAndChangeAreThoseOfTheFiles() throws IOException {
    jobs.run("file = 'a', by_part = T, units = 'ngN m-2 s-1'", 0, 30).succeeds();
    jobs.run("file = 'b', format = 'cmaq'", 0, 30, "soil_no.scale=1.5").succeeds();
    jobs.run("file = 'c'", 0, 29).succeeds();
    Nc a = Nc.load(folder.resolve("a"));
    BiFunction<String, Integer, Double> mean =
        (name, cell) ->
            IntStream.range(0, 30).mapToDouble(t -> a.values(name)[12 * t + cell]).sum() / 30;
    String page = page(Stream.of("a", "b", "c").map(folder::resolve).toList());
    double[] map = floats(data(page).get(0).get("mean"));
    assertThat(map[1]).isNaN();
    IntStream.of(0, 2, 7, 11).forEach(cell -> assertNear(map[cell], mean.apply("NO", cell)));
    Nc.assertClose(floats(data(page).get(0).get("lat")), a.values("lat"), 1e-6);
    assertThat(runs(page).get(0).get(4))
        .isEqualTo(Text.number(area(cell -> mean.apply("NO", cell)) / area(cell -> 1), 3));
    assertThat(runs(page).stream().map(row -> row.get(0) + row.get(6)))
        .containsExactly("1: a", "2: b+50.0 %", "3: c");
    assertThat(data(page).findValuesAsText("comparable")).containsExactly("true", "true", "false");
    assertThat(page)
        .containsPattern(
            "pulse</th><td[^>]*>"
                + Text.number(area(cell -> mean.apply("NO_pulse", cell)) * 30 * 3600e-15, 4)
                + " ");
    double south =
        Jobs.budget(List.of(folder.resolve("a")), "--regions=latitude:40")
            .get(1)
            .get("t_n")
            .asDouble();
    assertThat(page).containsPattern("90S to 40N</th><td[^>]*>" + Text.number(south, 4) + " ");
  }

  /** The air is warmest at 14:00 solar time in each cell. */
  @ParameterizedTest
  @CsvSource({"cf, -97", "cf, 120", "camx, -97"})
  void theDailyCycleIsInSolarTime(String format, double longitude) throws IOException {
    World world = jobs.world;
    world.longitude = longitude;
    world.kelvin =
        (hour, cell) -> 290 + 6 * Math.cos((hour + world.place(cell)[1] / 15 - 14) * Math.PI / 12);
    jobs.saveWeather();
    jobs.run(
            "file = 'out/no', time_zone = 6, format = '" + format + "'",
            0,
            72,
            "soil_no.scheme=williams92")
        .succeeds();
    String page = page(jobs.files("out"));
    double[] cycle = floats(data(page).get(0).get("cycle"));
    assertThat(cycle[14]).isEqualTo(Arrays.stream(cycle).max().orElseThrow());
    assertThat(cycle[9]).isCloseTo(cycle[19], withinPercentage(0.3)).isLessThan(0.9 * cycle[14]);
    assertNear(
        Arrays.stream(cycle).average().orElseThrow(),
        Jobs.budget(jobs.files("out")).get(0).get("t_n").asDouble()
            / area(cell -> 1)
            / 72
            / 3600e-15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"%d", "%d%H"})
  void sixHourlyCopiesCountAllTheirHours(String pattern) throws IOException {
    boolean daily = pattern.equals("%d");
    for (double[] hours :
        daily ? new double[][] {{0, 6, 12, 18}} : new double[][] {{0}, {6}, {12}, {18}}) {
      jobs.world
          .wrf(0, hours)
          .dimension("z", 1)
          .floats("E_NO", "Time z south_north west_east", "mol km^-2 hr^-1", i -> 0)
          .variable("cell_area", Type.DOUBLE, "south_north west_east", jobs.world::areaM2)
          .save(
              folder.resolve(
                  daily ? "in01" : String.format(Locale.ROOT, "in01%02d", (int) hours[0])));
    }
    jobs.run(
            "format = 'wrfchem', file = 'out/" + pattern + "', add_to = 'in" + pattern + "'", 0, 22)
        .succeeds();
    Jobs.assertTonnes(jobs.files("out"), jobs.tonnes(0, 22));
    assertThat(Jobs.command("budget", jobs.files("out")).err())
        .contains("copies of your own")
        .doesNotContain("gap");
    assertThat(runs(page(jobs.files("out")))).hasSize(1);
  }

  @Test
  void aMeanDayAddsUpToOneDay() {
    jobs.run("format = 'wrfchem', file = 'out/wrfchemi_%Hz_d01'", 0, 72).succeeds();
    Jobs.assertTonnes(jobs.files("out"), jobs.tonnes(0, 72) / 3);
    assertThat(Jobs.command("budget", jobs.files("out")).err()).contains("mean day");
  }

  /** The longer period that is offered must split no mean, also not a later one. */
  @ParameterizedTest
  @CsvSource({
    "2019-07-01, day, day, month",
    "2019-06-29, day, day, season",
    "2019-06-29, month, month, season",
    "2019-12-30, day, month, season",
    "2019-11-29, run, season, year"
  })
  void meansFromNoonAreRefusedWithAdviceThatWorks(
      String firstDay, String average, String by, String longer) throws IOException {
    jobs.world.start = Instant.parse(firstDay + "T00:00:00Z");
    jobs.saveWeather();
    String noon = "file = 'noon', average = '%s', day_start_hour = 12".formatted(average);
    String advised = "average = 'day' and day_start_hour = 0";
    jobs.run(noon + " / &output file = 'utc', " + advised.replace(" and", ","), 12, 108).succeeds();
    List<Path> means = List.of(folder.resolve("noon"));
    Jobs.command("budget", means, "--by", by)
        .isRefused("--by %s would have to split".formatted(by), "Use --by " + longer, advised);
    assertThat(Jobs.budget(means, "--by", longer).get(0).get("t_n").asDouble())
        .isCloseTo(jobs.tonnes(12, 108), withinPercentage(2e-3));
    assertThat(runs(page(means))).hasSize(1);
    List<Path> utc = List.of(folder.resolve("utc"));
    Jobs.command("budget", utc, "--by", by).succeeds();
    assertThat(Jobs.budget(utc, "--by=day").get(1).get("t_n").asDouble())
        .isCloseTo(Arrays.stream(jobs.hourlyTonnes(12, 108), 12, 36).sum(), withinPercentage(2e-3));
  }

  @Test
  void aMeanThatEveryPeriodSplitsIsAddedUpWhole() {
    jobs.world.start = Instant.parse("2019-11-30T00:00:00Z");
    jobs.world.wrf(0, 792).save(folder.resolve("long"));
    jobs.run("file = 'mean', average = 'run'", 0, 792, "run.met_files=" + folder.resolve("long"))
        .succeeds();
    Path mean = folder.resolve("mean");
    Cli.soilno("budget", mean, "--by=month").isRefused("Leave out --by");
    Cli.soilno("budget", mean).succeeds();
  }

  @Test
  void filesThatDoNotBelongTogetherAreRefusedOrToldOf() throws IOException {
    jobs.run("file = 'first', by_part = T", 0, 24).succeeds();
    Path first = folder.resolve("first");
    Path other = folder.resolve("other");
    jobs.run("file = 'other'", 24, 48, "soil_no.scale=2").succeeds();
    assertThat(Cli.soilno("budget", first, other, first).succeeds().err())
        .contains("different settings", "same categories and parts");
    assertThat(Jobs.budget(List.of(first, other)).get(0).has("part")).isFalse();
    assertThat(runs(page(List.of(first, other)))).hasSize(2);
    jobs.run("file = 'other', average = 'run'", 12, 48).succeeds();
    Cli.soilno("budget", first, other).isRefused("2019-07-01 12:00", "count twice");
    Cli.soilno("budget", other, "--by=day").isRefused("would have to split");
    jobs.run("file = 'other'", 24, 24).succeeds();
    Cli.soilno("budget", other).isRefused("adds up to nothing");
    assertThat(runs(page(List.of(other))).get(0).subList(4, 6))
        .containsExactly(
            Text.number(jobs.hourlyTonnes(24, 24)[0] / area(cell -> 1) / 3600e-15, 3), "0");
    Cli.soilno("budget", Nc.load(first).set("NO", 30, 9.96921e36).save(other))
        .isRefused("NO is missing at column 3, row 2");
    jobs.world.longitude += 2;
    jobs.saveWeather();
    jobs.run("file = 'other'", 24, 48).succeeds();
    Cli.soilno("budget", first, other).isRefused("another grid");
    assertThat(runs(page(List.of(first, other)))).hasSize(2);
  }

  /** West of the Great Lakes, the border of Canada follows 49 degrees north. */
  @Test
  void bordersAreDrawnWhereTheyLie() throws IOException {
    Nc air = Cf.airOn(6, j -> 47.25 + 0.5 * j, 8, i -> -110 + i);
    Path other = folder.resolve("other");
    Cli.run(Cf.namelist(other, "&soil_no scheme = 'emep_simple' /", air)).succeeds();
    List<double[]> points =
        Pattern.compile("(-?[\\d.]+),(-?[\\d.]+)")
            .matcher(
                data(page(List.of(other.resolve("soil_no.nc")))).get(0).get("borders").asText())
            .results()
            .map(
                point ->
                    new double[] {
                      Double.parseDouble(point.group(1)), Double.parseDouble(point.group(2))
                    })
            .filter(point -> point[0] >= 0 && point[0] <= 8 && point[1] >= 0 && point[1] <= 6)
            .toList();
    assertThat(points).allMatch(point -> Math.abs(point[1] - 4) < 0.05);
    assertThat(points.stream().map(point -> (int) point[0]).distinct())
        .contains(0, 1, 2, 3, 4, 5, 6, 7);
  }

  /** Ten runs share the page, so each gets at most 30,000 cells and 15,000 hours. */
  @Test
  void largeGridsAreDrawnInBlocksAndLongRunsInDays() throws IOException {
    World world = new World();
    world.columns = 181;
    world.rows = 170;
    world.cellM = 1000;
    Path wide =
        world
            .mcip(0, 1)
            .floats(
                "NO",
                "TSTEP LAY ROW COL",
                "moles/s",
                i -> 1 + i % 181 + 1000 * Math.floorDiv(i, 181))
            .save(folder.resolve("wide"));
    world.columns = world.rows = 1;
    Path years =
        world
            .mcip(0, 15_023)
            .floats("NO", "TSTEP LAY ROW COL", "moles/s", i -> i)
            .save(folder.resolve("years"));
    Path brief =
        world
            .mcip(0, 1)
            .floats("NO", "TSTEP LAY ROW COL", "moles/s", i -> 1)
            .save(folder.resolve("brief"));
    JsonNode data =
        data(
            page(
                Stream.concat(Stream.of(wide, years), Collections.nCopies(8, brief).stream())
                    .toList()));
    double ngPerMolS = 14.007e9 / 1e6;
    double[] map = floats(data.get(0).get("mean"));
    assertThat(map).hasSize(91 * 85);
    assertThat(map[91 * 40 + 7]).isCloseTo((1 + 14.5 + 80_500) * ngPerMolS, withinPercentage(1e-3));
    assertThat(map[90]).isCloseTo((1 + 180 + 500) * ngPerMolS, withinPercentage(0.05));
    assertThat(data.get(1).get("stepHours").asInt()).isEqualTo(24);
    assertThat(floats(data.get(1).get("series"))).hasSize(626);
    assertNear(floats(data.get(1).get("series"))[100], (2400 + 11.5) * ngPerMolS);
  }

  @Test
  void largeAmountsGetALargerUnitSmallRegionsAreFoldedAndLabelsKeepTheirOrder() throws IOException {
    jobs.run("file = 'a', by_part = T", 0, 48, "soil_no.scale=100").succeeds();
    jobs.run("file = 'b'", 0, 48).succeeds();
    String bands =
        IntStream.range(0, 20)
            .mapToObj(k -> Double.toString(35 + 0.5 * k))
            .collect(joining(",", "--regions=latitude:", ""));
    List<Path> files = List.of(folder.resolve("a"), folder.resolve("b"));
    Path page = folder.resolve("page.html");
    Jobs.command("report", files, "-o", page, bands, "--label=first", "--label=second").succeeds();
    String html = Files.readString(page);
    assertThat(runs(html).stream().map(row -> row.get(0))).containsExactly("first", "second");
    List<Double> tonnes =
        Jobs.budget(files.subList(0, 1), bands).findValues("t_n").stream()
            .map(JsonNode::asDouble)
            .sorted(Comparator.reverseOrder())
            .toList();
    // The page names the 15 largest regions.
    double others = tonnes.stream().skip(15).mapToDouble(t -> t).sum();
    assertThat(html)
        .contains("Budget by part, Gg N", "Mean, ng N m")
        .containsPattern(
            "background</th><td[^>]*>"
                + Text.number(
                    Jobs.budget(files.subList(0, 1)).get(0).get("part").get("background").asDouble()
                        / 1e3,
                    4)
                + " ")
        .containsPattern(
            "other regions</th><td[^>]*>"
                + Text.number(others / (html.contains("region, Gg N") ? 1e3 : 1), 4)
                + " ");
    Jobs.command("report", files, "-o", page, "--label=one").isRefused("2 runs");
  }

  @Test
  void aModelsFileOfAnotherPlaceOrSizeIsRefusedAndItsLandIsSharedAloud() throws IOException {
    jobs.run("file = 'a', format = 'cmaq'", 0, 24).succeeds();
    Path a = folder.resolve("a");
    assertThat(Cli.soilno("budget", a, "--regions=latitude:40").err()).isEmpty();
    assertThat(floats(data(page(List.of(a))).get(0).get("mean"))[1]).as("a lake").isNaN();
    // Earlier releases wrote the file without this.
    Nc.load(a).attribute("", "soilno_land_shares", "").save(a);
    assertThat(Cli.soilno("budget", a).err()).isEmpty();
    assertThat(Cli.soilno("budget", a, "--regions=latitude:40").err()).contains("no land_fraction");
    assertThat(floats(data(page(List.of(a))).get(0).get("mean"))[1])
        .as("a lake in a country is not drawn as sea")
        .isZero();
    jobs.run(
            "file = 'b', format = 'cmaq'",
            24,
            48,
            "run.x0=0",
            "run.y0=0",
            "run.ncols=4",
            "run.nrows=2")
        .succeeds();
    Cli.soilno("budget", a, folder.resolve("b")).isRefused("another grid");
    jobs.world.longitude = -150;
    jobs.saveWeather();
    jobs.run("file = 'b', format = 'cmaq'", 24, 48).succeeds();
    Cli.soilno("budget", a, folder.resolve("b")).isRefused("another grid");
    assertThat(floats(data(page(List.of(folder.resolve("b")))).get(0).get("mean"))[1]).isNaN();
  }

  /** The first releases recorded neither the runs nor the hours between a copy's records. */
  @Test
  void anOlderSixHourlyCopyHoldsEachRecordUntilTheNext() {
    Path copy =
        jobs.world
            .wrf(0, new double[] {0, 6, 12})
            .dimension("z", 1)
            .floats("E_NO", "Time z south_north west_east", "mol km^-2 hr^-1", i -> i)
            .attribute("", "soilno_added_to", "theirs")
            .save(folder.resolve("copy"));
    Jobs.assertTonnes(List.of(copy), 6 * IntStream.range(0, 24).sum() * 400.0 * 400 * 14.007e-6);
  }

  @Test
  void aChainThatGoesOnAnHourLaterIsOneRunInAReport() throws IOException {
    jobs.run("file = 'out/a'", 0, 23).succeeds();
    jobs.run("file = 'out/b'", 24, 40).succeeds();
    jobs.run("file = 'out/c'", 42, 50).succeeds();
    List<List<String>> runs = runs(page(jobs.files("out")));
    assertThat(runs).hasSize(2);
    assertNear(Double.parseDouble(runs.get(0).get(5)), jobs.tonnes(0, 40));
  }
}
