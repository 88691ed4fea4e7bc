package org.soilno.soil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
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
    "MODIS, 0, 0, 0",
    "MODI-RUC, 10, 1, 0",
    "NLCD50, 14, 1, 0",
    "NLCD50, 35, 0, 1",
    "NLCD40, 56, 0, 0",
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

  /** Each row is one kind of land, as every table that has it numbers it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "usgs 20, usgs 21, usgs 22, modis 18, modis 19, nlcd40 31, nlcd40 34, nlcd40 35, nlcd40 36,"
            + " nlcd50 16, nlcd50 18, nlcd 73, esa_cci 140, matthews 22",
        "usgs 7, modis 10, nlcd40 33, nlcd50 14, nlcd50 41, nlcd 71, corine 26, corine 321, esa_cci"
            + " 130, matthews 24",
        "usgs 8, modis 7, nlcd40 32, nlcd50 13, nlcd 52, esa_cci 120, matthews 17",
        "usgs 19, usgs 25, usgs 27, modis 16, nlcd40 27, nlcd50 7, nlcd 31, corine 30, esa_cci 200,"
            + " matthews 30",
        "usgs 2, modis 12, nlcd40 38, nlcd50 20, nlcd 82, corine 12, esa_cci 10, matthews 32",
        "usgs 15, modis 5, nlcd40 30, nlcd50 11, nlcd 43, corine 25, esa_cci 90",
        "usgs 12, modis 3, nlcd40 3, nlcd50 34, esa_cci 80",
        "usgs 9, own 1"
      })
  void theSameLandEmitsTheSameFromEveryTable(String classes) {
    for (String scheme : List.of("bdsnp", "yl95")) {
      Set<List<Double>> fluxes = new HashSet<>();
      for (String entry : classes.split(", ", -1)) {
        String[] pair = entry.split(" ", -1);
        world.landClass = cell -> Integer.parseInt(pair[1]);
        world
            .wrfWithSoil(0, 1)
            .attribute("", "MMINLU", "")
            .attribute("", "ISWATER", -1)
            .save(folder.resolve("met.nc"));
        Path namelist =
            Cli.namelist(
                folder,
                "&soil_no scheme = '"
                    + scheme
                    + "' /\n&bdsnp climate_zone = 'E' /\n&land_use table = '"
                    + pair[0]
                    + "', map(1) = '0.5 grassland + 0.5 shrubland' /");
        fluxes.add(Arrays.stream(Cli.output(namelist, folder).values("NO")).boxed().toList());
      }
      assertThat(fluxes).as(scheme).hasSize(1);
    }
  }
}
