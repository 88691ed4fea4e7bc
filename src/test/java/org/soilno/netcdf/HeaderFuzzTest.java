package org.soilno.netcdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.support.Cli;
import org.soilno.support.World;

class HeaderFuzzTest {
  /** A damaged file gives a result or our own error, whatever the damage. */
  @ParameterizedTest
  @CsvSource({"wrf, false", "wrf, true", "mcip, false"})
  void damagedHeadersNeverCrash(String kind, boolean cdf5, @TempDir Path folder)
      throws IOException {
    World world = new World();
    if (kind.equals("mcip")) {
      world.gridcro().save(folder.resolve("met_grid"));
    }
    Path met =
        (kind.equals("wrf") ? world.wrf(0, 1) : world.mcip(0, 1)).save(folder.resolve("met"), cdf5);
    Path namelist = Cli.namelist(folder, "&soil_no scheme = 'martin98' /");
    byte[] sound = Files.readAllBytes(met);
    Random random = new Random(1992);
    Set<Integer> outcomes = new TreeSet<>();
    for (int i = 0; i < Integer.getInteger("fuzz", 200); i++) {
      byte[] bytes = sound.clone();
      for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
        bytes[random.nextInt(bytes.length * 3 / 4) | (random.nextBoolean() ? 3 : 0)] =
            (byte) (random.nextBoolean() ? random.nextInt(8) : random.nextInt());
      }
      Files.write(met, bytes);
      Cli.Result result = Cli.run(namelist);
      assertThat(result.status()).as("try " + i + ": " + result.err()).isIn(0, 2);
      outcomes.add(result.status());
    }
    assertThat(outcomes).containsExactly(0, 2);
  }
}
