package org.soilno.netcdf.common;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Where a file's values are kept: NetCDF-3's flat layout, or HDF5. */
public interface Storage extends AutoCloseable {
  /** Fills a buffer from a position in a file, which must be long enough. */
  static void fill(FileChannel channel, ByteBuffer buffer, long position) throws IOException {
    for (long at = position; buffer.hasRemaining(); ) {
      int read = channel.read(buffer, at);
      if (read < 0) {
        throw new EOFException("the file is cut short");
      }
      at += read;
    }
  }

  Header header();

  /** Fills the buffer with big-endian values, from the given one in C order. */
  void read(Variable variable, long first, ByteBuffer into);

  /** Fills a new buffer with a rectangle of one of the variable's planes, row by row. */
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

  /** Only NetCDF-4 has ways of storing a variable that cannot be read here. */
  default void requireKnownStorage(Variable variable) {}
}
