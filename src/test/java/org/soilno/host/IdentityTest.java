package org.soilno.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Nc;

/** --resume keeps a file only while nothing that went into it has changed. */
class IdentityTest {
  private static final String DAILY = "file = 'out/%d'";
  private static final String NOTHING = "Nothing to do";

  @TempDir Path folder;
  private Jobs jobs;

  @BeforeEach
  void weather() {
    jobs = new Jobs(folder);
  }

  private Cli.Result resume(String output, int from, int to, String... more) {
    return jobs.run(
            output,
            from,
            to,
            Stream.concat(Stream.of(more), Stream.of("--resume")).toArray(String[]::new))
        .succeeds();
  }

  /** The job is finished, then no longer, and then gives what a fresh run gives. */
  private void assertNoticed(int from, Executable change, String... more) throws Throwable {
    resume(DAILY, from, 96, more);
    assertThat(resume(DAILY, from, 96, more).err()).contains(NOTHING);
    double before = jobs.tonnes(from, 96, more);
    change.execute();
    double after = jobs.tonnes(from, 96, more);
    assertThat(after).isNotCloseTo(before, withinPercentage(0.01));
    assertThat(Jobs.printed(resume(DAILY, from, 96, more)))
        .isCloseTo(after, withinPercentage(0.01));
    Jobs.assertTonnes(jobs.files("out"), after);
  }

  /** Maps of one size and one date. */
  private Path map(String name, double factor) throws IOException {
    return Files.setLastModifiedTime(
        Cf.map("", (lat, lon) -> factor + lat / 100).save(folder.resolve(name)),
        FileTime.fromMillis(1_000_000));
  }

  @Test
  void aLinkThatIsRepointed() throws Throwable {
    Path link = Files.createSymbolicLink(folder.resolve("scale.nc"), map("one.nc", 1));
    Path other = map("two.nc", 2);
    assertNoticed(
        0,
        () -> {
          Files.delete(link);
          Files.createSymbolicLink(link, other);
        },
        "soil_no.scale=" + link + ":V");
  }

  @Test
  void foldersThatAreSwapped() throws Throwable {
    map("maps/scale.nc", 1);
    map("other/scale.nc", 2);
    assertNoticed(
        0,
        () -> {
          Files.move(folder.resolve("maps"), folder.resolve("old"));
          Files.move(folder.resolve("other"), folder.resolve("maps"));
        },
        "soil_no.scale=" + folder.resolve("maps/scale.nc") + ":V");
  }

  /** A large file is not read whole. */
  @ParameterizedTest
  @ValueSource(ints = {1, 100_000})
  void weatherThatIsRewrittenInPlaceUnderItsOldDate(int padding) throws Throwable {
    Nc day = jobs.weather(2).dimension("pad", padding).floats("PAD", "pad", "", i -> i);
    Path file = day.save(folder.resolve("met2"));
    byte[] colder =
        Files.readAllBytes(day.change("T2", kelvin -> kelvin - 4).save(folder.resolve("colder")));
    FileTime date = Files.getLastModifiedTime(file);
    assertNoticed(0, () -> Files.setLastModifiedTime(Files.write(file, colder), date));
  }

  @Test
  void weatherOfTheSpinUpThatIsRemoved() throws Throwable {
    assertNoticed(48, () -> Files.delete(folder.resolve("met0")));
  }

  @Test
  void otherLandUseInAGridFile() throws Throwable {
    IntStream.range(0, 5)
        .forEach(day -> jobs.weather(day).remove("LU_INDEX").save(folder.resolve("met" + day)));
    Path grid = jobs.world.wrf(0, 0).save(folder.resolve("grid"));
    assertNoticed(
        0, () -> jobs.world.wrf(0, 0).set("LU_INDEX", 0, 2).save(grid), "run.grid_files=" + grid);
  }

  @Test
  void aRestartFileThatIsMadeAgainOnOtherWeather() throws Throwable {
    String state = "run.restart_out=" + folder.resolve("state");
    jobs.run("file = 'first'", 0, 55, state).succeeds();
    assertNoticed(
        55,
        () -> jobs.run("file = 'first'", 50, 55, state, "run.spinup_days=0").succeeds(),
        "run.restart_in=" + folder.resolve("state"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run.spinup_days=0",
        "output.units=moles/s",
        "output.overlap=F",
        "yl95.canopy=none"
      })
  void anySetting(String setting) {
    resume(DAILY, 24, 72);
    assertThat(resume(DAILY, 24, 72, "run.threads=3", "run.checkpoint_seconds=7").err())
        .contains(NOTHING);
    assertThat(resume(DAILY, 24, 72, setting).err()).contains("starting from the beginning");
    Jobs.assertTonnes(
        jobs.files("out"),
        jobs.tonnes(24, 72, setting.startsWith("output") ? "run.threads=1" : setting));
  }

  @Test
  void theFileThatIsAddedTo() {
    String output = "file = 'out/%d', format = 'cmaq', add_to = 'theirs'";
    for (int level : new int[] {1, 2}) {
      jobs.world
          .mcip(0, 24)
          .floats("NO", "TSTEP LAY ROW COL", "moles/s", i -> level)
          .save(folder.resolve("theirs"));
      resume(output, 0, 48);
      assertThat(resume(output, 0, 48).err()).contains(NOTHING);
      Jobs.assertTonnes(jobs.files("out"), jobs.tonnes(0, 48) + level * 12 * 48 * 3600 * 14.007e-6);
    }
  }

  @Test
  void aRestartFileThatIsGoneDamagedOrOfAnotherRunIsWrittenAgain() throws IOException {
    Path state = folder.resolve("state");
    String saving = "run.restart_out=" + state;
    resume(DAILY, 0, 48, saving);
    byte[] sound = Files.readAllBytes(state);
    assertThat(resume(DAILY, 0, 48, saving).err()).contains(NOTHING);
    byte[] damaged = sound.clone();
    damaged[damaged.length - 30] ^= 1;
    Files.write(state, damaged);
    assertThat(resume(DAILY, 0, 48, saving).err()).contains("2 of 2 files");
    assertThat(state).hasBinaryContent(sound);
    jobs.run("file = 'other'", 24, 48, saving, "run.spinup_days=0").succeeds();
    resume(DAILY, 0, 48, saving);
    assertThat(state).hasBinaryContent(sound);
    Files.delete(state);
    resume(DAILY, 0, 48, saving);
    assertThat(state).hasBinaryContent(sound);
  }

  @Test
  void laterWeatherLeavesEarlierFilesFinished() {
    resume(DAILY, 0, 96);
    jobs.cool(4);
    assertThat(resume(DAILY, 0, 96).err()).contains(NOTHING);
    jobs.cool(2);
    assertThat(resume(DAILY, 0, 96).err()).contains("Resuming: 2 of 4");
    Jobs.assertTonnes(jobs.files("out"), jobs.tonnes(0, 96));
  }

  /** The day's last instant is interpolated towards the first record of the next file. */
  @Test
  void weatherJustAfterAFilesLastHourCounts() {
    jobs.world.wrf(0, new double[] {0, 5, 10, 15, 20}).save(folder.resolve("few0"));
    Nc later = jobs.world.wrf(0, new double[] {25, 30});
    String weather = "run.met_files=" + folder.resolve("few*");
    for (int pass = 0; pass < 2; pass++) {
      later.change("T2", kelvin -> kelvin - 5).save(folder.resolve("few1"));
      resume(DAILY, 0, 24, weather);
      Jobs.assertTonnes(jobs.files("out"), jobs.tonnes(0, 24, weather));
    }
  }

  @Test
  void aFileThatWasCutShortIsMadeAgain() {
    resume("file = 'one'", 0, 48);
    Nc whole = Nc.load(folder.resolve("one"));
    double[] flux = whole.values("NO");
    whole
        .dimension("time", 25, true)
        .floats("time", "time", whole.attributes("time").text("units"), t -> t)
        .floats("NO", "time y x", "kg m-2 s-1", i -> flux[i])
        .save(folder.resolve("one"));
    Jobs.assertTonnes(List.of(folder.resolve("one")), jobs.tonnes(0, 24));
    resume("file = 'one'", 0, 48);
    assertThat(Nc.load(folder.resolve("one")).values("NO")).isEqualTo(flux);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file = 'out/%m'",
        "file = 'out/%d', format = 'wrfchem'",
        "file = 'out/%d%H', format = 'wrfchem'",
        "file = 'out/%d', format = 'camx', time_zone = 7",
        "file = 'out/%m', average = 'day'"
      })
  void jobsThatShareFilesAreEachFinishedUntilTheirMapChanges(String output) throws IOException {
    String scale = "soil_no.scale=" + folder.resolve("scale.nc") + ":V";
    for (double factor : new double[] {1, 2}) {
      map("scale.nc", factor);
      assertThat(resume(output, 0, 48, scale).out()).contains("Wrote");
      assertThat(resume(output, 48, 72, scale).out()).contains("Wrote");
      assertThat(resume(output, 0, 48, scale).err()).contains(NOTHING);
      assertThat(resume(output, 48, 72, scale).err()).contains(NOTHING);
    }
    jobs.run(output.replace("out/", "whole/"), 0, 72, scale).succeeds();
    Jobs.assertTonnes(
        jobs.files("out"), Jobs.budget(jobs.files("whole")).get(0).get("t_n").asDouble());
  }

  /** The run stops on its last day, with its state saved at the start of an earlier one. */
  private void stop() {
    jobs.weather(4).set("T2", 12 * 20, Double.NaN).save(folder.resolve("met4"));
    jobs.run(DAILY, 0, 120, "run.checkpoint_seconds=0").isRefused("NaN");
    jobs.saveWeather();
  }

  private Path checkpoint() {
    return folder
        .resolve("out")
        .resolve(
            Cli.names(folder.resolve("out")).stream()
                .filter(name -> name.endsWith("-state"))
                .findFirst()
                .orElseThrow());
  }

  @Test
  void aCheckpointSparesTheDaysBeforeIt() {
    stop();
    // Were the first day computed again, the total would not have the planted tonnes.
    Nc state = Nc.load(checkpoint()).remove("soilno_checksum");
    state
        .attribute("", "budget", state.attributes("").text("budget").replaceFirst("\\S+", "1e12"))
        .save(checkpoint());
    assertThat(Jobs.printed(resume(DAILY, 0, 120))).isGreaterThan(1.4e7);
    Jobs.assertTonnes(jobs.files("out"), jobs.tonnes(0, 120));
  }

  @Test
  void aCheckpointOfOtherWeatherIsNotUsedEvenIfTheFilesBeforeItAreNew() throws IOException {
    stop();
    byte[] stale = Files.readAllBytes(checkpoint());
    Path path = checkpoint();
    jobs.world.rainMm = (hour, cell) -> hour == 90 ? 7 : 0;
    jobs.saveWeather();
    stop();
    Files.write(path, stale);
    assertThat(Jobs.printed(resume(DAILY, 0, 120)))
        .isCloseTo(jobs.tonnes(0, 120), withinPercentage(0.01));
    Jobs.assertTonnes(jobs.files("out"), jobs.tonnes(0, 120));
  }

  @Test
  void aDamagedCheckpointIsPassedOver() throws IOException {
    stop();
    Nc state = Nc.load(checkpoint());
    state
        .attribute("", "budget", state.attributes("").text("budget").replaceFirst("\\S+", "1e12"))
        .save(checkpoint());
    assertThat(Jobs.printed(resume(DAILY, 0, 120)))
        .isCloseTo(jobs.tonnes(0, 120), withinPercentage(0.01));
    assertThat(Cli.names(folder.resolve("out"))).noneMatch(name -> name.startsWith("."));
  }
}
