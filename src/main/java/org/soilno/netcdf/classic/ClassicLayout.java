package org.soilno.netcdf.classic;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Variable;

/** Where each variable's values lie in a NetCDF-3 file. */
public final class ClassicLayout {
  private final Map<String, Long> begins;
  private final long recordBytes;

  ClassicLayout(Header header, Map<String, Long> begins) {
    this.begins = begins;
    List<Variable> records = header.variables().stream().filter(Variable::isRecord).toList();
    double sum = 0;
    for (Variable variable : records) {
      // A lone record variable is the one case that the format does not pad.
      sum += (double) (records.size() == 1 ? bytes(variable) : padded(bytes(variable)));
    }
    this.recordBytes = (long) sum;
  }

  /** The size of a fixed variable, or of one record of a record variable. */
  static long bytes(Variable variable) {
    return valuesInRun(variable) * variable.type().bytes;
  }

  /** How many of a variable's values lie side by side. */
  public static long valuesInRun(Variable variable) {
    return variable.sizeFrom(variable.isRecord() ? 1 : 0);
  }

  public static long padded(long bytes) {
    return (bytes + 3) & ~3L;
  }

  public long position(Variable variable, long index) {
    long run = Math.max(1, valuesInRun(variable));
    return requireNonNull(begins.get(variable.name()))
        + index / run * recordBytes
        + index % run * variable.type().bytes;
  }

  /** The position after a variable's last value; a double, since a damaged header can overflow. */
  public double end(Variable variable) {
    double records = variable.isRecord() ? variable.length(0) : 1;
    return records == 0
        ? 0
        : (double) position(variable, 0)
            + (records - 1) * (double) recordBytes
            + (double) bytes(variable);
  }
}
