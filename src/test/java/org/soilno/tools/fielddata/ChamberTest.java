package org.soilno.tools.fielddata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.support.Cli;

class ChamberTest {
  /** At 0 C and 1013.25 hPa a mole fills 22.414 litres. */
  private static final double NG_N_PER_PPB_M3 = 14.007 / 0.022414;

  @TempDir Path folder;

  private Cli.Result chamber(String csv, Object... more) {
    return Cli.soilno(
        Stream.concat(
                Stream.of(
                    "chamber",
                    Cli.write(folder.resolve("raw.csv"), csv),
                    "--volume-l",
                    90,
                    "--area-m2",
                    0.3,
                    "--air-temp-c",
                    0,
                    "--pressure-hpa",
                    1013.25),
                Stream.of(more))
            .toArray());
  }

  private static double[] numbers(Cli.Result result) {
    return Stream.of(result.succeeds().out().lines().toList().get(1).split(",", -1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** The readings come from stepping equation 1, dC/dt = k1 - k2 C, not from its solution. */
  @ParameterizedTest
  @CsvSource({"0.05, 0.004, 2", "0.3, 0.0002, 0", "0.01, 0, 1", "0.002, 0.01, 5"})
  void theClosedChambersFitRecoversTheGrossEmission(double k1, double k2, double ambient) {
    StringBuilder csv = new StringBuilder("Time (min),NO (ppb)\n");
    double ppb = ambient;
    for (int tick = 0; tick <= 600_000; tick++) {
      csv.append(tick % 120_000 == 0 ? tick / 60_000 + "," + ppb + "\n" : "");
      ppb += (k1 - k2 * ppb) * 1e-3;
    }
    double[] row = numbers(chamber(csv.toString()));
    assertThat(row[0]).isCloseTo(k1 * 0.3 * NG_N_PER_PPB_M3, withinPercentage(0.01));
    assertThat(row[2]).isCloseTo(k2, within(1e-6));
  }

  @Test
  void theFlowThroughFormulaUndoesTheChambersFilling() {
    double ppb = 1.5;
    for (int tick = 0; tick < 180_000; tick++) {
      ppb += (7 * 0.3 / NG_N_PER_PPB_M3 - 1e-4 * (ppb - 1.5)) / 0.09 * 1e-3;
    }
    assertThat(
            numbers(chamber("time_s,no_ppb,ambient_ppb\n180," + ppb + ",1.5\n", "--flow-l-min", 6))[
                0])
        .isCloseTo(7, within(1e-3));
  }

  @Test
  void aStrayByteSpoilsNoOtherNameAndIsWarnedOf() throws IOException {
    Path file =
        Cli.write(folder.resolve("mixed.csv"), "run,time_s,no_ppb,ambient_ppb\nSão,60,2,1\n");
    Files.write(file, "Pré,60,2,1\n".getBytes(ISO_8859_1), StandardOpenOption.APPEND);
    Cli.Result result =
        Cli.soilno(
                "chamber",
                file,
                "--volume-l=9",
                "--area-m2=1",
                "--air-temp-c=0",
                "--pressure-hpa=900",
                "--flow-l-min=1")
            .succeeds();
    assertThat(result.out()).contains("São,", "Pré,");
    assertThat(result.err()).contains("not UTF-8");
  }

  @Test
  void namesStayTextAndShortRunsAreCounted() {
    String csv =
        "run,time_s,no_ppb\n"
            + IntStream.range(0, 4)
                .mapToObj(t -> "\"=SUM(1,2)\"," + 60 * t + "," + t + "\n")
                .collect(joining())
            + "b,0,1\nb,60,2\n";
    Cli.Result result = chamber(csv).succeeds();
    assertThat(result.out()).contains("\n\"'=SUM(1,2)\",").hasLineCount(2);
    assertThat(result.err()).contains("2 rows with fewer than 4 readings");
    chamber(csv + "b,60,3\n").isRefused("raw.csv:6", "two readings at one time");
    Cli.soilno("chamber", "docs/examples/chamber.csv").isRefused("--volume-l");
  }

  @Test
  void otherUnitsAreConvertedAndAnImpossibleHeightIsRefused() {
    assertThat(
            chamber("time (h),NO (ppm),ambient (ppm),Flow (m3/h)\n0.05,0.004,0.001,0.36\n")
                .succeeds()
                .out())
        .isEqualTo(chamber("time_s,no_ppb,ambient_ppb,flow_l_min\n180,4,1,6\n").succeeds().out());
    chamber("time_s,no_ppb,ambient_ppb,flow_l_min,volume_l\n180,4,1,6,0.09\n")
        .isRefused("0.3 mm high");
  }
}
