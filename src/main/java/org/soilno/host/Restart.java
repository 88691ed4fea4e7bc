package org.soilno.host;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.NcFile;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Source;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/**
 * A restart file. Besides the plugin's state it holds the weather of its step, so that a run which
 * starts there writes that step again exactly, whatever its own files hold for that instant.
 */
record Restart(Path path, Instant time, Instant coldStart, Attributes attributes) {
  static final int FORMAT_VERSION = 1;

  private static final String KIND = "restart";

  /** Reads the header, and refuses a file of another kind, plugin, scheme or grid. */
  static Restart open(Path path, Plugin plugin, Source source, Grid grid) {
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
      requireSame(path, "plugin", a.text("plugin"), plugin.id());
      requireSame(path, "scheme", a.text("scheme"), source.name());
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

  void requireTime(Instant start) {
    if (!start.equals(time) && !start.equals(time.plus(Period.HOUR))) {
      throw new InputException(
          path
              + ": this restart file is of another time: it was saved at "
              + Times.text(time)
              + ", and this run starts at "
              + Times.text(start)
              + ". Start at its time or an hour later, or use the file saved at the start.");
    }
  }

  /** Fills the blocks' state, and the weather that they keep for the file's own step. */
  void restore(List<BlockRun> blocks, int cells, Workers workers) {
    List<List<State>> arrays = new ArrayList<>();
    try (NcFile file = NcFile.open(path)) {
      for (List<State> pieces : byArray(blocks, BlockRun::state)) {
        State array = pieces.get(0);
        requireSame(
            path,
            "setting",
            file.header().find(array.name()).map(v -> v.sizeFrom(0) / cells).orElse(0L)
                + " rows of "
                + array.name(),
            ArrayFile.rows(array) + " rows of " + array.name());
        arrays.add(pieces);
      }
      arrays.addAll(
          byArray(
              blocks,
              block -> block.keepWeather(field -> file.header().has(BlockRun.weatherName(field)))));
    }
    workers.accept(
        arrays.stream().flatMap(pieces -> ArrayFile.reads(path, cells, pieces).stream()).toList());
  }

  /** Writes the state after a step. The caller commits the file, or closes it to discard it. */
  static ArrayFile save(
      Path path, Run run, Instant time, List<BlockRun> blocks, Map<String, String> more) {
    Map<String, String> attributes = new HashMap<>(more);
    attributes.putAll(
        Map.of(
            "plugin",
            run.plugin().id(),
            "scheme",
            run.source().name(),
            "time",
            Times.text(time),
            "cold_start",
            Times.text(run.period().coldStart())));
    List<List<State>> arrays = new ArrayList<>(byArray(blocks, BlockRun::state));
    arrays.addAll(byArray(blocks, BlockRun::lastWeather));
    ArrayFile file =
        new ArrayFile(
            path,
            KIND,
            FORMAT_VERSION,
            run.ground().grid(),
            attributes,
            arrays.stream().map(pieces -> pieces.get(0)).toList());
    try {
      run.workers()
          .accept(arrays.stream().flatMap(pieces -> file.writes(pieces).stream()).toList());
      return file;
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Regroups the blocks' lists of arrays into each array's list of pieces. */
  private static List<List<State>> byArray(
      List<BlockRun> blocks, Function<BlockRun, List<State>> arrays) {
    Map<String, List<State>> pieces = new LinkedHashMap<>();
    for (BlockRun block : blocks) {
      arrays
          .apply(block)
          .forEach(
              piece -> pieces.computeIfAbsent(piece.name(), name -> new ArrayList<>()).add(piece));
    }
    return List.copyOf(pieces.values());
  }
}
