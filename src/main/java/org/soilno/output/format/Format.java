package org.soilno.output.format;

import java.nio.file.Path;
import java.util.List;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Header;
import org.soilno.output.plan.Averaging;
import org.soilno.spi.Grid;
import org.soilno.units.TimeSpan;

/** The writing half of an output format. It lays out one run's records as NetCDF variables. */
public interface Format {
  Averaging averaging();

  /** The hours west of UTC in which file names are written. */
  default int timeZone() {
    return 0;
  }

  /** The categories that get variables of their own. */
  default List<String> categories() {
    return List.of();
  }

  /** The same for the parts. */
  default List<String> parts() {
    return List.of();
  }

  FluxConverter unit();

  /** The file's grid, given that of the flux. It differs if the format adds a frame. */
  default Grid grid(Grid flux) {
    return flux;
  }

  /** How the file's name ends, if the user gives none. */
  default String extension() {
    return ".nc";
  }

  /**
   * The path to which the NetCDF data are written. It differs from {@code path} if the format is
   * not NetCDF.
   */
  default Path netcdfPath(Path path) {
    return path;
  }

  /** Gives a complete file its final name. A format that is not NetCDF converts it here. */
  default void commit(Path path, NcWriter finished) {
    finished.commit();
  }

  /**
   * The header, without the attributes that {@link #date} adds. The flux's first dimension must be
   * that of the records.
   */
  Header header(int records);

  /** Sets the attributes that depend on the records' times. */
  void date(Header header, List<TimeSpan> records);

  /** Writes what is the same in every record. */
  default void writeFixed(NcWriter file) {}

  void writeTimes(NcWriter file, List<TimeSpan> records);

  /**
   * Whether a record's time follows from its position in the file. A missing hour must then be
   * written as a blank record.
   */
  default boolean isConsecutive() {
    return false;
  }

  /** Marks a record as never written, in a format that {@link #isConsecutive}. */
  default void blank(NcWriter file, int record) {}

  /** The variable that holds the gas. */
  String variable();

  /** {@code fields} is the flux in mol m-2 s-1: the gas, then each category, then each part. */
  void writeRecord(NcWriter file, int record, float[][] fields);
}
