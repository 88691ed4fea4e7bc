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
import org.soilno.host.config.Provenance;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.NcFile;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/** Opens and saves the restart files of one plugin, scheme and grid. */
public record RestartFiles(Provenance origin, Grid grid, Consumer<List<Runnable>> workers) {
  private static final int FORMAT_VERSION = 1;
  private static final String KIND = "restart";

  /** Reads the header, and refuses a file of another kind, plugin, scheme or grid. */
  public Restart open(Path path) {
    try (NcFile file = NcFile.open(path)) {
      Attributes a = file.attributes();
      Optional<Instant> time = Times.parse(a.text("time"));
      Optional<Instant> coldStart = Times.parse(a.text("cold_start"));
      if (a.text("soilno_file").equals(KIND) && a.number("format_version") != FORMAT_VERSION) {
        throw new InputException(
            path
                + ": has format version "
                + Text.number(a.number("format_version"))
                + ", and this soilno reads version "
                + FORMAT_VERSION
                + ". Use a newer soilno.");
      }
      if (!a.text("soilno_file").equals(KIND) || time.isEmpty() || coldStart.isEmpty()) {
        throw new InputException(
            path + ": this is not a restart file. Give restart_in a file that restart_out wrote.");
      }
      requireSame(path, "plugin", a.text("plugin"), origin.plugin().id());
      requireSame(path, "scheme", a.text("scheme"), origin.scheme());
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
      return new Restart(path, time.get(), coldStart.get(), a);
    }
  }

  /**
   * A warning, if the file records settings other than this run's. The first release's record none.
   */
  public Optional<String> otherSettings(Restart restart) {
    List<String> differences =
        restart.attributes().has("settings")
            ? origin.differences(restart.attributes().text("settings").lines().toList())
            : List.of();
    return differences.isEmpty()
        ? Optional.empty()
        : Optional.of(
            restart.path()
                + " was made with other settings, which its state still reflects: "
                + Provenance.summary(differences)
                + ".");
  }

  private static void requireSame(Path path, String what, String theirs, String ours) {
    if (!theirs.equals(ours)) {
      throw new InputException(
          path
              + ": this restart file is of another "
              + what
              + ": it has "
              + theirs
              + ", and this run has "
              + ours
              + ". Use this run's own restart file, or remove restart_in to spin up.");
    }
  }

  /** Fills the blocks' state, and the weather that they keep for the file's own step. */
  public void restore(Restart restart, List<? extends Restartable> blocks) {
    Path path = restart.path();
    List<List<State>> arrays = new ArrayList<>();
    try (NcFile file = NcFile.open(path)) {
      for (List<State> pieces : byArray(blocks, Restartable::state)) {
        State array = pieces.get(0);
        requireSame(
            path,
            "setting",
            file.header().find(array.name()).map(v -> v.sizeFrom(0) / grid.cells()).orElse(0L)
                + " rows of "
                + array.name(),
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

  /** Writes the state after a step. The caller commits the file, or closes it to discard it. */
  public ArrayFile save(
      Path path,
      Instant coldStart,
      Instant time,
      List<? extends Restartable> blocks,
      Map<String, String> more) {
    Map<String, String> attributes = new HashMap<>(more);
    attributes.put("plugin", origin.plugin().id());
    attributes.put("scheme", origin.scheme());
    attributes.put("settings", String.join("\n", origin.science()));
    attributes.put("time", Times.text(time));
    attributes.put("cold_start", Times.text(coldStart));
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
