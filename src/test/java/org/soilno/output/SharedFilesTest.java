package org.soilno.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** Runs that share a date pattern, and files that are not ours. */
class SharedFilesTest {
  @TempDir Path folder;
  private final World world = new World();

  @BeforeEach
  void weather() {
    world.wrf(0, 144).save(folder.resolve("met"));
  }

  private Cli.Result run(String output, String into, int fromDay, int toDay, String... more) {
    Path namelist = Cli.namelist(folder, "&output " + output.replace("DIR", into) + " /");
    return Cli.soilno(
        Stream.concat(
                Stream.of(
                    "run",
                    namelist,
                    "--set=run.start=2019-07-0" + fromDay,
                    "--set=run.end=2019-07-0" + toDay),
                Stream.of(more))
            .toArray());
  }

  private void assertSameRecords(String got, String want) {
    assertThat(Cli.names(folder.resolve(got))).isEqualTo(Cli.names(folder.resolve(want)));
    for (String name : Cli.names(folder.resolve(want))) {
      Nc a = Nc.load(folder.resolve(got).resolve(name));
      Nc b = Nc.load(folder.resolve(want).resolve(name));
      b.names()
          .forEach(
              variable -> {
                assertThat(a.values(variable))
                    .as(name + " " + variable)
                    .isEqualTo(b.values(variable));
                assertThat(a.attributes(variable).text("units"))
                    .isEqualTo(b.attributes(variable).text("units"));
              });
      Stream.of("SDATE", "STIME", "START_DATE")
          .forEach(
              key -> assertThat(a.attributes("").text(key)).isEqualTo(b.attributes("").text(key)));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file = 'DIR/%m%d', format = 'wrfchem'",
        "file = 'DIR/%m%d', format = 'camx', time_zone = 5",
        "file = 'DIR/%Y%m', format = 'cmaq'",
        "file = 'DIR/%Y%m', format = 'camx'",
        "file = 'DIR/%Y%m', by_part = T",
        "file = 'DIR/%m%d', overlap = F",
        "file = 'DIR/%Y', average = 'day'"
      })
  void piecesInAnyOrderMakeTheUncutFiles(String output) {
    run(output, "whole", 2, 7).succeeds();
    run(output, "cut", 6, 7).succeeds();
    run(output, "cut", 2, 4).succeeds();
    run(output, "cut", 4, 6).succeeds();
    assertSameRecords("cut", "whole");
  }

  @Test
  void anIoapiFileWithAGapHasBlankRecordsAndSaysSo() {
    String output = "file = 'DIR/%m', format = 'cmaq'";
    run(output, "out", 1, 2).succeeds();
    assertThat(run(output, "out", 3, 4).succeeds().err())
        .contains("has a gap from 2019-07-02 00:00 UTC to 2019-07-03 00:00 UTC");
    assertThat(Arrays.copyOfRange(Nc.load(folder.resolve("out/07")).values("TFLAG"), 48, 52))
        .containsExactly(2019183, 0, 0, 0);
  }

  @Test
  void hoursOfOtherSettingsAreNeverDroppedUnlessForced() throws IOException {
    String output = "file = 'DIR/%m'";
    run(output, "out", 1, 3).succeeds();
    byte[] before = Files.readAllBytes(folder.resolve("out/07"));
    run(output, "out", 3, 4, "--set=soil_no.scale=2")
        .isRefused("holds 48 records", "soil_no.scale was 1 and is 2", "--force");
    run(output, "out", 3, 4, "--set=output.units=moles/s").isRefused("units or grid differ");
    assertThat(folder.resolve("out/07")).hasBinaryContent(before);
    run(output, "out", 1, 3, "--set=soil_no.scale=3").succeeds();
    run(output, "out", 3, 4, "--force").succeeds();
    assertThat(Nc.load(folder.resolve("out/07")).length("time")).isEqualTo(25);
  }

  @Test
  void aLastInstantGivesWayToTheNextJobAndAShortDayIsWarnedOf() {
    String output = "file = 'DIR/%d', format = 'wrfchem'";
    assertThat(run(output, "out", 4, 5, "--set=soil_no.scale=2").succeeds().err())
        .contains("05: has 1 of a whole day's 24 records");
    assertThat(run(output, "out", 2, 4).succeeds().err())
        .contains("04: is left as it is")
        .doesNotContain("whole day");
    assertThat(Nc.load(folder.resolve("out/04")).length("Time")).isEqualTo(24);
  }

  @Test
  void onlyOurOwnKindOfFileIsReplaced() throws IOException {
    Path namelist = Cli.namelist(folder, "&run restart_out = 'state' /");
    Path result = folder.resolve("soil_no.nc");
    Cli.write(result, "");
    Cli.run(namelist).succeeds();
    Cli.run(namelist).succeeds();
    Cli.soilno("report", "-o", result, Files.copy(result, folder.resolve("other.nc")))
        .isRefused("is not a page", "--force");
    Cli.run(namelist, "run.restart_out=" + folder.resolve("other.nc"))
        .isRefused("is not a restart file");
    Cli.run(
            namelist,
            "run.restart_out=" + folder.resolve("new"),
            "output.file=" + folder.resolve("state"))
        .isRefused("is not an emissions file");
    for (int time = 0; time < 2; time++) {
      Cli.soilno("report", "-o", folder.resolve("page.html"), result).succeeds();
    }
    world.mcip(0, 1).save(result);
    Cli.run(namelist).isRefused("soil_no.nc: exists", "add_to");
    Cli.soilno("check", namelist).isRefused("soil_no.nc: exists");
    assertThat(Nc.load(result).names()).contains("TEMP2");
    Cli.soilno("run", namelist, "--force").succeeds();
    assertThat(Nc.load(result).names()).contains("NO");
  }

  @ParameterizedTest
  @ValueSource(strings = {"file = 'DIR/%d', format = 'wrfchem'", "file = 'DIR/one'"})
  void resumeAfterSuccessFindsNothingToDoUntilSomethingChanges(String output) {
    run(output, "out", 1, 3).succeeds();
    assertThat(run(output, "out", 1, 3, "--resume").succeeds().err()).contains("Nothing to do");
    assertThat(run(output, "out", 1, 4, "--resume").succeeds().out()).contains("Wrote");
    assertThat(run(output, "out", 1, 4, "--resume", "--set=soil_no.scale=2").succeeds().out())
        .contains("Wrote");
    world.wrf(0, 144).change("T2", kelvin -> kelvin + 1).save(folder.resolve("met"));
    assertThat(run(output, "out", 1, 4, "--resume", "--set=soil_no.scale=2").succeeds().out())
        .contains("Wrote");
  }
}
