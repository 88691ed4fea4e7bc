package org.soilno.input.dialect;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import org.soilno.netcdf.Span;
import org.soilno.spi.Times;

/**
 * Fills 29 February in weather that lacks it, such as that of a climate model with years of 365
 * days. The 24 hours before the gap are used again.
 */
public final class LeapDays {
  private static final Duration DAY = Duration.ofDays(1);

  /** Each runs from the last record before a missing day to the first record after it. */
  private final List<Span> gaps;

  private LeapDays(List<Span> gaps) {
    this.gaps = gaps;
  }

  /** Finds the leap days that some record times leave out. */
  public static LeapDays missingFrom(NavigableSet<Instant> times) {
    List<Span> gaps = new ArrayList<>();
    Instant before = null;
    for (Instant time : times) {
      if (before != null && skipsOne(new Span(before, time))) {
        gaps.add(new Span(before, time));
      }
      before = time;
    }
    return new LeapDays(gaps);
  }

  /**
   * Whether a span begins on 28 February, or at the midnight that ends it, and goes on past the
   * whole of 29 February.
   */
  public static boolean skipsOne(Span span) {
    return span.hours() >= 24
        && leapDayAfter(span.start())
            .filter(day -> !span.end().isBefore(day.plus(DAY)))
            .isPresent();
  }

  /** The start of 29 February, if that comes at a time or within a day after it. */
  private static Optional<Instant> leapDayAfter(Instant time) {
    return Optional.of(Times.utc(time).getYear())
        .filter(Year::isLeap)
        .map(year -> LocalDate.of(year, 2, 29).atStartOfDay().toInstant(ZoneOffset.UTC))
        .filter(day -> !time.isAfter(day) && !time.isBefore(day.minus(DAY)));
  }

  /**
   * The middle of a mean's time bounds. Bounds from 28 February to 1 March are those of a calendar
   * without the day between, since a mean over more than a day would be of no use.
   */
  static Instant middle(Span bounds) {
    Duration length = Duration.between(bounds.start(), bounds.end());
    if (length.compareTo(DAY) <= 0 || !skipsOne(bounds)) {
      return bounds.start().plus(length.dividedBy(2));
    }
    Instant middle = bounds.start().plus(length.minus(DAY).dividedBy(2));
    return middle.isBefore(leapDayAfter(bounds.start()).orElseThrow()) ? middle : middle.plus(DAY);
  }

  /** A file's records, followed by those of them that are used again. */
  public List<Stamp> fill(List<Stamp> stamps) {
    List<Stamp> filled = stamps;
    for (Span gap : gaps) {
      List<Stamp> copies =
          filled.stream()
              .filter(
                  stamp ->
                      isInside(stamp.time().plus(DAY), gap) && !stamp.time().isAfter(gap.start()))
              .map(stamp -> moved(stamp, stamp.time().plus(DAY), true))
              .toList();
      filled = new ArrayList<>(filled);
      // An interval that reaches back across the gap keeps its true length.
      filled.replaceAll(
          stamp -> reachesAcross(stamp, gap) ? moved(stamp, stamp.time(), false) : stamp);
      filled.addAll(copies);
    }
    return filled;
  }

  private static boolean isInside(Instant time, Span gap) {
    return time.isAfter(gap.start()) && time.isBefore(gap.end());
  }

  private static boolean reachesAcross(Stamp stamp, Span gap) {
    return !stamp.time().isBefore(gap.end())
        && stamp.start().filter(start -> !start.isAfter(gap.start())).isPresent();
  }

  /** A record at a new time, whose interval begins a day later. */
  private static Stamp moved(Stamp stamp, Instant time, boolean repeated) {
    return new Stamp(
        stamp.index(),
        time,
        stamp.start().map(start -> start.plus(DAY)),
        stamp.reference(),
        repeated);
  }
}
