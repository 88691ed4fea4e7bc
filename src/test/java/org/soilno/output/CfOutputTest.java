package org.soilno.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Nc;
import org.soilno.support.World;

class CfOutputTest {
  @TempDir Path folder;

  private static double[] sum(Nc nc, String split) {
    double[] sum = new double[nc.values("NO").length];
    for (String name : nc.names()) {
      if (nc.attributes(name).text("soilno_split").equals(split)) {
        Arrays.setAll(sum, i -> sum[i] + nc.values(name)[i]);
      }
    }
    return sum;
  }

  @ParameterizedTest
  @MethodSource("org.soilno.host.RestartTest#cases")
  void categoriesAndPartsSumToTheTotalAndToTheBudget(String name) {
    Path file = folder.resolve("no.nc");
    String budget =
        Cli.run(
                Cli.SPRING.resolve(name),
                "output.file=" + file,
                "output.by_category=T",
                "output.by_part=T",
                "output.units=moles/s")
            .succeeds()
            .out();
    Nc nc = Nc.load(file);
    Nc.assertClose(sum(nc, "category"), nc.values("NO"), 1e-6);
    Nc.assertClose(sum(nc, "part"), nc.values("NO"), 1e-6);
    ToDoubleFunction<String> tonnes =
        variable -> Arrays.stream(nc.values(variable), 0, 1200 * 63).sum() * 3600 * 14.007e-6;
    List<java.util.regex.MatchResult> rows =
        Pattern.compile("(?m)^  (\\w+) +(\\S+) t N").matcher(budget).results().toList();
    assertThat(rows).hasSizeGreaterThan(1);
    rows.forEach(
        row ->
            assertThat(Double.parseDouble(row.group(2)))
                .isCloseTo(
                    tonnes.applyAsDouble(
                        row.group(1).equals("total") ? "NO" : "NO_" + row.group(1)),
                    withinPercentage(0.01)));
    assertThat(budget)
        .contains(
            String.format(
                Locale.ROOT,
                "pulse %.1f %%",
                100 * tonnes.applyAsDouble("NO_pulse") / tonnes.applyAsDouble("NO")));
    assertThat(Arrays.stream(nc.values("NO_pulse")).min().orElseThrow()).isNotNegative();
  }

  @Test
  void theFileIsGeoreferencedAndRecordsItsSettings() {
    World world = new World();
    world.cellM = 400_000;
    world.wrf(0, 2).save(folder.resolve("met.nc"));
    Nc nc = Cli.output(Cli.namelist(folder, "&yl95 canopy = 'none' /"), folder);
    assertThat(nc.axes("NO")).containsExactly("time", "y", "x");
    assertThat(nc.values("x")).containsExactly(new double[] {-6e5, -2e5, 2e5, 6e5}, within(1.0));
    assertThat(nc.attributes(nc.attributes("NO").text("grid_mapping")).text("grid_mapping_name"))
        .isEqualTo("lambert_conformal_conic");
    Nc.assertClose(
        nc.values("cell_area"), IntStream.range(0, 12).mapToDouble(world::areaM2).toArray(), 1e-6);
    assertThat(nc.attributes("").text("soilno_settings"))
        .contains("yl95.canopy = none", "yl95.grassland%aw = 0.36");
    assertThat(nc.attributes("").text("soilno_version")).matches("\\d+\\.\\d+\\.\\d+");
  }

  @Test
  void dailyFilesHaveTwentyFiveStepsAndShareMidnight() {
    new World().wrf(0, 48).save(folder.resolve("met.nc"));
    Path namelist = Cli.namelist(folder, "&output file = 'out/no_%Y%m%d_%j.nc' /");
    double[] whole = Cli.output(namelist, folder).values("NO");
    Cli.run(namelist).succeeds();
    assertThat(Cli.names(folder.resolve("out")))
        .containsExactly("no_20190701_182.nc", "no_20190702_183.nc");
    assertThat(Nc.load(folder.resolve("out/no_20190702_183.nc")).values("NO"))
        .isEqualTo(Arrays.copyOfRange(whole, 24 * 12, 49 * 12));
    Cli.run(namelist, "output.file=" + folder.resolve("%H.nc")).isRefused("two parts of the run");
  }

  @Test
  void theBudgetNamesTheLandThatEmitsNothing() {
    World world = new World();
    world.landClass = cell -> cell < 4 ? 16 : cell < 6 ? 8 : 7;
    world.wrf(0, 1).save(folder.resolve("met.nc"));
    Cli.Result result = Cli.run(Cli.namelist(folder, "")).succeeds();
    assertThat(result.out()).contains("emits nothing in this scheme: 25.0 % (shrubland)");
    assertThat(result.err()).contains("No fertiliser is applied");
  }

  @Test
  void meansCountEachStepButTheLastAndHaveTheirBounds() {
    World world = new World();
    world.start = Instant.parse("2019-07-30T18:00:00Z");
    world.wrf(0, 60).save(folder.resolve("met.nc"));
    Path namelist = Cli.namelist(folder, "&output by_category = T /");
    double[] hourly = Cli.output(namelist, folder).values("NO_grassland");
    Map.of(
            "day",
            new double[] {0, 6, 6, 30, 30, 54, 54, 60},
            "month",
            new double[] {0, 30, 30, 60},
            "run",
            new double[] {0, 60})
        .forEach(
            (average, bounds) -> {
              Nc nc = Cli.output(namelist, folder, "output.average=" + average);
              assertThat(nc.values("time_bnds")).isEqualTo(bounds);
              Nc.assertClose(
                  nc.values("NO_grassland"),
                  IntStream.range(0, 6 * bounds.length)
                      .mapToDouble(
                          i ->
                              IntStream.range(
                                      (int) bounds[i / 12 * 2], (int) bounds[i / 12 * 2 + 1])
                                  .mapToDouble(h -> hourly[12 * h + i % 12])
                                  .average()
                                  .orElseThrow())
                      .toArray(),
                  1e-6);
            });
  }

  @Test
  void cdoRemapsAndJoinsOurFilesAndSeesARegularGridAsOne() throws IOException {
    new World().wrf(0, 48).save(folder.resolve("met.nc"));
    Cli.run(Cli.namelist(folder, "&output file = 'day%d', overlap = F, units = 'ngN m-2 s-1' /"))
        .succeeds();
    assertThat(
            Launch.tool(folder, "cdo -s -remapcon,r360x180 -cat 'day*' all; cdo -s ntime all")
                .out())
        .isEqualToIgnoringWhitespace("49");
    Nc day = Nc.load(folder.resolve("day01"));
    assertThat(day.attributes("NO").text("units")).isEqualTo("ng m-2 s-1");
    Cli.soilno(
            "compare",
            folder.resolve("day01"),
            day.attribute("NO", "units", "ngN m-2 s-1").save(folder.resolve("older")))
        .succeeds();
    Path regular = folder.resolve("regular");
    assertThat(
            Cli.output(
                    Cf.namelist(regular, "&soil_no scheme = 'williams92' /", Cf.air(2, 0, 1)),
                    regular)
                .axes("lat"))
        .containsExactly("y", "x");
    assertThat(Launch.tool(regular, "cdo -s griddes -selname,NO result.nc").out())
        .contains("gridtype  = lonlat", "xbounds")
        .doesNotContain("Warning");
  }

  /**
   * A fine grid's centres, from the textbook's formulas, include the corners of one twice as
   * coarse.
   */
  @ParameterizedTest
  @ValueSource(doubles = {-97, 179.5})
  void cellCornersRunAnticlockwiseFromTheSouthWest(double longitude) {
    World world = new World();
    World corners = new World();
    world.cellM = corners.cellM = 100_000;
    world.longitude = corners.longitude = longitude;
    corners.columns++;
    corners.rows++;
    world.wrf(0, 1).save(folder.resolve("met.nc"));
    Nc nc = Cli.output(Cli.namelist(folder, ""), folder);
    for (int k = 0; k < 48; k++) {
      int cell = k / 4;
      double[] corner = corners.place(cell / 4 * 5 + cell % 4 + new int[] {0, 1, 6, 5}[k % 4]);
      double east = Math.IEEEremainder(corner[1] - world.place(cell)[1], 360);
      assertThat(nc.values("lat_bnds")[k]).isCloseTo(corner[0], within(1e-4));
      assertThat(nc.values("lon_bnds")[k] - nc.values("lon")[cell]).isCloseTo(east, within(1e-4));
    }
    assertThat(nc.values("y")).containsExactly(new double[] {-1e5, 0, 1e5}, within(1.0));
    assertThat(nc.attributes("y").text("standard_name")).isEqualTo("projection_y_coordinate");
    assertThat(nc.attributes("x").text("standard_name")).isEqualTo("projection_x_coordinate");
    assertThat(nc.attributes("crs").number("false_northing")).isCloseTo(0, within(1e-3));
    assertThat(nc.attributes("NO").text("cell_methods")).isEqualTo("time: point");
  }

  @Test
  void aRegularGridHasTheEdgesOfItsRowsAndColumns() {
    Nc nc =
        Cli.output(
            Cf.namelist(folder, "&soil_no scheme = 'williams92' /", Cf.air(2, 0, 1)),
            folder,
            "output.units=ngN m-2 s-1");
    assertThat(nc.values("y_bnds"))
        .containsExactly(
            new double[] {40.375, 40.625, 40.625, 40.875, 40.875, 41.125}, within(1e-6));
    assertThat(nc.values("x_bnds"))
        .containsExactly(
            new double[] {9.875, 10.125, 10.125, 10.375, 10.375, 10.625}, within(1e-6));
    assertThat(nc.attributes("NO").text("long_name")).endsWith("as mass of nitrogen");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cmaq", "camx"})
  void explainEndsWithTheNumberInTheFile(String format) {
    World world = new World();
    world.cellM = 400_000;
    world.wrf(0, 5).save(folder.resolve("met.nc"));
    Path namelist = Cli.namelist(folder, "&output file = 'e%y%m', format = '" + format + "' /");
    Cli.run(namelist).succeeds();
    assertThat(
            Cli.soilno(
                    "explain",
                    namelist,
                    "--at=" + world.place(8)[0] + "," + world.place(8)[1],
                    "--time=2019-07-01T03")
                .succeeds()
                .out())
        .contains(
            "output: "
                + (float) Nc.load(folder.resolve("e1907")).values("NO")[3 * 12 + 8]
                + " mol");
  }
}
