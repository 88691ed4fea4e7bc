package org.soilno.spi;

import java.nio.file.Path;

/** A variable in a NetCDF file, written {@code 'file.nc:VARIABLE'} in a namelist. */
public record FileVariable(Path file, String variable) {
  @Override
  public String toString() {
    return file + ":" + variable;
  }
}
