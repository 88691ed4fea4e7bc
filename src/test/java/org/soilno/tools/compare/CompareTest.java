package org.soilno.tools.compare;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cli;
import org.soilno.support.Nc;

class CompareTest {
  @TempDir Path folder;

  private static Nc grid() {
    return new Nc()
        .dimension("time", 2)
        .dimension("y", 2)
        .dimension("x", 3)
        .floats("time", "time", "hours since 2019-07-01", i -> i)
        .floats("NO", "time y x", "moles/s", i -> i + 1);
  }

  private Cli.Result compare(Nc result, Nc reference, String... options) {
    return Cli.soilno(
        Stream.concat(
                Stream.of(
                    "compare",
                    result.save(folder.resolve("a.nc")),
                    reference.save(folder.resolve("b.nc"))),
                Stream.of(options))
            .toArray());
  }

  @Test
  void namesTheLargestDifferenceAndBothTotals() {
    Cli.Result result = compare(grid().set("NO", 10, 11.5), grid());
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .contains(
            "1 of 12",
            "0.5 moles/s at 2019-07-01 01:00 UTC, column 2, row 2",
            "78.5 (result), 78 (reference)");
  }

  @ParameterizedTest
  @CsvSource({"0.05, 0, 0", "0.04, 0, 1", "0, 0.5, 0", "0, 0.4, 1"})
  void tolerancesDecide(String rtol, String atol, int status) {
    assertThat(compare(grid().set("NO", 10, 11.5), grid(), "--rtol", rtol, "--atol", atol).status())
        .isEqualTo(status);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 9.96921e36})
  void missingValuesNeverPass(double bad) {
    assertThat(
            compare(grid().set("NO", 3, bad), grid().set("NO", 3, bad), "--rtol", "1e9").status())
        .isEqualTo(1);
  }

  @Test
  void otherTimesShapesOrUnitsDiffer() {
    assertThat(compare(grid().set("time", 1, 2), grid()).out()).contains("differ in time");
    assertThat(compare(grid().floats("NO", "time x y", "moles/s", i -> i + 1), grid()).out())
        .contains("differ in shape");
    assertThat(compare(grid().attribute("NO", "units", "kg m-2 s-1"), grid()).status())
        .isEqualTo(1);
  }

  @Test
  void badUsageIsStatusTwo() {
    compare(grid().remove("NO"), grid()).isRefused("a.nc", "no variable NO");
    compare(grid(), grid(), "--rtol", "NaN").isRefused("--rtol");
    Cli.soilno("compar").isRefused("compare");
    Cli.soilno().isRefused("Usage");
  }

  /** The peak is 1e6, in the second record, so atol is 1. */
  @ParameterizedTest
  @CsvSource({"0, 1.9, 0", "0, 2.1, 1", "11, 1000500, 0", "11, 1000502, 1"})
  void theDefaultsAreAMillionthOfThePeakAndFivePartsInTenThousand(
      int index, double value, int status) {
    assertThat(
            compare(grid().set("NO", 11, 1e6).set("NO", index, value), grid().set("NO", 11, 1e6))
                .status())
        .isEqualTo(status);
  }

  @Test
  void theReferenceMayStateItsToleranceAndTheWorstValueIsNamedToo() {
    assertThat(compare(grid().set("NO", 10, 11.5), grid().attribute("", "rtol", 0.05)).status())
        .isZero();
    assertThat(compare(grid().set("NO", 10, 11.0001), grid().attribute("", "rtol", 0.0)).status())
        .isEqualTo(1);
    assertThat(compare(grid().set("NO", 11, 13).set("NO", 2, 3.5), grid(), "--rtol=0.1").out())
        .contains(
            "Largest difference: 1 moles/s at 2019-07-01 01:00 UTC, column 3, row 2",
            "Furthest beyond tolerance: 0.5 moles/s at 2019-07-01 00:00 UTC, column 3, row 1");
  }

  @Test
  void otherCoordinatesDiffer() {
    DoubleFunction<Nc> placed =
        north ->
            grid()
                .floats("lat", "y x", "degrees_north", i -> north + Math.floorDiv(i, 3))
                .floats("lon", "y x", "degrees_east", i -> i % 3)
                .floats("cell_area", "y x", "m2", i -> 1e10);
    compare(placed.apply(40), placed.apply(40)).succeeds();
    assertThat(compare(placed.apply(40), placed.apply(40.5)).out()).contains("differ in place");
  }

  @Test
  void theFirstRecordCountsAndEqualFilesDifferByNothing() {
    assertThat(compare(grid().set("NO", 0, 2), grid()).out())
        .contains("1 of 12")
        .doesNotContain("Furthest");
    assertThat(compare(grid(), grid()).succeeds().out())
        .contains("Largest difference: 0 moles/s at 2019-07-01 00:00 UTC");
  }

  private static Nc with(Nc nc, String name, double share) {
    return nc.floats(name, "time y x", "moles/s", i -> share * (i + 1));
  }

  @Test
  void everyFluxThatBothHoldIsComparedAndTheOthersAreNamed() {
    Nc result = with(with(with(grid(), "NO_background", 0.1), "NO_pulse", 0.5), "CO", 1);
    Nc reference = with(with(with(grid(), "NO_background", 0.5), "NO_pulse", 0.5), "NO_corn", 1);
    Cli.Result told = compare(result, reference);
    assertThat(told.status()).isEqualTo(1);
    assertThat(told.out())
        .contains(
            "The grids differ in NO_background: 12 of 12",
            "These agree: NO, NO_pulse.",
            "Only the result has CO.",
            "Only the reference has NO_corn.")
        .doesNotContain("The grids agree");
    compare(result, reference, "--variable=NO").succeeds();
    assertThat(compare(result, grid()).succeeds().out())
        .contains("Only the result has NO_background, NO_pulse, CO.");
  }

  /**
   * The whole flux peaks at 12, so a share may be off by 1.2e-5. Another gas has a peak of its own.
   */
  @ParameterizedTest
  @CsvSource({"NO_pulse, 5e-7, 0", "NO_pulse, 2e-6, 1", "CO, 5e-7, 1"})
  void aSharesToleranceIsThatOfTheWholeFlux(String name, double share, int status) {
    assertThat(compare(with(grid(), name, share), with(grid(), name, 0)).status())
        .isEqualTo(status);
  }

  @Test
  void theVerdictIsAlsoJson() throws IOException {
    Cli.Result result = compare(grid().set("NO", 10, Double.NaN), grid(), "--format=json");
    JsonNode json = new JsonMapper().readTree(result.out());
    assertThat(result.status()).isEqualTo(1);
    assertThat(json.get("agrees").asBoolean(true)).isFalse();
    assertThat(json.at("/variables/0/largest_difference").toString())
        .contains(
            "\"time\":\"2019-07-01T01:00:00Z\",\"column\":2,\"row\":2",
            "\"result\":null,\"reference\":11");
  }

  @Test
  void anySpeciesCountsAndSoDoItsUnits() {
    Function<String, Nc> soot = units -> grid().floats("PEC", "time y x", units, i -> i);
    assertThat(compare(soot.apply("g/s").set("PEC", 3, 15), soot.apply("g/s")).status())
        .isEqualTo(1);
    Cli.Result result = compare(soot.apply("g/s"), soot.apply("kg/s"));
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("PEC's units");
  }
}
