package org.soilno.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.host.Run;
import org.soilno.host.Simulation;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugins;
import org.soilno.netcdf.common.Type;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** Weather that must give just what clean hourly files give. */
class AwkwardWeatherTest {
  private static final String WRF = "Time south_north west_east";

  @TempDir Path folder;

  private final World world = new World();
  private int runs;
  private String warnings = "";

  private double[] result(Nc... files) {
    Path dir = folder.resolve("run" + runs++);
    for (int i = 0; i < files.length; i++) {
      files[i].save(dir.resolve("met" + i));
    }
    return resultIn(dir);
  }

  private double[] resultIn(Path dir) {
    warnings = Cli.run(Cli.namelist(dir, "&yl95 antecedent_rain_mm = 0 /")).succeeds().err();
    return Nc.load(dir.resolve("soil_no.nc")).values("NO");
  }

  private double[] clean() {
    return result(world.wrf(0, 48));
  }

  private static double[] hours(double from, double to, double step) {
    return IntStream.rangeClosed(0, (int) Math.round((to - from) / step))
        .mapToDouble(i -> from + i * step)
        .toArray();
  }

  @Test
  void theRainMattersInThisWorld() {
    double[] rainy = clean();
    world.rainMm = (hour, cell) -> 0;
    assertThat(Arrays.stream(rainy).sum()).isGreaterThan(2 * Arrays.stream(clean()).sum());
  }

  @Test
  void filesInAnyOrderThatShareMidnight() {
    assertThat(result(world.wrf(24, 48), world.wrf(0, 24))).isEqualTo(clean());
    assertThat(result(world.mcip(24, 48), world.gridcro(), world.mcip(0, 24))).isEqualTo(clean());
  }

  @Test
  void buckets() {
    Nc nc = world.wrf(0, 48).attribute("", "BUCKET_MM", 2f);
    for (String name : List.of("RAINC", "RAINNC")) {
      nc.variable("I_" + name, Type.INT, WRF, i -> Math.floor(nc.values(name)[i] / 2))
          .change(name, mm -> mm % 2);
    }
    assertThat(result(nc)).isEqualTo(clean());
  }

  @Test
  void shallowRainAndIntervalFields() {
    Nc shallow = world.wrf(0, 48);
    assertThat(
            result(
                shallow
                    .floats("RAINSH", WRF, "mm", i -> shallow.values("RAINC")[i])
                    .change("RAINC", mm -> 0)))
        .isEqualTo(clean());
    Nc intervals =
        world
            .wrf(0, 48)
            .remove("RAINC", "RAINNC")
            .attribute("", "PREC_ACC_DT", 60f)
            .floats("PREC_ACC_C", WRF, "mm", i -> 0)
            .floats("PREC_ACC_NC", WRF, "mm", i -> world.rainMm.at(Math.floorDiv(i, 12), i % 12));
    assertThat(result(intervals)).isEqualTo(clean());
  }

  @Test
  void reinitialisedRunsPreferTheOlder() {
    Nc newer = world.wrf(12, hours(12, 48, 1));
    Arrays.fill(newer.values("T2"), 0, 19 * 12, 250);
    assertThat(result(newer, world.wrf(0, 30))).isEqualTo(clean());
    assertThat(result(world.wrf(0, 24), world.wrf(24, hours(24, 48, 1)))).isEqualTo(clean());
    assertThat(result(world.wrf(0, 24), world.wrf(24, hours(25, 48, 1)))).isEqualTo(clean());
  }

  @ParameterizedTest
  @ValueSource(ints = {24, 12})
  void rainBetweenRunsThatDoNotOverlapIsZeroAndWarnedOf(int secondStart) {
    double[] got = result(world.wrf(0, 23), world.wrf(secondStart, hours(24, 48, 1)));
    assertThat(warnings).contains("new model run takes over at 2019-07-02 00:00");
    World.Values rain = world.rainMm;
    world.rainMm = (hour, cell) -> hour == 24 ? 0 : rain.at(hour, cell);
    assertThat(got).isEqualTo(clean());
  }

  @Test
  void tinyNegativeDifferencesAndLateStamps() {
    Nc noisy = world.wrf(0, 48);
    assertThat(result(noisy.set("RAINNC", 48 * 12, noisy.values("RAINNC")[48 * 12] - 1e-3)))
        .isEqualTo(clean());
    String late =
        world
            .wrf(
                0,
                IntStream.rangeClosed(0, 48)
                    .mapToDouble(h -> h + (h % 3 - 1) * 41 / 3600.0)
                    .toArray())
            .chars("Times");
    assertThat(result(world.wrf(0, 48).text("Times", "Time DateStrLen", late))).isEqualTo(clean());
  }

  @Test
  void finerWeatherTakesTheInstantAndCoarserIsInterpolated() {
    assertThat(result(world.wrf(0, hours(0, 48, 0.25)))).isEqualTo(clean());
    world.kelvin = (hour, cell) -> 280 + hour / 2 + cell;
    world.rainMm = (hour, cell) -> Math.ceil(hour / 3) % 5 == cell % 5 ? 0.5 * cell : 0;
    assertThat(result(world.wrf(0, hours(0, 48, 3)))).isEqualTo(clean());
    assertThat(result(world.wrf(0, hours(0, 48, 1.5)))).isEqualTo(clean());
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, -9e20})
  void noCumulusScheme(double flag) {
    assertThat(result(world.mcip(0, 48).change("RC", cm -> flag), world.gridcro()))
        .isEqualTo(clean());
  }

  @Test
  void otherUnitsPackingAndStaticFieldsWithoutTime() {
    Nc nc =
        world
            .wrf(0, 48)
            .change("T2", k -> k - 273.15)
            .attribute("T2", "units", "°C")
            .change("RAINC", mm -> mm / 1000)
            .attribute("RAINC", "units", "m");
    double[] mm = nc.values("RAINNC");
    nc.variable("RAINNC", Type.SHORT, WRF, i -> mm[i] * 16 - 100)
        .attributes("RAINNC")
        .put("scale_factor", 1 / 160.0)
        .put("add_offset", 100 / 160.0)
        .put("units", "cm");
    nc.remove("MAPFAC_M")
        .floats("LU_INDEX", "south_north west_east", "", world.landClass::applyAsInt);
    Nc.assertClose(result(nc), clean(), 1e-5);
  }

  @Test
  void areasComeFromTheProjectionWhereMapFactorsWereTrimmed() {
    world.cellM = 700_000;
    world.wrf(0, 1).remove("MAPFAC_M").save(folder.resolve("met"));
    Nc.assertClose(
        Cli.output(Cli.namelist(folder, ""), folder).values("cell_area"),
        IntStream.range(0, 12).mapToDouble(world::areaM2).toArray(),
        1e-5);
  }

  @Test
  void cdf5() {
    world.wrf(0, 48).save(folder.resolve("met"), true);
    assertThat(resultIn(folder)).isEqualTo(clean());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-k cdf5",
        "-k classic",
        "-k nc4 -d 4 -s",
        "-k nc7 -d 1 -c Time/7,south_north/2,west_east/3"
      })
  void filesRewrittenByTheNetcdfLibrary(String options) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/nccopy")), "nccopy is absent");
    world.wrf(0, 48).save(folder.resolve("plain"));
    assertThat(
            new ProcessBuilder(("nccopy " + options + " plain met").split(" ", -1))
                .directory(folder.toFile())
                .inheritIO()
                .start()
                .waitFor())
        .isZero();
    assertThat(resultIn(folder)).isEqualTo(clean());
  }

  @Test
  void anUnreadableFilterIsRefusedWithACommandThatMendsIt() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/nccopy")), "nccopy is absent");
    Nc nc = world.wrf(0, 48);
    nc.floats("RAINSH", WRF, "mm", i -> nc.values("RAINC")[i])
        .change("RAINC", mm -> 0)
        .save(folder.resolve("plain"));
    assumeTrue(
        new Launch(folder, Map.of(), "nccopy", "-k", "nc4", "-F", "RAINSH,4,32,8", "plain", "met")
                .finish()
                .status()
            == 0,
        "nccopy has no szip");
    Cli.Result refused = Cli.run(Cli.namelist(folder, ""));
    refused.isRefused("RAINSH", "filter 4");
    new Launch(
            folder,
            Map.of(),
            "bash",
            "-c",
            refused.err().substring(refused.err().indexOf("nccopy")) + "mv NEW.nc met")
        .finish()
        .succeeds();
    assertThat(resultIn(folder)).isEqualTo(clean());
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, 9.96921e36, -9.999e36, -5000})
  void badValuesOverWaterDoNoHarm(double bad) {
    assertThat(result(world.wrf(0, 48).set("T2", 61, bad).set("RAINNC", 61, bad)))
        .isEqualTo(clean());
  }

  @Test
  void aCoastalCellWithoutSoilTemperatureTakesTheAirs() {
    world
        .wrf(0, 1)
        .dimension("k", 24)
        .floats(
            "LANDUSEF",
            "k south_north west_east",
            "",
            i -> i / 12 == 6 ? 0.25 : i / 12 == 15 ? 0.75 : 0)
        .floats("TSLB", WRF, "K", i -> i % 12 == 1 ? 0 : 300)
        .save(folder.resolve("met"));
    double[] no =
        Cli.output(
                Cli.namelist(
                    folder, "&soil_no scheme = 'williams92', soil_temperature = 'model' /"),
                folder,
                "output.units=ngN m-2 s-1")
            .values("NO");
    assertThat(no[1]).isCloseTo(0.25 * 0.9 * Math.exp(0.071 * 17.85), within(1e-5));
  }

  /** Grassland's flux does not depend on the date or the side of the date line. */
  @ParameterizedTest
  @CsvSource({
    "2019-12-31, 40, 180",
    "2020-02-28, 40, -179.99",
    "2020-12-30, -40, 0",
    "1969-12-31, 40, 10"
  })
  void calendarAndMapEdges(String day, double lat, double lon) {
    world.landClass = cell -> 7;
    double[] usual = clean();
    world.start = Instant.parse(day + "T00:00:00Z");
    world.latitude = lat;
    world.longitude = lon;
    assertThat(clean()).isEqualTo(usual);
    assertThat(result(world.mcip(0, 48), world.gridcro())).isEqualTo(usual);
    assertThat(warnings).doesNotContain("do not match");
  }

  @Test
  void aDomainOverAPoleHasAGridAndTakesMaps() {
    world.columns = 3;
    world.landClass = cell -> 7;
    IntToDoubleFunction east = i -> (i % 3 - 1) * 12_000;
    IntToDoubleFunction north = i -> (Math.floorDiv(i % 9, 3) - 1) * 12_000;
    Nc nc =
        world
            .wrf(0, 1)
            .floats(
                "XLAT",
                WRF,
                "",
                i ->
                    -90
                        + 2
                            * Math.toDegrees(
                                Math.atan(
                                    Math.hypot(east.applyAsDouble(i), north.applyAsDouble(i))
                                        / 12_740_000)));
    nc.floats(
            "XLONG",
            WRF,
            "",
            i -> Math.toDegrees(Math.atan2(east.applyAsDouble(i), north.applyAsDouble(i))))
        .remove("MAPFAC_M")
        .attributes("")
        .put("MAP_PROJ", 2)
        .put("TRUELAT1", -90f)
        .put("CEN_LAT", -90f)
        .put("CEN_LON", 0f)
        .put("STAND_LON", 0f);
    nc.save(folder.resolve("met"));
    new Nc()
        .dimension("lat", 18)
        .dimension("lon", 4)
        .floats("lat", "lat", "", j -> -85 + 10 * j)
        .floats("lon", "lon", "", i -> 45 + 90 * i)
        .floats("S", "lat lon", "1", k -> k % 4 < 2 ? 30 : 10)
        .save(folder.resolve("scale.nc"));
    Path namelist = Cli.namelist(folder, "&soil_no scheme = 'emep_simple', scale = 'scale.nc:S' /");
    assertThat(Cli.output(namelist, folder, "output.units=ngN m-2 s-1").values("NO"))
        .hasSize(18)
        .satisfies(
            no ->
                assertThat(Arrays.copyOf(no, 9))
                    .containsExactly(new double[] {1, 2, 3, 1, 2, 3, 1, 2, 3}, within(2e-3)));
    assertThat(Cli.output(namelist, folder, "output.format=cmaq").attributes("").number("XORIG"))
        .isCloseTo(-18_000, within(5.0));
  }

  @Test
  void eachSideOfTheEquatorHasItsOwnSeason() {
    world.latitude = 0.01;
    world.landClass = cell -> 13;
    double[] no = result(world.wrf(0, 1));
    assertThat(no[0] / no[11]).isCloseTo(8.6 / 2.6, within(1e-5));
  }

  @Test
  void aSingleCellAndAllWater() {
    double[] first = clean();
    world.columns = 1;
    world.rows = 1;
    assertThat(clean())
        .isEqualTo(IntStream.rangeClosed(0, 48).mapToDouble(t -> first[12 * t]).toArray());
    world.landClass = cell -> 16;
    assertThat(clean()).containsOnly(0);
  }

  @Test
  void hundredsOfFilesNeverStandOpenAtOnce() {
    assumeTrue(new File("/proc/self/fd").exists());
    IntStream.range(0, 300)
        .forEach(hour -> world.wrf(hour, hour).save(folder.resolve("met" + hour)));
    int before = new File("/proc/self/fd").list().length;
    AtomicInteger most = new AtomicInteger();
    try (Run run =
        Run.prepare(
            Case.read(
                Cli.namelist(folder, "&run threads = 64 /"), List.of(), Plugins.find(List.of())))) {
      new Simulation(run)
          .execute(
              steps -> most.accumulateAndGet(new File("/proc/self/fd").list().length, Math::max));
    }
    assertThat(most.get() - before).isBetween(1, 30);
  }
}
