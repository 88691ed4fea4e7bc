package org.soilno.soil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.spi.Field;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.Plot;
import org.soilno.support.World;

/** beis4 and bdsnp from the weather and the land use alone. */
class WithoutSideFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"grassland, 0.9, 0.66, 8.8", "corn, 0.9, 0.66, 8.8", "woodland, 0.07, 0.84, 3.6"})
  void inWinterBeisEmitsWilliamsFluxAt303KelvinAndCropsEmitAsGrass(
      String category, double a, double slope, double offset) {
    double g = Math.exp(0.04686 * 283.15 - 14.30579);
    double flux =
        new Plot("&soil_no scheme = 'beis4' /", category, 40, 0, "2019-01-10T00").step(10, 0);
    assertThat(flux)
        .isCloseTo(
            a * Math.exp(0.071 * (slope * 29.85 + offset)) * g * 14.007 / 14,
            withinPercentage(1e-3));
  }

  @Test
  void inAprilBeisCornTakesItsOwnFactor() {
    double s = 0.72 * 293.15 + 82.28 - 273.16;
    double c = (s / 90 + Math.exp(-3.09 + 0.103 * s)) / 2;
    assertThat(new Plot("&soil_no scheme = 'beis4' /", "corn", 40, 0, "2019-04-10T00").step(20, 0))
        .isCloseTo(
            9 * Math.exp(0.071 * (0.72 * 29.85 + 5.8)) * c * 14.007 / 14, withinPercentage(1e-3));
  }

  /** The same surface, once as a file made from the published crossing and once from settings. */
  @ParameterizedTest
  @CsvSource({
    "B, 7, 13",
    "Dfb, 7, 10",
    "A, 11, 20",
    "C, 11, 17",
    "C, 12, 18",
    "E, 20, 9",
    "C, 5, 24",
    "C, 15, 15",
    "C, 2, 22",
    "D, 19, 4"
  })
  void bdsnpCrossesLandUseWithTheClimateZone(String zone, int usgs, int biome) {
    World world = new World();
    world.landClass = cell -> usgs;
    String axes = "Time south_north west_east";
    world
        .wrf(0, 5)
        .floats("SMOIS", axes, "m3 m-3", i -> 0.1 + 0.002 * i)
        .floats("ISLTYP", axes, "", i -> 6)
        .floats("LAI", axes, "", i -> 2)
        .floats("U10", axes, "m s-1", i -> -3)
        .floats("V10", axes, "m s-1", i -> 4)
        .floats("SWDOWN", axes, "W m-2", i -> 300)
        .save(folder.resolve("met.nc"));
    double[] derived =
        Cli.output(
                Cli.namelist(
                    folder,
                    "&soil_no scheme = 'bdsnp', fertilizer_kg_n_ha = 73, deposition_kg_n_ha ="
                        + " 31.536 /\n"
                        + "&bdsnp climate_zone = '"
                        + zone
                        + "' /"),
                folder)
            .values("NO");

    double crops = usgs == 2 ? 1 : usgs == 5 ? 0.5 : 0;
    new Nc()
        .dimension("biome", 24)
        .dimension("y", 3)
        .dimension("x", 4)
        .floats("biome_fraction", "biome y x", "1", i -> i / 12 == biome - 1 ? 1 : 0)
        .floats("arid", "y x", "1", i -> zone.equals("B") ? 1 : 0)
        .floats("fertilizer_n", "y x", "ng m-2", i -> crops * 36e8)
        .floats("deposition_n", "y x", "ng m-2 s-1", i -> 100)
        .save(folder.resolve("surface.nc"));
    String mcip = "TSTEP LAY ROW COL";
    world.gridcro().save(folder.resolve("met_grid"));
    world
        .mcip(0, 5)
        .floats("SOIM1", mcip, "", i -> 0.1 + 0.002 * i)
        .floats("WSAT_PX", mcip, "", i -> 0.439)
        .floats("LAI", mcip, "", i -> 2)
        .floats("WSPD10", mcip, "M/S", i -> 5)
        .floats("RGRND", mcip, "WATTS/M**2", i -> 300)
        .floats("CFRAC", mcip, "", i -> 0.3)
        .save(folder.resolve("met.nc"));
    Nc.assertClose(
        derived,
        Cli.output(
                Cli.namelist(
                    folder, "&soil_no scheme = 'bdsnp' /\n&bdsnp surface_file = 'surface.nc' /"),
                folder)
            .values("NO"),
        2e-6);
  }

  @Test
  void calmAirRemovesTheWholeFluxAndSnowOpensTheCanopy() {
    Plot plot =
        new Plot("&soil_no scheme = 'bdsnp' /", "coniferous_forest", 40, 0, "2019-07-10T10")
            .with(Field.SOIL_MOISTURE, 0.15)
            .with(Field.POROSITY, 0.45)
            .with(Field.LEAF_AREA, 7)
            .with(Field.SHORTWAVE, 490)
            .with(Field.CLOUD_FRACTION, 0)
            .with(Field.SNOW_COVER, 1);
    assertThat(plot.with(Field.WIND_SPEED, 0).step(20, 0)).isZero();
    double snowy = plot.with(Field.WIND_SPEED, 3).step(20, 0);
    double g = 1 / (1 + 1 / (1e-7 / 100 + 0.1 / 3500)) + 1 / (300 + 1000 / 0.1);
    assertThat(snowy / plot.with(Field.LEAF_AREA, 0).step(20, 0))
        .isCloseTo(0.01 / (0.01 + g), within(1e-4));
  }

  @Test
  void everyMissingFieldIsNamedAtOnce() {
    new World().wrf(0, 1).save(folder.resolve("met.nc"));
    Cli.run(Cli.namelist(folder, "&soil_no scheme = 'bdsnp' /"))
        .isRefused("met.nc", "SMOIS", "ISLTYP", "LAI", "U10 and V10", "SWDOWN");
    assertThat(Cli.soilno("schemes").succeeds().out())
        .contains("Hudman", "with yl95.canopy=lai: leaf area index", "with beis4.px=.true.");
  }

  @Test
  void aSideFileOfAnotherGridIsRefused() {
    Path moved =
        Nc.load(Cli.SPRING.resolve("BEIS_NORM_EMIS.nc"))
            .attribute("", "XORIG", 0.0)
            .save(folder.resolve("moved.nc"));
    Cli.run(Cli.SPRING.resolve("beis4.nml"), "beis4.normalized_file=" + moved)
        .isRefused("moved.nc", "XORIG is 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yl95",
        "bdsnp",
        "beis4",
        "williams92",
        "emep_detailed",
        "emep_simple",
        "valente93",
        "martin98"
      })
  void everySchemeRunsOnRealWrfAndMcipAlikeAndRestarts(String scheme) {
    Path cases = Cli.shared("cases/queensland");
    String choice = "soil_no.scheme=" + scheme;
    double[] mcip = Cli.output(cases.resolve("yl95-mcip.nml"), folder, choice).values("NO");
    Path state = folder.resolve("state");
    double[] wrf =
        Cli.output(cases.resolve("yl95-wrf.nml"), folder, choice, "run.btrim=1").values("NO");
    Nc.assertClose(wrf, mcip, scheme.equals("bdsnp") ? 0.03 : 1e-4);
    Cli.output(
        cases.resolve("yl95-wrf.nml"),
        folder,
        choice,
        "run.btrim=1",
        "run.end=2022-12-07_09",
        "run.restart_out=" + state);
    assertThat(
            Cli.output(
                    cases.resolve("yl95-wrf.nml"),
                    folder,
                    choice,
                    "run.btrim=1",
                    "run.restart_in=" + state)
                .values("NO"))
        .isEqualTo(Arrays.copyOfRange(wrf, 900, 2500));
  }
}
