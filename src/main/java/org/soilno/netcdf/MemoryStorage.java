package org.soilno.netcdf;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.function.Function;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Storage;
import org.soilno.netcdf.common.Variable;

/** Values that were never in a NetCDF file. Every variable is of floats. */
record MemoryStorage(Header header, Function<String, FloatBuffer> values) implements Storage {
  @Override
  public void read(Variable variable, long first, ByteBuffer into) {
    FloatBuffer all = values.apply(variable.name());
    for (int at = (int) first; into.hasRemaining(); at++) {
      into.putFloat(all.get(at));
    }
  }

  @Override
  public void close() {}
}
