package org.soilno.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.api.dataset.ChunkedDataset;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.netcdf.common.Variable;
import org.soilno.netcdf.hdf5.ChunkCache;
import org.soilno.spi.Window;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Nc;

/**
 * A small compressed file, whose formulas and chunks are in make.py beside it. No tool is needed.
 */
class ChunksTest {
  private static final Path SAMPLE = Path.of("src/test/resources/chunked/weather.nc");

  @TempDir Path folder;
  private Path met;
  private Path namelist;

  @BeforeEach
  void copyTheSample() throws IOException {
    met = Files.copy(SAMPLE, folder.resolve("met"));
    namelist = Cf.namelist(folder, "&cf_input rain_accumulation = 'hourly' /");
  }

  private static double kelvin(int hour, int row, int column) {
    return 280 + hour + row / 8.0 + column / 64.0;
  }

  private static double rainMm(int hour, int row, int column) {
    return (hour * 5 + row * 3 + column) % 11 < 9 ? 0 : 1 + row;
  }

  private double[] uncompressedResult(String... settings) {
    Path plain = folder.resolve("plain");
    Nc weather =
        Cf.hourly(20, 6, row -> 45 - row, 8, column -> 5 + column)
            .floats("t2m", Cf.AXES, "K", i -> kelvin(i / 48, i / 8 % 6, i % 8))
            .floats("tp", Cf.AXES, "mm", i -> rainMm(i / 48, i / 8 % 6, i % 8));
    Path other = Cf.namelist(plain, "&cf_input rain_accumulation = 'hourly' /", weather);
    return Cli.output(other, plain, settings).values("NO");
  }

  /** Changes a bit in the middle of the stored chunk that begins at these indices. */
  private void damage(String variable, int... origin) throws IOException {
    ByteBuffer stored;
    try (HdfFile file = new HdfFile(SAMPLE)) {
      stored = ((ChunkedDataset) file.getDatasetByPath(variable)).getRawChunkBuffer(origin);
    }
    byte[] chunk = new byte[stored.remaining()];
    stored.get(chunk);
    byte[] bytes = Files.readAllBytes(met);
    int start = HexFormat.of().formatHex(bytes).indexOf(HexFormat.of().formatHex(chunk)) / 2;
    bytes[start + chunk.length / 2] ^= 4;
    Files.write(met, bytes, StandardOpenOption.WRITE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void theResultHasTheBitsOfTheUncompressedRun(int threads) {
    assertThat(Cli.output(namelist, folder, "run.threads=" + threads).values("NO"))
        .isEqualTo(uncompressedResult());
  }

  @ParameterizedTest
  @CsvSource({"t2m, 7, 4, 3", "t2m, 0, 0, 0", "t2m, 14, 0, 6", "tp, 9, 3, 5"})
  void aDamagedChunkIsNamedAndNothingIsWritten(String variable, int hour, int row, int column)
      throws IOException {
    damage(variable, hour, row, column);
    Cli.run(namelist)
        .isRefused(
            met + ": the chunk of " + variable + " that begins at ",
            Arrays.toString(new int[] {hour, row, column}) + " is damaged",
            "Copy or make the file again");
    assertThat(Cli.names(folder)).containsExactly("case.nml", "grass.nc", "met");
  }

  @Test
  void aWindowTouchesOnlyTheChunksUnderIt() throws IOException {
    // Rows are stored from the north, so this is the stored rows 4 and 5, and columns 3 and 4.
    String[] window = {"run.x0=3", "run.y0=0", "run.ncols=2", "run.nrows=2"};
    for (int hour : new int[] {0, 7}) {
      damage("t2m", hour, 0, 3);
      damage("t2m", hour, 4, 0);
      damage("t2m", hour, 4, 6);
    }
    damage("tp", 0, 3, 5);
    assertThat(Cli.output(namelist, folder, window).values("NO"))
        .isEqualTo(uncompressedResult(window));
  }

  @Test
  void aChunkIsReadOnceForAllOfItsHours() throws IOException {
    PlaneReader raster = new PlaneReader(new Window(0, 0, 8, 6, 8));
    ChunkCache cache = ChunkCache.ofOneBand();
    float[] values = new float[48];
    try (NcFile file = NcFile.open(met)) {
      Variable air = file.variable("t2m");
      assertThat(raster.inflateRecord(file, air, "time", 0, cache))
          .hasSize(6)
          .allSatisfy(Runnable::run);
      assertThat(raster.inflateRecord(file, air, "time", 6, cache)).isEmpty();
      damage("t2m", 0, 4, 6);

      raster.readRecord(file, air, "time", 6, values, cache);
      assertThat((double) values[47]).isEqualTo(kelvin(6, 5, 7));
      raster.readRecord(file, air, "time", 7, values, cache);
      assertThat((double) values[47]).isEqualTo(kelvin(7, 5, 7));
      // Only one band is kept, so memory does not grow with the days.
      assertThatThrownBy(() -> raster.readRecord(file, air, "time", 6, values, cache))
          .hasMessageContaining("is damaged");
    }
  }

  /** HDF5 lists each chunk under its first indices, and has no checksum for that list. */
  @ParameterizedTest
  @ValueSource(bytes = {0, 2})
  void aChunkThatIsListedTwiceOrOutOfPlaceIsRefused(byte column) throws IOException {
    byte[] bytes = Files.readAllBytes(met);
    String key = "0700000000000000" + "0400000000000000" + "0300000000000000";
    bytes[HexFormat.of().formatHex(bytes).indexOf(key) / 2 + 2 * Long.BYTES] = column;
    Files.write(met, bytes);
    Cli.run(namelist).isRefused("its list of chunks is wrong at [7, 4, " + column + "]");
  }

  @Test
  void aFileThatIsCutShortIsRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(SAMPLE);
    Files.write(met, Arrays.copyOf(bytes, bytes.length - 50));
    Cli.run(namelist).isRefused("cut short");
  }

  /** Damage anywhere gives a result or our own error. */
  @Test
  void randomDamageNeverCrashes() throws IOException {
    byte[] sound = Files.readAllBytes(SAMPLE);
    Random random = new Random(25);
    Set<Integer> outcomes = new TreeSet<>();
    for (int i = 0; i < Integer.getInteger("fuzz", 150); i++) {
      byte[] bytes = sound.clone();
      for (int hits = 1 + random.nextInt(3); hits > 0; ) {
        // Most of the file is padding.
        int at = random.nextInt(bytes.length);
        if (sound[at] != 0 || random.nextInt(10) == 0) {
          bytes[at] = (byte) (random.nextBoolean() ? random.nextInt(8) : random.nextInt());
          hits--;
        }
      }
      Files.write(met, bytes);
      Cli.Result result = Cli.soilno("run", namelist, "--force");
      assertThat(result.status()).as("try " + i + ": " + result.err()).isIn(0, 2);
      outcomes.add(result.status());
    }
    assertThat(outcomes).containsExactly(0, 2);
  }
}
