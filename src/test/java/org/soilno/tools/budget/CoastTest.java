package org.soilno.tools.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.soilno.support.Meadow.tonnes;
import static org.soilno.support.Shp.box;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Meadow;
import org.soilno.support.Nc;
import org.soilno.support.Shp;

/** An island from 9.6 to 10.65 E and from 40.35 to 41.4 N, on cells of a quarter of a degree. */
class CoastTest {
  private static final double ISLAND = tonnes(40.35, 41.4, 1.05, 1);

  @TempDir Path folder;

  /** {@code pixel} is the size of the land-use map's pixels, in degrees. */
  private List<Path> run(double pixel, DoubleBinaryOperator isLand, String... overrides) {
    int size = (int) Math.round(2 / pixel);
    IntToDoubleFunction lat = j -> 40 + pixel * (j + 0.5);
    IntToDoubleFunction lon = i -> 9 + pixel * (i + 0.5);
    Path namelist =
        Cf.namelist(
            folder,
            "&soil_no scheme = 'emep_simple' / &output file = 'out.nc' /",
            Cf.airOn(8, j -> 40.125 + 0.25 * j, 8, i -> 9.125 + 0.25 * i));
    new Nc()
        .dimension("lat", size)
        .dimension("lon", size)
        .floats("lat", "lat", "degrees_north", lat)
        .floats("lon", "lon", "degrees_east", lon)
        .floats(
            "V",
            "lat lon",
            "",
            k ->
                10 * isLand.applyAsDouble(lat.applyAsDouble(k / size), lon.applyAsDouble(k % size)))
        .save(folder.resolve("grass.nc"));
    Cli.run(namelist, overrides).succeeds();
    return List.of(folder.resolve("out.nc"));
  }

  private static double island(double lat, double lon) {
    return lat > 40.35 && lat < 41.4 && lon > 9.6 && lon < 10.65 ? 1 : 0;
  }

  private Map<String, Double> budget(List<Path> files, Shp regions) throws IOException {
    return Meadow.byRegion(
        files, "--regions", regions.save(folder, Shp.DEGREES), "--name-field=NAME_1");
  }

  private static Shp halves() {
    return new Shp()
        .add("west", box(9.6, 40.35, 10.1, 41.4))
        .add("east", box(10.1, 40.35, 10.65, 41.4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cf", "cmaq", "camx"})
  void anIslandGetsAllOfItsNoAndItsInlandBorderSplitsByArea(String format) throws IOException {
    List<Path> files = run(0.05, CoastTest::island, "output.format=" + format);
    Map<String, Double> rows = budget(files, halves());
    assertThat(rows.get("west")).isCloseTo(ISLAND * 0.5 / 1.05, withinPercentage(0.2));
    assertThat(rows.get("east")).isCloseTo(ISLAND * 0.55 / 1.05, withinPercentage(0.2));
    assertThat(rows.values().stream().mapToDouble(t -> t).sum())
        .isCloseTo(ISLAND, withinPercentage(0.01));
    JsonNode west =
        Jobs.budget(files, "--regions", folder.resolve("r.shp"), "--name-field=NAME_1").get(0);
    assertThat(west.get("kg_n_ha").asDouble()).isCloseTo(0.1e-8 * 3600, withinPercentage(0.2));
  }

  @Test
  void landOutsideTheRegionsKeepsItsShare() throws IOException {
    Map<String, Double> rows =
        budget(run(0.05, CoastTest::island), new Shp().add("west", box(9.6, 40.35, 10.1, 41.4)));
    assertThat(rows.get("west")).isCloseTo(ISLAND * 0.5 / 1.05, withinPercentage(0.02));
    assertThat(rows.get("no region")).isCloseTo(ISLAND * 0.55 / 1.05, withinPercentage(0.02));
  }

  @Test
  void anOutlineThatTakesInTheSeaGetsNoMore() throws IOException {
    Map<String, Double> rows =
        budget(run(0.05, CoastTest::island), new Shp().add("waters", box(9.52, 40.3, 10.7, 41.45)));
    assertThat(rows.get("waters")).isCloseTo(ISLAND, withinPercentage(0.01));
  }

  @Test
  void aRegionInsideAnotherCountsInBoth() throws IOException {
    Map<String, Double> rows =
        budget(run(0.05, CoastTest::island), halves().add("island", box(9.6, 40.35, 10.65, 41.4)));
    assertThat(rows.get("island")).isCloseTo(ISLAND, withinPercentage(0.01));
    assertThat(rows.get("west")).isCloseTo(ISLAND * 0.5 / 1.05, withinPercentage(0.02));
  }

  @Test
  void aSliverBetweenNeighboursCountsOnce() throws IOException {
    List<Path> files = run(0.05, (lat, lon) -> 1);
    Map<String, Double> rows =
        budget(
            files, new Shp().add("west", box(8, 39, 10.11, 43)).add("east", box(10.1, 39, 12, 43)));
    assertThat(rows.get("west") + rows.get("east"))
        .isCloseTo(tonnes(40, 42, 2, 1), withinPercentage(0.001));
    assertThat(
            Jobs.command("budget", files, "--regions", folder.resolve("r.shp"), "--name-field=code")
                .err())
        .contains("overlap in 8 cells", "shared between them");
  }

  /** Here the land is the 5 by 5 whole cells from 9.5 E and 40.25 N. */
  @Test
  void whereLandUseHasWholeCellsTheirNeighboursTellTheCoast() throws IOException {
    List<Path> files = run(0.25, CoastTest::island);
    Map<String, Double> rows = budget(files, halves());
    assertThat(rows.get("west") + rows.get("east"))
        .isCloseTo(tonnes(40.25, 41.5, 1.25, 1), withinPercentage(0.01));
    rows = budget(files, new Shp().add("west", box(9.6, 40, 10.1, 42)));
    assertThat(rows.get("west")).isCloseTo(tonnes(40.25, 41.5, 0.6, 1), withinPercentage(0.01));
  }

  @Test
  void aTownInsideOneProvinceChangesNoOther() throws IOException {
    List<Path> files = run(0.25, CoastTest::island);
    Map<String, Double> alone = budget(files, halves());
    Map<String, Double> rows = budget(files, halves().add("town", box(9.8, 40.8, 9.9, 40.9)));
    assertThat(rows.get("east")).isCloseTo(alone.get("east"), withinPercentage(0.001));
    assertThat(rows.get("west")).isCloseTo(alone.get("west"), withinPercentage(0.001));
    assertThat(rows.get("town")).isCloseTo(tonnes(40.8, 40.9, 0.1, 1), withinPercentage(0.01));
  }

  /** The islet has a sixth of one cell. */
  @Test
  void regionsMayNestOrShareAnIsletWithinOneCell() throws IOException {
    DoubleBinaryOperator islet =
        (lat, lon) -> lat > 41.05 && lat < 41.15 && lon > 10.05 && lon < 10.15 ? 1 : 0;
    List<Path> files = run(0.05, islet);
    Shp west = new Shp().add("west", box(10.05, 41.05, 10.1, 41.15));
    assertThat(budget(files, west).get("west"))
        .isCloseTo(tonnes(41.05, 41.15, 0.05, 1), withinPercentage(0.1));
    Map<String, Double> rows = budget(files, west.add("islet", box(10.05, 41.05, 10.15, 41.15)));
    assertThat(rows.get("islet")).isCloseTo(tonnes(41.05, 41.15, 0.1, 1), withinPercentage(0.1));
    assertThat(rows.get("west")).isCloseTo(rows.get("islet") / 2, withinPercentage(0.1));
    // As one whole cell of land, it is taken to fill at least a third of that cell.
    rows = budget(run(0.25, islet), new Shp().add("west", box(10.05, 41.05, 10.1, 41.15)));
    assertThat(rows.get("west"))
        .isCloseTo(3 * tonnes(41.05, 41.15, 0.05, 1), withinPercentage(0.1));
  }

  @Test
  void aWindowOfAModelsGridKeepsItsOwnCoasts() {
    Jobs jobs = new Jobs(folder);
    jobs.world.columns = 7;
    jobs.world.rows = 6;
    jobs.saveWeather();
    jobs.run(
            "file = 'a' / &output file = 'b', format = 'cmaq' / &output file = 'c', format ="
                + " 'wrfchem'",
            0,
            24,
            "run.btrim=0")
        .succeeds();
    JsonNode plain = Jobs.budget(List.of(folder.resolve("a")), "--regions=latitude:38");
    JsonNode cmaq = Jobs.budget(List.of(folder.resolve("b")), "--regions=latitude:38");
    assertThat(cmaq.get(0).get("land_ha").asDouble())
        .isCloseTo(plain.get(0).get("land_ha").asDouble(), withinPercentage(0.1));
  }

  @Test
  void aCopyOfTheUsersEmissionsMayHoldShipsAndIsSplitByArea() throws IOException {
    List<Path> files = run(0.05, CoastTest::island, "output.format=cmaq");
    Nc.load(files.get(0)).attribute("", "soilno_added_to", "mine.nc").save(files.get(0));
    assertThat(budget(files, halves()).get("no region")).isGreaterThan(0.1 * ISLAND);
  }

  @Test
  void aModelFileOfAnEarlierReleaseIsSplitByAreaWithAWarning() throws IOException {
    List<Path> files = run(0.05, CoastTest::island, "output.format=cmaq");
    Nc.load(files.get(0)).attribute("", "soilno_land_shares", "").save(files.get(0));
    Path regions = halves().save(folder, Shp.DEGREES);
    assertThat(
            Jobs.command("budget", files, "--regions", regions, "--name-field=CODE")
                .succeeds()
                .err())
        .contains("shared out over its sea too");
    assertThat(budget(files, halves()).get("no region")).isGreaterThan(0.1 * ISLAND);
  }
}
