package org.soilno.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cli;
import org.soilno.support.World;

class ResumeTest {
  private static final String OUTPUTS =
      "&yl95 antecedent_rain_mm = 0 /\n"
          + "&output file = 'out/cf%d' /\n"
          + "&output file = 'out/camx%d', format = 'camx' /\n"
          + "&output file = 'out/chem%d', format = 'wrfchem' /";

  @TempDir Path folder;

  private final World world = new World();

  private Path days(String name) {
    Path dir = folder.resolve(name);
    IntStream.range(0, 5)
        .forEach(day -> world.wrf(24 * day, 24 * day + 24).save(dir.resolve("met" + day)));
    return Cli.namelist(dir, OUTPUTS);
  }

  private static Object identity(Path file) throws IOException {
    return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
  }

  /** With the state saved each day, and with none saved, so that all is replayed. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1000})
  void aRunThatMetBadWeatherGoesOnOnceItIsMended(int checkpointSeconds) throws IOException {
    String budget = Cli.run(days("whole")).succeeds().out();
    Path namelist = days("broken");
    Path out = folder.resolve("broken/out");
    world.wrf(96, 120).set("T2", 12 * 20, Double.NaN).save(folder.resolve("broken/met4"));
    Cli.run(namelist, "run.checkpoint_seconds=" + checkpointSeconds).isRefused("NaN");
    assertThat(Cli.names(out)).contains("cf04").doesNotContain("cf05");
    assertThat(Cli.names(out).stream().anyMatch(name -> name.endsWith("-state")))
        .isEqualTo(checkpointSeconds == 0);
    Object first = identity(out.resolve("cf01"));

    world.wrf(96, 120).save(folder.resolve("broken/met4"));
    Cli.soilno("run", namelist, "--resume", "--set", "soil_no.scale=2")
        .isRefused("settings changed", "soil_no.scale was 1 and is 2");
    Cli.Result resumed =
        Cli.soilno("run", namelist, "--resume", "--set", "run.threads=1").succeeds();
    assertThat(resumed.out().replace("broken", "whole")).isEqualTo(budget);
    assertThat(identity(out.resolve("cf01"))).isEqualTo(first);
    assertThat(Cli.names(out)).isEqualTo(Cli.names(folder.resolve("whole/out")));
    Cli.names(out)
        .forEach(
            name ->
                assertThat(out.resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("whole/out").resolve(name)));
  }

  @Test
  void aFinishedFileThatWentMissingIsMadeAgain() throws IOException {
    Path namelist = days("run");
    world.wrf(96, 120).set("T2", 12 * 20, Double.NaN).save(folder.resolve("run/met4"));
    Cli.run(namelist, "run.checkpoint_seconds=0").isRefused("NaN");
    Path second = folder.resolve("run/out/cf02");
    byte[] before = Files.readAllBytes(second);
    Files.delete(second);
    Cli.soilno("run", namelist, "--resume").isRefused("NaN");
    assertThat(second).hasBinaryContent(before);
  }
}
