package org.soilno.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** init, check and explain. */
class FirstStepsTest {
  @TempDir Path folder;

  @Test
  void initPrintsANamelistThatRunsFromAnywhere() {
    Path data = folder.resolve("it's [here]");
    World world = new World();
    Path second = world.mcip(24, 48).save(data.resolve("METCRO2D_02"));
    Cli.soilno("init", second).isRefused("GRIDCRO2D");
    String text =
        Cli.soilno(
                "init",
                second,
                world.gridcro().save(data.resolve("GRIDCRO2D")),
                world.mcip(0, 24).save(data.resolve("METCRO2D_01")))
            .succeeds()
            .out();
    assertThat(text).contains("METCRO2D_0*'");
    assertThat(Cli.run(Cli.write(folder.resolve("elsewhere/case.nml"), text)).succeeds().out())
        .contains("yl95, 2019-07-01 00:00 UTC to 2019-07-03 00:00 UTC");
    Cli.write(data.resolve("METCRO2D_03.log"), "a glob would take this too");
    assertThat(
            Cli.soilno("init", data.resolve("GRID*"), data.resolve("METCRO2D_0?")).succeeds().out())
        .contains("METCRO2D_01',", "METCRO2D_02'");
  }

  @Test
  void checkShowsWhatARunWouldDoAndWritesNothing() {
    new World().wrf(0, 30).save(folder.resolve("met"));
    Path namelist =
        Cli.namelist(folder, "&land_use map(2) = 'corn' /\n&output file = 'out/%d.nc' /");
    String text =
        Cli.soilno("check", namelist, "--set", "run.start=2019-07-01T04")
            .succeeds()
            .out()
            .replaceAll(" +", " ");
    assertThat(text)
        .contains(
            "4 by 3 cells",
            "Lambert",
            "27 steps; 4 hours of spin-up",
            "rain RAINC + RAINNC",
            "2 dryland cropland and pasture 25.0 % corn",
            "16 water 8.3 %",
            "case.nml:2 corn",
            "--set run.start",
            "yl95.canopy default table",
            "out/02.nc cf, 7 records");
    assertThat(Cli.soilno("check", namelist, "--all").out())
        .containsPattern("yl95.grassland%aw +namelists/yl95.nml:\\d+ +0.36");
    assertThat(Cli.names(folder)).containsExactly("case.nml", "met");
  }

  @ParameterizedTest
  @MethodSource("org.soilno.host.RestartTest#cases")
  void explainEndsAtExactlyTheNumberInTheOutput(String name) {
    Path namelist = Cli.SPRING.resolve(name);
    Nc result = Cli.output(namelist, folder);
    double[] no = result.values("NO");
    int peak =
        IntStream.range(0, no.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> no[i]))
            .orElseThrow();
    int cell = peak % 63;
    String at = "--at=" + (result.values("lat")[cell] + 0.5) + "," + result.values("lon")[cell];
    String text =
        Cli.soilno(
                "explain",
                namelist,
                at,
                "--time",
                Instant.parse("2019-03-27T00:00:00Z").plusSeconds(3600L * (peak / 63)))
            .succeeds()
            .out();
    assertThat(text)
        .contains(
            "column " + (cell % 9 + 1) + ", row " + (cell / 9 + 1),
            "output: " + (float) no[peak] + " ");
    double terms =
        Pattern.compile("(?m)^  \\w+ +(\\S+) += ")
            .matcher(text)
            .results()
            .mapToDouble(m -> Double.parseDouble(m.group(1)))
            .sum();
    assertThat(terms)
        .isCloseTo(
            no[peak]
                * (name.matches("(beis|megan|bdsnp_cmaq).*")
                    ? 14.007e9 / result.values("cell_area")[cell]
                    : 14.007e12 / 30.006),
            withinPercentage(0.005));
    assertThat(
            Cli.soilno("explain", namelist, at)
                .succeeds()
                .out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Float.parseFloat(line.substring(line.lastIndexOf(',') + 1)))
                .toArray())
        .isEqualTo(IntStream.range(0, 1201).mapToDouble(t -> no[63 * t + cell]).toArray());
  }

  @Test
  void explainShowsNoTermOfASeasonThatHasEnded() {
    Function<String, String> on =
        day ->
            Cli.soilno(
                    "explain",
                    "namelists/examples/wrfchem.nml",
                    "--at=" + cropCell(),
                    "--time=" + day,
                    "--set=soil_no.scheme=beis4",
                    "--set=run.start=2019-10-31",
                    "--set=beis4.fertilizer_decline_days=275",
                    "--set=beis4.cropland%factor=500")
                .succeeds()
                .out();
    assertThat(on.apply("2019-10-31T12")).contains("(G)");
    assertThat(on.apply("2019-11-01T12")).contains("(W)").doesNotContain("(G)");
  }

  /** The cell of the austral case with the most dryland crops. */
  private static String cropCell() {
    Nc geo = Nc.load(Cli.AUSTRAL.resolve("geo_em.d01.nc"));
    int cell =
        IntStream.range(0, 64)
            .boxed()
            .max(Comparator.comparingDouble(i -> geo.values("LANDUSEF")[64 + i]))
            .orElseThrow();
    return geo.values("XLAT_M")[cell] + "," + geo.values("XLONG_M")[cell];
  }

  @Test
  void explainFollowsRestartsWindowsAndHourlyMeans() {
    World world = new World();
    world.columns = 5;
    world.rows = 4;
    world.wrf(0, 40).save(folder.resolve("met"));
    Path namelist =
        Cli.namelist(
            folder, "&run btrim = 0 /\n&yl95 antecedent_rain_mm = 0 /\n&output format = 'camx' /");
    double[] no = Cli.output(namelist, folder).values("NO");
    Cli.run(namelist, "run.end=2019-07-02T06", "run.restart_out=" + folder.resolve("state"))
        .succeeds();
    String at = "--at=" + world.place(12)[0] + "," + world.place(12)[1];
    assertThat(
            Cli.soilno(
                    "explain",
                    namelist,
                    at,
                    "--time=2019-07-02T08",
                    "--set=run.restart_in=" + folder.resolve("state"))
                .succeeds()
                .out())
        .contains("output: " + (float) no[32 * 6 + 4] + " mol hr-1", "the soil is", "pulse: ");
    Cli.soilno("explain", namelist, "--at=-97,40").isRefused("latitude and a longitude");
    Cli.soilno("explain", namelist, "--at=41,-97").isRefused("outside the domain");
    Cli.soilno("explain", namelist, at, "--time=2020-01-01").isRefused("not a step of this run");
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleRuns(String name) {
    Path namelist = Path.of("namelists/examples", name);
    if (name.contains("field-fit")) {
      double[] fitted =
          Cli.output(
                  Cli.SPRING.resolve("yl95.nml"),
                  folder,
                  "run.include=" + namelist.toAbsolutePath())
              .values("NO");
      assertThat(
              Arrays.stream(fitted).sum()
                  / Arrays.stream(Nc.load(Cli.SPRING.resolve("expected/yl95.nc")).values("NO"))
                      .sum())
          .isBetween(0.1, 0.9);
      return;
    }

    String[] elsewhere =
        Stream.of("output.file=" + folder.resolve("a"), "output(2).file=" + folder.resolve("b"))
            .toArray(String[]::new);
    Cli.Result result = Cli.run(namelist, elsewhere).succeeds();
    assertThat(result.err()).doesNotContain("ignored");
    if (name.startsWith("yl95")) {
      double ratio =
          Arrays.stream(Nc.load(folder.resolve("a")).values("NO")).sum()
              / Arrays.stream(Nc.load(Cli.SPRING.resolve("expected/yl95.nc")).values("NO")).sum();
      assertThat(name.contains("natural") ? 1 / ratio : ratio).isGreaterThan(1.001);
    }
  }

  /** CfInputTest runs the ERA5 example, on files that it makes. */
  static List<String> examples() {
    return Cli.names(Path.of("namelists/examples")).stream()
        .filter(name -> name.endsWith(".nml") && !name.equals("era5.nml"))
        .toList();
  }
}
