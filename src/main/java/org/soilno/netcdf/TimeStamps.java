package org.soilno.netcdf;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.soilno.files.FileException;
import org.soilno.netcdf.common.Variable;
import org.soilno.spi.Times;

/** The times of a file's records, as the I/O API and WRF stamp them. A bad stamp is refused. */
public final class TimeStamps {
  private TimeStamps() {}

  /**
   * Reads TFLAG or ETFLAG. CAMx's flags are in the time zone that ITZON gives, and are converted to
   * UTC.
   */
  public static List<Instant> ofFlags(NcFile file, String name, String hint) {
    List<Optional<Instant>> flags = flags(file, name);
    return IntStream.range(0, flags.size())
        .mapToObj(i -> flags.get(i).orElseThrow(() -> noDate(file, name + " holds", i, hint)))
        .toList();
  }

  /** The same, but a record that was never written is empty. */
  public static List<Optional<Instant>> flags(NcFile file, String name) {
    Variable variable = file.variable(name);
    double[] flags = file.doubles(variable);
    int perRecord = (int) Math.max(2, variable.sizeFrom(1));
    long hoursWest = file.header().has("ETFLAG") ? (long) file.attributes().number("ITZON") : 0;
    List<Optional<Instant>> times = new ArrayList<>();
    for (int at = 0; at + perRecord <= flags.length; at += perRecord) {
      // The I/O API sets each variable's flag as it writes it. A record is incomplete if its last
      // variable has no flag.
      boolean unfinished = flags[perRecord - 2] > 0 && !(flags[at + perRecord - 2] > 0);
      times.add(
          Times.ofFlag((int) flags[at], (int) flags[at + 1])
              .filter(time -> !unfinished)
              .map(time -> time.plusSeconds(3600 * hoursWest)));
    }
    return times;
  }

  /** From rows of text, such as WRF's Times. */
  public static List<Instant> ofText(NcFile file, String name, String hint) {
    List<Instant> times = new ArrayList<>();
    for (String stamp : file.strings(file.variable(name))) {
      times.add(
          Times.parse(stamp)
              .orElseThrow(
                  () ->
                      noDate(file, name + " holds '" + stamp + "', which is", times.size(), hint)));
    }
    return times;
  }

  private static FileException noDate(NcFile file, String what, int record, String hint) {
    return new FileException(
        file.path(), what + " no date in record " + (record + 1) + ". " + hint);
  }
}
