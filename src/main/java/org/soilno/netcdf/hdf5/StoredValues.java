package org.soilno.netcdf.hdf5;

import java.nio.ByteBuffer;

/** The values of one variable of a NetCDF-4 file. */
interface StoredValues {
  /** Fills the buffer with big-endian values, from the given one in C order. */
  void read(long first, ByteBuffer into);
}
