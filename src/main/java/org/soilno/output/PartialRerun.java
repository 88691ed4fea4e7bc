package org.soilno.output;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.files.FileException;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.Span;
import org.soilno.netcdf.Variable;
import org.soilno.output.format.Format;
import org.soilno.output.result.ResultFile;
import org.soilno.output.result.Stretch;
import org.soilno.spi.InputException;

/** Notices when a run changes some of an earlier run's hours, and leaves its other hours behind. */
final class PartialRerun {
  /** Two centuries. A damaged attribute could state any period. */
  private static final int MOST_HOURS = 200 * 8766;

  private final Format format;
  private final FilePattern pattern;
  private final Span written;
  private final Map<Span, List<Path>> leftByPeriod = new HashMap<>();

  /** {@code written} is the hours of this run. */
  PartialRerun(Format format, FilePattern pattern, Span written) {
    this.format = format;
    this.pattern = pattern;
    this.written = written;
  }

  /** A warning, if a finished file is about to do that to an older one. The values decide. */
  Optional<String> warning(PlannedFile plan, NcWriter finished, ResultFile older) {
    for (Stretch earlier : older.stretches()) {
      List<Path> left = earlier.hours().overlaps(written) ? left(earlier) : List.of();
      if (!left.isEmpty() && changes(earlier, plan, finished, older)) {
        return Optional.of(
            plan.path()
                + ": this run changes hours that an earlier run wrote, and leaves other hours of"
                + " that run in "
                + left.get(0)
                + (left.size() > 1 ? " and on to " + left.get(left.size() - 1) : "")
                + ". Old and new hours are now mixed. To replace them all, run the whole period"
                + (earlier.isIdentified() ? ", from " + earlier.period().text() : "")
                + ".");
      }
    }
    return Optional.empty();
  }

  /**
   * The files that still hold hours of a run outside ours. Where that run's period is not recorded,
   * any hour next to ours may be of it.
   */
  private List<Path> left(Stretch earlier) {
    Span period =
        earlier.isIdentified()
            ? earlier.period()
            : new Span(written.start().minusSeconds(3600), written.end().plusSeconds(3600));
    return leftByPeriod.computeIfAbsent(
        period,
        hours ->
            Stream.iterate(hours.start(), hours::holds, t -> t.plusSeconds(3600))
                .limit(MOST_HOURS)
                .filter(t -> !written.holds(t))
                .map(t -> pattern.at(t.minusSeconds(3600L * format.timeZone())))
                .distinct()
                .filter(path -> holdsMoreOf(path, earlier))
                .toList());
  }

  private boolean holdsMoreOf(Path path, Stretch earlier) {
    try (ResultFile file = ResultFile.open(path)) {
      return file.stretches().stream()
          .filter(
              s -> earlier.isIdentified() ? s.period().equals(earlier.period()) : !s.isIdentified())
          .flatMap(s -> s.without(written).stream())
          .anyMatch(rest -> rest.hours().hours() > 0);
    } catch (FileException | InputException goneOrAnother) {
      return false;
    }
  }

  /** Compares the records that both runs count. The instant at which either ends is no such one. */
  private boolean changes(Stretch earlier, PlannedFile plan, NcWriter finished, ResultFile older) {
    Map<Instant, Integer> theirs = new HashMap<>();
    older.records().forEach(record -> theirs.put(record.span().start(), record.index()));
    try (NcFile ours = finished.reopen()) {
      Variable flux = ours.variable(format.variable());
      float[] then = new float[(int) older.flux().sizeFrom(1)];
      float[] now = new float[(int) flux.sizeFrom(1)];
      for (int record = 0; record < plan.times().size(); record++) {
        Instant time = plan.times().get(record);
        Integer index = theirs.get(time);
        if (written.holds(time) && earlier.hours().holds(time) && index != null) {
          ours.read(flux, record * flux.sizeFrom(1), now);
          if (!Arrays.equals(older.read(index, then), now)) {
            return true;
          }
        }
      }
      return false;
    }
  }
}
