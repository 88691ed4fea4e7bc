package org.soilno.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.soilno.netcdf.common.Attribute;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Type;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** Every layout must give what WRF files with the same weather give. */
class CfInputTest {
  private static final int HOURS = 50;

  @TempDir Path folder;

  private final World world = new World();
  private double[] expected;

  @BeforeEach
  void fromWrf() {
    world.landClass = cell -> 7;
    world.wrf(0, HOURS).save(folder.resolve("wrf.nc"));
    expected =
        Cli.output(
                Cli.write(
                    folder.resolve("wrf.nml"),
                    "&run met_files = 'wrf.nc' /\n&yl95 antecedent_rain_mm = 0 /"),
                folder)
            .values("NO");
    cover(cell -> 130);
  }

  private void cover(IntToDoubleFunction landClass) {
    new Nc()
        .dimension("lat", 3)
        .dimension("lon", 4)
        .floats("lat", "lat", "degrees_north", j -> 39.75 + 0.25 * j)
        .floats("lon", "lon", "degrees_east", i -> -97 + 0.25 * i)
        .variable("lccs_class", Type.BYTE, "lat lon", landClass)
        .attribute("lccs_class", "_Unsigned", "true")
        .save(folder.resolve("cover.nc"));
  }

  /** North first and 0 to 360, as the data stores have it. */
  private static Nc era5(boolean newStore) {
    String time = newStore ? "valid_time" : "time";
    Nc nc =
        new Nc()
            .dimension(time, HOURS + 1)
            .dimension("latitude", 3)
            .dimension("longitude", 4)
            .floats("latitude", "latitude", "degrees_north", j -> 40.25 - 0.25 * j)
            .floats("longitude", "longitude", "degrees_east", i -> 263 + 0.25 * i);
    return newStore
        ? nc.variable(time, Type.INT64, time, t -> 1_561_939_200 + 3600.0 * t)
            .attribute(time, "units", "seconds since 1970-01-01")
        : nc.variable(time, Type.INT, time, t -> 1_047_480 + t)
            .attribute(time, "units", "hours since 1900-01-01 00:00:00.0");
  }

  private static IntToDoubleFunction flipped(World.Values values) {
    return i -> values.at(Math.floorDiv(i, 12), (2 - i % 12 / 4) * 4 + i % 4);
  }

  private Path namelist(String cfInput) {
    return Cli.namelist(
        folder,
        "&yl95 antecedent_rain_mm = 0 /\n&land_use file = 'cover.nc:lccs_class' /\n&cf_input "
            + cfInput
            + " /");
  }

  @Test
  void theNewStoreSplitsFieldsOverFilesAndNeedsTheAccumulationStated() {
    String axes = "valid_time latitude longitude";
    era5(true)
        .floats("t2m", axes, "K", flipped(world.kelvin))
        .save(folder.resolve("met_instant.nc"));
    era5(true)
        .floats("tp", axes, "m", flipped(world.rainMm))
        .change("tp", mm -> mm / 1000)
        .save(folder.resolve("met_accum.nc"));
    Cli.run(namelist("")).isRefused("met_accum.nc", "rain_accumulation");
    Nc result = Cli.output(namelist("rain_accumulation = 'hourly'"), folder);
    Nc.assertClose(result.values("NO"), expected, 1e-6);
    assertThat(result.values("cell_area")[4])
        .isCloseTo(
            Math.pow(6_370_000 * Math.toRadians(0.25), 2) * Math.cos(Math.toRadians(40)),
            withinPercentage(1e-3));
    Attributes cmaq =
        Cli.output(namelist("rain_accumulation = 'hourly'"), folder, "output.format=cmaq")
            .attributes("");
    assertThat(Stream.of("GDTYP", "XORIG", "YORIG", "XCELL").map(cmaq::number))
        .containsExactly(1.0, -97.125, 39.625, 0.25);
  }

  @Test
  void theOldStorePacksValuesAndMixesTwoVersions() {
    Nc nc = era5(false).dimension("expver", 2);
    BiFunction<World.Values, DoubleUnaryOperator, IntToDoubleFunction> packed =
        (values, pack) ->
            i ->
                (i / 12 % 2 == 0) == (i / 24 < 30)
                    ? Math.rint(
                        pack.applyAsDouble(flipped(values).applyAsDouble(i / 24 * 12 + i % 12)))
                    : -32767;
    nc.variable(
            "t2m",
            Type.SHORT,
            "time expver latitude longitude",
            packed.apply(world.kelvin, k -> (k - 280) * 100))
        .attributes("t2m")
        .put("scale_factor", 0.01)
        .put("_FillValue", Attribute.of(Type.SHORT, -32767))
        .put("add_offset", 280.0)
        .put("units", "K");
    nc.variable(
            "tp",
            Type.SHORT,
            "time expver latitude longitude",
            packed.apply(world.rainMm, mm -> mm * 100))
        .attributes("tp")
        .put("scale_factor", 1e-5)
        .put("missing_value", Attribute.of(Type.SHORT, -32767))
        .put("units", "m");
    nc.save(folder.resolve("met.nc"));
    Nc.assertClose(
        Cli.output(namelist("rain_accumulation = 'hourly'"), folder).values("NO"), expected, 1e-6);
  }

  @Test
  void era5LandAccumulatesThroughTheDayAndMasksTheSea() {
    World.Values sinceMidnight =
        (hour, cell) ->
            IntStream.rangeClosed(Math.floorDiv((int) hour - 1, 24) * 24 + 1, (int) hour)
                .mapToDouble(h -> world.rainMm.at(h, cell) / 1000)
                .sum();
    String axes = "valid_time latitude longitude";
    era5(true)
        .floats(
            "t2m",
            axes,
            "K",
            flipped((h, cell) -> cell == 2 ? Double.NaN : world.kelvin.at(h, cell)))
        .floats(
            "tp",
            axes,
            "m",
            flipped((h, cell) -> cell == 2 ? Double.NaN : sinceMidnight.at(h, cell)))
        .save(folder.resolve("met.nc"));
    Arrays.setAll(expected, i -> i % 12 == 2 ? 0 : expected[i]);
    Path namelist = namelist("rain_accumulation = 'daily'");
    Cli.run(namelist).isRefused("t2m", "39.75 N, -96.5 E", "missing_is_sea");
    Nc.assertClose(
        Cli.output(namelist, folder, "cf_input.missing_is_sea=T").values("NO"), expected, 1e-6);
    cover(cell -> cell == 2 ? 210 : 130);
    Nc.assertClose(Cli.output(namelist, folder).values("NO"), expected, 1e-6);
    Cli.run(namelist, "cf_input.rain_accumulation=total").isRefused("falls by");
  }

  @Test
  void otherNamesAreMappedAndARateNeedsNoSetting() {
    era5(false)
        .floats(
            "tas",
            "time latitude longitude",
            "degC",
            flipped((h, c) -> world.kelvin.at(h, c) - 273.15))
        .floats(
            "pr",
            "time latitude longitude",
            "kg m-2 s-1",
            flipped((h, c) -> world.rainMm.at(h, c) / 3600))
        .save(folder.resolve("met.nc"));
    Cli.run(namelist("")).isRefused("air_temperature in &cf_input");
    Nc.assertClose(
        Cli.output(namelist("air_temperature = 'tas', rain = 'pr'"), folder).values("NO"),
        expected,
        1e-5);
    Cli.run(Cli.namelist(folder, "&cf_input air_temperature = 'tas', rain = 'pr' /"))
        .isRefused("no land use");
  }

  @Test
  void mcipsPlainNetcdfIsRead() {
    Nc source = world.mcip(0, HOURS);
    Nc nc =
        new Nc()
            .dimension("time", HOURS + 1, true)
            .dimension("timestr", 19)
            .dimension("ny", 3)
            .dimension("nx", 4)
            .dimension("nlucat", 24)
            .text("mtime", "time timestr", world.wrf(0, HOURS).chars("Times"));
    nc.attributes("").putAll(source.attributes("")).put("LAND_USE_SOURCE", "USGS");
    Stream.of("TEMP2", "RN", "RC")
        .forEach(
            name ->
                nc.floats(
                    name,
                    "time ny nx",
                    source.attributes(name).text("units"),
                    i -> source.values(name)[i]));
    Stream.of("LAT", "LON", "MSFX2")
        .forEach(name -> nc.floats(name, "ny nx", "", i -> world.gridcro().values(name)[i]));
    nc.floats("LUFRAC", "nlucat ny nx", "percent", i -> i / 12 == 6 ? 1 : 0)
        .save(folder.resolve("met.nc"));
    Nc.assertClose(
        Cli.output(Cli.namelist(folder, "&yl95 antecedent_rain_mm = 0 /"), folder).values("NO"),
        expected,
        1e-6);
  }

  @Test
  void theEra5ExampleRunsOnFilesOfItsNames() throws IOException {
    String axes = "valid_time latitude longitude";
    era5(true)
        .floats("t2m", axes, "K", i -> 293.15)
        .floats("tp", axes, "m", i -> 0)
        .save(folder.resolve("era5-land/july.nc"));
    cover(cell -> 10);
    Files.move(folder.resolve("cover.nc"), folder.resolve("esa-cci-land-cover.nc"));
    era5(true)
        .floats("n_rate", "latitude longitude", "kg N ha-1 yr-1", i -> 100)
        .save(folder.resolve("fertilizer.nc"));
    Cli.run(Files.copy(Path.of("namelists/examples/era5.nml"), folder.resolve("era5.nml")))
        .succeeds();
    // Wet cropland in July: equation 7, a season's 2.5 kg N per hectare, and two thirds of the
    // canopy.
    double ngN = (0.36 * Math.exp(0.103 * 23.5) + 2.5e8 / (123 * 86_400)) * (1 - 0.43 * 2 / 3);
    assertThat(Nc.load(folder.resolve("soil_no_201907.nc")).values("NO")[0])
        .isCloseTo(ngN * 1e-12 * 30.006 / 14.007, withinPercentage(1e-3));
  }
}
