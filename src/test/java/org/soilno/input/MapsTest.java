package org.soilno.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.netcdf.common.Attribute;
import org.soilno.netcdf.common.Type;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.World;

class MapsTest {
  @TempDir Path folder;

  private final World world = new World();

  private static Nc map(
      double south,
      double north,
      double west,
      double east,
      double step,
      DoubleBinaryOperator valueAt) {
    int rows = (int) Math.round(Math.abs(north - south) / step);
    int columns = (int) Math.round((east - west) / step);
    IntToDoubleFunction lat = j -> south + (j + 0.5) * step * Math.signum(north - south);
    IntToDoubleFunction lon = i -> west + (i + 0.5) * step;
    return new Nc()
        .dimension("lat", rows)
        .dimension("lon", columns)
        .floats("lat", "lat", "degrees_north", lat)
        .floats("lon", "lon", "degrees_east", lon)
        .floats(
            "V",
            "lat lon",
            "kg N ha-1 yr-1",
            k ->
                valueAt.applyAsDouble(
                    lat.applyAsDouble(k / columns), lon.applyAsDouble(k % columns)));
  }

  private Path namelist(Nc map) {
    world.landClass = cell -> 7;
    world.wrf(0, 0).save(folder.resolve("met.nc"));
    map.save(folder.resolve("map:1.nc"));
    // With this loss, the flux in ng N m-2 s-1 equals the input in kg N ha-1 yr-1.
    return Cli.namelist(
        folder,
        "&soil_no scheme = 'emep_simple', manure_kg_n_ha = 'map:1.nc:V' /\n"
            + "&emep_simple background_flux = 0, nitrogen_loss = 0.31536 /\n"
            + "&output units = 'ngN m-2 s-1' /");
  }

  private double[] regrid(Nc map, String... overrides) {
    return Cli.output(namelist(map), folder, overrides).values("NO");
  }

  /** One map cell well inside the domain holds all the nitrogen, and none may be lost or made. */
  @ParameterizedTest
  @CsvSource({
    "40, -97, 12000, 0.25",
    "40, -97, 12000, 0.02",
    "-35, 180, 60000, 1",
    "60, 0, 100000, 0.5"
  })
  void amountsAreConserved(double lat, double lon, double cellM, double step) {
    world.columns = 12;
    world.rows = 10;
    world.latitude = lat;
    world.longitude = lon;
    world.cellM = cellM;
    double reach = step * Math.ceil(cellM / 5000 / step);
    double[] got =
        regrid(
            map(
                lat - reach,
                lat + reach,
                lon - reach,
                lon + reach,
                step,
                (y, x) -> y > lat && y < lat + step && x > lon && x < lon + step ? 1000 : 0));
    double given =
        1000
            * 6_370_000.0
            * 6_370_000
            * Math.toRadians(step)
            * (Math.sin(Math.toRadians(lat + step)) - Math.sin(Math.toRadians(lat)));
    assertThat(
            IntStream.range(0, got.length)
                .mapToDouble(cell -> got[cell] * world.areaM2(cell))
                .sum())
        .isCloseTo(given, withinPercentage(0.02));
  }

  @Test
  void orientationAndLongitudeRangeChangeNothing() {
    world.longitude = 0.1;
    world.cellM = 150_000;
    DoubleBinaryOperator field = (lat, lon) -> 100 + lat + 50 * Math.sin(Math.toRadians(20 * lon));
    double[] plain = regrid(map(-90, 90, -180, 180, 1, field));
    assertThat(plain[5])
        .isCloseTo(field.applyAsDouble(world.place(5)[0], world.place(5)[1]), within(1.0));
    Nc.assertClose(regrid(map(90, -90, 0, 360, 1, field)), plain, 1e-6);
    Nc.assertClose(
        regrid(map(30, 50, -10, 10, 1, field).change("lon", lon -> (lon + 360) % 360)),
        plain,
        1e-6);
    Nc upright = map(30, 50, -10, 20, 1, field);
    double[] v = upright.values("V");
    Nc.assertClose(
        regrid(upright.floats("V", "lon lat", "kg/ha", k -> v[k % 20 * 30 + k / 20])), plain, 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "kg N/ha/yr, 1",
    "kgN ha^-1 a^-1, 1",
    "g m-2 yr-1, 10",
    "gN/m2, 10",
    "mg(N)/m2, 0.01",
    "kg m**-2 s**-1, 3.1536e11",
    "ng N m-2 s-1, 0.31536",
    "t km-2 year-1, 10",
    "kg N per hectare per year, 1"
  })
  void unitsAreConverted(String units, double kgPerHa) {
    Nc onGrid =
        new Nc()
            .dimension("y", 3)
            .dimension("x", 4)
            .floats("V", "y x", units, cell -> (cell + 1) / kgPerHa);
    Nc.assertClose(regrid(onGrid), IntStream.rangeClosed(1, 12).asDoubleStream().toArray(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kg", "kg NH3 ha-1", "kg m-3", "1"})
  void otherUnitsAreRefused(String units) {
    Cli.run(namelist(map(30, 50, -110, -80, 1, (y, x) -> 1).attribute("V", "units", units)))
        .isRefused("map:1.nc:V", "units");
  }

  @Test
  void aMapMustCoverTheDomain() {
    Cli.run(namelist(map(30, 40, -110, -80, 1, (y, x) -> 1)))
        .isRefused("does not cover the domain", "row 2");
    Cli.run(namelist(map(30, 50, 80, 110, 1, (y, x) -> 1))).isRefused("does not cover the domain");
    Cli.run(
            namelist(
                new Nc().dimension("y", 4).dimension("x", 3).floats("V", "y x", "kg/ha", i -> 1)))
        .isRefused("not on the model's grid");
  }

  @Test
  void aMapOnTheModelGridMayRunFromTheNorthButNotBeTransposed() {
    Nc fromNorth =
        new Nc()
            .dimension("y", 3)
            .dimension("x", 4)
            .floats("y", "y", "m", j -> 12_000 - 12_000 * j)
            .floats("V", "y x", "kg/ha", i -> Math.floorDiv(i, 4) + 1);
    assertThat(regrid(fromNorth))
        .containsExactly(new double[] {3, 3, 3, 3, 2, 2, 2, 2, 1, 1, 1, 1}, within(1e-5));
    world.columns = 3;
    Cli.run(
            namelist(
                new Nc().dimension("y", 3).dimension("x", 3).floats("V", "x y", "kg/ha", i -> i)))
        .isRefused("rows before columns");
  }

  @Test
  void gapsAreLeftOutOrCountedAsZero() {
    Nc gappy = map(30, 50, -110, -80, 1, (lat, lon) -> lat > 40 ? Double.NaN : 8);
    Cli.run(namelist(gappy)).isRefused("no data at column 1, row 3", "map_missing");
    double[] got = regrid(gappy, "run.map_missing=zero");
    assertThat(new double[] {got[1], got[5], got[9]})
        .containsExactly(new double[] {8, 4, 0}, within(0.02));
  }

  @Test
  void aScaleMapMultipliesTheFlux() {
    new Nc()
        .dimension("y", 3)
        .dimension("x", 4)
        .floats("S", "y x", "1", cell -> cell)
        .save(folder.resolve("scale.nc"));
    Nc.assertClose(
        regrid(
            map(30, 50, -110, -80, 1, (y, x) -> 3),
            "soil_no.scale=" + folder.resolve("scale.nc:S")),
        IntStream.range(0, 12).mapToDouble(cell -> 3 * cell).toArray(),
        1e-6);
  }

  @ParameterizedTest
  @CsvSource({"corine, 26, 44", "corine, 321, 523", "esa_cci, 130, 210", "matthews, 24, 0"})
  void landUseCanComeFromAMap(String table, int grass, int water) {
    world.columns = 3;
    world.landClass = cell -> 7;
    world.wrf(0, 0).save(folder.resolve("met.nc"));
    map(39, 41, -98, -96, 0.05, (lat, lon) -> lon < -97 ? grass : water)
        .save(folder.resolve("cover.nc"));
    Path namelist =
        Cli.namelist(
            folder,
            "&soil_no scheme = 'emep_simple' /\n"
                + "&output units = 'ngN m-2 s-1' /\n"
                + "&land_use file = 'cover.nc:V' /");
    Cli.run(namelist).isRefused("Set table in &land_use");
    assertThat(Cli.output(namelist, folder, "land_use.table=" + table).values("NO"))
        .containsExactly(new double[] {0.1, 0.05, 0, 0.1, 0.05, 0, 0.1, 0.05, 0}, within(1e-5));
  }

  @Test
  void climateZonesCanComeFromAMap() {
    Path namelist = Cli.SPRING.resolve("yl95.nml");
    String[] bdsnp = {"soil_no.scheme=bdsnp", "run.end=2019-03-28", ""};
    Function<String, double[]> with =
        zone -> {
          bdsnp[2] = "bdsnp.climate_zone=" + zone;
          return Cli.output(namelist, folder, bdsnp).values("NO");
        };
    map(0, 70, -150, -50, 5, (y, x) -> 4)
        .attribute("V", "flag_values", Attribute.of(Type.BYTE, 1, 4))
        .attribute("V", "flag_meanings", "Af BWh")
        .save(folder.resolve("zones.nc"));
    assertThat(with.apply(folder.resolve("zones.nc:V").toString()))
        .isEqualTo(with.apply("B"))
        .isNotEqualTo(with.apply("D"));
  }
}
