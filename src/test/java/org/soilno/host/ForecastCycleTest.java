package org.soilno.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** Restart files with date patterns, and going on from an older state. */
class ForecastCycleTest {
  private static final String ONE_FILE = "file = 'no.nc'";
  private static final String DAILY = "file = 'out/no_%Y%m%d.nc'";

  @TempDir Path folder;

  private String in(String name) {
    return "run.restart_in=" + folder.resolve(name);
  }

  private String out(String name) {
    return "run.restart_out=" + folder.resolve(name);
  }

  private double[] flux() {
    return Nc.load(folder.resolve("no.nc")).values("NO");
  }

  private static double[] from(int hour, double[] flux) {
    return Arrays.copyOfRange(flux, hour * 12, flux.length);
  }

  @Test
  void aStateIsSavedEvery24HoursAndTheLatestIsFound() throws IOException {
    Jobs jobs = new Jobs(folder);
    String pattern = "states/%Y/%m%d.nc";
    assertThat(jobs.run(ONE_FILE, 5, 110, out(pattern)).succeeds().out())
        .contains("0702.nc to ", "0705.nc (4 files)");
    double[] whole = flux();
    assertThat(Cli.names(folder.resolve("states/2019")))
        .containsExactly("0702.nc", "0703.nc", "0704.nc", "0705.nc");
    Files.delete(folder.resolve("states/2019/0704.nc"));
    // At 03:00 on 3 July, that day's file is still two hours ahead.
    int[][] startAndDay = {{29, 2}, {30, 2}, {31, 2}, {51, 2}, {53, 3}, {90, 3}, {101, 5}};
    for (int[] each : startAndDay) {
      Cli.Result run =
          jobs.run(ONE_FILE, each[0], 110, in(pattern), "run.spinup_days=0").succeeds();
      assertThat(run.err())
          .contains(
              "070%s.nc, which was saved at 2019-07-0%s 05:00 UTC".formatted(each[1], each[1]))
          .doesNotContain("No total counts");
      assertThat(flux()).isEqualTo(from(each[0] - 5, whole));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 40})
  void onlyAStateOneHourOldAddsAnHourToTheTotal(int age) {
    Jobs jobs = new Jobs(folder);
    jobs.run(ONE_FILE, 0, 60 - age, out("state")).succeeds();
    double expected = jobs.tonnes(age == 1 ? 59 : 60, 70);
    Nc.assertClose(
        new double[] {Jobs.printed(jobs.run(ONE_FILE, 60, 70, in("state")))},
        new double[] {expected},
        1e-4);
  }

  @Test
  void aPatternThatCannotWorkIsNamed() {
    Jobs jobs = new Jobs(folder);
    jobs.run(ONE_FILE, 30, 60).succeeds();
    double[] spunUp = flux();
    assertThat(jobs.run(ONE_FILE, 30, 60, in("s%j.nc")).succeeds().err())
        .containsPattern("Warning: .*restart_in finds no state saved at 2019-07-02 06:00 UTC");
    assertThat(flux()).isEqualTo(spunUp);
    Cli.run(folder.resolve("case.nml"), in("s%j.nc")).isRefused("restart_in", "Set start");
    jobs.run(ONE_FILE, 0, 60, out("s%Y%m.nc")).isRefused("restart_out", "two days", "Add %Y%m%d");
    assertThat(jobs.run(ONE_FILE, 0, 23, out("s%j.nc")).succeeds().err())
        .contains("restart_out saves nothing");
    Cli.write(folder.resolve("s184.nc"), "mine");
    jobs.run(ONE_FILE, 0, 60, out("s%j.nc")).isRefused("s184.nc", "--force");
    assertThat(folder.resolve("s183.nc")).doesNotExist();
  }

  @Test
  void anOlderStateNeedsTheWeatherSinceThen() throws IOException {
    Jobs jobs = new Jobs(folder);
    jobs.run(ONE_FILE, 0, 24, out("state")).succeeds();
    Files.delete(folder.resolve("met1"));
    jobs.run(ONE_FILE, 80, 90, in("state")).isRefused("a gap in time");
    Files.delete(folder.resolve("met0"));
    jobs.run(ONE_FILE, 80, 90, in("state"))
        .isRefused("saved at 2019-07-02 00:00 UTC", "weather begins only at 2019-07-03 00:00 UTC");
  }

  /** Forecasts of 60 hours, each warmer than the last. The job of day 2 is missed, and day 3's. */
  @ParameterizedTest
  @ValueSource(strings = {"cf", "cmaq", "camx", "wrfchem"})
  void aCycleEqualsOneLongRunAndWarnsOfNoMixing(String format) {
    World world = new World();
    Path namelist =
        Cli.namelist(
            folder,
            """
            &run prefer_run = 'newest', restart_in = 's_%Y%m%d.nc', restart_out = 's_%Y%m%d.nc' /
            &yl95 antecedent_rain_mm = 0 /
            &output file = 'no.nc' /
            &output file = 'out/no_%Y%m%d.nc', format = 'FORMAT' /
            """
                .replace("FORMAT", format));
    for (int day = 0; day < 5; day++) {
      int warmer = day;
      world.kelvin = (hour, cell) -> 285 + warmer + cell % 7 + 0.25 * (hour % 24);
      world
          .wrf(24 * day, IntStream.rangeClosed(24 * day, 24 * day + 60).asDoubleStream().toArray())
          .save(folder.resolve("met" + day));
      if (day != 2 && day != 3) {
        assertThat(Cli.run(namelist, "run.start=" + world.time(24 * day)).succeeds().err())
            .doesNotContain("mixed", "taken as 0", "other settings", "another run");
      }
    }
    double[] cycled = flux();
    Path inOneGo =
        Cli.write(
            folder.resolve("long.nml"),
            "&run met_files = 'met*', prefer_run = 'newest' / &yl95 antecedent_rain_mm = 0 /");
    assertThat(cycled).isEqualTo(from(96, Cli.output(inOneGo, folder).values("NO")));
    assertThat(
            Jobs.command(
                    "budget",
                    Cli.names(folder.resolve("out")).stream()
                        .filter(name -> !name.startsWith("."))
                        .map(folder.resolve("out")::resolve)
                        .toList())
                .succeeds()
                .err())
        .doesNotContain("mix");
  }

  @Test
  void aRerunThatLeavesLaterHoursStillWarns() {
    Jobs jobs = new Jobs(folder);
    jobs.run(DAILY, 0, 120, out("s%d.nc")).succeeds();
    jobs.cool(2);
    assertThat(jobs.run(DAILY, 48, 72, in("s%d.nc")).succeeds().err()).contains("now mixed");
  }

  @Test
  void resumeWritesAStateThatIsGone() throws IOException {
    Jobs jobs = new Jobs(folder);
    String[] job = {out("s%d.nc"), "run.checkpoint_seconds=0", "--resume"};
    jobs.weather(4).set("T2", 200, Double.NaN).save(folder.resolve("met4"));
    jobs.run(DAILY, 0, 120, job).isRefused("T2");
    byte[] saved = Files.readAllBytes(folder.resolve("s03.nc"));
    Files.delete(folder.resolve("s03.nc"));
    jobs.weather(4).save(folder.resolve("met4"));
    assertThat(jobs.run(DAILY, 0, 120, job).succeeds().err()).contains("Resuming");
    assertThat(folder.resolve("s03.nc")).hasBinaryContent(saved);
    assertThat(jobs.run(DAILY, 0, 120, job).succeeds().err()).contains("Nothing to do");
    Files.delete(folder.resolve("s04.nc"));
    jobs.run(DAILY, 0, 120, job).succeeds();
    assertThat(folder.resolve("s04.nc")).exists();
  }

  @Test
  void aForecastWithoutAStateTakesOverOnlyWithTheSameMethod() {
    Jobs jobs = new Jobs(folder);
    String newest = "run.prefer_run=newest";
    jobs.run(DAILY, 0, 72, newest).succeeds();
    jobs.cool(2);
    assertThat(jobs.run(DAILY, 48, 96, newest).succeeds().err()).doesNotContain("mixed");
    assertThat(jobs.run(DAILY, 72, 120, newest, "soil_no.scale=2").succeeds().err())
        .contains("now mixed");
  }

  /** The file that is named for 3 July was saved by an older job, on 1 July. */
  @Test
  void theTimeWithinAFileCountsAndNotItsName() {
    Jobs jobs = new Jobs(folder);
    jobs.run(ONE_FILE, 0, 10, out("s03.nc")).succeeds();
    jobs.run(ONE_FILE, 0, 30, out("s02.nc")).succeeds();
    assertThat(jobs.run(ONE_FILE, 50, 60, in("s%d.nc")).succeeds().err())
        .contains("Going on from " + folder.resolve("s02.nc"));
  }
}
