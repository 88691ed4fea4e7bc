package org.soilno.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A case that runs in pieces, on five daily WRF files. Flux, land fraction and cell area all differ
 * from cell to cell, and the flux from hour to hour and from day to day.
 */
public final class Jobs {
  public static final int HOURS = 120;

  public final World world = new World();
  private final Path folder;

  public Jobs(Path folder) {
    this.folder = folder;
    world.cellM = 400_000;
    world.kelvin = (hour, cell) -> 283 + cell % 7 + 0.25 * (hour % 24) + hour / 17;
    saveWeather();
  }

  public void saveWeather() {
    IntStream.range(0, HOURS / 24).forEach(day -> weather(day).save(folder.resolve("met" + day)));
  }

  public Nc weather(int day) {
    return world.wrf(24 * day, 24 * day + 24);
  }

  /** Makes the air of one day's file colder. */
  public void cool(int day) {
    weather(day).change("T2", kelvin -> kelvin - 4).save(folder.resolve("met" + day));
  }

  /** The share of a cell that is land, as the namelist has it. */
  public double land(int cell) {
    return Map.of(16, 0.0, 7, 0.25, 2, 0.75, 11, 1.0).get(world.landClass.applyAsInt(cell));
  }

  /**
   * Runs from one hour to another. Of {@code more}, a flag stays one, and the rest are settings.
   */
  public Cli.Result run(String output, int from, int to, String... more) {
    Path namelist =
        Cli.namelist(
            folder,
            "&land_use map(7) = '0.25 grassland + 0.75 water', map(2) = '0.75 cropland + 0.25"
                + " water' /\n"
                + "&yl95 antecedent_rain_mm = 0 /\n"
                + "&output "
                + output
                + " /");
    return Cli.soilno(
        Stream.concat(
                Stream.of("run", namelist),
                Stream.concat(
                        Stream.of("run.start=" + world.time(from), "run.end=" + world.time(to)),
                        Stream.of(more))
                    .map(word -> word.startsWith("--") ? word : "--set=" + word))
            .toArray());
  }

  /** The tonnes of N in each hour from one to another, added up here from a plain file in moles. */
  public double[] hourlyTonnes(int from, int to, String... more) {
    run("file = 'plain.nc', units = 'moles/s'", from, to, more).succeeds();
    double[] molS = Nc.load(folder.resolve("plain.nc")).values("NO");
    int cells = molS.length / (to - from + 1);
    return IntStream.rangeClosed(0, to - from)
        .mapToDouble(t -> Arrays.stream(molS, t * cells, (t + 1) * cells).sum() * 3600 * 14.007e-6)
        .toArray();
  }

  /** The tonnes of a run from one hour to another, whose last step does not count. */
  public double tonnes(int from, int to, String... more) {
    return Arrays.stream(hourlyTonnes(from, to, more), 0, to - from).sum();
  }

  /** The files in a folder of results, but for hidden ones. */
  public List<Path> files(String name) {
    return Cli.names(folder.resolve(name)).stream()
        .filter(file -> !file.startsWith("."))
        .map(folder.resolve(name)::resolve)
        .toList();
  }

  public static Cli.Result command(String name, List<Path> files, Object... options) {
    return Cli.soilno(
        Stream.of(List.of(name), files, List.of(options)).flatMap(List::stream).toArray());
  }

  /** The rows of a budget. */
  public static JsonNode budget(List<Path> files, Object... options) {
    try {
      return new JsonMapper()
          .readTree(
              command(
                      "budget",
                      files,
                      Stream.concat(Stream.of(options), Stream.of("--format=json")).toArray())
                  .succeeds()
                  .out());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void assertTonnes(List<Path> files, double expected) {
    assertThat(expected).isPositive();
    assertThat(budget(files).get(0).get("t_n").asDouble())
        .isCloseTo(expected, withinPercentage(2e-3));
  }

  /** The total that a run prints. */
  public static double printed(Cli.Result run) {
    return Double.parseDouble(
        run.succeeds().out().replaceFirst("(?s).*  total +(\\S+) t .*", "$1"));
  }
}
