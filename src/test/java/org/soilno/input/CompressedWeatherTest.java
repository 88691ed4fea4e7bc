package org.soilno.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.soilno.netcdf.common.Attribute;
import org.soilno.netcdf.common.Type;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** However nccopy cuts the weather into chunks, the result has the same bits. */
class CompressedWeatherTest {
  private static final int ROWS = 5;
  private static final int COLUMNS = 12;
  private static final int CELLS = ROWS * COLUMNS;
  private static final int FILL = -32767;

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("draws", 24));
  }

  /**
   * Packed weather around the globe, for some of the records.
   *
   * @param versions whether the later records are preliminary data, in a layer of their own
   */
  private static Nc weather(int first, int records, int stepHours, boolean versions) {
    Nc nc =
        new Nc()
            .dimension("time", records)
            .dimension("expver", 2)
            .dimension("lat", ROWS)
            .dimension("lon", COLUMNS)
            .floats("time", "time", Cf.HOURS, record -> (first + record) * stepHours)
            .floats("lat", "lat", "degrees_north", row -> 50 - 5 * row)
            .floats("lon", "lon", "degrees_east", column -> 30 * column);
    IntBinaryOperator air = (record, cell) -> (record * 131 + cell * 37) % 2500;
    IntBinaryOperator rain = (record, cell) -> (record * 7 + cell) % 41 == 0 ? 90 * cell : 0;
    String axes = versions ? "time expver lat lon" : Cf.AXES;
    nc.variable("t2m", Type.SHORT, axes, values(air, first, versions))
        .attributes("t2m")
        .put("units", "K")
        .put("scale_factor", 0.01)
        .put("add_offset", 280.0)
        .put("_FillValue", Attribute.of(Type.SHORT, FILL));
    nc.variable("tp", Type.FLOAT, axes, values(rain, first, versions))
        .attributes("tp")
        .put("units", "um")
        .put("_FillValue", Attribute.of(Type.FLOAT, FILL));
    return nc;
  }

  private static IntToDoubleFunction values(IntBinaryOperator field, int first, boolean versions) {
    return i -> {
      int record = first + i / CELLS / (versions ? 2 : 1);
      boolean absent = versions && (i / CELLS % 2 == 0) != (record < 25);
      return absent ? FILL : field.applyAsInt(record, i % CELLS);
    };
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomChunksFilesWindowsAndThreads(int seed) throws IOException {
    Random random = new Random(7919L * seed);
    int stepHours = random.nextInt(3) == 0 ? 3 : 1;
    boolean versions = random.nextInt(3) == 0;
    List<Nc> files = new ArrayList<>();
    List<String> copies = new ArrayList<>();
    for (int first = 0; first < 70; ) {
      int records = 2 + random.nextInt(60);
      String chunks =
          "time/%s,expver/%s,lat/%s,lon/%s"
              .formatted(
                  random.nextInt(4) == 0 ? 1 : 1 + random.nextInt(records),
                  1 + random.nextInt(2),
                  1 + random.nextInt(ROWS),
                  1 + random.nextInt(COLUMNS));
      String name = "met" + files.size();
      copies.add("nccopy -d1 -s -M0 -c " + chunks + " " + name + " x && mv x " + name);
      files.add(weather(first, records, stepHours, versions));
      first += records;
    }
    Path namelist =
        Cf.namelist(folder, "&cf_input rain_accumulation = 'interval' /", files.toArray(Nc[]::new));
    List<String> settings = new ArrayList<>(List.of("run.threads=" + (1 + random.nextInt(4))));
    if (random.nextBoolean()) {
      settings.addAll(
          List.of(
              "run.x0=" + random.nextInt(6),
              "run.y0=" + random.nextInt(3),
              "run.ncols=" + (2 + random.nextInt(5)),
              "run.nrows=2",
              "run.start=2019-07-02_0" + random.nextInt(10)));
    }
    String[] overrides = settings.toArray(String[]::new);
    double[] want = Cli.output(namelist, folder.resolve("a"), overrides).values("NO");

    Launch.tool(folder, String.join("; ", copies));
    assertThat(Cli.output(namelist, folder.resolve("b"), overrides).values("NO"))
        .as(copies + " " + settings)
        .isEqualTo(want);
  }

  @Test
  void anUnknownFilterInALaterFileIsFoundBeforeAnythingIsWritten() throws IOException {
    Path namelist =
        Cf.namelist(
            folder,
            "&cf_input rain_accumulation = 'interval' /",
            weather(0, 96, 1, false),
            weather(96, 24, 1, false));
    Launch.tool(folder, "nccopy -k nc4 met1 x; h5repack -f t2m:SOFF=0,IN x met1; rm x");
    Cli.soilno("run", namelist, "--set", "output.file=" + folder.resolve("no_%Y%m%d.nc"))
        .isRefused("met1", "HDF5 filter 6");
    assertThat(Cli.names(folder)).noneMatch(name -> name.startsWith("no_"));
  }

  @Test
  void aLastFileThatCannotBeUsedIsNamed() {
    Nc last = weather(48, 24, 1, false);
    last.attributes("t2m").put("units", "furlongs");
    Path namelist =
        Cf.namelist(
            folder, "&cf_input rain_accumulation = 'interval' /", weather(0, 48, 1, false), last);
    assertThat(Cli.run(namelist).err()).contains("met1", "furlongs", "is left out");
  }

  @Test
  void theNewestLayoutIsRefusedWithACommandThatMendsIt() throws IOException {
    Path plain = new World().wrf(0, 48).save(folder.resolve("met"));
    Path namelist = Cli.namelist(folder, "");
    double[] want = Cli.output(namelist, folder.resolve("a")).values("NO");
    Launch.tool(folder, "nccopy -k nc4 -d1 met old");
    Files.delete(plain);
    Launch.tool(folder, "h5repack --latest -f GZIP=2 old met");

    Launch.follow(Cli.run(namelist), "nccopy", plain);
    assertThat(Cli.output(namelist, folder.resolve("b")).values("NO")).isEqualTo(want);
  }
}
