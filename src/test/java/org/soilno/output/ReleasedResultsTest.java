package org.soilno.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Nc;

/**
 * The samples are the first six hours of the austral case, as each release wrote them. The expected
 * totals come from that case's reference grid.
 */
class ReleasedResultsTest {
  private static final Path SAMPLES = Path.of("src/test/resources/results");
  private static final Path CASE = Cli.AUSTRAL.resolve("yl95.nml");
  private static final double[] KG_M2_S =
      Nc.load(Cli.AUSTRAL.resolve("expected/yl95.nc")).values("NO");

  @TempDir Path folder;

  static Stream<Path> samples() {
    return Cli.names(SAMPLES).stream()
        .flatMap(
            release ->
                Cli.names(SAMPLES.resolve(release)).stream()
                    .filter(name -> name.endsWith("201910.nc"))
                    .map(SAMPLES.resolve(release)::resolve));
  }

  private static double[] areaM2() {
    return Nc.load(SAMPLES.resolve("83188e6/cf_201910.nc")).values("cell_area");
  }

  /** CAMx's hours are the means of their two ends. */
  private static double tonnes(String format, int hours) {
    double[] areaM2 = areaM2();
    int lag = format.equals("camx") ? 64 : 0;
    return IntStream.range(0, 64 * hours)
            .mapToDouble(i -> (KG_M2_S[i] + KG_M2_S[i + lag]) / 2 * areaM2[i % 64])
            .sum()
        * 3.6
        * 14.007
        / 30.006;
  }

  private Cli.Result run(String format, String... more) {
    return Cli.run(
        CASE,
        Stream.concat(
                Stream.of(
                    "output.format=" + format,
                    "output.kemit=1",
                    "output.file=" + folder.resolve(format + "_%Y%m.nc")),
                Stream.of(more))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void eachOpensAddsUpAndMerges(Path sample) throws IOException {
    String format = sample.getFileName().toString().replaceFirst("_.*", "");
    List<Path> file = List.of(Files.copy(sample, folder.resolve(sample.getFileName())));
    Jobs.assertTonnes(file, tonnes(format, 6));
    Jobs.command("report", file, "-o", folder.resolve("page.html"), "--regions=latitude")
        .succeeds();
    assertThat(run(format, "run.start=2019-10-20_15", "run.end=2019-10-20_20").succeeds().err())
        .doesNotContain("mixed");
    Jobs.assertTonnes(file, tonnes(format, 11));
    assertThat(
            run(
                    format,
                    "run.start=2019-10-20_12",
                    "run.end=2019-10-20_14",
                    "run.spinup_days=0",
                    "soil_no.scale=2")
                .status())
        .isEqualTo(2);
    run(format, "run.end=2019-10-20_12").succeeds();
    Jobs.assertTonnes(file, tonnes(format, 11));
  }

  @Test
  void aRerunThatChangesSomeOfTheirHoursIsWarnedOf() throws IOException {
    Nc.load(SAMPLES.resolve("70219a3/cf_201910.nc"))
        .change("NO", flux -> 2 * flux)
        .save(folder.resolve("cf_201910.nc"));
    assertThat(run("cf", "run.end=2019-10-20_12").succeeds().err())
        .contains("cf_201910.nc. Old and new hours are now mixed");
  }

  /**
   * The series is of column 3, row 4. The release that wrote no hidden file beside it gets a
   * hectare.
   */
  @Test
  void aSeriesAddsUp() {
    int cell = 3 * 8 + 2;
    double perM2 =
        IntStream.range(0, 6).mapToDouble(t -> KG_M2_S[64 * t + cell]).sum()
            * 3.6
            * 14.007
            / 30.006;
    Jobs.assertTonnes(List.of(SAMPLES.resolve("v1/series.csv")), perM2 * areaM2()[cell]);
    List<Path> older = List.of(SAMPLES.resolve("70219a3/series.csv"));
    Jobs.assertTonnes(older, perM2 * 1e4);
    assertThat(Jobs.command("budget", older).err()).contains("one hectare");
  }

  @Test
  void aFileOfALaterFormatIsRefused() {
    Jobs.command(
            "budget",
            List.of(
                Nc.load(SAMPLES.resolve("v1/cf_201910.nc"))
                    .attribute("", "soilno_format_version", "2")
                    .save(folder.resolve("new"))))
        .isRefused("format version 2", "newer");
  }

  /** Its settings, its runs and its gas are text that other programs can change. */
  @Test
  void mangledAttributesNeverCrash() {
    Random random = new Random(20);
    Nc sample = Nc.load(SAMPLES.resolve("v1/cf_201910.nc"));
    for (int trial = 0; trial < 60; trial++) {
      String name =
          List.of("soilno_runs", "soilno_runs", "soilno_species", "soilno_land_m2").get(trial % 4);
      String sound = sample.attributes("").text(name);
      StringBuilder text = new StringBuilder(sound);
      text.setCharAt(
          random.nextInt(Math.min(80, text.length())), "0189 /=\n-Z".charAt(random.nextInt(10)));
      Path file = sample.attribute("", name, text.toString()).save(folder.resolve("cf_201910.nc"));
      sample.attribute("", name, sound);
      for (Cli.Result result :
          List.of(Jobs.command("budget", List.of(file)), run("cf", "run.end=2019-10-20_12"))) {
        assertThat(result.status()).as(text + result.err()).isIn(0, 2);
      }
    }
  }
}
