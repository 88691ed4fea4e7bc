package org.soilno.netcdf;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.soilno.netcdf.common.Packing;
import org.soilno.netcdf.common.Variable;
import org.soilno.netcdf.hdf5.ChunkCache;
import org.soilno.netcdf.hdf5.ChunkedValues;
import org.soilno.netcdf.hdf5.Chunking;
import org.soilno.netcdf.hdf5.PlaneSubset;
import org.soilno.spi.InputException;
import org.soilno.spi.Window;

/** Reads stored planes into the cells that the run computes, south-west first. */
public final class PlaneReader {
  /**
   * The extra dimension of old ERA5 files. It holds final and preliminary data side by side, and
   * each is missing where the other has values.
   */
  public static final String VERSIONS = "expver";

  private final Window window;
  private final int storedCells;
  private final int @Nullable [] order;

  /** A cache of {@link #subset(Variable)}, keyed by the width of the stored plane. */
  private final Map<Integer, PlaneSubset> patches = new ConcurrentHashMap<>();

  /** For planes that are stored south-west first, row by row. */
  public PlaneReader(Window whole) {
    this(whole, whole.cells(), null);
  }

  /** For planes in another order: {@code order[cell]} is where a cell is stored. */
  public PlaneReader(Window window, int storedCells, int @Nullable [] order) {
    this.window = window;
    this.storedCells = storedCells;
    this.order = order;
  }

  public PlaneReader cut(Window part) {
    return new PlaneReader(part, storedCells, order);
  }

  public int cells() {
    return window.cells();
  }

  private int stored(int cell) {
    return order == null ? window.source(cell) : order[window.source(cell)];
  }

  /** A cell's column and row in the file, counted from 1, for messages. */
  public String place(int cell) {
    int stored = stored(cell);
    return "column " + (stored % window.stride() + 1) + ", row " + (stored / window.stride() + 1);
  }

  /** Reads one plane, counting through all of the variable's leading dimensions. */
  public void read(NcFile file, Variable variable, long plane, float[] into) {
    read(file, variable, plane, into, null);
  }

  private void read(
      NcFile file, Variable variable, long plane, float[] into, @Nullable ChunkCache cache) {
    requireSameGrid(file, variable);
    PlaneSubset subset = subset(variable);
    if (order == null && cells() == storedCells) {
      file.read(variable, plane, subset, into, cache);
      return;
    }
    float[] rows = new float[subset.height() * variable.length(-1)];
    file.read(variable, plane, subset, rows, cache);
    int skipped = subset.firstRow() * variable.length(-1);
    int columns = window.columns();
    for (int first = 0; first < cells(); first += columns) {
      int source = window.source(first);
      if (order == null) {
        System.arraycopy(rows, source - skipped, into, first, columns);
      } else {
        for (int c = 0; c < columns; c++) {
          into[first + c] = rows[order[source + c] - skipped];
        }
      }
    }
  }

  private void requireSameGrid(NcFile file, Variable variable) {
    if (variable.rank() < 2 || variable.sizeFrom(variable.rank() - 2) != storedCells) {
      throw new InputException(
          "%s: %s is not on the grid of the other fields. Use the file as its model wrote it."
              .formatted(file.path(), variable.name()));
    }
  }

  /** The stored rows and columns that hold the cells. */
  private PlaneSubset subset(Variable variable) {
    return patches.computeIfAbsent(variable.length(-1), this::subset);
  }

  private PlaneSubset subset(int width) {
    if (cells() == storedCells) {
      return PlaneSubset.box(0, 0, storedCells / width, width);
    }
    if (order == null && width == window.stride()) {
      return PlaneSubset.box(window.row(), window.column(), window.rows(), window.columns());
    }
    BitSet rows = new BitSet();
    BitSet columns = new BitSet();
    for (int cell = 0; cell < cells(); cell++) {
      rows.set(stored(cell) / width);
      columns.set(stored(cell) % width);
    }
    return PlaneSubset.of(rows, columns);
  }

  /**
   * Reads a record's first level. The record index runs over all dimensions up to and including
   * time. A variable without a time dimension has the same values in every record.
   */
  public void readRecord(
      NcFile file,
      Variable variable,
      String timeDimension,
      int record,
      float[] into,
      ChunkCache cache) {
    long plane = plane(variable, timeDimension, record);
    read(file, variable, plane, into, cache);
    for (int version = 1; version < versions(variable); version++) {
      float[] other = new float[cells()];
      read(file, variable, plane + version, other, cache);
      for (int cell = 0; cell < into.length; cell++) {
        into[cell] = Packing.isMissing(into[cell]) ? other[cell] : into[cell];
      }
    }
  }

  /** Tasks that inflate the chunks that {@link #readRecord} will need. They may run in parallel. */
  public List<Runnable> inflateRecord(
      NcFile file, Variable variable, String timeDimension, int record, ChunkCache cache) {
    requireSameGrid(file, variable);
    ChunkedValues chunks = file.chunks(variable).orElseThrow();
    long plane = plane(variable, timeDimension, record);
    List<Runnable> tasks = new ArrayList<>();
    for (int version = 0; version < versions(variable); version++) {
      tasks.addAll(chunks.ahead(plane + version, subset(variable), cache));
    }
    return tasks;
  }

  /** The memory that those chunks take. */
  public double bytesOfRecord(Chunking chunking) {
    Variable variable = chunking.variable();
    int layers = versions(variable) == 1 ? 1 : (versions(variable) - 1) / chunking.length(-3) + 1;
    return chunking.bytes() * layers * chunking.cornersUnder(subset(variable)).length;
  }

  private long plane(Variable variable, String timeDimension, int record) {
    int axis = variable.axis(timeDimension);
    return axis < 0 ? 0 : record * (variable.sizeFrom(axis + 1) / storedCells);
  }

  private static int versions(Variable variable) {
    return variable.rank() > 2 && variable.axis(VERSIONS) == variable.rank() - 3
        ? variable.length(-3)
        : 1;
  }

  public float[] read(NcFile file, Variable variable, long plane) {
    float[] values = new float[cells()];
    read(file, variable, plane, values);
    return values;
  }
}
