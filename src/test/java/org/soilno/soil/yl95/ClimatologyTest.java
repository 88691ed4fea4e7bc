package org.soilno.soil.yl95;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.World;

class ClimatologyTest {
  @TempDir Path folder;

  private final World world = new World();

  /** Two rows in the tropics and one outside; no rain from February to June. */
  @BeforeEach
  void aYear() {
    world.latitude = 28;
    world.cellM = 400_000;
    world.start = Instant.parse("2019-01-01T00:00:00Z");
    world.landClass = cell -> 2;
    world.kelvin =
        (hour, cell) ->
            283
                + cell
                - 14 * Math.cos(hour * 2 * Math.PI / 8760)
                + 5 * Math.sin(hour * Math.PI / 12);
    world.rainMm =
        (hour, cell) -> (hour < 744 || hour >= 4344) && (hour + 31 * cell) % 450 < 2 ? 2 + cell : 0;
  }

  private Path climatology(Path namelist, String... more) {
    Cli.soilno(
            Stream.concat(
                    Stream.of("climatology", namelist, "-o", folder.resolve("climate.nc")),
                    Stream.of(more))
                .toArray())
        .succeeds();
    return folder.resolve("climate.nc");
  }

  private Path namelist() {
    return Cli.namelist(
        folder,
        "&soil_no fertilizer_kg_n_ha = 100 /\n"
            + "&yl95 canopy = 'none', climatology_file = 'climate.nc' /\n"
            + "&output by_part = T, units = 'ngN m-2 s-1' /");
  }

  private static void assertClosure(Nc result) {
    double[] flux = result.values("NO_fertilizer");
    for (int c = 0; c < 12; c++) {
      int cell = c;
      DoubleSummaryStatistics season =
          IntStream.range(0, flux.length / 12 - 1)
              .mapToDouble(t -> flux[t * 12 + cell])
              .summaryStatistics();
      assertThat(season.getSum() * 3600 / 1e8)
          .as("kg N per ha in cell " + cell)
          .isCloseTo(2.5, withinPercentage(0.1));
      assertThat(season.getMax())
          .as("it follows the pulses")
          .isGreaterThan(4 * season.getAverage());
    }
  }

  @ParameterizedTest
  @CsvSource({"28, 2019-01-01", "-28, 2019-07-01"})
  void aSeasonsFertiliserLossIsTwoAndAHalfPercentInEveryCell(double latitude, String start) {
    world.latitude = latitude;
    world.start = Instant.parse(start + "T00:00:00Z");
    // In the south, a whole season runs over New Year and a leap day, and no cell is tropical.
    world.wrf(0, latitude > 0 ? 8760 : 8784).save(folder.resolve("met.nc"));
    String tropics = "yl95.tropics_latitude=" + (latitude > 0 ? 30 : 0);
    climatology(namelist(), "--set", tropics);
    assertClosure(Cli.output(namelist(), folder, tropics));
  }

  @Test
  void rainForestTakesItsDryMonthsFromTheWeather() {
    world.landClass = cell -> 13;
    world.kelvin = (hour, cell) -> 298;
    world.wrf(0, 8760).save(folder.resolve("met.nc"));
    assertThat(Nc.load(climatology(namelist())).values("first_dry_month")).containsOnly(2);
    double[] flux = Cli.output(namelist(), folder).values("NO_background");
    assertThat(IntStream.of(743, 744, 4343, 4344).mapToDouble(hour -> flux[hour * 12]).toArray())
        .containsExactly(new double[] {2.6, 8.6, 8.6, 2.6}, within(1e-5));
  }

  @Test
  void tooLittleWeatherIsSaidPlainly() {
    world.wrf(2800, 5900).save(folder.resolve("met.nc"));
    Cli.soilno(
            "climatology",
            namelist(),
            "-o",
            folder.resolve("climate.nc"),
            "--set",
            "run.end=2019-08-20")
        .isRefused("too little", "Aug");
    assertThat(folder.resolve("climate.nc")).doesNotExist();
    assertThat(
            Cli.soilno("climatology", namelist(), "-o", folder.resolve("climate.nc"))
                .succeeds()
                .out())
        .contains("4 of 12 cells", "Dry months: none");
    assertThat(Cli.run(namelist()).succeeds().err())
        .contains("8 fertilised cells", "no dry months");
    Cli.run(namelist(), "yl95.slope=0.09").isRefused("made with slope = 0.103");
    Cli.run(namelist(), "yl95.climatology_file=" + folder.resolve("met.nc"))
        .isRefused("not a climatology");
    Nc.load(folder.resolve("climate.nc"))
        .attribute("", "format_version", 2)
        .save(folder.resolve("climate.nc"));
    Cli.run(namelist()).isRefused("format version 2");
  }

  @Test
  void aReleasedVersionOneFileStillClosesTheBudget() throws IOException {
    world.wrf(0, 8760).save(folder.resolve("met.nc"));
    Files.copy(Path.of("src/test/resources/climatology.v1.nc"), folder.resolve("climate.nc"));
    assertClosure(Cli.output(namelist(), folder));
  }
}
