package org.soilno.output.plan;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.output.format.Format;
import org.soilno.output.format.OutputSettings;
import org.soilno.output.format.RunDescription;
import org.soilno.spi.Settings;
import org.soilno.units.TimeSpan;

/** Divides a run's steps among files. */
public final class FileSchedule {
  private FileSchedule() {}

  /** {@code written} is the run's period, which for means may begin an hour before its start. */
  public static List<PlannedFile> plan(
      Settings settings, FilePattern pattern, Format format, RunDescription run, TimeSpan written) {
    Format.Timing timing = format.timing();
    if (timing == Format.Timing.MEAN_DAY) {
      return meanDay(settings, pattern, written.start(), written.end());
    }
    // The run's last instant starts a new record only if no earlier record ends at it.
    boolean lastBeginsOne = timing == Format.Timing.INSTANTS || written.hours() == 0;
    Map<Path, List<Instant>> byName = new LinkedHashMap<>();
    Path before = Path.of("");
    for (Instant time = written.start();
        written.holds(time) || (lastBeginsOne && time.equals(written.end()));
        time = next(format, time)) {
      Path name = pattern.at(namingTime(format, run, time));
      if (!name.equals(before) && byName.containsKey(name)) {
        throw settings.error(
            OutputSettings.FILE,
            "gives the name " + name + " to two parts of the run. Add %Y, %m or %d to it.");
      }
      byName.computeIfAbsent(name, n -> new ArrayList<>()).add(time);
      before = name;
    }
    List<PlannedFile> files = new ArrayList<>();
    byName.forEach(
        (name, times) -> {
          Instant last = times.get(times.size() - 1);
          Instant lastStep = lastBeginsOne ? last : next(format, last);
          if (timing == Format.Timing.SHARED_INSTANTS && !lastBeginsOne) {
            times.add(lastStep);
          }
          files.add(
              new PlannedFile(name, List.copyOf(times), times.get(0), lastStep, Optional.empty()));
        });
    return files;
  }

  private static Instant next(Format format, Instant record) {
    return record.plusSeconds(3600 * Math.max(1, format.span(record).hours()));
  }

  /**
   * The time that decides a record's file name. A mean that begins in the hour before the run and
   * continues into it is named for the run's start.
   */
  public static Instant namingTime(Format format, RunDescription run, Instant record) {
    return format.span(record).holds(run.start()) ? run.start() : record;
  }

  private static List<PlannedFile> meanDay(
      Settings settings, FilePattern pattern, Instant start, Instant end) {
    Instant midnight = start.truncatedTo(ChronoUnit.DAYS);
    if (Duration.between(start, end).toHours() < 24) {
      throw settings.error(
          OutputSettings.IO_STYLE,
          "1 is a mean day, and this run is shorter than a day. Run for 24 hours or more, or use"
              + " style 2.");
    }
    if (pattern.at(midnight).equals(pattern.at(midnight.plusSeconds(12 * 3600)))) {
      throw settings.error(
          OutputSettings.FILE,
          "must name two files for io_style_emissions = 1. Write it as 'wrfchemi_%Hz_d01'.");
    }
    return Stream.of(0, 12)
        .map(
            first ->
                IntStream.range(first, first + 12)
                    .mapToObj(hour -> midnight.plusSeconds(3600L * hour))
                    .toList())
        .map(
            times -> new PlannedFile(pattern.at(times.get(0)), times, start, end, Optional.empty()))
        .toList();
  }
}
