package org.soilno.tools.budget;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.soilno.support.Meadow.tonnes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.spi.Text;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Meadow;
import org.soilno.support.Nc;

/**
 * emep_simple on grassland gives 0.1 ng N m-2 s-1 everywhere, so each total is an area times a
 * time.
 */
class BudgetTest {
  @TempDir Path folder;

  /** From 30 July to 2 August, in daily files. */
  private List<Object> files(String... overrides) {
    Cli.run(
            Cf.namelist(
                folder,
                "&soil_no scheme = 'emep_simple' / &output file = 'out/%m%d.nc' /",
                Cf.air(73, 29 * 24, 1)),
            overrides)
        .succeeds();
    return Cli.names(folder.resolve("out")).stream()
        .filter(name -> !name.startsWith("."))
        .<Object>map(name -> folder.resolve("out").resolve(name))
        .toList();
  }

  private static Cli.Result budget(List<Object> files, Object... options) {
    return Cli.soilno(
        Stream.of(List.<Object>of("budget"), files, List.of(options))
            .flatMap(List::stream)
            .toArray());
  }

  private static Map<String, JsonNode> rows(List<Object> files, Object... options)
      throws IOException {
    Map<String, JsonNode> rows = new LinkedHashMap<>();
    new JsonMapper()
        .readTree(
            budget(files, Stream.concat(Stream.of(options), Stream.of("--format=json")).toArray())
                .succeeds()
                .out())
        .forEach(
            row ->
                rows.put(
                    row.get("period").asText().replaceFirst(".*/.*", "")
                        + row.get("region").asText(),
                    row));
    return rows;
  }

  private static void assertTonnes(JsonNode row, double expected) {
    assertThat(row.get("t_n").asDouble()).isCloseTo(expected, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "overlap=T",
        "overlap=F",
        "average=day",
        "units=moles/s",
        "format=cmaq",
        "format=camx"
      })
  void everyHourCountsOnce(String setting) throws IOException {
    List<Object> files = new ArrayList<>(files("output." + setting));
    Collections.reverse(files);
    Map<String, JsonNode> rows = rows(files, "--by=month");
    assertThat(rows.keySet()).containsExactly("2019-07all", "2019-08all");
    assertTonnes(rows.get("2019-07all"), tonnes(40.375, 41.125, 0.75, 48));
    assertTonnes(rows.get("2019-08all"), tonnes(40.375, 41.125, 0.75, 24));
    assertThat(rows.get("2019-08all").get("kg_n_ha").asDouble())
        .isCloseTo(0.1e-8 * 86_400, withinPercentage(0.01));
  }

  @Test
  void polygonsSplitCellsByAreaAndTheirNamesStayText() throws IOException {
    List<Object> files = files("output.by_part=T");
    Path regions =
        Cli.write(
            folder.resolve("r.geojson"),
"""
{"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"name": "=1+1, São"}, "geometry": {"type": "Polygon",
"coordinates": [[[0, 40.6], [10.2, 40.6], [10.2, 60], [0, 60], [0, 40.6]], [[10, 40.7], [10.1, 40.7], [10.1, 41], [10, 41], [10, 40.7]]]}}]}\
""");
    double inside = tonnes(40.6, 41.125, 0.325, 72) - tonnes(40.7, 41, 0.1, 72);
    Map<String, JsonNode> rows = rows(files, "--regions", regions);
    assertTonnes(rows.get("=1+1, São"), inside);
    assertTonnes(rows.get("no region"), tonnes(40.375, 41.125, 0.75, 72) - inside);
    assertThat(rows.get("=1+1, São").get("part").get("background").asDouble())
        .isCloseTo(inside, withinPercentage(0.01));
    assertThat(budget(files, "--regions", regions, "--format=csv").out())
        .startsWith("period,region,t_n,")
        .contains("\"'=1+1, São\"");
    Files.writeString(regions, Files.readString(regions), ISO_8859_1);
    assertThat(budget(files, "--regions", regions).succeeds().err()).contains("is not UTF-8");
    assertTonnes(
        rows(files, "--regions=latitude:40.5").get("40.5N to 90N"), tonnes(40.5, 41.125, 0.75, 72));
    assertThat(budget(files, "--by=season").out()).contains("2019-JJA", "t N");
  }

  @Test
  void masksAreFractionsOrClasses() throws IOException {
    List<Object> files = files();
    Path mask =
        Cf.grid()
            .floats("TX", "lat lon", "fraction", i -> 0.25)
            .floats("zone", "lat lon", "", i -> i % 3 == 0 ? 7 : 0)
            .attribute("zone", "flag_values", 7)
            .attribute("zone", "flag_meanings", "west")
            .save(folder.resolve("mask.nc"));
    Map<String, JsonNode> rows = rows(files, "--regions", mask);
    assertTonnes(rows.get("TX"), tonnes(40.375, 41.125, 0.75, 72) / 4);
    assertTonnes(rows.get("west"), tonnes(40.375, 41.125, 0.25, 72));
  }

  @Test
  void countriesNeedNoFile() throws IOException {
    Cli.output(Cli.SPRING.resolve("yl95.nml"), folder);
    List<Object> files = List.of(folder.resolve("result.nc"));
    Map<String, JsonNode> rows = rows(files, "--regions=countries");
    assertThat(rows).containsKeys("United States", "no region").doesNotContainKey("Brazil");
    assertTonnes(
        rows(files).get("all"),
        rows.values().stream().mapToDouble(row -> row.get("t_n").asDouble()).sum());
  }

  /** NO2 weighs 46.0055 g a mole, and its nitrogen 14.007. */
  @Test
  void theMassAsNo2ComesAfterTheReleasedColumns() throws IOException {
    List<Object> files = files("output.by_part=T");
    double no2 = tonnes(40.375, 41.125, 0.75, 72) * 3.28446;
    assertThat(rows(files).get("all").get("t_no2").asDouble())
        .isCloseTo(no2, withinPercentage(0.01));
    assertThat(budget(files, "--format=csv").out())
        .startsWith(
            "period,region,t_n,kg_n_ha,land_ha,hours,part_background_t_n,part_pulse_t_n,part_fertilizer_t_n,t_no2\n");
    assertThat(budget(files).out()).contains("t NO2\n").endsWith(" " + Text.number(no2, 4) + "\n");
  }

  @ParameterizedTest
  @CsvSource({"williams92, not separable", "emep_detailed, not included"})
  void fertiliserThatASchemeCannotTellApartIsNoZero(String scheme, String words) {
    List<Object> files = files("output.by_part=T", "soil_no.scheme=" + scheme);
    assertThat(budget(files).out()).containsPattern("100.0 % +0.0 % +" + words);
    assertThat(budget(files, "--format=csv").err()).contains("fertilizer part is " + words);
  }

  @ParameterizedTest
  @CsvSource({
    "24, 121, they put Taiwan in China.",
    "28, 94, they put Arunachal Pradesh in China.",
    "42.5, 21, they put Kosovo in Serbia.",
    "47, 2, disputed borders. For official"
  })
  void theCountriesSayWhichSideTheyTake(double lat, double lon, String words) {
    List<Path> files = Meadow.around(folder, lat, lon);
    assertThat(Jobs.command("budget", files, "--regions=countries").succeeds().err())
        .contains("ECharts", words)
        .doesNotContain("Natural Earth");
  }

  /** The packaged outlines of Switzerland and its neighbours overlap. */
  @Test
  void theCountriesAddUpToTheWhole() {
    Map<String, Double> rows =
        Meadow.byRegion(Meadow.around(folder, 47, 9.5), "--regions=countries");
    assertThat(rows).containsKeys("Switzerland", "Austria", "Liechtenstein");
    assertThat(rows.values().stream().mapToDouble(t -> t).sum())
        .isCloseTo(tonnes(46, 48, 2, 1), withinPercentage(1e-3));
  }

  @Test
  void twoRunsOfOnePeriodAreRefusedAndAGapIsTold() throws IOException {
    List<Object> files = files();
    budget(List.of(files.get(0), Files.copy((Path) files.get(0), folder.resolve("copy.nc"))))
        .isRefused("would count twice");
    assertThat(budget(List.of(files.get(0), files.get(2))).succeeds().err())
        .contains("gap from 2019-07-31 00:00");
  }

  @Test
  void mangledGeoJsonNeverCrashes() {
    List<Object> files = files();
    String text =
        "{\"features\":[{\"properties\":{\"name\":\"a\"},\"geometry\":{\"type\":\"MultiPolygon\",\"coordinates\":[[[[10,40],[11,40.5],[10.3,41],[10,40.7],[10,40]]]]}}]}";
    Random random = new Random(5);
    int refused = 0;
    for (int trial = 0; trial < 100; trial++) {
      StringBuilder mangled = new StringBuilder(text);
      mangled.setCharAt(random.nextInt(text.length()), "0149[],.-e\"{".charAt(random.nextInt(12)));
      Cli.Result result =
          budget(files, "--regions", Cli.write(folder.resolve("r.json"), mangled.toString()));
      if (result.status() != 0) {
        result.isRefused("r.json");
        refused++;
      }
    }
    assertThat(refused).isBetween(50, 99);
  }

  /** The teeth of a saw add as much as they take away, and need many points, as real borders do. */
  @Test
  void aLongBorderOverTheDateLineSplitsAFineGrid() throws IOException {
    Nc air = Cf.airOn(12, j -> 0.125 + 0.25 * j, 20, i -> 177.625 + 0.25 * i);
    Cli.run(Cf.namelist(folder, "&soil_no scheme = 'emep_simple' /", air)).succeeds();
    String saw =
        IntStream.rangeClosed(0, 40)
            .mapToObj(k -> "[" + (178.1 + 0.1 * k) + "," + (k % 2 == 0 ? 2.0 : 2.4) + "],")
            .collect(joining());
    Path regions =
        Cli.write(
            folder.resolve("r.geojson"),
            "{\"features\":[{\"properties\":{\"name\":\"saw\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[["
                + saw
                + "[182.1,0.3],[178.1,0.3],[178.1,2.0]]]}}]}");
    assertTonnes(
        rows(List.of(folder.resolve("soil_no.nc")), "--regions", regions).get("saw"),
        tonnes(0.3, 2.2, 4, 1));
  }

  @Test
  void masksMayBePercentagesOrUnnamedCodesAndAreToldOfIfTheyOverlap() throws IOException {
    List<Object> files = files();
    Path mask =
        Cf.grid()
            .floats("A", "lat lon", "percent", i -> i % 3 == 0 ? 80 : 0)
            .floats("zone", "lat lon", "", i -> i % 3 == 2 ? 0 : 4)
            .save(folder.resolve("mask.nc"));
    Map<String, JsonNode> rows = rows(files, "--regions", mask + ":A");
    assertThat(rows).containsOnlyKeys("A", "no region");
    assertTonnes(rows.get("A"), 0.8 * tonnes(40.375, 41.125, 0.25, 72));
    assertThat(budget(files, "--regions", mask + ":A").err()).isEmpty();
    rows = rows(files, "--regions", mask);
    assertThat(rows).containsOnlyKeys("A", "zone 4", "no region");
    assertTonnes(rows.get("zone 4"), tonnes(40.375, 41.125, 0.5, 72));
    assertTonnes(rows.get("no region"), tonnes(40.375, 41.125, 0.25, 72));
    assertThat(budget(files, "--regions", mask).err()).contains("overlap in 3 cells");
  }
}
