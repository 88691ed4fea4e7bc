package org.soilno.tools.budget;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.soilno.support.Meadow.tonnes;
import static org.soilno.support.Shp.box;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Launch;
import org.soilno.support.Meadow;
import org.soilno.support.Shp;

/** Shapefiles and GeoJSON, over a meadow from 9 to 11 E and from 40 to 42 N. */
class OutlinesTest {
  @TempDir Path folder;

  private List<Path> meadow() {
    return Meadow.around(folder, 41, 10);
  }

  private static Cli.Result budget(List<Path> files, Path regions) {
    return Jobs.command("budget", files, "--regions", regions, "--name-field=name_1");
  }

  private static Map<String, Double> rows(List<Path> files, Path regions) {
    return Meadow.byRegion(files, "--regions", regions, "--name-field=name_1");
  }

  private static Shp north() {
    return new Shp().add("north", box(9.3, 41.1, 12, 43));
  }

  /** A feature whose edges have many points, so that they keep their place in any projection. */
  private Path geoJson(double west, double south, double east, double north) {
    double[] corners = box(west, south, east, north);
    String points =
        IntStream.rangeClosed(0, 80)
            .mapToObj(
                k -> {
                  int from = 2 * Math.min(3, k / 20);
                  double share = (k - 10 * from) / 20.0;
                  return List.of(
                          corners[from] + share * (corners[from + 2] - corners[from]),
                          corners[from + 1] + share * (corners[from + 3] - corners[from + 1]))
                      .toString();
                })
            .collect(joining(","));
    return Cli.write(
        folder.resolve("r.geojson"),
        "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\",\"properties\":{\"NAME_1\":\"São\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[["
            + points
            + "]]}}]}");
  }

  private Path follow(Cli.Result refused, String made) throws IOException {
    refused.isRefused(": ogr2ogr ");
    Launch.tool(folder, refused.err().substring(refused.err().lastIndexOf("ogr2ogr ")).strip());
    return folder.resolve(made);
  }

  @Test
  void holesIslandsAndDeletedRowsAreRead() throws IOException {
    Path regions =
        new Shp()
            .add(
                "ring",
                box(9.5, 40.5, 9.7, 40.7),
                box(9.1, 40.1, 10.1, 41.1),
                box(9.3, 40.3, 9.9, 40.9))
            .add('*', "gone".getBytes(UTF_8), box(10.2, 40, 11, 41))
            .add("", box(10.2, 41.3, 10.6, 41.6))
            .save(folder, Shp.DEGREES);
    List<Path> files = meadow();
    Map<String, Double> rows = rows(files, regions);
    assertThat(rows).containsOnlyKeys("ring", "(no name)", "no region");
    assertThat(rows.get("ring"))
        .isCloseTo(
            tonnes(40.1, 41.1, 1, 1) - tonnes(40.3, 40.9, 0.6, 1) + tonnes(40.5, 40.7, 0.2, 1),
            withinPercentage(0.01));
    assertThat(Meadow.byRegion(files, "--regions", regions, "--name-field=CODE"))
        .containsOnlyKeys("10", "30", "no region");
  }

  @Test
  void theFieldsAreOfferedAndSharedNamesAreTold() throws IOException {
    List<Path> files = meadow();
    Path regions = north().add("north", box(9, 40, 9.2, 40.2)).save(folder, Shp.DEGREES);
    Jobs.command("budget", files, "--regions", regions)
        .isRefused("--name-field: NAME_1 (north), CODE (10)");
    assertThat(budget(files, regions).succeeds().err()).contains("share a name", "'north'");
    Path json = geoJson(9, 40, 10, 41);
    Jobs.command("budget", files, "--regions", json).isRefused("--name-field: NAME_1 (São)");
    assertThat(rows(files, json).get("São"))
        .isCloseTo(tonnes(40, 41, 1, 1), withinPercentage(0.01));
    Jobs.command("budget", files, "--regions=countries", "--name-field=a")
        .isRefused("is for GeoJSON");
    Jobs.command("budget", files, "--name-field=a").isRefused("needs --regions");
    Jobs.command("report", files, "--regions", regions, "-o", folder.resolve("r.dbf"), "--force")
        .isRefused("also an input");
  }

  @ParameterizedTest
  @CsvSource({
    "云南, GBK, 936",
    "Łódź, ISO-8859-2, 88592",
    "Тверь, windows-1251, ANSI 1251",
    "São, UTF-8, 65001",
    "São, UTF-8, ''",
    "São, windows-1252, ''"
  })
  void namesKeepTheirLetters(String name, String charset, String cpg) throws IOException {
    Path regions =
        new Shp()
            .add(' ', name.getBytes(Charset.forName(charset)), box(9, 40, 10, 41))
            .save(folder, Shp.DEGREES);
    Files.writeString(folder.resolve("r.cpg"), cpg);
    assertThat(rows(meadow(), regions)).containsKey(name);
  }

  /** On a sphere, Mercator's x is R times the longitude, and its y is R ln tan(45 + lat / 2). */
  @Test
  void aProjectionInFeetIsUndone() throws IOException {
    double feet = 6370e3 / 0.3048;
    DoubleUnaryOperator y = lat -> feet * Math.log(Math.tan(Math.toRadians(45 + lat / 2)));
    Path regions =
        new Shp()
            .add(
                "north",
                box(
                    1e5 + feet * Math.toRadians(4.3),
                    y.applyAsDouble(41.1),
                    1e5 + feet * Math.toRadians(7),
                    y.applyAsDouble(43)),
                box(
                    1e5 + feet * Math.toRadians(5),
                    y.applyAsDouble(41.2),
                    1e5 + feet * Math.toRadians(5.4),
                    y.applyAsDouble(41.5)))
            .save(
                folder,
                "PROJCS[\"m\","
                    + Shp.DEGREES.replace("6378137.0,298.257223563", "6370000,0")
                    + ",PROJECTION[\"Mercator\"],PARAMETER[\"Central_Meridian\",5],"
                    + "PARAMETER[\"False_Easting\",100000],UNIT[\"Foot\",0.3048]]");
    assertThat(rows(meadow(), regions).get("north"))
        .isCloseTo(tonnes(41.1, 42, 1.7, 1) - tonnes(41.2, 41.5, 0.4, 1), withinPercentage(0.01));
  }

  /** The region is the grid's north-east, so a shift of 1 km changes its total by about 1 %. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:3035, 50, 10",
    "EPSG:5070, 40, -100",
    "EPSG:2263, 41, -74",
    "EPSG:32750, -30, 117",
    "EPSG:3857, 50, 10",
    "EPSG:3994, -41, 174",
    "EPSG:27700, 53, -2",
    "EPSG:2056, 47, 8",
    "EPSG:5514, 50, 15",
    "EPSG:28992, 52, 5",
    "EPSG:27572, 47, 2",
    "EPSG:4807, 47, 2",
    "EPSG:3413, 65, -50",
    "EPSG:3078, 44, -85",
    "EPSG:6933, 20, 80",
    "ESRI:54009, 20, 80",
    "EPSG:3460, -17, 180",
    "EPSG:27200, -41, 174",
    "EPSG:3976, -55, -68",
    "EPSG:3571, 65, 180",
    "EPSG:4490, 30, 110"
  })
  void whatGdalProjectsComesBackToItsPlace(String system, double lat, double lon)
      throws IOException {
    geoJson(lon - 0.3, lat + 0.1, lon + 1.5, lat + 1.5);
    Launch.tool(folder, "ogr2ogr -t_srs " + system + " r.shp r.geojson");
    assertThat(rows(Meadow.around(folder, lat, lon), folder.resolve("r.shp")).get("São"))
        .isCloseTo(tonnes(lat + 0.1, lat + 1, 1.3, 1), withinPercentage(0.3));
  }

  /** The ring begins east of 180 degrees, and its hole to the west. */
  @Test
  void aHoleMayLieAcross180Degrees() throws IOException {
    double metres = 6370e3 * Math.PI / 180;
    double[] ring = {
      2 * metres,
      2 * metres,
      2 * metres,
      -2 * metres,
      -2 * metres,
      -2 * metres,
      -2 * metres,
      2 * metres
    };
    Path regions =
        new Shp()
            .add("reef", ring, box(-0.3 * metres, 0, 0.4 * metres, 0.5 * metres))
            .save(
                folder,
                "PROJCS[\"p\","
                    + Shp.DEGREES.replace("6378137.0,298.257223563", "6370000,0")
                    + ",PROJECTION[\"Plate_Carree\"],PARAMETER[\"Central_Meridian\",180],UNIT[\"Meter\",1]]");
    assertThat(rows(Meadow.around(folder, 0, 180), regions).get("no region"))
        .isCloseTo(tonnes(0, 0.5, 0.7, 1), withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ESRI:54009", "ESRI:54030", "ESRI:54012", "EPSG:6933"})
  void anOutlineMayRunAlongTheRimOfAWorldMap(String system) throws IOException {
    geoJson(170, -90, 180, -17.3);
    Launch.tool(folder, "ogr2ogr -segmentize 0.2 -t_srs " + system + " r.shp r.geojson");
    assertThat(rows(Meadow.around(folder, -17, 180), folder.resolve("r.shp")).get("São"))
        .isCloseTo(tonnes(-18, -17.3, 1, 1), withinPercentage(0.3));
  }

  @Test
  void aRingAroundThePoleHoldsThePole() throws IOException {
    Path regions =
        new Shp()
            .add("cap", box(-4e6, -4e6, 4e6, 4e6))
            .save(
                folder,
                "PROJCS[\"p\","
                    + Shp.DEGREES
                    + ",PROJECTION[\"Stereographic_North_Pole\"],PARAMETER[\"Standard_Parallel_1\",70],UNIT[\"Meter\",1]]");
    assertThat(rows(Meadow.around(folder, 68, -45), regions).get("cap"))
        .isCloseTo(tonnes(67, 69, 2, 1), withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "r.gpkg, ogr2ogr -t_srs EPSG:3035 r.gpkg r.geojson",
    "r.gml, ogr2ogr r.gml r.geojson",
    "r.shp, ogr2ogr -t_srs ESRI:54042 r.shp r.geojson",
    "utm.geojson, ogr2ogr -t_srs EPSG:32632 utm.geojson r.geojson"
  })
  void theAdvisedConversionWorks(String name, String command) throws IOException {
    geoJson(9.3, 41.1, 12, 43);
    Launch.tool(folder, command);
    List<Path> files = meadow();
    Path converted = follow(budget(files, folder.resolve(name)), "NEW.geojson");
    assertThat(rows(files, converted).get("São"))
        .isCloseTo(tonnes(41.1, 42, 1.7, 1), withinPercentage(0.1));
  }

  @Test
  void aMissingProjectionIsNeverGuessed() throws IOException {
    List<Path> files = meadow();
    Path regions = new Shp().add("北部", box(9.3, 41.1, 12, 43)).save(folder, Shp.DEGREES);
    Files.delete(folder.resolve("r.prj"));
    Cli.Result refused = budget(files, regions);
    refused.isRefused("r.prj: is missing or empty");
    assertThat(rows(files, follow(refused, "NEW.shp")).get("北部"))
        .isCloseTo(tonnes(41.1, 42, 1.7, 1), withinPercentage(0.01));
  }

  @Test
  void filesThatDoNotBelongTogetherAreRefused() throws IOException {
    List<Path> files = meadow();
    budget(files, new Shp().add("m", box(4e5, 4e6, 5e5, 5e6)).save(folder, Shp.DEGREES))
        .isRefused("cannot place");
    budget(files, north().save(folder, "LOCAL_CS[\"site\"]")).isRefused("r.prj", "ogr2ogr");
    String mollweide =
        "PROJCS[\"p\"," + Shp.DEGREES + ",PROJECTION[\"Mollweide\"],UNIT[\"Meter\",1]]";
    budget(files, new Shp().add("m", box(3e7, 4e6, 4e7, 5e6)).save(folder, mollweide))
        .isRefused("cannot place");
    budget(files, Cli.write(folder.resolve("r.zip"), "PK")).isRefused("Unzip it");
    byte[] one = Files.readAllBytes(north().save(folder, Shp.DEGREES));
    Path regions = north().add("south", box(9, 40, 10, 41)).save(folder, Shp.DEGREES);
    budget(files, Files.write(regions, one)).isRefused("1 shapes", "2 rows");
    Files.delete(folder.resolve("r.dbf"));
    budget(files, regions).isRefused("r.dbf: no such file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"big.shp", "big.geojson"})
  void aFilePastTheLimitIsRefusedForItsSize(String name) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.write('{');
      file.setLength(201 << 20);
    }
    budget(meadow(), folder.resolve(name)).isRefused("limit of 200 MB");
  }

  @Test
  void theAdvisedCutKeepsTheRegionsOfTheDomainAndTheirNames() throws IOException {
    new Shp().add("北部", box(9.3, 41.1, 12, 43)).save(folder, Shp.DEGREES);
    Launch.tool(folder, "ogr2ogr -lco ENCODING=UTF-8 -t_srs EPSG:4258 big.shp r.shp");
    Path regions = folder.resolve("big.shp");
    try (RandomAccessFile file = new RandomAccessFile(regions.toFile(), "rw")) {
      file.setLength(201 << 20);
    }
    List<Path> files = meadow();
    String refusal = budget(files, regions).err();
    String command = refusal.substring(refusal.indexOf("ogr2ogr ")).strip();
    Launch.tool(folder, command.replace("WEST SOUTH EAST NORTH", "9 40 11 42"));
    assertThat(rows(files, folder.resolve("NEW.shp")).get("北部"))
        .isCloseTo(tonnes(41.1, 42, 1.7, 1), withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"r.shp", "r.dbf", "r.prj"})
  void aMangledShapefileNeverCrashes(String name) throws IOException {
    List<Path> files = meadow();
    Path regions =
        new Shp()
            .add("a", box(4e5, 4.5e6, 6e5, 4.6e6), box(4.5e5, 4.52e6, 5e5, 4.55e6))
            .save(
                folder,
                "PROJCS[\"u\","
                    + Shp.DEGREES
                    + ",PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"Central_Meridian\",9],"
                    + "PARAMETER[\"False_Easting\",500000],UNIT[\"Meter\",1]]");
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    Random random = new Random(7);
    int refused = 0;
    for (int trial = 0; trial < Integer.getInteger("fuzz", 100); trial++) {
      byte[] mangled =
          Arrays.copyOf(whole, trial % 10 == 0 ? random.nextInt(whole.length) : whole.length);
      for (int k = 0; k < 2 && mangled.length > 0; k++) {
        mangled[random.nextInt(mangled.length)] =
            (byte) (random.nextBoolean() ? random.nextInt() : '0' + random.nextInt(10));
      }
      Files.write(folder.resolve(name), mangled);
      Cli.Result result = budget(files, regions);
      if (result.status() != 0) {
        result.isRefused("r.");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(10);
  }
}
