package org.soilno.output.format;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.soilno.netcdf.Dimension;
import org.soilno.netcdf.Header;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.Variable;
import org.soilno.spi.Flux;

/** A format that an air quality model reads, and so one that NO can be added to. */
public interface ModelFormat extends Format {
  /** The variable that holds the gas. */
  String variable();

  /** Whether a variable's units, in lower case and without blanks, are this format's. */
  boolean isOwnUnit(String compactUnits);

  /**
   * The record times of a user's file, in UTC.
   *
   * @throws InputException if it is not of this format and grid
   */
  List<Instant> timesOf(NcFile theirs);

  /** A copy of a user's header that lacks the gas, with the gas declared. */
  Header withVariable(NcFile theirs);

  /** Writes the variables whose shape {@link #withVariable} changed. */
  default void writeReshaped(NcFile theirs, NcWriter file) {}

  @Override
  default void writeRecord(NcWriter file, int record, Flux flux) {
    float[] values = unit().convert(flux.total());
    file.write(variable(), record * file.variable(variable()).sizeFrom(1), values);
  }

  /** Copies a header, with some dimensions at new lengths. Only the flux's first is unlimited. */
  static Header copy(Header theirs, String records, Map<String, Integer> lengths) {
    Header header = new Header();
    Map<String, Dimension> axes = new HashMap<>();
    Function<Dimension, Dimension> axis =
        old ->
            axes.computeIfAbsent(
                old.name(),
                name ->
                    header.add(
                        new Dimension(
                            name,
                            lengths.getOrDefault(name, old.length()),
                            old.unlimited() && name.equals(records))));
    theirs.dimensions().stream()
        .filter(d -> d.length() > 0)
        .forEachOrdered(d -> axes.put(d.name(), axis.apply(d)));
    header.attributes().putAll(theirs.attributes());
    for (Variable v : theirs.variables()) {
      if (v.sizeFrom(0) > 0) {
        header
            .variable(
                v.name(), v.type(), v.dimensions().stream().map(axis).toArray(Dimension[]::new))
            .putAll(v.attributes());
      }
    }
    return header;
  }
}
