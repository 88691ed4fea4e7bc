package org.soilno.netcdf;

import java.nio.ByteBuffer;

/** Where a file's values are kept: NetCDF-3's flat layout, or HDF5. */
interface Storage extends AutoCloseable {
  Header header();

  /** Fills the buffer with big-endian values, from the given one in C order. */
  void read(Variable variable, long first, ByteBuffer into);

  default int chunk(Variable variable, int axis) {
    return 1;
  }

  /** The same for a rectangle of one of the variable's planes, row by row. */
  default void readBox(
      Variable variable, int plane, int row, int column, int rows, int columns, ByteBuffer into) {
    for (int r = row; r < row + rows; r++) {
      read(
          variable,
          ((long) plane * variable.length(-2) + r) * variable.length(-1) + column,
          into.limit(into.position() + columns * variable.type().bytes));
    }
  }

  @Override
  void close();
}
