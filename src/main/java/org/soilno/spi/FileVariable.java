package org.soilno.spi;

import java.nio.file.Path;

/**
 * A variable in a NetCDF file, {@code 'file.nc:VARIABLE'} in a namelist; or a GeoTIFF's band, which
 * may be empty.
 */
public record FileVariable(Path file, String variable) {
  @Override
  public String toString() {
    return variable.isEmpty() ? file.toString() : file + ":" + variable;
  }
}
