package org.soilno.tools.report;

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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.soilno.spi.Text;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Shp;

/** The schemes command, against separate runs of a case that varies by cell and hour. */
class SchemeComparisonTest {
  private static final List<String> FOUR =
      List.of("yl95", "williams92", "emep_simple", "valente93");

  @TempDir Path folder;

  private Cli.Result schemes(Object... options) {
    return Jobs.command("schemes", List.of(folder.resolve("case.nml")), options);
  }

  private JsonNode rows(Object... options) throws IOException {
    return new JsonMapper()
        .readTree(
            schemes(Stream.concat(Stream.of(options), Stream.of("--format=json")).toArray())
                .succeeds()
                .out());
  }

  private static double tonnes(JsonNode row) {
    return row.get("t_n").asDouble();
  }

  @Test
  void eachRowIsThatOfItsSchemesOwnBudget() throws IOException {
    Jobs jobs = new Jobs(folder);
    Map<String, JsonNode> budgets = new HashMap<>();
    Path regions = new Shp().add("west", Shp.box(-110, 30, -97.7, 41)).save(folder, Shp.DEGREES);
    List<Object> division = List.of("--by=day", "--regions", regions, "--name-field=NAME_1");
    for (String scheme : FOUR) {
      jobs.run("file = 'one.nc'", 30, 77, "soil_no.scheme=" + scheme).succeeds();
      budgets.put(scheme, Jobs.budget(List.of(folder.resolve("one.nc")), division.toArray()));
    }
    List<Object> options = new ArrayList<>(division);
    options.addAll(
        List.of(
            "--only",
            String.join(",", FOUR),
            "--set=run.start=" + jobs.world.time(30),
            "--set=run.end=" + jobs.world.time(77)));
    JsonNode rows = rows(options.toArray());
    assertThat(rows).hasSize(3 * 2 * FOUR.size());
    for (int k = 0; k < rows.size(); k++) {
      JsonNode row = rows.get(k);
      int place = k / FOUR.size();
      JsonNode own = budgets.get(row.get("scheme").asText()).get(place);
      for (String column : List.of("period", "region", "hours")) {
        assertThat(row.get(column)).isEqualTo(own.get(column));
      }
      for (String column : List.of("t_n", "t_no2", "kg_n_ha", "land_ha")) {
        assertThat(row.get(column).asDouble())
            .isPositive()
            .isCloseTo(own.get(column).asDouble(), withinPercentage(0.01));
      }
      double[] sorted =
          budgets.values().stream()
              .mapToDouble(budget -> tonnes(budget.get(place)))
              .sorted()
              .toArray();
      assertThat(row.get("lowest_t_n").asDouble()).isCloseTo(sorted[0], withinPercentage(0.01));
      assertThat(row.get("median_t_n").asDouble())
          .isCloseTo((sorted[1] + sorted[2]) / 2, withinPercentage(0.01));
      assertThat(row.get("highest_t_n").asDouble()).isCloseTo(sorted[3], withinPercentage(0.01));
    }
    JsonNode first = rows.get(0);
    assertThat(schemes(options.toArray()).out().replaceAll(" +", " "))
        .contains(
            "period region median, t N lowest highest yl95 williams92 emep_simple valente93",
            Stream.of("median_t_n", "lowest_t_n", "highest_t_n", "t_n")
                .map(column -> Text.number(first.get(column).asDouble(), 4))
                .collect(joining(" ", "2019-07-02 west ", " ")),
            "2019-07-04 all ",
            wholeWest(budgets),
            "no confidence interval");
  }

  /**
   * The start of the line for the region west, which is each budget's first of two, on all days.
   */
  private static String wholeWest(Map<String, JsonNode> budgets) {
    double[] sums =
        budgets.values().stream()
            .mapToDouble(
                budget -> tonnes(budget.get(0)) + tonnes(budget.get(2)) + tonnes(budget.get(4)))
            .sorted()
            .toArray();
    return "whole west " + Text.number((sums[1] + sums[2]) / 2, 4) + " " + Text.number(sums[0], 4);
  }

  /** 0.1 ng N m-2 s-1 for two hours is 7.2 mg a hectare. */
  @Test
  void aStationsRangeIsPerHectare() throws IOException {
    Cli.write(
        folder.resolve("met"),
        "time,temp_C\n2019-07-15T00:00Z,20\n2019-07-15T01:00Z,21\n2019-07-15T02:00Z,22\n");
    Cli.namelist(
        folder,
        "&station latitude = 40, longitude = 10, cover = 'grassland' / &williams92 slope = 0.05 /");
    Path page = folder.resolve("page.html");
    assertThat(schemes("--only=emep_simple,williams92", "--by=day", "-o", page).succeeds().out())
        .contains("median, kg N/ha", "Range: 0.0000072 to ");
    assertThat(Files.readString(page))
        .contains("gave 0.0000072 kg N/ha.", " kg N/ha, with williams92.slope = 0.05.");
  }

  @Test
  void aWindowAndARestartCountWhatTheRunCounts() throws IOException {
    Jobs jobs = new Jobs(folder);
    jobs.world.columns = 7;
    jobs.world.rows = 6;
    jobs.saveWeather();
    jobs.run(
            "file = 'one.nc', format = 'wrfchem'",
            0,
            23,
            "run.btrim=0",
            "run.restart_out=" + folder.resolve("state"))
        .succeeds();
    String restart = "run.restart_in=" + folder.resolve("state");
    double printed =
        Jobs.printed(
            jobs.run("file = 'two.nc', format = 'wrfchem'", 24, 120, "run.btrim=0", restart));
    JsonNode row =
        rows(
                "--only=yl95",
                "--set=run.btrim=0",
                "--set=" + restart,
                "--set=run.start=" + jobs.world.time(24))
            .get(0);
    assertThat(tonnes(row)).isCloseTo(printed, withinPercentage(0.01));
    assertThat(row.get("hours").asInt()).isEqualTo(97);
  }

  @Test
  void byDefaultTheRangeIsOverTheSchemesForAllLand() throws IOException {
    Cli.Result result =
        Cli.soilno("schemes", Cli.SPRING.resolve("yl95.nml"), "--format=json").succeeds();
    Map<String, Double> counted = new TreeMap<>();
    JsonNode rows = new JsonMapper().readTree(result.out());
    for (JsonNode row : rows) {
      if (row.get("in_range").asBoolean()) {
        counted.put(row.get("scheme").asText(), tonnes(row));
      }
    }
    assertThat(rows).hasSize(13);
    assertThat(counted)
        .hasSize(9)
        .doesNotContainKeys("valente93", "martin98", "emep_simple", "emep_detailed");
    List<Double> sorted = counted.values().stream().sorted().toList();
    assertThat(
            Stream.of("lowest_t_n", "median_t_n", "highest_t_n")
                .map(column -> rows.get(4).get(column).asDouble()))
        .containsExactly(sorted.get(0), sorted.get(4), sorted.get(8));
    assertThat(result.err()).contains("no confidence interval", "spin-up is too short");
    assertThat(Cli.soilno("schemes", Cli.SPRING.resolve("yl95.nml")).out())
        .contains(
            "whole domain: "
                + Text.number(sorted.get(4), 4)
                + " t N. Range: "
                + Text.number(sorted.get(0), 4)
                + " to "
                + Text.number(sorted.get(8), 4));
  }

  @Test
  void aSchemeThatCannotRunIsLeftOutUnlessItWasNamed() throws IOException {
    new Jobs(folder).run("file = 'one.nc'", 0, 1).succeeds();
    Path page = folder.resolve("page.html");
    Cli.Result all = schemes("--format=csv", "-o", page).succeeds();
    assertThat(all.out())
        .startsWith("scheme,period,region,t_n,")
        .doesNotContain("bdsnp")
        .doesNotContain("Wrote");
    assertThat(all.err()).contains("bdsnp could not run", "Wrote");
    assertThat(Files.readString(page)).contains("bdsnp could not run");
    schemes("--only=yl95,bdsnp").isRefused("bdsnp could not run");
    schemes("--only=yl96").isRefused("Did you mean 'yl95'?");
    schemes("--regions=absent.shp").isRefused("absent.shp: no such file");
    schemes("-o", folder.resolve("met1"), "--force").isRefused("also an input");
    schemes("-o", Cli.write(folder.resolve("mine.html"), "mine")).isRefused("--force");
    Cli.soilno("schemes", "--by=month").isRefused("need a case");
  }

  @Test
  void theReportHasTheRangeTheInputsAndAParagraph() throws IOException {
    Jobs jobs = new Jobs(folder);
    String fertilizer = "soil_no.fertilizer_kg_n_ha=80";
    double yl95 = jobs.tonnes(0, 120, fertilizer);
    double williams = jobs.tonnes(0, 120, "soil_no.scheme=williams92");
    Path page = folder.resolve("page.html");
    schemes("--only=yl95,williams92", "--set", fertilizer, "--by=day", "-o", page).succeeds();
    assertThat(Files.readString(page))
        .contains(
            "<td>" + Text.number(yl95, 5) + "</td>",
            "<td>2019-07-05</td><td>all</td>",
            "<td>not separable</td>",
            "Warning: The spin-up is too short",
            "Settings: land_use.map(2)",
            "The scheme yl95 (after Yienger and Levy, 1995) gave "
                + Text.number(yl95, 4)
                + " t N, with yl95.antecedent_rain_mm = 0.",
            "The median of yl95, williams92 is " + Text.number((yl95 + williams) / 2, 4) + " t N.",
            "Weather: 5 WRF files, met0 to met4. ",
            "80 kg per hectare of cropland (in yl95).",
            "<li>Williams et al. (1992): An inventory")
        .doesNotContain(folder.toString());
  }
}
