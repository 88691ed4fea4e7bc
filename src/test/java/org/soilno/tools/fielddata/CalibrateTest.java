package org.soilno.tools.fielddata;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.namelist.NamelistConfiguration;
import org.soilno.support.Cli;
import org.soilno.support.Plot;

class CalibrateTest {
  private static final String CLEAN =
      "category,flux,soil_temp_c\ncorn,2.5,10\ncorn,9.25,20\ncorn,1030.5,29.5\ncorn,4,15\n";

  @TempDir Path folder;

  private Cli.Result calibrate(String csv, Object... options) {
    return Cli.soilno(
        Stream.concat(
                Stream.of("calibrate", Cli.write(folder.resolve("data.csv"), csv)),
                Stream.of(options))
            .toArray());
  }

  private static double value(Cli.Result result, String key) {
    return NamelistConfiguration.of("table", result.succeeds().out()).getDouble(key);
  }

  @Test
  void yiengerAndLevysMeasurementsGiveTheirCoefficients() {
    Cli.Result result =
        Cli.soilno("calibrate", "docs/examples/yienger-levy.csv", "--scheme", "yl95");
    assertThat(
            Stream.of("grassland", "deciduous", "coniferous", "drought_deciduous")
                .mapToDouble(row -> value(result, "yl95." + row + "%aw"))
                .toArray())
        .containsExactly(new double[] {0.348, 0.028, 0.028, 0.057}, within(5e-4));
    assertThat(value(result, "yl95.grassland%ad")).isCloseTo(2.65, within(5e-3));
    assertThat(result.out()).contains("n = 15", "n = 9");
  }

  /**
   * ln(flux) is 0, 2, 1, 3 at 0, 10, 20, 30 C: the textbook formulas are short enough for paper.
   */
  @Test
  void theRegressionHasTheTextbooksFigures() {
    Cli.Result result =
        calibrate(
            "flux,soil_temp_c\n1,0\n7.389056,10\n2.718282,20\n20.085537,30\n0,12\n-0.2,5\nNA,7\n");
    assertThat(value(result, "valente93.overall_a")).isCloseTo(Math.exp(0.3), within(1e-3));
    assertThat(value(result, "valente93.overall_b")).isEqualTo(0.08);
    assertThat(result.out())
        .contains(
            "n = 4, R2 = 0.64, standard errors 0.794 (ln A) and 0.0424 (B)", "Rows left out: 3.");
    assertThat(result.err())
        .contains("2 rows with a flux at or below zero", "line 6, 7", "1 row with no flux");
  }

  @Test
  void aFixedSlopeAveragesLogarithmsAndSitesOnRequest() {
    String csv = "site,flux,soil_temp_c\na,1,0\na,1,0\nb,8,0\n";
    assertThat(value(calibrate(csv, "--slope", 0.05, "--category", "wheat"), "williams92.wheat%a"))
        .isEqualTo(2);
    assertThat(
            value(
                calibrate(csv, "--slope", 0.05, "--category", "wheat", "--by-site"),
                "williams92.wheat%a"))
        .isCloseTo(Math.sqrt(8), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "valente93, shrubland, shrubland",
    "williams92, shrubland, shrubland",
    "emep_detailed, forest, woodland",
    "martin98, all, pasture",
    "yl95, tundra, tundra"
  })
  void aRunAcceptsTheTableAndGivesTheMeasuredFlux(String scheme, String row, String category) {
    double slope = scheme.equals("yl95") ? 0.103 : 0.071;
    String table =
        calibrate(
                "flux,soil_temp_c\n"
                    + Stream.of(12, 20, 28)
                        .map(t -> 3 * Math.exp(slope * (t - 20)) + "," + t)
                        .collect(joining("\n")),
                "--scheme",
                scheme,
                "--category",
                row)
            .succeeds()
            .out();
    assertThat(
            new Plot(
                    table
                        + "&soil_no scheme = '"
                        + scheme
                        + "', soil_temperature = 'model' /\n&yl95 canopy = 'none' /",
                    category,
                    40,
                    0,
                    "2019-07-01T00")
                .step(20, 0))
        .isCloseTo(3, within(0.005));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFFsep=;\r\n"
            + "Summer 2019;;\r\n\r\n"
            + " Land Use ;NO Flux (ng N m-2 s-1);Soil Temp (°C)\r\n"
            + "Corn;2,5;10\r\n"
            + ";;\r\n"
            + "CORN;9,25;20\r\n"
            + "corn;1.030,5;29,5\r\n"
            + "corn ;4;15",
        "soil_temp_k\tnote\tflux\tcategory\n"
            + "283.15\t\"a\n"
            + "b\"\t2.5\tcorn\n"
            + "293.15\t\t9.25\tcorn\n"
            + "302.65\t\t1,030.5\tcorn\n"
            + "288.15\t\t4E0\tcorn\n",
        "category,flux,soil temp (°F),\n"
            + "corn,\"2,5\",50,\n"
            + "corn,\"9,25\",68,\n"
            + "corn,\"1 030,5\",\"85,1\",\n"
            + "corn,4,59,\n"
      })
  void aSpreadsheetsHabitsChangeNothing(String csv) {
    assertThat(calibrate(csv).succeeds().out()).isEqualTo(calibrate(CLEAN).out());
  }

  @Test
  void whatIsAmbiguousOrWrongIsRefused() {
    calibrate("flux;soil_temp_c\n1,234;10\n2;20\n3;30\n").isRefused("'1,234'", "--decimal");
    calibrate(CLEAN + "corn,2,5,10\n").isRefused("data.csv:6", "4 cells");
    calibrate(CLEAN + "corn,\"2,5\",10\n").isRefused("one decimal mark");
    calibrate(CLEAN + "corn,2,293\n").isRefused("data.csv:6", "soil_temp_c is '293'");
    calibrate(CLEAN + "corn,<0.1,9\n").isRefused("flux is '<0.1'");
    calibrate(CLEAN + "korn,2,9\n").isRefused("Did you mean 'corn'?");
    calibrate(CLEAN + "corn,9999,9\n").isRefused("data.csv:6", "a mark for a missing value");
    String perPlant = CLEAN.replace("flux", "flux (ug N/plant)");
    calibrate(perPlant).isRefused("--column");
    calibrate(perPlant, "--column", "flux=flux (ug N/plant)")
        .isRefused("is no unit of that column");
    calibrate(
            CLEAN.replace("flux", "F_mgN_m2_d (ug N m-2 h-1)"),
            "--column",
            "flux=F_mgN_m2_d (ug N m-2 h-1)")
        .isRefused("two different units");
    calibrate(CLEAN + "wheat,2,9\n").isRefused("wheat has 1 usable rows");
    assertThat(calibrate(CLEAN + "Total,1046.25,74.5\n").succeeds().err()).contains("a total");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "flux (µg N m-2 h-1)|0.277778",
        "NO flux [ug NO-N/m2/hr]|0.277778",
        "flux_ugN_m2_h|0.277778",
        "flux_ug_n_m2_h|0.277778",
        "Flux in mg N m-2 d-1|11.5741",
        "flux (nmol m-2 s-1)|14.007",
        "flux (ng NO m-2 s-1)|0.466807",
        "emission (g N ha-1 day-1)|1.15741",
        "flux_ng_n_m2_s|1"
      })
  void aUnitInTheHeaderIsConverted(String header, double ngN) {
    for (List<String> naming : List.of(List.<String>of(), List.of("--column", "flux=" + header))) {
      Object[] options =
          Stream.concat(Stream.of("--slope", "0.05", "--category", "wheat"), naming.stream())
              .toArray();
      assertThat(value(calibrate(header + ",SoilTempK\n1,273.15\n", options), "williams92.wheat%a"))
          .isCloseTo(ngN, withinPercentage(0.05));
    }
  }

  /**
   * The model's total is 24 and the measured one 12, uptake included. Without each site in turn the
   * factor is 11/20, 12.5/19 and 0.5/9, which predicts 2.2 + 3.29 + 0.83 in all.
   */
  @Test
  void aFitToPlotsKeepsTheirTotal() {
    Cli.Result result =
        calibrate(
            """
            site,n_input_kg_ha,no_kg_n_ha,model_background,model_fertilizer
            a,100,1,1.5,2.5
            b,0,-1,1,0
            b,120,0.5,1,3
            c,400,11.5,5,10
            """);
    assertThat(value(result, "yl95.agriculture%aw")).isEqualTo(0.18);
    assertThat(value(result, "yl95.fertilizer_loss")).isEqualTo(0.0125);
    assertThat(result.out())
        .containsPattern("own plots.*ratio of means 1\n.*without it.*ratio of means 0.53\n");
  }

  /** The rows hold uptake, frozen soil, and soil hotter than any scheme's limit. */
  @ParameterizedTest
  @CsvSource({
    "valente93, corn, corn",
    "williams92, corn, corn",
    "emep_detailed, forest, woodland",
    "martin98, all, pasture",
    "yl95, tundra, tundra"
  })
  void withKeepMeanARunGivesTheMeasuredMean(String scheme, String row, String category) {
    double[] soilC = {-3, 5, 12, 18, 24, 41};
    String csv = "flux,soil_temp_c\n0.2,-3\n-1.2,5\n0,12\n1,18\n16,24\n8,41\n";
    Cli.Result result =
        calibrate(csv, "--scheme", scheme, "--category", row, "--keep-mean").succeeds();
    Plot plot =
        new Plot(
            result.out()
                + "&soil_no scheme = '"
                + scheme
                + "', soil_temperature = 'model' /\n&yl95 canopy = 'none' /",
            category,
            40,
            0,
            "2019-07-01T00");
    assertThat(Arrays.stream(soilC).map(celsius -> plot.step(celsius, 0)).average().orElseThrow())
        .isCloseTo(4, withinPercentage(0.3));
    assertThat(result.out())
        .contains(
            "(2 of 6) count in it. Dropping them raises the mean from 4 to 6.3",
            "Rows left out: 0.");
  }

  /** The geometric mean of 1 and 9 is 3, and the mean of all three is 2. */
  @Test
  void aFitToLogarithmsSaysWhatItDoesToTheMean() {
    String csv = "site,flux,soil_temp_c\na,1,0\na,9,0\nb,-4,0\n";
    assertThat(calibrate(csv, "--slope", 0.05, "--category", "wheat").succeeds().out())
        .contains(
            "gives 1.5 times the measured mean",
            "(1 of 3) are left out. Dropping them raises the mean from 2 to 5");
    assertThat(
            value(
                calibrate(csv, "--slope", 0.05, "--category", "wheat", "--keep-mean", "--by-site"),
                "williams92.wheat%a"))
        .isEqualTo(0.5);
    calibrate(csv + "b,-9,0\n", "--slope", 0.05, "--category", "wheat", "--keep-mean")
        .isRefused("mean flux of -0.75");
  }

  /** The paper's boxes would divide this cell's flux by 30. */
  @Test
  void theFieldFitTakesNoCroplandForRice() throws IOException {
    String fit = Files.readString(Path.of("namelists/examples/yl95-field-fit.nml"));
    double america = new Plot(fit, "cropland", 32, -90, "2019-07-01T00").step(20, 0);
    assertThat(new Plot(fit, "cropland", 32, 115, "2019-07-01T00").step(20, 0))
        .isPositive()
        .isEqualTo(america);
    assertThat(new Plot(fit, "rice", 32, 115, "2019-07-01T00").step(20, 0))
        .isCloseTo(america / 30, withinPercentage(0.01));
  }
}
