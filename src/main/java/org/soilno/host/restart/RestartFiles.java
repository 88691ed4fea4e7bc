package org.soilno.host.restart;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.output.result.RunIdentity;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/** Opens and saves the restart files of one plugin, scheme and grid. */
public record RestartFiles(
    String plugin, String scheme, Grid grid, Consumer<List<Runnable>> workers) {
  private static final int FORMAT_VERSION = 1;
  static final String KIND = "restart";

  /** Refuses a file that is damaged, or of another kind, plugin, scheme or grid. */
  public Restart open(Path path) {
    try (NcFile file = NcFile.open(path)) {
      Attributes a = file.attributes();
      Optional<Instant> time = Times.parse(a.text("time"));
      Optional<Instant> coldStart = Times.parse(a.text("cold_start"));
      if (SoilnoAttribute.FILE.in(a).equals(KIND) && a.number("format_version") != FORMAT_VERSION) {
        throw new InputException(
            "%s: has format version %s, and this soilno reads version %s. Use a newer soilno."
                .formatted(path, Text.number(a.number("format_version")), FORMAT_VERSION));
      }
      if (!SoilnoAttribute.FILE.in(a).equals(KIND) || time.isEmpty() || coldStart.isEmpty()) {
        throw new InputException(
            path + ": this is not a restart file. Give restart_in a file that restart_out wrote.");
      }
      String checksum = ArrayFile.verify(file);
      requireSame(path, "plugin", a.text("plugin"), plugin);
      requireSame(path, "scheme", a.text("scheme"), scheme);
      requireSame(
          path,
          "grid",
          file.header().length("x") + " by " + file.header().length("y") + " cells",
          grid.columns() + " by " + grid.rows() + " cells");
      float[] lat = new float[grid.cells()];
      float[] lon = new float[grid.cells()];
      file.read(file.variable("lat"), 0, lat);
      file.read(file.variable("lon"), 0, lon);
      grid.firstMisplaced(lat, lon)
          .ifPresent(
              cell ->
                  requireSame(
                      path,
                      "grid",
                      grid.place(cell) + " at " + lat[cell] + ", " + lon[cell],
                      "that cell at " + grid.latitude()[cell] + ", " + grid.longitude()[cell]));
      return new Restart(
          path,
          time.get(),
          coldStart.get(),
          a,
          file.header().variables().stream().map(Variable::name).toList(),
          checksum);
    }
  }

  private static void requireSame(Path path, String what, String theirs, String ours) {
    if (!theirs.equals(ours)) {
      throw new InputException(
          ("%s: this restart file is of another %s: it has %s, and this run has %s. Use this run's"
                  + " own restart file, or remove restart_in to spin up.")
              .formatted(path, what, theirs, ours));
    }
  }

  /**
   * Restores the blocks' state, and the saved weather of the step at which the file was written.
   */
  public void restore(Restart restart, List<? extends Restartable> blocks) {
    Path path = restart.path();
    List<List<State>> arrays = new ArrayList<>();
    try (NcFile file = NcFile.open(path)) {
      for (List<State> pieces : byArray(blocks, Restartable::state)) {
        State array = pieces.get(0);
        if (array.isOptional() && !file.header().has(array.name())) {
          continue;
        }
        requireSame(
            path,
            "setting",
            "%s rows of %s"
                .formatted(
                    file.header()
                        .find(array.name())
                        .map(v -> v.sizeFrom(0) / grid.cells())
                        .orElse(0L),
                    array.name()),
            ArrayFile.rows(array) + " rows of " + array.name());
        arrays.add(pieces);
      }
      arrays.addAll(byArray(blocks, block -> block.keepWeather(file.header()::has)));
    }
    workers.accept(
        arrays.stream()
            .flatMap(pieces -> ArrayFile.reads(path, grid.cells(), pieces).stream())
            .toList());
  }

  /**
   * The step after which a state is saved.
   *
   * @param weatherRun names the model run that gave the step's weather
   */
  public record Step(Instant time, Instant coldStart, String weatherRun) {}

  /** Writes the state after a step. The caller commits the file, or closes it to discard it. */
  public ArrayFile save(
      Path path, Step step, List<? extends Restartable> blocks, RunIdentity run, String budget) {
    Map<String, String> attributes =
        new HashMap<>(budget.isEmpty() ? Map.of() : Map.of(Restart.BUDGET, budget));
    attributes.put(SoilnoAttribute.RUNS.key(), run.at(step.time));
    attributes.put("plugin", plugin);
    attributes.put("scheme", scheme);
    attributes.put(Restart.SETTINGS, run.settingsText());
    attributes.put("time", Times.text(step.time));
    attributes.put("cold_start", Times.text(step.coldStart));
    attributes.put(Restart.WEATHER_RUN, step.weatherRun);
    List<List<State>> arrays = new ArrayList<>(byArray(blocks, Restartable::state));
    arrays.addAll(byArray(blocks, Restartable::lastWeather));
    ArrayFile file =
        new ArrayFile(
            path,
            KIND,
            FORMAT_VERSION,
            grid,
            attributes,
            arrays.stream().map(pieces -> pieces.get(0)).toList());
    try {
      workers.accept(arrays.stream().flatMap(pieces -> file.writes(pieces).stream()).toList());
      file.seal();
      return file;
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Regroups the blocks' lists of arrays into each array's list of pieces. */
  private static List<List<State>> byArray(
      List<? extends Restartable> blocks, Function<Restartable, List<State>> arrays) {
    Map<String, List<State>> pieces = new LinkedHashMap<>();
    for (Restartable block : blocks) {
      arrays
          .apply(block)
          .forEach(
              piece -> pieces.computeIfAbsent(piece.name(), name -> new ArrayList<>()).add(piece));
    }
    return List.copyOf(pieces.values());
  }
}
