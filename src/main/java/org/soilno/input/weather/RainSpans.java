package org.soilno.input.weather;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.soilno.input.Sample;
import org.soilno.input.common.FieldDefinition;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/** The intervals over which rain is known. Totals are differenced only within one model run. */
final class RainSpans {
  /**
   * The rain from {@code start} to the time of {@code end}. It is the value of {@code end}, minus
   * that of {@code base} if there is one.
   */
  record Interval(Instant start, Sample end, Optional<Sample> base) {
    double seconds() {
      return (double) Duration.between(start, end.time()).toSeconds();
    }
  }

  /** The part of a span's rain that falls in one hour. */
  record Share(Interval span, double fraction) {}

  private final NavigableMap<Instant, Interval> byEnd = new TreeMap<>();

  /** Covers the time from {@code from} on. */
  RainSpans(Timeline timeline, Instant from, Consumer<String> warnings) {
    List<Sample> samples = timeline.preferred();
    Sample first = samples.get(0);
    if (first.time().isAfter(from)) {
      Instant start = first.run().equals(from) ? from : first.start();
      if (start.isAfter(from)) {
        throw new InputException(
            ("%s: %s begins at %s, but the rain since %s is needed. Add the file that holds that"
                    + " time to met_files, or set a later start and spinup_days = 0, without"
                    + " restart_in.")
                .formatted(
                    first.file(),
                    first.definition().label(),
                    Times.text(first.time()),
                    Times.text(from)));
      }
      add(new Interval(start, first, Optional.empty()));
    }
    List<Sample> unknown = new ArrayList<>();
    NavigableMap<Instant, Interval> holes = new TreeMap<>();
    for (int i = 1; i < samples.size(); i++) {
      Sample end = samples.get(i);
      if (end.repeated()) {
        continue; // a repeated leap day has no rain
      }
      Instant before = samples.get(i - 1).time();
      Optional<Interval> span = span(timeline, before, end);
      span.ifPresentOrElse(this::add, () -> unknown.add(end));
      span.filter(s -> s.start.isAfter(before)).ifPresent(s -> holes.put(before, s));
    }
    if (!holes.isEmpty()) {
      Interval next = holes.firstEntry().getValue();
      warnings.accept(
          ("%s: the rain from %s to %s is in no record of %s, and is taken as 0 (%s such"
                  + " intervals). Add the records that end them: for daily totals, those of"
                  + " midnight.")
              .formatted(
                  next.end.file(),
                  Times.text(holes.firstKey()),
                  Times.text(next.start),
                  next.end.definition().label(),
                  holes.size()));
    }
    if (!unknown.isEmpty()) {
      warnings.accept(
          ("%s: a new model run takes over at %s, and no file holds the rain of the interval before"
                  + " it, which is taken as 0 (%s such intervals). Let the runs overlap by one"
                  + " record to avoid that.")
              .formatted(unknown.get(0).file(), Times.text(unknown.get(0).time()), unknown.size()));
    }
  }

  private static Optional<Interval> span(Timeline timeline, Instant start, Sample end) {
    if (!end.run().isBefore(end.time())) {
      return Optional.empty();
    }
    if (end.definition().kind().isTotal()) {
      Optional<Sample> base =
          timeline.allAt(start).stream()
              .filter(s -> s.run().equals(end.run()) && s.definition().kind().isTotal())
              .min(Comparator.comparing(s -> !s.isOfTheRunOf(end)));
      if (base.isPresent()) {
        return Optional.of(new Interval(start, end, base));
      }
      if (end.definition().kind() == FieldDefinition.Kind.BOUNDED) {
        return Optional.of(bounded(start, end));
      }
      return end.run().isBefore(start)
          ? Optional.empty()
          : Optional.of(new Interval(end.run(), end, base));
    }
    long stated = end.definition().intervalSeconds();
    long actual = Duration.between(start, end.time()).toSeconds();
    if (stated > 0 && Math.abs(actual - stated) > stated / 4) {
      throw new InputException(
          "%s: %s at %s covers %s minutes, but the record before it is at %s%s"
              .formatted(
                  end.file(),
                  end.definition().label(),
                  Times.text(end.time()),
                  Text.number(stated / 60.0),
                  Times.text(start),
                  actual > stated
                      ? ": a gap in time. Add the missing records, since their rain is in no other."
                          + " ERA5 must be downloaded for every hour."
                      : ", so rain would be counted twice. Use running totals, or records at that"
                          + " interval."));
    }
    return Optional.of(new Interval(start, end, Optional.empty()));
  }

  /**
   * The interval of a record with time bounds. A short gap before it is ignored: cdo sets the
   * bounds of a sum to its first and last time stamp, which leaves such a gap.
   */
  private static Interval bounded(Instant before, Sample end) {
    long gap = Duration.between(before, end.start()).toSeconds();
    if (gap < 0 || gap > Duration.between(end.start(), end.time()).toSeconds() / 2) {
      throw new InputException(
          "%s: %s covers %s to %s, but the record before it ends at %s%s"
              .formatted(
                  end.file(),
                  end.definition().label(),
                  Times.text(end.start()),
                  Times.text(end.time()),
                  Times.text(before),
                  gap > 0
                      ? ": a gap in time. Add the missing records."
                      : ", so rain would be counted twice. Give records that do not overlap."));
    }
    return new Interval(before, end, Optional.empty());
  }

  /**
   * Adds an interval. Intervals of a running total within one hour are merged, so that the records
   * between them need not be read.
   */
  private void add(Interval span) {
    Interval before = byEnd.get(span.start);
    boolean chained = before != null && span.base.equals(Optional.of(before.end));
    if (before != null
        && chained
        && !span.end.time().isAfter(before.start.truncatedTo(ChronoUnit.HOURS).plusSeconds(3600))) {
      byEnd.remove(span.start);
      byEnd.put(span.end.time(), new Interval(before.start, span.end, before.base));
    } else {
      byEnd.put(span.end.time(), span);
    }
  }

  /** What makes up the rain of the hour that ends at a time. */
  List<Share> hourEnding(Instant end) {
    Instant start = end.minusSeconds(3600);
    List<Share> shares = new ArrayList<>();
    for (Interval span : byEnd.tailMap(start, false).values()) {
      if (!span.start.isBefore(end)) {
        break;
      }
      long overlap =
          Math.min(end.getEpochSecond(), span.end.time().getEpochSecond())
              - Math.max(start.getEpochSecond(), span.start.getEpochSecond());
      shares.add(new Share(span, (double) overlap / span.seconds()));
    }
    return shares;
  }
}
