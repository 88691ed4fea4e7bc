package org.soilno.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.soilno.support.Cli;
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
}
