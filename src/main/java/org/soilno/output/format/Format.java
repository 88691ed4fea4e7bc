package org.soilno.output.format;

import java.time.Instant;
import java.util.List;
import org.soilno.netcdf.Header;
import org.soilno.netcdf.NcWriter;
import org.soilno.spi.Flux;

/** One kind of file. */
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
    MEAN_DAY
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

  Header header(List<Instant> times);

  /** Writes all but the fluxes. */
  void writeFixed(NcWriter file, List<Instant> times);

  void writeRecord(NcWriter file, int record, Flux flux);
}
