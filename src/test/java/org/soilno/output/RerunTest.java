package org.soilno.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Nc;

/** Runs that overlap, or meet, in files under one date pattern. */
class RerunTest {
  private static final String MIXED = "Old and new hours are now mixed";
  private static final String COLD = "run.spinup_days=0";

  @TempDir Path folder;
  private Jobs jobs;

  @BeforeEach
  void weather() {
    jobs = new Jobs(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "file = 'out/%m' | 0 | 48 | out/07. Old",
        "file = 'out/%m', format = 'cmaq' | 24 | 48 | out/07. Old",
        "file = 'out/%m', average = 'day' | 0 | 48 | out/07. Old",
        "file = 'out/%d' | 0 | 48 | out/03 and ",
        "file = 'out/%d', format = 'wrfchem' | 24 | 96 | out/01. Old",
        "file = 'out/%d', format = 'camx', time_zone = 5 | 29 | 96 | out/01. Old"
      })
  void aShorterRerunWarnsOnlyIfItChangesValuesAndTheCureWorks(
      String output, int from, int to, String left) {
    jobs.run(output, 0, 96).succeeds();
    assertThat(jobs.run(output, from, to).succeeds().err()).doesNotContain(MIXED);
    assertThat(Jobs.command("budget", jobs.files("out")).err()).isEmpty();
    jobs.cool(1);
    for (int time = 0; time < 2; time++) {
      assertThat(jobs.run(output, from, to).succeeds().err())
          .containsOnlyOnce(MIXED)
          .contains(left, "from 2019-07-01 00:00 UTC to 2019-07-05 00:00 UTC");
      assertThat(Jobs.command("budget", jobs.files("out")).err())
          .containsOnlyOnce("may mix old and new");
    }
    assertThat(jobs.run(output, from, to, "--resume").err()).contains("Nothing to do");
    assertThat(jobs.run(output, 0, 96).succeeds().err()).doesNotContain(MIXED);
    jobs.run(output.replace("out/", "fresh/"), 0, 96).succeeds();
    Jobs.assertTonnes(
        jobs.files("out"), Jobs.budget(jobs.files("fresh")).get(0).get("t_n").asDouble());
  }

  @Test
  void aRerunThatReplacesWhatIsLeftOfARunHasNothingToWarnOf() {
    String output = "file = 'out/%m'";
    jobs.run(output, 0, 96).succeeds();
    IntStream.range(0, 5).forEach(jobs::cool);
    assertThat(jobs.run(output, 0, 48).succeeds().err()).contains(MIXED);
    assertThat(
            Nc.load(folder.resolve("out/07"))
                .attributes("")
                .text("soilno_runs")
                .lines()
                .map(line -> line.substring(0, 74)))
        .containsExactly(
            "2019-07-01T00:00Z/2019-07-03T00:00Z of 2019-07-01T00:00Z/2019-07-03T00:00Z",
            "2019-07-03T00:00Z/2019-07-05T00:00Z of 2019-07-01T00:00Z/2019-07-05T00:00Z");
    assertThat(jobs.run(output, 48, 96).succeeds().err()).doesNotContain("out/07");
    Jobs.assertTonnes(jobs.files("out"), jobs.tonnes(0, 96));
    assertThat(Jobs.command("budget", jobs.files("out")).err()).isEmpty();
  }

  @Test
  void aShorterRerunWarnsIfTheOldFilesWereRemovedFirstButNotOfHoursThatItDrops()
      throws IOException {
    jobs.run("file = 'out/%d'", 0, 120).succeeds();
    for (Path file : jobs.files("out").subList(0, 3)) {
      Files.delete(file);
    }
    jobs.cool(0);
    assertThat(jobs.run("file = 'out/%d'", 0, 48).succeeds().err()).contains(MIXED, "out/04");
    Jobs.assertTonnes(jobs.files("out").subList(0, 2), jobs.tonnes(0, 48));
    assertThat(Jobs.command("budget", jobs.files("out")).err()).contains("may mix");

    jobs.run("file = 'mean/%d', average = 'run'", 0, 120).succeeds();
    assertThat(jobs.run("file = 'mean/%d', average = 'run'", 72, 120).succeeds().err())
        .contains(MIXED, "mean/01");
    Jobs.command("budget", jobs.files("mean")).isRefused("2019-07-04 00:00", "count twice");

    jobs.run("file = 'month/%m'", 0, 120).succeeds();
    assertThat(jobs.run("file = 'month/%m'", 0, 48, "soil_no.scale=2", "--force").succeeds().err())
        .doesNotContain(MIXED);
    Jobs.assertTonnes(jobs.files("month"), 2 * jobs.tonnes(0, 48));
  }

  /**
   * The map is too large to be read whole, and each job has a copy of it and a GRIDDESC of its own.
   */
  @Test
  void copiesOfALargeMapAndOtherGridFilesAreNoOtherMaps() throws IOException {
    Path map = folder.resolve("scale.nc");
    for (int day = 0; day < 3; day++) {
      double factor = day < 2 ? 1 : 2;
      Cf.map("", (lat, lon) -> factor).save(map);
      try (RandomAccessFile file = new RandomAccessFile(map.toFile(), "rw")) {
        file.setLength(40 << 20);
      }
      Cli.write(
          folder.resolve("GRIDDESC"),
          "' '\n'L'\n2 40. 40. -97. -97. 40.\n' ' ! day "
              + day
              + "\n'A'\n'L' -800000. -600000. 400000. 400000. 4 3 1\n' '\n");
      String said =
          jobs.run(
                  "file = 'out/%m'",
                  24 * day,
                  24 * day + 24,
                  "soil_no.scale=" + map + ":V",
                  "run.griddesc=" + folder.resolve("GRIDDESC"))
              .succeeds()
              .err();
      assertThat(said.contains("other maps")).as(said).isEqualTo(day == 2);
    }
  }

  /**
   * Each job has only its own weather, and so starts cold, with other values than the one before.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "file = 'out/%m'",
        "file = 'out/%m', format = 'cmaq'",
        "file = 'out/%d'",
        "file = 'out/%d', overlap = F",
        "file = 'out/%d%H', format = 'wrfchem'"
      })
  void theLaterJobOfAnArrayOwnsTheSharedInstantInAnyOrderAndNoneWarns(String output) {
    double[] first = jobs.hourlyTonnes(24, 48, COLD);
    double[] second = jobs.hourlyTonnes(48, 72, COLD);
    assertThat(first[24]).isNotCloseTo(second[0], withinPercentage(5));
    for (int day : new int[] {1, 2, 1, 2, 2, 1}) {
      assertThat(
              jobs.run(
                      output,
                      24 * day,
                      24 * day + 24,
                      "run.met_files=" + folder.resolve("met" + day))
                  .succeeds()
                  .err())
          .doesNotContain(MIXED, "another run");
      if (day == 2 || Jobs.budget(jobs.files("out")).get(0).get("hours").asInt() == 48) {
        Jobs.assertTonnes(
            jobs.files("out"),
            Arrays.stream(first, 0, 24).sum() + Arrays.stream(second, 0, 24).sum());
      }
    }
    assertThat(Jobs.command("budget", jobs.files("out")).err()).isEmpty();
  }

  @Test
  void hoursWithAnotherStandInAreRefusedButAnotherToleranceIsNot() {
    String output = "file = 'out/%m'";
    String soil = "soil_no.soil_temperature=model";
    jobs.run(output, 0, 96, soil, "cf_input.soil_temperature=290").succeeds();
    jobs.run(output, 0, 48, soil, "cf_input.soil_temperature=295")
        .isRefused("out/07", "cf_input.soil_temperature was 290 and is 295");
    jobs.run(output, 96, 120, soil, "cf_input.soil_temperature=290.0", "run.falling_rain=zero")
        .succeeds();
    jobs.run(output, 0, 48, "soil_no.scheme=williams92").isRefused("its scheme is yl95");
    Jobs.assertTonnes(
        jobs.files("out"), jobs.tonnes(0, 120, soil, "cf_input.soil_temperature=290"));
  }

  @Test
  void hoursOfOtherMapsOrLandUseAreNamedByTheRunAndByTheBudget() {
    String output = "file = 'out/%m'";
    Path map = Cf.map("", (lat, lon) -> 1).save(folder.resolve("scale.nc"));
    String scale = "soil_no.scale=" + map + ":V";
    jobs.run(output, 0, 24, scale).succeeds();
    Cf.map("", (lat, lon) -> 1).save(map);
    assertThat(jobs.run(output, 24, 48, scale).succeeds().err()).doesNotContain("out/07");
    Cf.map("", (lat, lon) -> 2).save(map);
    assertThat(jobs.run(output, 48, 72, scale).succeeds().err())
        .contains("out/07: also holds", "other maps.");
    jobs.world.landClass = cell -> List.of(7, 2, 11, 16).get(cell % 4);
    jobs.saveWeather();
    assertThat(jobs.run(output, 72, 96, scale).succeeds().err())
        .contains("other maps and land use.");
    assertThat(Jobs.command("budget", jobs.files("out")).succeeds().err())
        .contains("2019-07-04 00:00 UTC used other maps", "other land use");
    assertThat(jobs.run(output, 0, 96, scale).succeeds().err()).doesNotContain("out/07");
    assertThat(Jobs.command("budget", jobs.files("out")).succeeds().err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cf", "cmaq", "wrfchem"})
  void hoursOfAnotherPlaceAreRefused(String format) {
    String output = "file = 'out/%m', format = '" + format + "'";
    jobs.run(output, 0, 24).succeeds();
    jobs.world.longitude += 3;
    jobs.saveWeather();
    jobs.run(output, 24, 48).isRefused("out/07", " differ");
  }

  @Test
  void aMeanThatCoversPartOfARerunIsRefused() {
    String output = "file = 'out/%m', average = 'day'";
    jobs.run(output, 0, 72).succeeds();
    jobs.run(output, 30, 72)
        .isRefused("its mean from 2019-07-02 00:00 UTC to 2019-07-03 00:00 UTC");
    jobs.run(output, 0, 47).isRefused("its mean from 2019-07-02 00:00 UTC");
    Jobs.assertTonnes(jobs.files("out"), jobs.tonnes(0, 72));
  }

  @Test
  void aRunOfOtherDatesThatGetsTheSameNameIsReplacedAloud() {
    jobs.run("file = 'out/%H', overlap = F", 0, 5).succeeds();
    assertThat(jobs.run("file = 'out/%H', overlap = F", 48, 53).succeeds().err())
        .contains("other dates");
    assertThat(jobs.run("file = 'out/%H', overlap = F", 24, 29).succeeds().err())
        .contains("other dates");
    Jobs.assertTonnes(jobs.files("out"), jobs.tonnes(24, 29));
  }

  @Test
  void anOlderFileWhoseTimesAreDamagedIsReplacedOnlyByForce() {
    jobs.run("file = 'out/%m'", 0, 24).succeeds();
    Nc.load(folder.resolve("out/07")).set("time", 24, 0).save(folder.resolve("out/07"));
    Jobs.command("budget", jobs.files("out")).isRefused("a time of its own");
    jobs.run("file = 'out/%m'", 24, 48).isRefused("out/07", "--force");
    jobs.run("file = 'out/%m'", 24, 48, "--force").succeeds();
    Jobs.assertTonnes(jobs.files("out"), jobs.tonnes(24, 48));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cf", "wrfchem", "camx"})
  void aRerunThatWasStoppedIsToldOfUntilItIsResumed(String format) {
    String output = "file = 'out/%d', format = '" + format + "'";
    jobs.run(output, 0, 120).succeeds();
    jobs.cool(3);
    jobs.run(output, 0, 120, "--resume").succeeds();
    assertThat(Jobs.command("budget", jobs.files("out")).err()).isEmpty();
    jobs.cool(0);
    jobs.weather(3).set("T2", 12 * 20, Double.NaN).save(folder.resolve("met3"));
    jobs.run(output, 0, 120).isRefused("NaN");
    List<Path> backwards = new ArrayList<>(jobs.files("out"));
    Collections.reverse(backwards);
    assertThat(Jobs.command("budget", backwards).succeeds().err())
        .contains("out/04: was made from other input", "--resume");
    jobs.cool(3);
    jobs.run(output, 0, 120, "--resume").succeeds();
    assertThat(Jobs.command("budget", jobs.files("out")).err()).isEmpty();
  }

  @Test
  void twoRepairsThatOverlapAndAgreeLeaveNoWarning() {
    jobs.run("file = 'out/%d'", 0, 120).succeeds();
    IntStream.range(0, 5).forEach(jobs::cool);
    assertThat(jobs.run("file = 'out/%d'", 0, 72).succeeds().err()).contains(MIXED);
    assertThat(jobs.run("file = 'out/%d'", 48, 120).succeeds().err()).doesNotContain(MIXED);
    assertThat(Jobs.command("budget", jobs.files("out")).err()).isEmpty();
    Jobs.assertTonnes(jobs.files("out"), jobs.tonnes(0, 120));
  }

  @Test
  void hoursOnOtherCellAreasAreRefused() {
    jobs.run("file = 'out/%m'", 0, 24).succeeds();
    jobs.weather(0).set("MAPFAC_M", 7, 1.01).save(folder.resolve("met0"));
    jobs.run("file = 'out/%m'", 24, 48).isRefused("out/07", "cell areas differ");
  }

  @Test
  void aClashIsRefusedBeforeAnyWorkAndNamesWhatDiffers() {
    String output = "file = 'out/%d', format = 'wrfchem', kemit = 2";
    jobs.run(output, 30, 47).succeeds();
    jobs.run(output, 0, 30, "output.kemit=3")
        .isRefused("out/02", "emissions_zdim=2", "emissions_zdim=3");
    assertThat(Cli.names(folder.resolve("out"))).containsExactly("02");
    String soil = "soil_no.soil_temperature=model";
    jobs.world.wrfWithSoil(0, 48).save(folder.resolve("soil"));
    String weather = "run.met_files=" + folder.resolve("soil");
    jobs.run("file = 'cf/%m'", 0, 24, weather, soil, "cf_input.soil_temperature=290").succeeds();
    jobs.run("file = 'cf/%m'", 24, 48, weather, soil)
        .isRefused("cf_input.soil_temperature was 290");
  }

  @Test
  void theRestOfARunIsFoundBeyondRemovedFilesAndBeyondAnotherRerun() throws IOException {
    jobs.run("file = 'out/%d'", 0, 120).succeeds();
    assertThat(jobs.run("file = 'out/%d'", 48, 96).succeeds().err()).doesNotContain(MIXED);
    jobs.cool(0);
    assertThat(jobs.run("file = 'out/%d'", 0, 48).succeeds().err()).contains(MIXED, "out/05");
    jobs.run("file = 'gone/%d'", 0, 120).succeeds();
    for (Path file : jobs.files("gone").subList(1, 5)) {
      Files.delete(file);
    }
    assertThat(jobs.run("file = 'gone/%d'", 96, 120).succeeds().err()).contains(MIXED, "gone/01");
  }
}
