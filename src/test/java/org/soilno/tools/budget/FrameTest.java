package org.soilno.tools.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Launch;
import org.soilno.support.Nc;

/** Regions and reports leave out the frame of zeros of a coards file, which is not sea. */
class FrameTest {
  @TempDir Path folder;

  /**
   * Runs 6 by 5 cells of 2 degrees, a window of the weather. {@code west} and {@code south} are the
   * window's first centres. Its first {@code seaColumns} are water.
   */
  private Path run(double west, double south, int seaColumns, String keys) {
    Cf.hourly(4, 6, j -> south - 2 + 2 * j, 8, i -> west - 2 + 2 * i)
        .floats("t2m", Cf.AXES, "K", i -> 285 + i % 19)
        .floats("cover", "lat lon", "", i -> i % 8 <= seaColumns ? 17 : 10)
        .save(folder.resolve("met.nc"));
    Cli.run(
            Cli.namelist(
                folder,
                """
                &land_use file = 'met.nc:cover', table = 'modis' / &soil_no scheme = 'williams92' /
                &output file = 'cf.nc' / &output format = 'coards', file = 'no.nc' %s /
                """
                    .formatted(keys)),
            "run.x0=1",
            "run.y0=1",
            "run.ncols=6",
            "run.nrows=5")
        .succeeds();
    return folder.resolve("no.nc");
  }

  /** The tonnes in a box from the centre of the first column to that of the last. */
  private double inBox(Path file, double west) {
    String box =
        """
        {"type": "Feature", "properties": {"name": "A"}, "geometry": {"type": "Polygon",
         "coordinates": [[[%s, -89], [%s, -89], [%s, 89], [%s, 89], [%s, -89]]]}}
        """
            .formatted(west, west + 10, west + 10, west, west);
    return Jobs.budget(List.of(file), "--regions", Cli.write(folder.resolve("box.geojson"), box))
        .get(0)
        .get("t_n")
        .asDouble();
  }

  /** The box holds half of each outer column. */
  private double expectedInBox() {
    Nc cf = Nc.load(folder.resolve("cf.nc"));
    double[] kgM2S = cf.values("NO");
    double[] areaM2 = cf.values("cell_area");
    return IntStream.range(0, 3 * 30)
            .mapToDouble(i -> kgM2S[i] * areaM2[i % 30] * (i % 6 == 0 || i % 6 == 5 ? 0.5 : 1))
            .sum()
        * 3.6
        * 14.007
        / 30.006;
  }

  /** The grid, map, series and daily cycle of a report. */
  private List<String> pictures(Path file) throws IOException {
    Path page = folder.resolve("page.html");
    Cli.soilno("report", file, "-o", page).succeeds();
    List<String> data =
        Pattern.compile("\"(columns|rows|mean|series|cycle)\":(\\d+|\"[^\"]+\")")
            .matcher(Files.readString(page))
            .results()
            .map(match -> match.group())
            .toList();
    assertThat(data).hasSize(5);
    return data;
  }

  /** An older file is one without the attribute that states the edges. */
  @ParameterizedTest
  @CsvSource({
    "-100, 36, 0, '', false",
    "-100, 36, 2, '', false",
    "260, 36, 0, first_longitude = 0, false",
    "-4, 36, 1, first_longitude = 0, false",
    "174, -40, 0, '', false",
    "-100, 36, 0, '', true",
    "-100, 36, 2, margin_degrees = 5, true",
    "20, -58, 0, margin_degrees = 40, true"
  })
  void regionsAndPicturesAreThoseOfTheRunsOwnCells(
      double west, double south, int seaColumns, String keys, boolean older) throws IOException {
    Path file = run(west, south, seaColumns, keys);
    if (older) {
      Nc.load(file).attribute("", "soilno_own_edges", " ").save(file);
    }
    assertThat(inBox(file, west)).isCloseTo(expectedInBox(), withinPercentage(0.01));
    assertThat(pictures(file)).isEqualTo(pictures(folder.resolve("cf.nc")));
  }

  @Test
  void aFileThatAnotherProgramHasCutKeepsItsEdges() throws IOException {
    run(-100, 36, 0, "first_longitude = 0");
    Launch.tool(folder, "ncks -d lon,250.,274. -d lat,33.,60. no.nc cut.nc");
    assertThat(inBox(folder.resolve("cut.nc"), -100))
        .isCloseTo(expectedInBox(), withinPercentage(0.01));
  }

  @Test
  void emissionsThatAnotherProgramPutInTheFrameAreNeverDropped() {
    Path file = run(-100, 36, 0, "");
    double before = Jobs.budget(List.of(file)).get(0).get("t_n").asDouble();
    Nc.load(file).set("NO", 0, 1e-11).save(file);
    Cli.soilno("budget", file, "--regions", "latitude").isRefused("no.nc", "without --regions");
    double after = Jobs.budget(List.of(file)).get(0).get("t_n").asDouble();
    assertThat(after).isGreaterThan(before);
    Nc.load(file).set("land_fraction", 0, 1).save(file);
    assertThat(Jobs.budget(List.of(file), "--regions", "latitude:0").get(0).get("t_n").asDouble())
        .isCloseTo(after, withinPercentage(1e-4));
  }
}
