package org.soilno.output.format;

import java.time.Instant;
import java.util.List;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Header;

/** A format that an air quality model reads. Only these formats support {@code add_to}. */
public interface ModelFormat extends Format {
  /**
   * The record times of a user's file, in UTC.
   *
   * @throws InputException if it is not of this format and grid
   */
  List<Instant> timesOf(NcFile theirs);

  /** How many rings of cells a user's file has around this grid. */
  default int ringsAround(NcFile theirs) {
    return 0;
  }

  /**
   * Declares, in the copy's header, the coordinates that are needed to compute totals, if the
   * original lacks them.
   */
  default void declareCoordinates(NcFile theirs, Header copy) {}

  /** Writes the coordinates that {@link #declareCoordinates} added. */
  default void writeCoordinates(NcFile theirs, NcWriter copy) {}

  /** The dimension along which a user's file has its records. */
  String recordDimension(NcFile theirs);

  /** Adds the gas to the copy of a header that lacks it. */
  Header withVariable(NcFile theirs, Header copy);

  @Override
  default void writeRecord(NcWriter file, int record, float[][] fields) {
    float[] values = unit().convert(fields[0]);
    file.write(variable(), record * file.variable(variable()).sizeFrom(1), values);
  }
}
