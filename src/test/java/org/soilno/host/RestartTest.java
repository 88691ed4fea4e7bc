package org.soilno.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugins;
import org.soilno.soil.Land;
import org.soilno.soil.SoilPlugin;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Nc;
import org.soilno.support.World;

class RestartTest {
  private static final int HOURS = 420;

  @TempDir Path folder;

  private static String at(int hour) {
    return Instant.parse("2019-03-27T00:00:00Z").plusSeconds(3600L * hour).toString();
  }

  @Property(tries = 12, seed = "20190327")
  void randomCutsEqualTheUncutRun(
      @ForAll @Size(min = 1, max = 4) Set<@IntRange(min = 1, max = HOURS - 2) Integer> cuts,
      @ForAll boolean shareTheCutStep)
      throws IOException {
    Path scratch = Files.createTempDirectory(Path.of("target"), "cuts");
    assertCutsChangeNothing(
        Cli.SPRING.resolve("yl95.nml"), scratch, new TreeSet<>(cuts), shareTheCutStep);
  }

  @ParameterizedTest
  @MethodSource("cases")
  @Tag("slow")
  void everySchemeRestartsBitForBit(String name) {
    assertCutsChangeNothing(
        Cli.SPRING.resolve(name), folder, new TreeSet<>(List.of(7, 24, 203, 336)), true);
  }

  static List<String> cases() {
    return Cli.names(Cli.SPRING).stream().filter(name -> name.endsWith(".nml")).toList();
  }

  private static void assertCutsChangeNothing(
      Path namelist, Path scratch, NavigableSet<Integer> cuts, boolean share) {
    double[] whole = Cli.output(namelist, scratch, "run.end=" + at(HOURS)).values("NO");
    int cells = whole.length / (HOURS + 1);
    cuts.add(HOURS);
    int saved = -1;
    for (int end : cuts) {
      int start = saved < 0 ? 0 : share ? saved : saved + 1;
      List<String> overrides =
          new ArrayList<>(
              List.of(
                  "run.start=" + at(start),
                  "run.end=" + at(end),
                  "run.restart_out=" + scratch.resolve(end + ".state")));
      if (saved >= 0) {
        overrides.add("run.restart_in=" + scratch.resolve(saved + ".state"));
      }
      assertThat(Cli.output(namelist, scratch, overrides.toArray(String[]::new)).values("NO"))
          .isEqualTo(Arrays.copyOfRange(whole, start * cells, (end + 1) * cells));
      saved = end;
    }
  }

  static List<String> schemes() {
    return new SoilPlugin().schemes().stream().map(scheme -> scheme.settings().name()).toList();
  }

  /** The grid has three blocks; its last rows are also run alone, where they make up the first. */
  @ParameterizedTest
  @MethodSource("schemes")
  @Tag("slow")
  void threadsAndBlocksChangeNoBit(String scheme) throws IOException {
    World world = new World();
    world.columns = 70;
    world.rows = 61;
    world.wrfWithSoil(0, 30).save(folder.resolve("met.nc"));
    Path namelist =
        Cli.namelist(
            folder,
            "&soil_no scheme = '"
                + scheme
                + "', fertilizer_kg_n_ha = 90 /\n"
                + "&yl95 antecedent_rain_mm = 0 /\n"
                + "&output by_part = T /");
    String budget = Cli.run(namelist, "run.threads=1").succeeds().out();
    byte[] one = Files.readAllBytes(folder.resolve("soil_no.nc"));
    for (int threads : new int[] {2, 3, 16}) {
      assertThat(Cli.run(namelist, "run.threads=" + threads).succeeds().out()).isEqualTo(budget);
      assertThat(Arrays.mismatch(Files.readAllBytes(folder.resolve("soil_no.nc")), one))
          .isEqualTo(-1);
    }
    double[] all = Nc.load(folder.resolve("soil_no.nc")).values("NO");
    double[] lastRows =
        Cli.output(namelist, folder, "run.x0=0", "run.y0=50", "run.ncols=70", "run.nrows=11")
            .values("NO");
    assertThat(Arrays.stream(lastRows).sum()).isPositive();
    assertThat(lastRows)
        .isEqualTo(
            IntStream.range(0, all.length)
                .filter(i -> i % world.cells() >= 3500)
                .mapToDouble(i -> all[i])
                .toArray());
  }

  @Test
  void spinUpBuildsTheHistoryAndAShortOneIsWarnedOf() {
    Path namelist = Cli.SPRING.resolve("yl95.nml");
    double[] whole = Cli.output(namelist, folder, "run.end=" + at(HOURS)).values("NO");
    double[] tail = Arrays.copyOfRange(whole, 400 * 63, whole.length);
    assertThat(
            Cli.output(namelist, folder, "run.start=" + at(400), "run.end=" + at(HOURS))
                .values("NO"))
        .isEqualTo(tail);
    assertThat(
            Cli.output(
                    namelist,
                    folder,
                    "run.start=" + at(400),
                    "run.end=" + at(HOURS),
                    "run.spinup_days=0")
                .values("NO"))
        .isNotEqualTo(tail);
    String file = "output.file=" + folder.resolve("a.nc");
    assertThat(Cli.run(namelist, file, "run.start=" + at(48)).succeeds().err())
        .contains("spin-up is too short: it has 2 days, and yl95 needs 15");
    assertThat(Cli.run(namelist, file, "run.start=" + at(400)).succeeds().err())
        .doesNotContain("spin-up");
  }

  /** With a lifetime of 20 days, deposition needs 40 days, which the 50 days of weather allow. */
  @Test
  void bdsnpNamesOneSpinUpAndItsCureWorks() {
    String weather =
        "&run met_files = '%1$s/METCRO2D.nc', grid_files = '%1$s/GRIDCRO2D.nc', start = '2019-05-10' /"
            .formatted(Cli.SPRING);
    Path namelist = Cli.write(folder.resolve("b.nml"), weather + "&soil_no scheme = 'bdsnp' /");
    String deposition = "soil_no.deposition_kg_n_ha=";
    String shorter = "bdsnp.lifetime_days=20";
    assertThat(Cli.run(namelist, deposition + 0).succeeds().err()).doesNotContain("spin-up");
    assertThat(Cli.run(namelist, "run.spinup_days=29").succeeds().err())
        .contains("it has 29 days, and bdsnp needs 30");
    assertThat(Cli.run(namelist, deposition + 5).succeeds().err())
        .containsOnlyOnce("spin-up")
        .contains("it has 30 days, and bdsnp needs 360", "spinup_days to 360");
    assertThat(Cli.run(namelist, deposition + 5, shorter).succeeds().err())
        .contains("spinup_days to 40");
    assertThat(Cli.run(namelist, deposition + 5, shorter, "run.spinup_days=40").succeeds().err())
        .doesNotContain("spin-up");
    assertThat(Cli.soilno("check", Cli.SPRING.resolve("bdsnp.nml")).err())
        .as("a surface_file holds deposition")
        .contains("bdsnp needs 360");
    assertThat(
            Land.mayGetDeposition(
                Case.defaults(Plugins.find(List.of()), List.of(deposition + "map.tif"))))
        .isTrue();
    Object[] init = {
      "init",
      Cli.SPRING.resolve("*CRO2D.nc"),
      "--set=soil_no.scheme=bdsnp",
      "--set=" + deposition + 5,
      "--set=" + shorter
    };
    assertThat(Cli.soilno(init).succeeds().out())
        .contains("start = '2019-05-06T00:00:00Z'", "bdsnp needs 40 days", "spinup_days = 40");
  }

  @Test
  void aDailyPieceNeedsOnlyItsOwnFileAndRepeatsTheSavedStep() {
    World world = new World();
    world.gridcro().save(folder.resolve("met_grid"));
    world.mcip(0, 24).save(folder.resolve("met1"));
    world.mcip(24, 48).set("TEMP2", 0, 280).save(folder.resolve("met2"));
    Path namelist = Cli.namelist(folder, "&yl95 antecedent_rain_mm = 0 /");
    double[] whole = Cli.output(namelist, folder).values("NO");
    String grid = "run.grid_files=" + folder.resolve("met_grid");
    Cli.run(
            namelist,
            grid,
            "run.met_files=" + folder.resolve("met1"),
            "run.restart_out=" + folder.resolve("state"))
        .succeeds();
    assertThat(
            Cli.output(
                    namelist,
                    folder,
                    grid,
                    "run.met_files=" + folder.resolve("met2"),
                    "run.restart_in=" + folder.resolve("state"))
                .values("NO"))
        .isEqualTo(Arrays.copyOfRange(whole, 24 * 12, 49 * 12));
  }

  @Test
  void aRestartOfAnotherRunIsRefusedWithTheDifference() {
    World world = new World();
    world.wrf(0, 9).save(folder.resolve("met.nc"));
    Path namelist = Cli.namelist(folder, "");
    Path state = folder.resolve("state");
    Cli.run(namelist, "run.end=2019-07-01_03", "run.restart_out=" + state).succeeds();
    String in = "run.restart_in=" + state;
    Cli.run(namelist, in, "soil_no.scheme=williams92")
        .isRefused("another scheme", "yl95", "williams92");
    Cli.run(namelist, in, "run.start=2019-07-01_02").isRefused("another time", "03:00", "02:00");
    Cli.run(namelist, in, "yl95.dry_days=10").isRefused("56 rows", "40 rows");
    Cli.run(namelist, "run.restart_in=" + folder.resolve("met.nc")).isRefused("not a restart file");
    Cli.run(
            namelist,
            "run.restart_in="
                + Nc.load(state).attribute("", "format_version", 2).save(folder.resolve("newer")))
        .isRefused("format version 2");
    world.wrf(4, 9).save(folder.resolve("met.nc"));
    Cli.run(namelist, in).isRefused("the rain since 2019-07-01 03:00 UTC is needed");
    world.longitude += 1;
    world.wrf(0, 9).save(folder.resolve("met.nc"));
    Cli.run(namelist, in).isRefused("another grid", "column 1, row 1");
    world.columns = 5;
    world.wrf(0, 9).save(folder.resolve("met.nc"));
    Cli.run(namelist, in).isRefused("another grid", "4 by 3", "5 by 3");
  }

  @Test
  void aRestartFileWithAnyValueOrTimeChangedIsRefused() throws IOException {
    new World().wrf(0, 40).save(folder.resolve("met.nc"));
    Path namelist = Cli.namelist(folder, "");
    Path state = folder.resolve("state");
    Cli.run(namelist, "run.end=2019-07-02_06", "run.restart_out=" + state).succeeds();
    Path damaged = folder.resolve("damaged");
    String in = "run.restart_in=" + damaged;
    for (String name : Nc.load(state).names()) {
      Nc nc = Nc.load(state);
      int last = nc.values(name).length - 1;
      nc.set(name, last, nc.values(name)[last] + 1).save(damaged);
      Cli.run(namelist, in).isRefused("damaged: this restart file is damaged");
    }
    for (String name : List.of("time", "cold_start")) {
      Nc.load(state).attribute("", name, "2019-07-01 06:00 UTC").save(damaged);
      Cli.run(namelist, in).isRefused("is damaged");
    }
    assertThat(folder.resolve("soil_no.nc")).exists();
    Launch.tool(folder, "nccopy -d 3 state damaged");
    Cli.run(namelist, in).succeeds();
    Nc.load(state).set("weather_air_temperature", 0, 280).save(damaged);
    Launch.follow(Cli.run(namelist, in), "ncks", damaged);
    Cli.run(namelist, in).succeeds();
  }

  /** The grid has two blocks of cells. yl95 saves whole numbers, and bdsnp_cmaq reals. */
  @ParameterizedTest
  @ValueSource(strings = {"yl95", "beis4", "bdsnp_cmaq"})
  void aGridOfSeveralBlocksRestartsBitForBit(String scheme) {
    World world = new World();
    world.columns = 50;
    world.rows = 43;
    world.wrfWithSoil(0, 30).save(folder.resolve("met.nc"));
    Path namelist =
        Cli.namelist(folder, "&soil_no scheme = '" + scheme + "' / &yl95 antecedent_rain_mm = 0 /");
    double[] whole = Cli.output(namelist, folder).values("NO");
    Cli.run(namelist, "run.end=2019-07-02_02", "run.restart_out=" + folder.resolve("state"))
        .succeeds();
    assertThat(
            Cli.output(namelist, folder, "run.restart_in=" + folder.resolve("state")).values("NO"))
        .isEqualTo(Arrays.copyOfRange(whole, 26 * world.cells(), whole.length));
  }

  @Test
  void aRestartFileOfOtherSettingsIsWarnedOf() {
    new World().wrf(0, 9).save(folder.resolve("met.nc"));
    Path namelist =
        Cli.namelist(
            folder, "&soil_no soil_temperature = 'model' / &cf_input soil_temperature = 290 /");
    Path state = folder.resolve("state");
    Cli.run(namelist, "run.end=2019-07-01_03", "run.restart_out=" + state).succeeds();
    String in = "run.restart_in=" + state;
    assertThat(Cli.run(namelist, in).succeeds().err()).doesNotContain("other settings");
    assertThat(
            Cli.run(namelist, in, "cf_input.soil_temperature=291", "yl95.canopy=none")
                .succeeds()
                .err())
        .contains(
            "cf_input.soil_temperature was 290 and is 291", "yl95.canopy was table and is none");
  }

  /** The samples were saved at 2019-04-20 03:00 by the first release of their format version. */
  @ParameterizedTest
  @MethodSource("samples")
  void aReleasedRestartFileStillLeadsToTheReferenceGrid(String sample) {
    String name = sample.substring(0, sample.indexOf('.'));
    double[] got =
        Cli.output(
                Cli.SPRING.resolve(name + ".nml"),
                folder,
                "run.restart_in=src/test/resources/restart/" + sample)
            .values("NO");
    double[] want = Nc.load(Cli.SPRING.resolve("expected/" + name + ".nc")).values("NO");
    Nc.assertClose(got, Arrays.copyOfRange(want, (24 * 24 + 3) * 63, want.length), 2e-5);
  }

  static List<String> samples() {
    return Cli.names(Path.of("src/test/resources/restart"));
  }
}
