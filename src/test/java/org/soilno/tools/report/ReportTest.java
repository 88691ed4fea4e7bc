package org.soilno.tools.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Launch;
import org.soilno.support.World;

class ReportTest {
  private static final Path CHROMIUM = Path.of("/usr/bin/chromium");

  @TempDir Path folder;

  private final World world = new World();

  private String report(String... files) throws IOException {
    Cli.soilno(
            Stream.concat(
                    Stream.of("report", "-o", folder.resolve("page.html")),
                    Stream.of(files).map(folder::resolve))
                .toArray())
        .succeeds();
    return Files.readString(folder.resolve("page.html"));
  }

  /** 2 ng N m-2 s-1 over twelve cells of 144 km2 for two days is 0.5972 t. */
  private void constantFlux(String outputs) {
    world.landClass = cell -> 7;
    world.wrf(0, 48).save(folder.resolve("met"));
    Cli.run(
            Cli.namelist(
                folder,
                "&soil_no scheme = 'emep_simple' /\n&emep_simple background_flux = 2 /\n"
                    + outputs))
        .succeeds();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cf", "cmaq", "wrfchem", "camx"})
  void everyFormatGivesTheSameMeanAndTotalAsOneFileOrAsDailyOnes(String format) throws IOException {
    constantFlux(
        "&output file = 'all', format = '"
            + format
            + "' /\n&output file = 'day%d', format = '"
            + format
            + "' /");
    String figures =
        "<td>2019-07-01 00:00 UTC to 2019-07-03 00:00 UTC</td><td>4 &times;"
            + " 3</td><td>2</td><td>0.5972</td>";
    assertThat(report("all")).containsOnlyOnce(figures);
    assertThat(
            report(
                Cli.names(folder).stream()
                    .filter(name -> name.startsWith("day"))
                    .toArray(String[]::new)))
        .containsOnlyOnce(figures)
        .doesNotContain("no difference is shown");
  }

  @Test
  @Tag("slow")
  void aYearOfHoursAndTheLargestMapsStayUnderFiveMegabytes() throws IOException {
    constantFlux("&output file = 'small', format = 'cmaq' /");
    world.columns = 547;
    world.rows = 548;
    world.cellM = 5000;
    world
        .mcip(0, 1)
        .remove("RN", "RC", "TEMP2")
        .floats("NO", "TSTEP LAY ROW COL", "moles/s", i -> i % 997)
        .save(folder.resolve("wide"));
    world.columns = 2;
    world.rows = 2;
    world
        .mcip(0, 8760)
        .floats("NO", "TSTEP LAY ROW COL", "moles/s", i -> i % 997)
        .save(folder.resolve("long"));
    // The map's and the series' sizes add, and neither depends on the other.
    assertThat(report("wide").length() + report("long").length()).isBetween(1_500_000, 3_000_000);
    assertThat(report("wide", "long", "small")).contains("no difference is shown");
    Cli.soilno("report", folder.resolve("small"), "-o", folder.resolve("small"))
        .isRefused("also an input");
  }

  @Test
  @Tag("slow")
  void chromiumDrawsItOfflineAndNamesStayText() throws IOException {
    String hostile = "<img src=x onerror=document.write('owned')>{{data}}";
    constantFlux(
        "&output file = 'a', by_category = T, by_part = T /\n&output file = \""
            + hostile
            + "\", format = 'cmaq' /");
    assertThat(report("a", hostile))
        .doesNotContainPattern("(src|href)=[\"']?https?:")
        .doesNotContain("<img");
    String page = drawn();
    assertThat(page)
        .doesNotContain(":CONSOLE")
        .doesNotContain("<img")
        .contains(
            "&lt;img src=x",
            "40°N",
            "97°W",
            "ng N m⁻² s⁻¹",
            "Difference in mean flux",
            "Budget by category",
            "grassland");
    assertThat(Pattern.compile("<image ").matcher(page).results())
        .as("a figure of two maps and one of a difference, each with one colour bar")
        .hasSize(5);
    assertThat(page)
        .contains(
            ">Mean soil NO flux, 2019-07-01 00:00 to 2019-07-03 00:00 UTC<",
            ">(a) 1: a: 0.597 t N<",
            ">Total soil NO in the domain, 2019-07-01");
    assertThat(
            Pattern.compile("data-name=\"soil_no_(\\w+)")
                .matcher(page)
                .results()
                .map(name -> name.group(1)))
        .containsExactly("totals", "maps", "differences", "series", "cycle");
    assertThat(page)
        .contains("United States", "local solar time", ">SVG<", ">PNG<", "class=\"borders\"");
    assertThat(
            Pattern.compile("d=\"M[\\d.]+,[\\d.]+L[^>]*class=\"line run\\d\"")
                .matcher(page)
                .results())
        .hasSize(4);
  }

  @Test
  @Tag("slow")
  void longitudesOnNarrowMapsDoNotRunIntoEachOther() throws IOException {
    world.columns = 9;
    world.rows = 30;
    constantFlux("&output file = 'a' /");
    report("a");
    record Label(double centre, String text) {
      /** A character is about 7 pixels wide. */
      double reach() {
        return 3.5 * text.length();
      }
    }
    List<Label> labels =
        Pattern.compile("class=\"coordinate\" x=\"([\\d.]+)\"[^>]*middle\">([^<]+)")
            .matcher(drawn())
            .results()
            .map(label -> new Label(Double.parseDouble(label.group(1)), label.group(2)))
            .toList();
    assertThat(labels).hasSizeGreaterThan(1);
    for (int i = 1; i < labels.size(); i++) {
      assertThat(labels.get(i).centre() - labels.get(i - 1).centre())
          .isGreaterThan(labels.get(i).reach() + labels.get(i - 1).reach());
    }
  }

  @Test
  @Tag("slow")
  void theRangeIsDrawnAndThePageFitsAPhone() throws IOException {
    Path page = folder.resolve("page.html");
    Cli.soilno("schemes", Cli.SPRING.resolve("yl95.nml"), "--by=month", "-o", page).succeeds();
    // Chromium's window cannot be this narrow, so the page's body is.
    Cli.write(
        page,
        Files.readString(page)
            .replace("<body>", "<body style=\"width:343px;margin:0\">")
            .replace(
                "</body>",
                "<script>document.title = `width ${document.body.scrollWidth}`</script></body>"));
    assertThat(drawn())
        .doesNotContain(":CONSOLE")
        .contains(
            "width 375",
            "(m) wrfchem_megan: 14.7 Gg N",
            "the median, 65.7. Shaded: the range, 14.7 to 163.",
            "square-root scale");
  }

  @Test
  void filesBringTheirInputsAndEveryPiecesWarnings() throws IOException {
    Jobs jobs = new Jobs(folder);
    String output = "file = 'no_%Y%m.nc', by_part = T";
    jobs.run(output, 0, 24, "soil_no.scheme=williams92").succeeds();
    jobs.run(output, 24, 48, "soil_no.scheme=williams92", "soil_no.manure_kg_n_ha=3").succeeds();
    jobs.run(output, 48, 72, "soil_no.scheme=williams92").succeeds();
    assertThat(report("no_201907.nc"))
        .contains(
            "manure_kg_n_ha is ignored",
            "<li>Weather: 5 WRF files",
            "<td>not separable</td>",
            "(after Williams et al., 1992)",
            "ECharts");
  }

  @Test
  void millionsOfTonnesAreTeragrams() throws IOException {
    world.cellM = 120_000;
    constantFlux("&output file = 'a' /");
    Cli.run(folder.resolve("case.nml"), "emep_simple.background_flux=1000", "soil_no.scale=1000")
        .succeeds();
    assertThat(report("a")).containsPattern("gave (29|30)\\.\\d+ Tg N");
  }

  @Test
  void smallCategoriesAreFolded() throws IOException {
    constantFlux("&output file = 'a', by_category = T /");
    Cli.run(
            folder.resolve("case.nml"),
            "land_use.map(7)=0.97 grassland + 0.015 corn + 0.009 wheat + 0.006 tundra")
        .succeeds();
    assertThat(report("a"))
        .contains("<th>corn</th>")
        .containsPattern("<th>other</th><td[^>]*>0.008958 <small>1.5 %")
        .doesNotContain("<th>wheat</th>");
  }

  /** The page as Chromium has it once its scripts have run, without them. */
  private String drawn() throws IOException {
    assumeTrue(Files.isExecutable(CHROMIUM), "chromium is absent");
    List<Object> command =
        new ArrayList<>(
            List.of(
                CHROMIUM,
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--user-data-dir="
                    + Files.createTempDirectory(Path.of("target").toAbsolutePath(), "profile"),
                "--dump-dom",
                folder.resolve("page.html").toUri()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    return new Launch(folder, Map.of(), command.toArray())
        .finish()
        .succeeds()
        .out()
        .replaceAll("(?s)<script.*?</script>", "");
  }
}
