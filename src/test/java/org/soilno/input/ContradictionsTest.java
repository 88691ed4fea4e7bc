package org.soilno.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.spi.Field;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.Plot;
import org.soilno.support.World;

/** Files that say one thing while the user, or another file, says another. */
class ContradictionsTest {
  private static final String WRF = "Time south_north west_east";

  @TempDir Path folder;
  private final World world = new World();

  private Cli.Result run(Nc weather, String groups) {
    weather.save(folder.resolve("met"));
    return Cli.run(Cli.namelist(folder, groups));
  }

  @Test
  void aNestThatMovesIsRefusedEvenIfItComesBack() {
    run(world.wrf(0, 4).set("XLONG", 24, -97.3), "").isRefused("the nest moves", "record 3");
    world.wrf(0, 2).save(folder.resolve("met0"));
    world.latitude += 0.1;
    run(world.wrf(3, 4), "").isRefused("the nest moves");
  }

  @Test
  void aFallingTotalCanBeLetPassAndIsCounted() {
    world.rainMm = (hour, cell) -> cell == 0 && hour == 6 ? -1 : hour == 3 ? 2 : 0;
    Nc weather = world.wrf(0, new double[] {0, 3, 6, 9});
    run(weather, "").isRefused("falls by 1 mm", "falling_rain = 'zero'");
    assertThat(run(weather, "&run falling_rain = 'zero' /").succeeds().err())
        .contains("fell 1 time,");
  }

  @Test
  void anImpossibleRateIsRefused() {
    Cli.run(Cf.namelist(folder, "", Cf.with(Cf.air(3, 0, 1), "tp", "kg m-2 s-1", t -> 2)))
        .isRefused("tp is an impossible 2 kg m-2 s-1");
  }

  @Test
  void anotherTableThanTheFilesOwn() {
    run(world.wrf(0, 1), "&land_use table = 'corine' /")
        .isRefused("case.nml:2", "USGS", "water class 16");
    assertThat(run(world.wrf(0, 1), "&land_use map(16) = 'pasture' /").succeeds().err())
        .contains("class 16 where the weather model has water");
    world.landClass = cell -> 7;
    assertThat(run(world.wrf(0, 1), "&land_use table = 'modis' /").succeeds().err())
        .contains("is 'modis'", "USGS");
  }

  @Test
  void anEditedDominantClassIsWarnedOfBeforeARunThatFails() {
    Nc weather =
        world
            .wrf(0, 30)
            .dimension("k", 24)
            .floats(
                "LANDUSEF",
                "k south_north west_east",
                "",
                i -> i / 12 + 1 == world.landClass.applyAsInt(i % 12) ? 1 : 0);
    assertThat(run(weather, "").succeeds().err()).doesNotContain("disagree");
    run(weather.floats("LU_INDEX", WRF, "", i -> 1).set("T2", 300, 0), "")
        .isRefused("LANDUSEF and LU_INDEX disagree", "fractions are used", "impossible");
  }

  @Test
  void aRestartFileOfOtherSettingsNamesThem() {
    run(
            world.wrf(0, 9),
            "&run end = '2019-07-01T03', restart_out = 'state' /\n&yl95 dry_rain_mm = 10.0 /")
        .succeeds();
    assertThat(run(world.wrf(0, 9), "&run restart_in = 'state' /").succeeds().err())
        .doesNotContain("other settings");
    assertThat(
            run(world.wrf(0, 9), "&run restart_in = 'state' /\n&yl95 dry_rain_mm = 5 /")
                .succeeds()
                .err())
        .contains("yl95.dry_rain_mm was 10.0 and is 5");
  }

  @Test
  void aKoeppenMapBeyondFiveAnywhereIsBecks() {
    world.wrfWithSoil(0, 2).save(folder.resolve("met"));
    Path namelist =
        Cli.namelist(folder, "&soil_no scheme = 'bdsnp' /\n&bdsnp climate_zone = 'zones.nc:V' /");
    Cf.map("", (lat, lon) -> lat < 60 ? 4 : 26).save(folder.resolve("zones.nc"));
    assertThat(Cli.output(namelist, folder).values("NO"))
        .isEqualTo(Cli.output(namelist, folder, "bdsnp.climate_zone=B").values("NO"));
    Cf.map("", (lat, lon) -> lat < 60 ? 4 : 5).save(folder.resolve("zones.nc"));
    assertThat(Cli.output(namelist, folder).values("NO"))
        .isEqualTo(Cli.output(namelist, folder, "bdsnp.climate_zone=D").values("NO"));
    Cf.map("", (lat, lon) -> lat < 60 ? 4 : 62).save(folder.resolve("zones.nc"));
    Cli.run(namelist).isRefused("class 62", "flag_meanings");
  }

  @Test
  void memoryHostHoldsValuesToTheSameLimits() {
    Plot plot =
        new Plot(
                "&soil_no scheme = 'bdsnp' /\n&bdsnp canopy = 'none' /",
                "grassland",
                40,
                0,
                "2019-07-01T00")
            .with(Field.POROSITY, 0.4);
    assertThatThrownBy(() -> plot.with(Field.SOIL_MOISTURE, -9999).step(20, 0))
        .hasMessageContaining("SOIL_MOISTURE is -9999");
    assertThatThrownBy(() -> plot.with(Field.SOIL_MOISTURE, 0.1).step(20 - 273.15, 0))
        .hasMessageContaining("AIR_TEMPERATURE is 20")
        .hasMessageContaining("unit K");
    assertThat(plot.step(20, 0)).isPositive();
  }

  @ParameterizedTest
  @ValueSource(floats = {1e-30f, Float.MIN_VALUE, 1e-12f})
  void theTiniestLeafAreaIsNoCanopy(float lai) {
    world.wrfWithSoil(0, 2).change("LAI", x -> lai).save(folder.resolve("met"));
    Path namelist = Cli.namelist(folder, "&soil_no scheme = 'bdsnp' /");
    Nc.assertClose(
        Cli.output(namelist, folder).values("NO"),
        Cli.output(namelist, folder, "bdsnp.canopy=none").values("NO"),
        1e-5);
  }
}
