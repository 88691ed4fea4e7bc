package org.soilno.output.format;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.soilno.netcdf.Header;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.Span;
import org.soilno.spi.Flux;
import org.soilno.spi.Grid;

/** The half of a format that writes. It lays out one run's records as NetCDF's variables. */
public interface Format {
  /** How steps become records, and records files. */
  enum Timing {
    /** A record per step; neighbouring files share the step between them. */
    SHARED_INSTANTS,
    /** A record per step, each in one file. */
    INSTANTS,
    /** A record per hour, stamped with its start: the mean of its two steps. */
    HOURLY_MEANS,
    /** A record per hour of the day: the mean over the run's days. */
    MEAN_DAY,
    /** A record per longer period, stamped with its start: the mean of its steps but the last. */
    MEANS
  }

  Timing timing();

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

  FluxUnit unit();

  /** The file's grid, given the one that the run computes. */
  default Grid grid(Grid computed) {
    return unit().window().cut(computed);
  }

  /** How the file's name ends, if the user gives none. */
  default String extension() {
    return ".nc";
  }

  /** Where a file's NetCDF is written. A format that is not NetCDF gives it another name. */
  default Path netcdfPath(Path path) {
    return path;
  }

  /** Makes a complete file appear. A format that is not NetCDF converts it now. */
  default void commit(Path path, NcWriter finished) {
    finished.commit();
  }

  /** The time that the record at an instant stands for. */
  default Span span(Instant time) {
    return timing() == Timing.HOURLY_MEANS || timing() == Timing.MEAN_DAY
        ? Span.hourFrom(time)
        : Span.at(time);
  }

  /** The header, but for what {@link #date} adds. The flux's first dimension counts the records. */
  Header header(int records);

  /** Sets the attributes that depend on the records' times. */
  void date(Header header, List<Span> records);

  /** Writes what is the same in every record. */
  default void writeFixed(NcWriter file) {}

  void writeTimes(NcWriter file, List<Span> records);

  /**
   * Whether a record's place tells its time, so that a missing hour must be left as a blank record.
   */
  default boolean isConsecutive() {
    return false;
  }

  /** Marks a record of such a format as never written. */
  default void blank(NcWriter file, int record) {}

  /** The variable that holds the gas. */
  String variable();

  void writeRecord(NcWriter file, int record, Flux flux);
}
