package org.soilno.soil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Nc;

/**
 * What the reference grids leave out: stand-ins, a cold start after midnight, and what a run says
 * of each fault.
 */
class InlineSchemesTest {
  private static final String SOIL =
      "&cf_input soil_temperature = 't2m', soil_moisture = 0.2, porosity = 0.4, soil_type = 6,"
          + " leaf_area = 2, rain_accumulation = 'hourly' / &output units = 'ngN m-2 s-1' / &bdsnp"
          + " canopy = 'none', climate_zone = 'C' /";
  private static final double G = Math.exp(0.04686 * 295 - 14.30579);

  @TempDir Path folder;

  private Path namelist(String scheme, String cover, Nc weather) {
    return Cf.namelist(
        folder,
        SOIL + "&soil_no scheme = '" + scheme + "' / &land_use map(10) = '" + cover + "' /",
        weather);
  }

  private double first(String scheme, String cover) {
    return Cli.output(
            namelist(scheme, cover, Cf.with(Cf.air(3, 0, 1), "tp", "m", t -> 0)),
            folder,
            "soil_no.fertilizer_kg_n_ha=0")
        .values("NO")[4];
  }

  @Test
  void withoutSideFilesEachRunsFromTheLandUse() {
    assertThat(first("megan3", "0.5 grassland + 0.3 shrubland + 0.2 urban"))
        .isCloseTo((0.5 * 0.5 + 0.3 * 0.05) * G * 14.007, withinPercentage(0.01));
    assertThat(first("wrfchem_simple", "0.6 wheat + 0.4 grassland"))
        .isCloseTo(
            9 * Math.exp(0.071 * (0.72 * 21.85 + 5.8)) * 14.007 / 14, withinPercentage(0.01));
    assertThat(first("wrfchem_beis", "grassland"))
        .isCloseTo(
            0.9 * Math.exp(0.071 * (0.66 * 29.85 + 8.8)) * G * 14.007 / 14, withinPercentage(0.01));
    assertThat(first("wrfchem_megan", "woodland"))
        .isCloseTo(
            (5 + 70) / 2.0 * 0.98 / Math.sqrt(1.8) * Math.exp(0.11 * -8) / 30.01 * 14.007 / 3.6,
            withinPercentage(0.01));
    assertThat(first("bdsnp_cmaq", "0.7 corn + 0.3 urban"))
        .isCloseTo(
            0.57 * Math.exp(0.103 * 21.84) * 5.5 * 0.5 * Math.exp(-5.55 / 4) * 14.007 / 14,
            withinPercentage(0.01));
  }

  @Test
  void megansColdStartAfterMidnightSilencesCropsAndKeepsItsFirstRain() {
    Path namelist =
        namelist("megan3", "corn", Cf.with(Cf.air(8, 20, 1), "tp", "mm", t -> t == 0 ? 2 : 0));
    String start = "run.start=2019-07-01T20";
    double[] wet = Cli.output(namelist, folder, start, "run.spinup_days=0").values("NO");
    assertThat(Cli.run(namelist, start, "run.spinup_days=0").err())
        .contains("emit nothing until 00 UTC");
    double[] dry =
        Cli.output(
                namelist("megan3", "corn", Cf.with(Cf.air(8, 20, 1), "tp", "mm", t -> 0)),
                folder,
                start,
                "run.spinup_days=0")
            .values("NO");
    assertThat(wet[3 * 9]).isZero();
    assertThat(wet[4 * 9] / dry[4 * 9]).isCloseTo(11.19 * Math.exp(-0.805), withinPercentage(0.01));
  }

  @Test
  void aFaultIsToldOnlyWhereItTouches() {
    assertThat(
            Cli.run(Path.of("test-cases/july/megan3.nml"), "output.file=" + folder.resolve("a.nc"))
                .succeeds()
                .err())
        .contains("stops their NO in July")
        .doesNotContain("November");
    assertThat(
            Cli.run(Cli.SPRING.resolve("megan3.nml"), "output.file=" + folder.resolve("a.nc"))
                .succeeds()
                .err())
        .doesNotContain("faulty");
    Nc december = Cf.with(Cf.air(3, 24 * 160, 1), "tp", "m", t -> 0).change("lat", lat -> -lat);
    assertThat(Cli.run(namelist("megan3", "grassland", december)).succeeds().err())
        .contains("On 100.0 % of the land, megan3 emits nothing in November and December");
    assertThat(Nc.load(folder.resolve("soil_no.nc")).values("NO")).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"megan3", "bdsnp_cmaq", "wrfchem_simple", "wrfchem_beis", "wrfchem_megan"})
  void explainEndsInTheNumberThatIsWritten(String scheme) {
    Path namelist = Cli.SPRING.resolve(scheme + ".nml");
    String text =
        Cli.soilno("explain", namelist, "--at=33,-97", "--time=2019-05-03T18").succeeds().out();
    float shown = Float.parseFloat(text.replaceFirst("(?s).*output: (\\S+) .*", "$1"));
    assertThat(shown).isPositive();
    assertThat(Cli.output(namelist, folder).values("NO")).contains(shown);
  }

  @ParameterizedTest
  @ValueSource(strings = {"wrf", "mcip"})
  void allRunOnQueensland(String kind) {
    assertThat(
            Cli.soilno("schemes", Cli.shared("cases/queensland/yl95-" + kind + ".nml"))
                .succeeds()
                .out())
        .contains("megan3", "wrfchem_megan")
        .doesNotContain("could not run");
  }
}
