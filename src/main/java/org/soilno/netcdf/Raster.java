package org.soilno.netcdf;

import org.jspecify.annotations.Nullable;
import org.soilno.spi.InputException;
import org.soilno.spi.Window;

/** Reads stored planes into the cells that the run computes, south-west first. */
public final class Raster {
  /**
   * Old ERA5 files hold final and preliminary data side by side, each missing where the other is
   * not.
   */
  public static final String VERSIONS = "expver";

  private final Window window;
  private final int storedCells;
  private final int @Nullable [] order;

  /** For planes that are stored south-west first, row by row. */
  public Raster(Window whole) {
    this(whole, whole.cells(), null);
  }

  /** For planes in another order: {@code order[cell]} is where a cell is stored. */
  public Raster(Window window, int storedCells, int @Nullable [] order) {
    this.window = window;
    this.storedCells = storedCells;
    this.order = order;
  }

  public Raster cut(Window part) {
    return new Raster(part, storedCells, order);
  }

  public int cells() {
    return window.cells();
  }

  /** A cell as the file counts it, from 1. */
  public String place(int cell) {
    int stored = order == null ? window.source(cell) : order[window.source(cell)];
    return "column " + (stored % window.stride() + 1) + ", row " + (stored / window.stride() + 1);
  }

  /** Reads one plane, counting through all of the variable's leading dimensions. */
  public void read(NcFile file, Variable variable, long plane, float[] into) {
    if (variable.rank() < 2 || variable.sizeFrom(variable.rank() - 2) != storedCells) {
      throw new InputException(
          file.path()
              + ": "
              + variable.name()
              + " is not on the grid of the other fields. Use the file as its model wrote it.");
    }
    if (order == null && into.length == storedCells) {
      file.read(variable, plane * storedCells, into);
      return;
    }
    float[] stored = new float[storedCells];
    file.read(variable, plane * storedCells, stored);
    if (order == null) {
      window.cut(stored, into);
    } else {
      for (int cell = 0; cell < into.length; cell++) {
        into[cell] = stored[order[window.source(cell)]];
      }
    }
  }

  /**
   * Reads a record's top level. Records are counted through every dimension up to that of time. A
   * variable without the time dimension has the same in every record.
   */
  public void readRecord(
      NcFile file, Variable variable, String timeDimension, int record, float[] into) {
    int axis = variable.axis(timeDimension);
    long plane = axis < 0 ? 0 : record * (variable.sizeFrom(axis + 1) / storedCells);
    read(file, variable, plane, into);
    boolean versioned =
        variable.rank() > 2
            && variable.dimensions().get(variable.rank() - 3).name().equals(VERSIONS);
    for (int version = 1; versioned && version < variable.length(-3); version++) {
      float[] other = read(file, variable, plane + version);
      for (int cell = 0; cell < into.length; cell++) {
        into[cell] = NcFile.isMissing(into[cell]) ? other[cell] : into[cell];
      }
    }
  }

  public float[] read(NcFile file, Variable variable, long plane) {
    float[] values = new float[cells()];
    read(file, variable, plane, values);
    return values;
  }
}
