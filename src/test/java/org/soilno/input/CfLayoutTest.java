package org.soilno.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.netcdf.common.Type;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** Grids, levels and conversions from other formats, with the advice for each followed. */
class CfLayoutTest {
  private static final String WILLIAMS =
      "&soil_no scheme = 'williams92' /\n&output units = 'ngN m-2 s-1' /\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aProjectedGridHasItsTrueAreasWhicheverWayItsRowsRun(boolean fromNorth) {
    World world = new World();
    world.cellM = 50_000;
    world.latitude = 60;
    IntUnaryOperator cell = i -> fromNorth ? (2 - i % 12 / 4) * 4 + i % 4 : i % 12;
    Nc nc =
        new Nc()
            .dimension("time", 2)
            .dimension("y", 3)
            .dimension("x", 4)
            .floats("time", "time", Cf.HOURS, t -> t)
            .floats("latitude", "y x", "degrees_north", i -> world.place(cell.applyAsInt(i))[0])
            .floats(
                "longitude", "y x", "degrees_east", i -> world.place(cell.applyAsInt(i))[1] + 360)
            .floats("t2m", "time y x", "degC", cell::applyAsInt);
    Path namelist = Cf.namelist(folder, WILLIAMS, nc);
    Nc result = Cli.output(namelist, folder);
    Nc.assertClose(
        result.values("cell_area"),
        IntStream.range(0, 12).mapToDouble(world::areaM2).toArray(),
        5e-4);
    Nc.assertClose(
        result.values("NO"),
        IntStream.range(0, 24)
            .mapToDouble(i -> 0.9 * Math.exp(0.071 * (0.66 * (i % 12) + 8.8)))
            .toArray(),
        1e-5);
    Cli.run(namelist, "output.format=cmaq").isRefused("Use format = 'cf'");
  }

  @Test
  void cordexCellsAreThoseOfTheRotatedSphere() {
    Nc real = Nc.load(Cli.shared("data/netcdf/rotated_cordex.nc"));
    int cells = real.values("lat").length;
    Nc nc =
        new Nc()
            .dimension("time", 2)
            .dimension("rlat", 167)
            .dimension("rlon", 146)
            .floats("time", "time", Cf.HOURS, t -> t)
            .floats("lat", "rlat rlon", "degrees_north", i -> real.values("lat")[i])
            .floats("lon", "rlat rlon", "degrees_east", i -> real.values("lon")[i])
            .floats("t2m", "time rlat rlon", "K", i -> 290);
    Nc.assertClose(
        Cli.output(Cf.namelist(folder, WILLIAMS, nc), folder).values("cell_area"),
        IntStream.range(0, cells)
            .mapToDouble(
                i ->
                    Math.pow(6_370_000 * Math.toRadians(0.44), 2)
                        * Math.cos(Math.toRadians(real.values("rlat")[i / 146])))
            .toArray(),
        1e-3);
  }

  @Test
  void rotatedAxesAreNotTakenForTrueOnes() throws IOException {
    Nc nc =
        Cf.air(2, 0, 1)
            .attribute("lat", "standard_name", "grid_latitude")
            .attribute("lon", "standard_name", "grid_longitude")
            .attribute("lat", "units", "degrees")
            .attribute("lon", "units", "degrees")
            .attribute("t2m", "grid_mapping", "pole")
            .variable("pole", Type.INT, "", i -> 0)
            .attribute("pole", "grid_mapping_name", "rotated_latitude_longitude")
            .attribute("pole", "grid_north_pole_latitude", 80.0)
            .attribute("pole", "grid_north_pole_longitude", -170.0);
    Path namelist = Cf.namelist(folder, WILLIAMS, nc);
    Launch.follow(Cli.run(namelist), "cdo", folder.resolve("met0"));
    assertThat(Cli.output(namelist, folder).values("lat")[4]).isCloseTo(50.55, within(0.1));
  }

  @Test
  void oneLevelIsPickedWithoutLosingAnHour() throws IOException {
    Nc nc =
        Cf.timed(25, 0, 1)
            .dimension("height", 2)
            .floats(
                "t2m",
                "time height lat lon",
                "K",
                i -> i / 9 % 2 == 0 ? 280 + Math.floorDiv(i, 18) : 200);
    Path namelist = Cf.namelist(folder, WILLIAMS, nc);
    Launch.follow(Cli.run(namelist), "ncks", folder.resolve("met0"));
    assertThat(Cf.series(namelist, "air")).hasSize(25).containsEntry(24, 304.0);
  }

  @ParameterizedTest
  @CsvSource({"grb, 167.128", "grb2, 0.0.0"})
  void gribRunsOnceItIsConvertedAsAdvised(String edition, String parameter) throws IOException {
    Cf.air(3, 0, 1).save(folder.resolve("plain"));
    Launch.tool(
        folder,
        "cdo -f "
            + edition
            + " -setlevel,2 -setltype,"
            + (edition.equals("grb") ? 1 : 103)
            + " -setparam,"
            + parameter
            + " -setname,2t plain met");
    Path namelist = Cf.namelist(folder, WILLIAMS);
    Launch.follow(Cli.run(namelist), "cdo", folder.resolve("met"));
    assertThat(Cf.series(namelist, "air")).isEqualTo(Map.of(0, 295.0, 1, 295.0, 2, 295.0));
  }

  @Test
  void swappedDimensionsAreReorderedAsAdvised() throws IOException {
    new World()
        .wrf(0, 2)
        .floats("T2", "Time west_east south_north", "K", i -> 290)
        .save(folder.resolve("met"));
    Path namelist = Cli.namelist(folder, "");
    Launch.follow(Cli.run(namelist), "ncpdq", folder.resolve("met"));
    Cli.run(namelist).succeeds();
  }
}
