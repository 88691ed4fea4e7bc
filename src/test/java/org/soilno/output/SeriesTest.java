package org.soilno.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;

/** CSV as a format like the others, on one cell of a grid: cropland, three quarters of it land. */
class SeriesTest {
  private static final String[] CELL = {"run.x0=0", "run.y0=1", "run.ncols=1", "run.nrows=1"};

  @TempDir Path folder;
  private Jobs jobs;
  private Path series;

  @BeforeEach
  void weather() {
    jobs = new Jobs(folder);
    series = folder.resolve("soil_no.csv");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "units = 'ngN m-2 s-1'",
        "units = 'kg m-2 s-1'",
        "units = 'moles/s'",
        "average = 'day'"
      })
  void aSeriesAddsUpAsTheNetcdfFileDoes(String keys) throws IOException {
    jobs.run("format = 'csv', by_part = T, by_category = T, " + keys, 5, 60, CELL).succeeds();
    double tonnes = jobs.tonnes(5, 60, CELL);
    Jobs.assertTonnes(List.of(series), tonnes);
    JsonNode row = Jobs.budget(List.of(series), "--regions=latitude:0").get(0);
    assertThat(row.get("region").asText()).isEqualTo("0 to 90N");
    assertThat(row.get("land_ha").asDouble())
        .isCloseTo(0.75 * jobs.world.areaM2(4) / 1e4, withinPercentage(0.01));
    assertThat(row.get("category").get("cropland").asDouble())
        .isCloseTo(tonnes, withinPercentage(0.01));
    Cli.soilno("compare", series, Files.copy(series, folder.resolve("copy.csv")), "--rtol=0")
        .succeeds();
  }

  @Test
  void jobsShareADatedSeriesAndResume() throws IOException {
    String output = "format = 'csv', file = 'out/%m.csv'";
    jobs.run(output, 48, 72, CELL).succeeds();
    jobs.run(output, 0, 48, CELL).succeeds();
    jobs.run("format = 'csv'", 0, 72, CELL).succeeds();
    assertThat(folder.resolve("out/07.csv")).hasSameTextualContentAs(series);
    String[] resume = Stream.concat(Stream.of(CELL), Stream.of("--resume")).toArray(String[]::new);
    assertThat(jobs.run("format = 'csv'", 0, 72, resume).err()).contains("Nothing to do");
    Files.writeString(series, Files.readString(series).replaceFirst("Z,", "Z,1"));
    jobs.run("format = 'csv'", 0, 72, resume).succeeds();
    assertThat(folder.resolve("out/07.csv")).hasSameTextualContentAs(series);
    Files.delete(folder.resolve("out/.07.csv.nc"));
    jobs.run(output, 72, 96, CELL).isRefused("07.csv", "settings are not known");
    jobs.run("format = 'csv'", 72, 96, CELL).succeeds();
    Cli.soilno("budget", series, folder.resolve("out/07.csv"))
        .isRefused("07.csv: does not say where", "hidden");
  }

  @Test
  void aSpreadsheetsCopyGivesTheSameTotal() throws IOException {
    jobs.run("format = 'csv', by_part = T", 0, 30, CELL).succeeds();
    Files.writeString(
        series,
        Files.readString(series)
            .replace(',', ';')
            .replace('.', ',')
            .replace("\n", "\r\n")
            .replaceAll("T(\\d\\d:00):00Z", " $1"),
        StandardCharsets.UTF_16);
    Jobs.assertTonnes(List.of(series), jobs.tonnes(0, 30, CELL));
  }

  @Test
  void aSeriesAloneIsAddedUpForAHectareAndHasNoPlace() throws IOException {
    Cli.write(
        series,
        "time_utc,NO (ng N m-2 s-1),NO_corn (ng N m-2 s-1),NO_pulse (ng N m-2 s-1)\n"
            + "2019-07-01T22:00:00Z,3,2,1\n"
            + "2019-07-01T23:00:00Z,5,4,0.5\n"
            + "2019-07-02T00:00:00Z,100,0,0\n");
    JsonNode row = Jobs.budget(List.of(series)).get(0);
    assertThat(row.get("kg_n_ha").asDouble()).isCloseTo(8 * 3600e-8, withinPercentage(1e-4));
    assertThat(row.get("category").get("corn").asDouble())
        .isCloseTo(6 * 3600e-11, withinPercentage(1e-4));
    assertThat(row.get("part").get("pulse").asDouble())
        .isCloseTo(1.5 * 3600e-11, withinPercentage(1e-4));
    Cli.soilno("budget", series, "--regions=countries").isRefused("Leave out --regions");
    Cli.soilno("report", series, "-o", folder.resolve("page.html")).succeeds();
    assertThat(folder.resolve("page.html"))
        .content(UTF_8)
        .contains("one hectare", "<td>2.88e-7</td>");
    Cli.soilno("budget", Cli.write(series, Files.readString(series).replace(",5,", ",,")))
        .isRefused("soil_no.csv:3", "NO is no number");
    Cli.soilno("budget", Cli.write(series, "time_utc,NO (moles/s)\n01/07/2019 22:00,1\n"))
        .isRefused("soil_no.csv:2", "year first");
  }

  @Test
  void columnsMayBeMovedOrAddedButTheWholeFluxMustStay() {
    String rows = "\n1,2019-07-01T22:00:00Z,3,wet\n2,2019-07-01T23:00:00Z,5,dry\n";
    Cli.write(series, "NO_pulse (moles/s),time_utc,NO (moles/s),soil" + rows);
    Jobs.assertTonnes(List.of(series), 3 * 3600 * 14.007e-6);
    jobs.run("format = 'csv'", 0, 5, CELL).isRefused("soil_no.csv: exists");
    Cli.soilno("budget", Cli.write(series, "NO_pulse (moles/s),time_utc,flux,soil" + rows))
        .isRefused("whole flux");
    Cli.soilno(
            "budget", Cli.write(series, "NO_pulse (kg m-2 s-1),time_utc,NO (moles/s),soil" + rows))
        .isRefused("same unit");
    Cli.soilno("budget", Cli.write(series, "pulse,time_utc,NO,soil" + rows))
        .isRefused("nor a series");
  }

  @Test
  void aMangledSeriesNeverCrashes() throws IOException {
    jobs.run("format = 'csv', average = 'day', by_part = T", 0, 60, CELL).succeeds();
    String text = Files.readString(series);
    Random random = new Random(7);
    int refused = 0;
    for (int trial = 0; trial < 400; trial++) {
      StringBuilder mangled = new StringBuilder(text);
      int at = random.nextInt(text.length());
      mangled.replace(
          at,
          at + random.nextInt(trial % 10 == 0 ? 300 : 2),
          "019,;.-E\"\n(Z".substring(trial % 12, trial % 12 + 1));
      Cli.Result result = Cli.soilno("budget", Cli.write(series, mangled.toString()));
      if (result.status() != 0) {
        result.isRefused("soil_no.csv");
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 380);
  }
}
