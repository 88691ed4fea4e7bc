package org.soilno.tools.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.soilno.support.Meadow.tonnes;
import static org.soilno.support.Shp.box;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Jobs;
import org.soilno.support.Launch;
import org.soilno.support.Meadow;
import org.soilno.support.Shp;

/** Which rings of a shapefile are land, over a meadow from 9 to 11 E and from 40 to 42 N. */
class RingsTest {
  private static final double[] MAINLAND = box(9.1, 40.1, 10.9, 41.9);
  private static final double WHOLE = tonnes(40.1, 41.9, 1.8, 1);

  @TempDir Path folder;
  private List<Path> files;

  @BeforeEach
  void meadow() {
    files = Meadow.around(folder, 41, 10);
  }

  private static double[] turned(double[] ring, boolean anticlockwise) {
    return IntStream.range(0, ring.length)
        .mapToDouble(i -> ring[anticlockwise ? ring.length - 2 - i + 2 * (i % 2) : i])
        .toArray();
  }

  /** Returns the warnings. */
  private String assertLand(double tonnes, Path regions) {
    Object[] options = {"--regions", regions, "--name-field=name_1"};
    assertThat(Meadow.byRegion(files, options).get("A")).isCloseTo(tonnes, withinPercentage(0.01));
    return Jobs.command("budget", files, options).err();
  }

  private String assertLand(double tonnes, double[]... rings) throws IOException {
    return assertLand(tonnes, new Shp().add("A", rings).save(folder, Shp.DEGREES));
  }

  /** The mainland is a C. The island is in its bay, and its first point is on the mainland. */
  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void anIslandThatOverlapsItsMainlandIsLand(boolean turnMainland, boolean turnIsland)
      throws IOException {
    double[] mainland = {
      9.1, 40.1, 9.1, 41.9, 10.9, 41.9, 10.9, 41.5, 9.5, 41.5, 9.5, 40.5, 10.9, 40.5, 10.9, 40.1
    };
    String said =
        assertLand(
            WHOLE - tonnes(40.5, 41.5, 1.4, 1) + tonnes(40.7, 41.2, 1, 1),
            turned(mainland, turnMainland),
            turned(box(9.49, 40.7, 10.5, 41.2), turnIsland));
    assertThat(said).doesNotContain("ring");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHoleMayStickOutByASliver(boolean reversed) throws IOException {
    assertLand(
        WHOLE - tonnes(40.7, 41.2, 0.9, 1),
        turned(MAINLAND, reversed),
        turned(box(9.08, 40.7, 10, 41.2), !reversed));
  }

  @ParameterizedTest
  @CsvSource({"false, true, false", "true, false, true", "false, false, false", "true, true, true"})
  void anIslandMayOverlapTheShoreOfItsLake(boolean land, boolean lake, boolean island)
      throws IOException {
    assertLand(
        WHOLE - tonnes(40.5, 41.5, 1, 1) + tonnes(40.7, 41.2, 0.4, 1),
        turned(box(9.4, 40.7, 9.9, 41.2), island),
        turned(MAINLAND, land),
        turned(box(9.5, 40.5, 10.5, 41.5), lake));
  }

  /** Three quarters of the small ring lie on the mainland. */
  @Test
  void theDirectionDecidesWhereARingLiesMostlyInside() throws IOException {
    double[] ring = box(9.025, 40.7, 9.325, 41.2);
    assertLand(WHOLE - tonnes(40.7, 41.2, 0.225, 1), MAINLAND, turned(ring, true));
    assertLand(WHOLE + tonnes(40.7, 41.2, 0.075, 1), MAINLAND, ring);
  }

  @Test
  void aRingThatIsWrittenTwiceCountsOnce() throws IOException {
    assertThat(assertLand(WHOLE, MAINLAND, MAINLAND)).doesNotContain("ring");
  }

  @Test
  void aHoleBelongsToTheRingBeforeIt() throws IOException {
    double[] hole = turned(box(10, 41, 10.2, 41.2), true);
    double[] other = box(9.9, 40.9, 10.95, 41.3);
    double[] sameHole = turned(box(10, 41, 10.2, 41.1), true);
    assertLand(
        WHOLE + tonnes(40.9, 41.3, 0.05, 1) - tonnes(41, 41.1, 0.2, 1),
        MAINLAND,
        hole,
        other,
        sameHole);
  }

  /** Only the other shape's lake shows that the file's writer knew the rule of direction. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aClockwiseRingInsideAnotherIsToldOfAndTheAdviceGivesTheOtherReading(boolean knewTheRule)
      throws IOException {
    double pierced = WHOLE - tonnes(40.5, 41.2, 0.6, 1);
    Shp shapes = new Shp().add("A", MAINLAND, box(9.5, 40.5, 10.1, 41.2));
    if (knewTheRule) {
      shapes.add("B", box(20, 40, 23, 43), turned(box(21, 41, 22, 42), true));
    }
    String said = assertLand(knewTheRule ? WHOLE : pierced, shapes.save(folder, Shp.DEGREES));
    assertThat(said).contains("r.shp: shape 1", knewTheRule ? "part of the region" : "a hole");
    Launch.tool(folder, said.substring(said.indexOf("ogr2ogr ")).lines().toList().get(0));
    assertThat(assertLand(knewTheRule ? pierced : WHOLE, folder.resolve("NEW.shp")))
        .doesNotContain("clockwise");
  }
}
