package org.soilno.soil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.World;

class LandUseTest {
  @TempDir Path folder;

  private final World world = new World();

  /** Williams's flux at the first step of cell 0, which is at 290 K. */
  private double flux(Nc wrf, String groups) {
    wrf.save(folder.resolve("met.nc"));
    return Cli.output(
            Cli.namelist(folder, "&soil_no scheme = 'williams92' /\n" + groups),
            folder,
            "output.units=ngN m-2 s-1")
        .values("NO")[0];
  }

  private static double williams(double a, double slope, double offset) {
    return a * Math.exp(0.071 * (slope * 16.85 + offset));
  }

  @ParameterizedTest
  @CsvSource({
    "USGS, 7, 1, 0",
    "USGS, 9, 0.5, 0",
    "USGS, 28, 0, 0",
    "USGS, 33, 0, 0",
    "MODIFIED_IGBP_MODIS_NOAH, 10, 1, 0",
    "MODIS, 5, 0, 1",
    "MODIS, 21, 0, 0",
    "MODIS, 37, 0, 0",
    "MODIS, 61, 0, 0",
    "NLCD40, 37, 1, 0",
    "NLCD40, 33, 1, 0",
    "NLCD40, 28, 0, 1"
  })
  void theTableFollowsTheFilesAttributes(
      String classification, int landClass, double grass, double forest) {
    world.landClass = cell -> landClass;
    assertThat(flux(world.wrf(0, 1).attribute("", "MMINLU", classification), ""))
        .isCloseTo(
            grass * williams(0.9, 0.66, 8.8) + forest * williams(0.07, 0.84, 3.6), within(1e-5));
  }

  @Test
  void aClassCanBeOverridden() {
    assertThat(flux(world.wrf(0, 1), "&land_use map(7) = '0.7 Corn + 0.3 pasture' /"))
        .isCloseTo(0.7 * williams(9, 0.72, 5.8) + 0.3 * williams(0.9, 0.66, 8.8), within(1e-4));
  }

  @Test
  void aWholeTableCanBeBrought() {
    Nc wrf = world.wrf(0, 1).attribute("", "MMINLU", "SiB");
    wrf.save(folder.resolve("met.nc"));
    Cli.run(Cli.namelist(folder, "")).isRefused("'SiB'", "&land_use");
    Cli.write(
        folder.resolve("sib.nml"),
        "&land_use table = 'own', map = 6*'barren', 'wetland', 9*'water' /");
    assertThat(flux(wrf, "&run include = 'sib.nml' /"))
        .isCloseTo(williams(0.003, 0.92, 4.4), within(1e-7));
  }

  @Test
  void anUnmappedClassIsAnError() {
    world.landClass = cell -> cell == 6 ? 29 : 7;
    world.wrf(0, 1).save(folder.resolve("met.nc"));
    Cli.run(Cli.namelist(folder, "")).isRefused("met.nc", "class 29 at column 3, row 2", "map(29)");
  }

  @Test
  void fractionsWinOverTheDominantClassAndAreScaledToOne() {
    Nc wrf =
        world
            .wrf(0, 1)
            .dimension("land_cat", 24)
            .floats(
                "LANDUSEF",
                "land_cat south_north west_east",
                "",
                i -> i / 12 == 6 ? 0.2 : i / 12 == 15 ? 0.6 : 0);
    assertThat(flux(wrf, "")).isCloseTo(0.25 * williams(0.9, 0.66, 8.8), within(1e-5));
  }

  @Test
  void mcipFiveHoldsFractionsLabelledPercentAndCountsLakesTwice() {
    world.mcip(0, 1).save(folder.resolve("met.nc"));
    world.gridcro().save(folder.resolve("met_grid"));
    world
        .ioapi(1, 28, 0)
        .floats(
            "LUFRAC",
            "TSTEP LAY ROW COL",
            "percent",
            i ->
                switch (i / 12 + 1) {
                  case 7 -> 0.6;
                  case 16 -> 0.4;
                  case 28 -> 0.3;
                  default -> 0;
                })
        .save(folder.resolve("met_lufrac"));
    double[] no =
        Cli.output(
                Cli.namelist(folder, "&soil_no scheme = 'williams92' /"),
                folder,
                "output.units=ngN m-2 s-1")
            .values("NO");
    assertThat(no[0]).isCloseTo(0.6 * williams(0.9, 0.66, 8.8), within(1e-5));
  }
}
