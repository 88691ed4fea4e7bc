package org.soilno.netcdf;

import java.nio.ByteBuffer;

/** Where a file's values are kept: NetCDF-3's flat layout, or HDF5. */
interface Storage extends AutoCloseable {
  Header header();

  /** Fills the buffer with big-endian values, from the given one in C order. */
  void read(Variable variable, long first, ByteBuffer into);

  @Override
  void close();
}
