package org.soilno.host.restart;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.soilno.files.Checksum;
import org.soilno.files.FileException;
import org.soilno.files.Shell;
import org.soilno.host.config.Resources;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.State;

/** The container of restart and climatology files: named arrays on a grid, and a format version. */
public final class ArrayFile implements AutoCloseable {
  private static final int ROWS_PER_TASK = 16;

  /**
   * The checksum is a variable and not an attribute, because the header is written before the
   * arrays. Files of the first releases have none.
   */
  private static final String CHECKSUM = "soilno_checksum";

  private final NcWriter writer;
  private final int cells;

  /**
   * Starts a file.
   *
   * @param arrays gives each array's name, type and number of rows
   */
  public ArrayFile(
      Path path,
      String kind,
      int formatVersion,
      Grid grid,
      Map<String, String> attributes,
      List<State> arrays) {
    cells = grid.cells();
    Header header = new Header();
    header
        .attributes()
        .put(SoilnoAttribute.FILE.key(), kind)
        .put("format_version", formatVersion)
        .put(SoilnoAttribute.VERSION.key(), Resources.version());
    new TreeMap<>(attributes).forEach(header.attributes()::put);
    Dimension y = header.dimension("y", grid.rows());
    Dimension x = header.dimension("x", grid.columns());
    header.variable("lat", Type.FLOAT, y, x).put("units", "degrees_north");
    header.variable("lon", Type.FLOAT, y, x).put("units", "degrees_east");
    for (State array : arrays) {
      int rows = rows(array);
      header.variable(
          array.name(),
          array.ints().length > 0 ? Type.INT : Type.FLOAT,
          header.dimension("rows" + rows, rows),
          y,
          x);
    }
    if (kind.equals(RestartFiles.KIND)) {
      header.variable(CHECKSUM, Type.INT);
    }
    writer = new NcWriter(path, header);
    try {
      writer.write("lat", 0, grid.latitude());
      writer.write("lon", 0, grid.longitude());
    } catch (FileException e) {
      writer.close();
      throw e;
    }
  }

  static int rows(State array) {
    return array.ints().length + array.floats().length;
  }

  /**
   * Tasks that write one array, and may run on any threads. {@code pieces} has each block's part of
   * the array, in order.
   */
  public List<Runnable> writes(List<State> pieces) {
    String name = pieces.get(0).name();
    return byRows(
        pieces,
        cells,
        (from, to, ints, floats) -> {
          for (int row = from; row < to; row++) {
            move(pieces, row, ints, floats, true);
            if (ints.length > 0) {
              writer.write(name, (long) row * cells, ints);
            } else {
              writer.write(name, (long) row * cells, floats);
            }
          }
        });
  }

  /** Tasks that read one array into each block's piece of it. */
  static List<Runnable> reads(Path path, int cells, List<State> pieces) {
    return byRows(
        pieces,
        cells,
        (from, to, ints, floats) -> {
          try (NcFile file = NcFile.open(path)) {
            Variable variable = file.variable(pieces.get(0).name());
            for (int row = from; row < to; row++) {
              if (ints.length > 0) {
                file.read(variable, (long) row * cells, ints);
              } else {
                file.read(variable, (long) row * cells, floats);
              }
              move(pieces, row, ints, floats, false);
            }
          }
        });
  }

  /** Work on some rows, with a buffer for a whole row of the array's own type. */
  private interface RowWork {
    void run(int from, int to, int[] ints, float[] floats);
  }

  private static List<Runnable> byRows(List<State> pieces, int cells, RowWork work) {
    int rows = rows(pieces.get(0));
    boolean whole = pieces.get(0).ints().length > 0;
    List<Runnable> tasks = new ArrayList<>();
    for (int row = 0; row < rows; row += ROWS_PER_TASK) {
      int from = row;
      tasks.add(
          () ->
              work.run(
                  from,
                  Math.min(rows, from + ROWS_PER_TASK),
                  new int[whole ? cells : 0],
                  new float[whole ? 0 : cells]));
    }
    return tasks;
  }

  private static void move(
      List<State> pieces, int row, int[] ints, float[] floats, boolean gather) {
    boolean whole = ints.length > 0;
    int at = 0;
    for (State piece : pieces) {
      Object part = whole ? piece.ints()[row] : piece.floats()[row];
      Object all = whole ? ints : floats;
      int count = whole ? piece.ints()[row].length : piece.floats()[row].length;
      System.arraycopy(
          gather ? part : all, gather ? 0 : at, gather ? all : part, gather ? at : 0, count);
      at += count;
    }
  }

  /** Writes a restart file's checksum, once all else is written. */
  void seal() {
    try (NcFile file = writer.reopen()) {
      writer.write(CHECKSUM, 0, new int[] {checksum(file).value()});
    }
  }

  /** Refuses a restart file that has changed since it was written. Returns its checksum. */
  static String verify(NcFile file) {
    Checksum found = checksum(file);
    int[] stated = {found.value()};
    file.header().find(CHECKSUM).ifPresent(variable -> file.read(variable, 0, stated));
    if (stated[0] != found.value()) {
      throw new InputException(
          ("%s: this restart file is damaged: its contents do not match its checksum. Copy it"
                  + " again, or repeat the run that wrote it. If you changed it on purpose, remove"
                  + " the checksum: ncks -x -v %s%s")
              .formatted(file.path(), CHECKSUM, Shell.inOut(file.path())));
    }
    return found.text();
  }

  /**
   * The checksum of a file's contents. Variables are taken in order of name, because other programs
   * reorder them when they copy a file.
   */
  private static Checksum checksum(NcFile file) {
    Checksum checksum = new Checksum();
    Stream.of("time", "cold_start", Restart.BUDGET)
        .map(file.attributes()::text)
        .forEach(checksum::add);
    file.header().variables().stream()
        .filter(variable -> !variable.name().equals(CHECKSUM))
        .sorted(Comparator.comparing(Variable::name))
        .forEachOrdered(variable -> file.addTo(checksum, variable));
    return checksum;
  }

  public void commit() {
    writer.commit();
  }

  @Override
  public void close() {
    writer.close();
  }
}
