package org.soilno.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Nc;

/** Restart chains in which each piece starts an hour after the saved instant. */
class ChainTest {
  private static final String DAILY_MEANS = "file = 'out/%d', average = 'day', by_part = T";

  @TempDir Path folder;
  private Jobs jobs;

  @BeforeEach
  void weather() {
    jobs = new Jobs(folder);
  }

  private Cli.Result piece(String output, int from, int to, String... more) {
    List<String> settings = new ArrayList<>(List.of(more));
    settings.add("run.restart_out=" + folder.resolve(to + ".state"));
    if (from > 0) {
      settings.add("run.restart_in=" + folder.resolve((from - 1) + ".state"));
    }
    return jobs.run(output, from, to, settings.toArray(String[]::new));
  }

  private void assertEqualsTheUncutRun(String output, int end) {
    jobs.run(output.replace("out/", "whole/"), 0, end).succeeds();
    assertThat(Cli.names(folder.resolve("out"))).isEqualTo(Cli.names(folder.resolve("whole")));
    for (Path path : jobs.files("whole")) {
      Nc want = Nc.load(path);
      Nc got = Nc.load(folder.resolve("out").resolve(path.getFileName()));
      for (String name : want.names()) {
        if (name.startsWith("NO") && Arrays.stream(want.values(name)).sum() > 0) {
          Nc.assertClose(got.values(name), want.values(name), 3e-7);
        } else {
          assertThat(got.values(name)).as(name).isEqualTo(want.values(name));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        DAILY_MEANS,
        "file = 'out/%m', average = 'day'",
        "file = 'out/%d', format = 'camx'",
        "file = 'out/%m', format = 'camx', time_zone = -9",
        "file = 'out/%m'",
        "file = 'out/%d', format = 'wrfchem'"
      })
  void theFilesAndThePrintedTotalsAreThoseOfTheUncutRunAlsoWhenRepeated(String output) {
    for (int pass = 0; pass < 2; pass++) {
      double printed =
          Jobs.printed(piece(output, 0, 23))
              + Jobs.printed(piece(output, 24, 71))
              + Jobs.printed(piece(output, 72, 96));
      assertThat(printed).isCloseTo(jobs.tonnes(0, 96), withinPercentage(0.01));
      assertEqualsTheUncutRun(output, 96);
      assertThat(piece(output, 0, 23, "--resume").err()).contains("Nothing to do");
      assertThat(piece(output, 24, 71, "--resume").err()).contains("Nothing to do");
      assertThat(piece(output, 72, 96).succeeds().err()).doesNotContain("out/0" + 3);
      assertEqualsTheUncutRun(output, 96);
      jobs.cool(0);
      jobs.cool(2);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file = 'out/%d', average = 'day'",
        "file = 'out/%d', average = 'run'",
        "file = 'out/%m', average = 'month'",
        "file = 'out/PIECE', average = 'day'",
        "file = 'out/PIECE'"
      })
  void meansOfAnyLengthAddUp(String output) {
    piece(output.replace("PIECE", "a"), 0, 23).succeeds();
    assertThat(
            piece(output.replace("PIECE", "b"), 24, 58)
                .succeeds()
                .err()
                .contains("single hour from 2019-07-01 23:00"))
        .isEqualTo(output.contains("PIECE', average"));
    piece(output.replace("PIECE", "c"), 59, 96).succeeds();
    Jobs.assertTonnes(jobs.files("out"), jobs.tonnes(0, 96));
    assertThat(Jobs.command("budget", jobs.files("out")).err()).isEmpty();
    if (output.contains("'run'")) {
      assertThat(Cli.names(folder.resolve("out"))).containsExactly("01", "02", "03");
    }
  }

  @Test
  void theSavedHourNeedsNoWeatherButTheRestartFiles() {
    jobs.world.gridcro().save(folder.resolve("grid"));
    String grid = "run.grid_files=" + folder.resolve("grid");
    String output = "file = 'out/%m', average = 'day'";
    String simple = "soil_no.scheme=williams92";
    piece(
            output,
            0,
            23,
            grid,
            simple,
            "run.met_files=" + jobs.world.mcip(0, 23).save(folder.resolve("a")))
        .succeeds();
    assertThat(
            piece(
                    output,
                    24,
                    48,
                    grid,
                    simple,
                    "run.met_files=" + jobs.world.mcip(24, 48).save(folder.resolve("b")))
                .succeeds()
                .out())
        .contains("2019-07-01 23:00 UTC to 2019-07-03 00:00 UTC");
    Jobs.assertTonnes(jobs.files("out"), jobs.tonnes(0, 48, simple));
  }

  @Test
  void aMeanThatLosesItsLastHourSaysSoAndResumingMendsIt() {
    piece(DAILY_MEANS, 0, 23).succeeds();
    piece(DAILY_MEANS, 24, 48).succeeds();
    assertThat(piece(DAILY_MEANS, 0, 23).succeeds().err())
        .contains("out/01: loses the hour from 2019-07-01 23:00");
    assertThat(piece(DAILY_MEANS, 24, 48, "--resume").succeeds().err()).contains("1 of 2 files");
    assertEqualsTheUncutRun(DAILY_MEANS, 48);
  }

  @ParameterizedTest
  @ValueSource(strings = {DAILY_MEANS, "file = 'out/%d', format = 'camx'"})
  void aWholeChainMayBeRepeatedWithOtherSettings(String output) {
    piece(output, 0, 23).succeeds();
    piece(output, 24, 48).succeeds();
    double once = Jobs.budget(jobs.files("out")).get(0).get("t_n").asDouble();
    assertThat(piece(output, 0, 23, "soil_no.scale=2").succeeds().err())
        .contains("out/01: loses the hour");
    assertThat(piece(output, 24, 48, "soil_no.scale=2").succeeds().err()).doesNotContain("out/0");
    Jobs.assertTonnes(jobs.files("out"), 2 * once);
  }

  @Test
  void anHourThatCannotBeKeptIsNamed() throws IOException {
    piece(DAILY_MEANS, 0, 23).succeeds();
    byte[] first = Files.readAllBytes(folder.resolve("out/01"));
    assertThat(piece(DAILY_MEANS, 24, 48, "soil_no.scale=2", "--force").succeeds().err())
        .contains("out/01: is left as it is", "2019-07-01 23:00");
    assertThat(folder.resolve("out/01")).hasBinaryContent(first);
    Files.delete(folder.resolve("out/01"));
    assertThat(piece(DAILY_MEANS, 24, 48).succeeds().err())
        .contains("out/01: holds only the hour from 2019-07-01 23:00");
    assertThat(
            piece(
                    "file = 'soil', average = 'day'",
                    24,
                    48,
                    "soil_no.soil_temperature=model",
                    "cf_input.soil_temperature=290")
                .succeeds()
                .err())
        .contains("No total counts the hour from 2019-07-01 23:00");
  }

  @Test
  void copiesOfCamxFilesGetTheHourIfItsOriginalIsThere() throws IOException {
    jobs.run("file = 'theirs/%d', format = 'camx'", 0, 48).succeeds();
    for (Path original : jobs.files("theirs")) {
      Nc.load(original).attribute("", "soilno_plugin", "").change("NO", any -> 1000).save(original);
    }
    String output = "file = 'out/%d', format = 'camx', add_to = 'theirs/%d'";
    piece(output, 0, 23).succeeds();
    assertThat(piece(output, 24, 48).succeeds().err()).doesNotContain("representative", "out/0");
    assertEqualsTheUncutRun(output, 48);
    Files.delete(folder.resolve("theirs/01"));
    assertThat(piece(output, 24, 48).succeeds().err())
        .contains("will lack the hour from 2019-07-01 23:00");
  }
}
