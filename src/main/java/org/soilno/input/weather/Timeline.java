package org.soilno.input.weather;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.soilno.input.FileSummary;
import org.soilno.input.Sample;
import org.soilno.input.WeatherCatalog;
import org.soilno.input.common.ClockChange;
import org.soilno.input.common.LeapDays;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/** The records of one field that a period needs, checked for gaps. */
final class Timeline {
  private static final long DAY = 86_400;

  /** At each time, the preferred sample comes first. */
  private final NavigableMap<Instant, List<Sample>> samples;

  Timeline(
      WeatherCatalog catalog,
      Field field,
      Instant from,
      Instant to,
      Optional<Double> longestHours) {
    NavigableMap<Instant, List<Sample>> all = catalog.records(field).byTime();
    NavigableSet<Instant> times =
        catalog.weatherFormat().hasOwnTimeAxes() ? all.navigableKeySet() : catalog.times();
    Predicate<Instant> isUsed = time -> !catalog.records(field).isLeftOut(time);
    Instant first =
        times.headSet(from, true).descendingSet().stream().filter(isUsed).findFirst().orElse(from);
    Instant last = times.tailSet(to, true).stream().filter(isUsed).findFirst().orElse(to);
    samples = all.subMap(first, true, last, true);
    for (FileSummary file : catalog.weather()) {
      boolean shouldHold = file.holds(field) || !catalog.weatherFormat().hasOwnTimeAxes();
      if (shouldHold
          && !file.definitions().containsKey(field)
          && (all.isEmpty()
              ? file.holds(field)
              : file.times().stream()
                  .anyMatch(
                      t ->
                          !t.isBefore(first)
                              && !t.isAfter(last)
                              && (file.holds(field) || !all.containsKey(t))))) {
        file.definition(field); // throws, with the reason
      }
    }
    // The start of the rain is checked by RainSpans, because it may lie before the first record.
    if (!samples.containsKey(last) || (field != Field.RAIN && !samples.containsKey(first))) {
      Sample any = all.firstEntry().getValue().get(0);
      throw new InputException(
          ("%s: %s runs from %s to %s, but is needed from %s to %s. Add the files that hold the"
                  + " rest, or keep the run and its spin-up within it.")
              .formatted(
                  any.file(),
                  any.definition().label(),
                  Times.text(any.start()),
                  Times.text(all.lastKey()),
                  Times.text(from),
                  Times.text(to)));
    }
    long usual = usualSeconds(times, first, last);
    refuseGaps(longestHours.map(hours -> Math.round(hours * 3600)).orElse(usual * 3 / 2), usual);
  }

  /**
   * The usual spacing of the records around the period. It is normally the commonest, and in a tie
   * the shortest.
   */
  private static long usualSeconds(NavigableSet<Instant> times, Instant first, Instant last) {
    Map<Long, Integer> counts = new TreeMap<>();
    Instant before = null;
    // A short period has too few records, so include one day on either side.
    for (Instant time :
        times.subSet(first.minus(1, ChronoUnit.DAYS), true, last.plus(1, ChronoUnit.DAYS), true)) {
      if (before != null) {
        counts.merge(Duration.between(before, time).toSeconds(), 1, Integer::sum);
      }
      before = time;
    }
    long commonest =
        counts.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(3600L);
    // Prefer a shorter spacing of an hour or more. Hourly records with many gaps must not pass as
    // two-hourly.
    return counts.keySet().stream()
        .filter(seconds -> seconds >= 3600 && seconds < commonest)
        .findFirst()
        .orElse(commonest);
  }

  private void refuseGaps(long longest, long usual) {
    Sample before = null;
    for (Sample sample : preferred()) {
      long seconds =
          before == null ? 0 : Duration.between(before.time(), sample.time()).toSeconds();
      if (before != null && seconds > Math.min(longest, DAY)) {
        throw new InputException(
            "%s: a gap in time: %s has no record between %s (in %s) and %s%s. %s"
                .formatted(
                    sample.file(),
                    sample.definition().label(),
                    Times.text(before.time()),
                    before.file(),
                    Times.text(sample.time()),
                    seconds > usual
                        ? ", where records come every " + Text.number(usual / 3600.0) + " h"
                        : "",
                    hint(new TimeSpan(before.time(), sample.time()), longest, usual)));
      }
      before = sample;
    }
  }

  private static String hint(TimeSpan gap, long longest, long usual) {
    long seconds = Duration.between(gap.start(), gap.end()).toSeconds();
    if (LeapDays.skipsOne(gap) && seconds - DAY <= Math.min(longest, DAY)) {
      return "If the weather has no 29 February, set missing_leap_day = 'repeat' in &run. Otherwise"
          + " add that day's files.";
    }
    // ERA5 also has monthly means for each hour of the day, all dated on the first of the month.
    boolean monthly =
        gap.hours() > 27 * 24
            && Times.utc(gap.start()).getDayOfMonth() == 1
            && Times.utc(gap.end()).getDayOfMonth() == 1;
    if (usual > DAY || monthly) {
      return "The records are too far apart. Monthly means cannot be used, since the flux follows"
          + " the daily cycle and each shower. Give records that are at most 6 hours apart,"
          + " with no file missing.";
    }
    return "Add the missing files, or keep the run and its spin-up to one side of the gap.%s%s"
        .formatted(
            seconds <= DAY
                ? " If the output interval changes there, set longest_interval_hours in &run."
                : "",
            seconds - usual == 3600
                    && ClockChange.at(
                            Times.utc(gap.start().plusSeconds(usual)), ZoneOffsetTransition::isGap)
                        .isPresent()
                ? " That is the night when clocks go forward for daylight saving. If the times are"
                    + " local, convert them to UTC."
                : "");
  }

  List<Sample> preferred() {
    return samples.values().stream().map(list -> list.get(0)).toList();
  }

  /** Every file's sample at a time. */
  List<Sample> allAt(Instant time) {
    return samples.getOrDefault(time, List.of());
  }

  Sample atOrBefore(Instant time) {
    return requireNonNull(samples.floorEntry(time)).getValue().get(0);
  }

  Sample atOrAfter(Instant time) {
    return requireNonNull(samples.ceilingEntry(time)).getValue().get(0);
  }

  /**
   * For each file, records the last time whose results do not depend on that file. If another
   * file's record is preferred at some time, this file's record only affects the rain after that
   * time.
   */
  void addFilesTo(Map<Path, Instant> files) {
    Instant before = Instant.MIN;
    for (Map.Entry<Instant, List<Sample>> record : samples.entrySet()) {
      List<Sample> all = record.getValue();
      for (int k = 0; k < all.size(); k++) {
        files.merge(
            all.get(k).file(), k == 0 ? before : record.getKey(), (a, b) -> a.isBefore(b) ? a : b);
      }
      before = record.getKey();
    }
  }
}
