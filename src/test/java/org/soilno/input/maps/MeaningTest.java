package org.soilno.input.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.spi.FileVariable;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.Pooling;
import org.soilno.spi.Projection;
import org.soilno.spi.Window;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Nc;
import org.soilno.support.Shp;
import org.soilno.support.Tiff;

/** What a map's keys, tags, times and bounds mean. No reference tool is needed. */
class MeaningTest {
  private static final double RADIUS = 6_371_007.181;
  private static final List<Double> FINE = List.of(9.5, 41.5, 0.1);
  private static final Map<Integer, Number> DEGREES = Map.of(1024, 2, 2048, 4326);

  @TempDir Path folder;

  /** One cell of a degree. */
  private static MapFiles cell(double lat, double lon) {
    Optional<Projection> degree =
        Optional.of(new Projection(Projection.LAT_LON, 0, 0, 0, 0, 0, lon - 0.5, lat - 0.5, 1, 1));
    Grid grid =
        new Grid(1, new float[] {(float) lat}, new float[] {(float) lon}, new double[] {1e10});
    return new MapFiles(
        new Georeference(grid, degree, degree, "", Map.of()),
        Window.whole(1, 1),
        grid,
        () -> false,
        tasks -> tasks.forEach(Runnable::run));
  }

  private static double mean(Path map, double lat, double lon) {
    return cell(lat, lon)
        .regridded(new FileVariable(map, ""), 0, 1, Pooling.MEAN, "1", any -> true)[0];
  }

  private Path tiff(IntToDoubleFunction value, Map<Integer, Number> keys, String metadata) {
    return Tiff.of(folder.resolve("m.tif"), 20, 20, value, FINE, keys, metadata);
  }

  private static Map<Integer, Number> onASphere(int method, Map<Integer, Number> more) {
    Map<Integer, Number> keys =
        new HashMap<>(Map.of(1024, 1, 3072, 32767, 3075, method, 2057, RADIUS, 2058, RADIUS));
    keys.putAll(more);
    return keys;
  }

  /** The longest run of one value is a whole row of 250, and 100 covers more. */
  @Test
  void aDayIsTheCommonestUnderItsCell() {
    Path map = tiff(k -> k / 20 == 14 ? 250 : k % 20 < 6 ? 100 : k % 3 + 7, DEGREES, "");
    assertThat(
            cell(40, 10)
                .regridded(new FileVariable(map, ""), 0, 1, Pooling.LARGEST_SHARE, "", any -> true))
        .containsExactly(100);
  }

  /** The map holds the latitude of each row, by the textbook's formula for a sphere. */
  @Test
  void mercatorHasItsStandardParallel() {
    double scale = RADIUS * Math.cos(Math.toRadians(30));
    IntToDoubleFunction latitude =
        k ->
            Math.toDegrees(
                Math.atan(Math.sinh((4e6 - 2000 * (Math.floorDiv(k, 400) + 0.5)) / scale)));
    Path map =
        Tiff.of(
            folder.resolve("m.tif"),
            400,
            400,
            latitude,
            List.of(1e6, 4e6, 2000.0),
            onASphere(7, Map.of(3078, 30.0, 3080, 100.0)),
            "");
    assertThat(mean(map, 35, 115)).isCloseTo(35, within(0.002));
  }

  /** The western hemisphere holds 1 and the eastern 11. The cell has 0.7 degrees of the east. */
  @ParameterizedTest
  @ValueSource(ints = {7, 24, 28})
  void aCellAcross180DegreesTakesFromBothEndsOfAWorldMap(int method) {
    double half = Math.PI * RADIUS;
    Path map =
        Tiff.of(
            folder.resolve("m.tif"),
            200,
            40,
            k -> k % 200 < 100 ? 1 : 11,
            List.of(-half, half / 5, half / 100),
            onASphere(method, Map.of(3080, 0.0)),
            "");
    assertThat(mean(map, -17, 179.8)).isCloseTo(8, within(0.03));
    assertThat(mean(map, -17, 179.5)).isCloseTo(11, within(0.001));
    assertThat(mean(map, -17, -179.5)).isCloseTo(1, within(0.001));
  }

  @Test
  void whatIsNotHonouredIsRefused() {
    for (Map<Integer, Number> keys :
        List.<Map<Integer, Number>>of(
            Map.of(1024, 2, 2048, 4807),
            Map.of(1024, 2, 2054, 9105),
            Map.of(1024, 1, 3072, 5513),
            Map.of(1024, 1, 3072, 32632, 3076, 9002),
            onASphere(24, Map.of(3080, 0.0, 2058, 6356752.0)),
            onASphere(10, Map.of(3089, 52.0, 3092, 0.9)),
            onASphere(22, Map.of(3080, 0.0)))) {
      assertThatThrownBy(() -> mean(tiff(k -> 5, keys, ""), 40, 10))
          .as(keys.toString())
          .hasMessageContaining("gdalwarp");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<Item name=\"SCALE\">5</Item> | 8",
        "<Item name=\"offset\" sample=\"0\">5</Item> | 8",
        "<Item name=\"SCALE\" sample=\"0\" role=\"scale\">5</Item> | 40",
        "<Item name=\"lat#units\">degrees_north</Item><Item name=\"NETCDF_VARNAME\""
            + " sample=\"0\">v</Item> | 8",
        "<Item name=\"v#units\">%</Item><Item name=\"NETCDF_VARNAME\" sample=\"0\">v</Item> | 0.08"
      })
  void onlyGdalsOwnScaleAndTheBandsOwnUnitsCount(String metadata, double value) {
    assertThat(mean(tiff(k -> 8, DEGREES, metadata), 40, 10)).isCloseTo(value, within(1e-6));
  }

  @Test
  void aSidecarMayOnlyRepeatTheFile() {
    Path map = tiff(k -> 8, DEGREES, "");
    Path sidecar = folder.resolve("m.tif.aux.xml");
    Cli.write(
        sidecar,
        "<SRS>"
            + Shp.DEGREES
            + "</SRS><NoDataValue>-9.999E+03</NoDataValue><MDI key=\"STATISTICS_MEAN\">8</MDI>");
    assertThat(mean(map, 40, 10)).isEqualTo(8);
    for (String change :
        List.of(
            "<NoDataValue>8</NoDataValue>",
            "<Scale>2</Scale>",
            "<GeoTransform>9, 0.1, 0, 42, 0, -0.1</GeoTransform>",
            "<SRS>" + Shp.DEGREES.replace("wich\",0.0", "wich\",2.3") + "</SRS>")) {
      Cli.write(sidecar, change);
      assertThatThrownBy(() -> mean(map, 40, 10)).hasMessageContainingAll(".aux.xml", ": gdal");
    }
    Cli.write(folder.resolve("m.tif.msk"), "");
    assertThatThrownBy(() -> mean(map, 40, 10)).hasMessageContaining("mask");
  }

  @ParameterizedTest
  @CsvSource({
    "days since 2010-01-01, standard, 30 58 89 119 150 180 211 242 272 303 333 364, 0",
    "days since 0001-01-01, NOLEAP, 733389 733419 733450 733480 733511 733542 733572 733603 733633"
        + " 733664 733695 733723, 3",
    "days since 0000-01-01, '', 0 30 60 90 120 150 180 210 240 270 300 330, 0",
    "days since 2010-01-01 00:00 +10:00, '', 0 31 59 90 120 151 181 212 243 273 304 334, 0",
    "months since 1960-02, '', 0.5 1.5 2.5 3.5 4.5 5.5 6.5 7.5 8.5 9.5 10.5 11.5, 1",
    "days since 2010-01-01, standard, 30.4 60.8 91.2 121.6 152 182.4 212.8 243.2 273.6 304 334.4"
        + " 364.8, -1",
    "days since 2010-01-01, lunar, 30 58 89 119 150 180 211 242 272 303 333 364, -1"
  })
  void twelveStampsTellTheirMonthsOrAreRefused(
      String units, String calendar, String stamps, int first) {
    List<Double> values = Stream.of(stamps.split(" ", -1)).map(Double::valueOf).toList();
    assertThat(
            MonthlyLayers.of(new MonthlyLayers.Axis("time", units, calendar, values, List.of()))
                .map(months -> months.get(0))
                .orElse(-1))
        .isEqualTo(first);
  }

  /** Each layer holds its month's number, and is stamped at that month's end, as CESM does. */
  @ParameterizedTest
  @CsvSource({"bounds, 0, time", "bounds, 9, time", "climatology, 1, time", "bounds, 0, valid"})
  void boundsTellTheMonthAlsoOverManyYears(String attribute, int moreYears, String name)
      throws IOException {
    LocalDate first = LocalDate.of(2001, 1, 1);
    IntToDoubleFunction days =
        months -> (double) (first.plusMonths(months).toEpochDay() - first.toEpochDay());
    Path file =
        Cf.grid()
            .dimension("time", 12)
            .dimension("two", 2)
            .floats(name, "time", "days since 2001-01-01", k -> days.applyAsDouble(k + 1))
            .attribute(name, attribute, "ends")
            .floats(
                "ends",
                "time two",
                "",
                k -> days.applyAsDouble(k / 2 + k % 2 * (1 + 12 * moreYears)))
            .floats("V", Cf.AXES, "1", k -> 1 + Math.floorDiv(k, 9))
            .save(folder.resolve("m.nc"));
    assertThat(july(file)).isEqualTo(7);
    if (name.equals("time")) {
      Launch.tool(folder, "gdal_translate NETCDF:m.nc:V m.tif");
      assertThatThrownBy(() -> july(folder.resolve("m.tif")))
          .hasMessageContaining("lost the bounds");
    }
  }

  @Test
  void aCoordinateThatIsNotUnderstoodCanBeDropped() throws IOException {
    Path file =
        Cf.timed(12, 2001.04, 1 / 12.0)
            .attribute("time", "units", "year")
            .floats("V", Cf.AXES, "1", k -> 1 + Math.floorDiv(k, 9))
            .save(folder.resolve("m.nc"));
    Launch.follow(
        new Cli.Result(2, "", String.valueOf(catchThrowable(() -> july(file)).getMessage())),
        "ncks",
        file);
    assertThat(july(file)).isEqualTo(7);
  }

  private static float july(Path map) {
    return cell(40.75, 10.25)
        .regridded(new FileVariable(map, ""), 6, 12, Pooling.MEAN, "1", any -> false)[0];
  }

  /** Half of the pixels are transparent, and hold 0. */
  @Test
  void theCureForAnAlphaBandWorks() throws IOException {
    tiff(k -> k % 2 == 0 ? 50 : -9999, DEGREES, "");
    Launch.tool(folder, "gdalwarp -ot Byte -dstalpha -dstnodata None m.tif alpha.tif");
    String refusal =
        String.valueOf(
            catchThrowable(() -> mean(folder.resolve("alpha.tif"), 40, 10)).getMessage());
    Launch.tool(folder, refusal.substring(refusal.lastIndexOf("gdalwarp")));
    assertThat(mean(folder.resolve("NEW.tif"), 40, 10)).isCloseTo(50, within(1e-4));
  }

  /** CORINE, NLCD, MODIS, both EASE grids, UTM and Web Mercator must not be refused. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:3035, 40, 10",
    "EPSG:5070, 40, -100",
    "+proj=sinu +R=6371007.181, 40, 10",
    "EPSG:6933, 40, 10",
    "EPSG:6931, 60, 10",
    "EPSG:32632, 40, 10",
    "EPSG:3857, 40, 10"
  })
  void theCommonGridsRunAsGdalAndAsEsriWriteThem(String system, double lat, double lon)
      throws IOException {
    Tiff.of(
        folder.resolve("m.tif"),
        200,
        200,
        k -> k % 200 + Math.floorDiv(k, 200) * 2,
        List.of(lon - 1, lat + 1, 0.01),
        DEGREES,
        "");
    for (String flavour : List.of("STANDARD", "ESRI_PE")) {
      Launch.tool(
          folder,
          "gdalwarp -t_srs '"
              + system
              + "' -co GEOTIFF_KEYS_FLAVOR="
              + flavour
              + " m.tif "
              + flavour
              + ".tif");
      assertThat(mean(folder.resolve(flavour + ".tif"), lat, lon)).isCloseTo(298.5, within(0.6));
    }
  }

  /** The map is in feet, and its only class begins 40 km east of the cell. */
  @Test
  void theSearchForANearClassCountsInMetres() {
    Path map =
        Tiff.of(
            folder.resolve("m.tif"),
            200,
            200,
            k -> k % 200 >= 140 ? 3 : -9999,
            List.of(-1e5 / 0.3048, 1e5 / 0.3048, 1000 / 0.3048),
            onASphere(10, Map.of(3076, 9002, 3088, 10.0, 3089, 40.0)),
            "");
    Georeference site = GridCoordinates.site(40, 10);
    MapFiles maps = new MapFiles(site, Window.whole(1, 1), site.grid(), () -> false, tasks -> {});
    assertThat(maps.nearest(new FileVariable(map, ""), any -> true, any -> true, 45_000))
        .containsExactly(3);
    assertThat(maps.nearest(new FileVariable(map, ""), any -> true, any -> true, 35_000)[0])
        .isNaN();
  }

  @Test
  void aGeoTiffMadeFromNetcdfKeepsItsMonths() throws IOException {
    Cf.timed(12, 105, 30.4)
        .attribute("time", "units", "days since 2001-01-01")
        .floats("V", Cf.AXES, "1", k -> Math.floorDiv(k, 9))
        .save(folder.resolve("m.nc"));
    Launch.tool(folder, "gdal_translate m.nc m.tif");
    assertThat(july(folder.resolve("m.tif"))).isEqualTo(3);
  }

  /** Without its bounds, the middle row would reach from 38.1 N, and give 10. */
  @Test
  void netcdfBoundsAreTheEdgesAndAnOnlyMapNeedsNoName() throws IOException {
    double[] bounds = {50, 41.5, 41.5, 40.2, 40.2, 30};
    Nc map =
        new Nc()
            .dimension("lat", 3)
            .dimension("lon", 2)
            .dimension("two", 2)
            .floats("lat", "lat", "degrees_north", j -> (bounds[2 * j] + bounds[2 * j + 1]) / 2)
            .floats("lon", "lon", "degrees_east", i -> 10 + 20 * i)
            .floats("edges", "lat two", "", k -> bounds[k])
            .attribute("lat", "bounds", "edges")
            .floats("V", "lat lon", "%", k -> k / 2 == 1 ? 1000 : 100);
    Path file = folder.resolve("m.nc");
    assertThat(mean(map.save(file), 40, 10)).isCloseTo(3.7, within(0.02));
    map.set("edges", 3, 40.8).save(file);
    Throwable refusal = catchThrowable(() -> mean(file, 40, 10));
    assertThatThrownBy(
            () ->
                mean(map.floats("W", "lat lon", "", k -> 1).save(folder.resolve("two.nc")), 40, 10))
        .hasMessageContainingAll("V, W", "two.nc:V'");
    Launch.follow(new Cli.Result(2, "", String.valueOf(refusal.getMessage())), "ncatted", file);
    assertThat(mean(Nc.load(file).remove("edges").save(file), 40, 10)).isCloseTo(10, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "a.nc:V, a.nc, V",
    "' a.nc : V ', a.nc, V",
    "a.tif:2, a.tif, 2",
    "12:00.tif, 12:00.tif, ''",
    "a.nc, a.nc, ''",
    "geo_00:00, geo_00:00, ''",
    "geo_00:00:LAI, geo_00:00, LAI",
    "x:y/a.nc, x:y/a.nc, ''",
    "a.nc:group/V, a.nc, group/V"
  })
  void aMapsNameIsSplitAtAColonThatIsNotTheFiles(String text, String file, String variable) {
    Cli.write(folder.resolve("geo_00:00"), "");
    assertThat(FileVariable.parse(text, folder))
        .isEqualTo(new FileVariable(folder.resolve(file), variable));
    assertThat(FileVariable.isNamedBy("Temp:2m", folder)).isFalse();
  }
}
