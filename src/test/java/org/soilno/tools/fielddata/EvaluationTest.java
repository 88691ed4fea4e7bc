package org.soilno.tools.fielddata;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.spi.Text;
import org.soilno.support.Cf;
import org.soilno.support.Cli;

class EvaluationTest {
  @TempDir Path folder;

  /** Wet grassland on half of each cell, on soil at 20 C: 0.36 exp(2.06) at the soil. */
  private static final double FLUX = 0.36 * Math.exp(0.103 * 20);

  private Path grid() {
    return Cf.namelist(
        folder,
        "&cf_input rain_accumulation = 'hourly', soil_temperature = 293.15 / &soil_no"
            + " soil_temperature = 'model' / &land_use map(10) = '0.5 grassland + 0.5 water' /",
        Cf.with(Cf.air(49, 0, 1), "tp", "m", t -> 0));
  }

  @Test
  void instantsArePairedAtTheSoil() throws IOException {
    Path measured =
        Cli.write(
            folder.resolve("m.csv"),
            "time,lat,lon,flux\n"
                + Stream.of(1.0, 0.4, 4.0, 1.5)
                    .map(ratio -> "2019-07-01T12:30Z,40.7,10.2," + FLUX / ratio + "\n")
                    .collect(joining())
                + "2019-08-01T00:00Z,40.7,10.2,1\n2019-07-01T00:00Z,0,0,1\n");
    Cli.Result result =
        Cli.soilno("evaluate", grid(), measured, "-o", folder.resolve("page.html")).succeeds();
    assertThat(result.out().replaceAll(" +", " "))
        .contains(
            "pairs 4",
            "median ratio 1.25",
            "factor of 2 50.0 %",
            "factor of 3 75.0 %",
            "below the canopy");
    assertThat(result.err()).contains("a time outside the run", "a place outside the domain");
    assertThat(Files.readString(folder.resolve("page.html")))
        .contains("yl95 against m.csv", "drawScatter");
    assertThat(
            Cli.soilno("evaluate", grid(), measured, "--above-canopy").out().replaceAll(" +", " "))
        .contains("median ratio 0.8");
  }

  /** The soil warms by a quarter of a degree an hour, so each hour has a flux of its own. */
  @ParameterizedTest
  @CsvSource({"2019-07-01 20:00, 8", "2019-07-01 06:00, -6", "2019-07-01T20:00+08:00, -3"})
  void aLocalTimeIsPairedWithItsHourInUtc(String noon, int offset) {
    Path namelist =
        Cf.namelist(
            folder,
            "&cf_input rain_accumulation = 'hourly' / &soil_no soil_temperature = 'model' /",
            Cf.with(
                Cf.with(Cf.air(49, 0, 1), "tp", "m", t -> 0), "stl1", "K", t -> 290.15 + t / 4.0));
    Path measured =
        Cli.write(folder.resolve("m.csv"), "time,lat,lon,flux\n" + noon + ",40.7,10.2," + FLUX / 2);
    assertThat(
            Cli.soilno("evaluate", namelist, measured, "--utc-offset=" + offset)
                .succeeds()
                .out()
                .replaceAll(" +", " "))
        .contains("median ratio 2\n");
  }

  @Test
  void totalsArePairedOverTheirPeriods() {
    Path measured =
        Cli.write(
            folder.resolve("m.csv"),
            "start;end;lat;lon;NO (g N ha-1)\n2019-07-01;2019-07-03;40,7;10,2;"
                + Double.toString(FLUX * 2 * 86_400 / 1e5 / 2).replace('.', ','));
    assertThat(Cli.soilno("evaluate", grid(), measured).succeeds().out().replaceAll(" +", " "))
        .contains("median ratio 2\n");
    Cli.soilno("evaluate", grid(), Cli.write(measured, "time,flux\n2019-07-01T00:00Z,1"))
        .isRefused("m.csv:2", "lat and lon");
  }

  @Test
  void theCorrelationIsPearsons() {
    assertThat(Skill.of(new double[] {1, 2, 3, 4}, new double[] {1, 3, 2, 4}).correlation())
        .isCloseTo(0.8, within(1e-12));
  }

  @Test
  void calibrateFitsTheLossOfPairedPlots() {
    Path plots =
        Cli.write(
            folder.resolve("p.csv"),
            "site,n_input_kg_ha,no_kg_n_ha\na,0,0.1\na,0,0.3\na,100,0.4\nb,0,1\nb,50,1.5\nc,80,9");
    assertThat(Cli.soilno("calibrate", plots).succeeds().out())
        .contains("2 plots", "fertilizer_loss = 0.006\n");
  }

  @Test
  void schemesRunsThemAllAndWritesNothing() {
    Path namelist = grid();
    List<String> before = Cli.names(folder);
    String table = Cli.soilno("schemes", namelist).succeeds().out().replaceAll(" +", " ");
    assertThat(table)
        .contains("bdsnp could not run", "soil moisture", "included in its factors")
        .containsPattern("yl95 \\S+ " + Text.number(FLUX * 0.64 * 2 * 86_400 / 1e8, 3));
    assertThat(Cli.names(folder)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({
    "yl95, shrubland, On 100.0 % of the land, shrubland",
    "martin98, 0.5 grassland + 0.5 urban, On 50.0 % of the land, Colorado",
    "valente93, corn, On 100.0 %, Tennessee",
    "emep_simple, corn, On 100.0 %, no deposition"
  })
  void aWeaknessIsToldWithItsShare(String scheme, String cover, String share, String words) {
    assertThat(
            Cli.run(grid(), "soil_no.scheme=" + scheme, "land_use.map(10)=" + cover)
                .succeeds()
                .err())
        .contains(share, words);
  }

  @Test
  void noWeaknessIsToldWhereItDoesNotTouch() {
    for (String scheme : List.of("yl95", "beis4", "williams92")) {
      assertThat(
              Cli.run(grid(), "soil_no.scheme=" + scheme, "land_use.map(10)=cropland")
                  .succeeds()
                  .err())
          .doesNotContain("of the land,");
    }
    assertThat(
            Cli.run(
                    Cli.AUSTRAL.resolve("yl95.nml"),
                    "soil_no.scheme=beis4",
                    "output.file=" + folder.resolve("o.nc"))
                .err())
        .contains("southern farmland");
  }
}
