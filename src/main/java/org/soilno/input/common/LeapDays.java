package org.soilno.input.common;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/**
 * Fills 29 February in weather that lacks it, such as that of a climate model with years of 365
 * days. The 24 hours before the gap are used again.
 */
public final class LeapDays {
  private static final Duration DAY = Duration.ofDays(1);

  /** Each runs from the last record before a missing day to the first record after it. */
  private final List<TimeSpan> gaps;

  private LeapDays(List<TimeSpan> gaps) {
    this.gaps = gaps;
  }

  /** Finds the leap days that some record times leave out. */
  public static LeapDays missingFrom(NavigableSet<Instant> times) {
    List<TimeSpan> gaps = new ArrayList<>();
    Instant before = null;
    for (Instant time : times) {
      if (before != null && skipsOne(new TimeSpan(before, time))) {
        gaps.add(new TimeSpan(before, time));
      }
      before = time;
    }
    return new LeapDays(gaps);
  }

  /**
   * Whether a span begins on 28 February, or at the midnight that ends it, and goes on past the
   * whole of 29 February.
   */
  public static boolean skipsOne(TimeSpan span) {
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
  public static Instant middle(TimeSpan bounds) {
    Duration length = Duration.between(bounds.start(), bounds.end());
    if (length.compareTo(DAY) <= 0 || !skipsOne(bounds)) {
      return bounds.start().plus(length.dividedBy(2));
    }
    Instant middle = bounds.start().plus(length.minus(DAY).dividedBy(2));
    return middle.isBefore(leapDayAfter(bounds.start()).orElseThrow()) ? middle : middle.plus(DAY);
  }

  public boolean isEmpty() {
    return gaps.isEmpty();
  }

  /**
   * A file's records, and copies of those that are used again.
   *
   * @param rain whether each record holds the rain of the interval that ends at its time
   */
  public List<RecordTime> fill(List<RecordTime> stamps, boolean rain) {
    List<RecordTime> filled = stamps;
    for (TimeSpan gap : gaps) {
      filled = fill(filled, gap, rain);
    }
    return filled;
  }

  private static List<RecordTime> fill(List<RecordTime> stamps, TimeSpan gap, boolean rain) {
    Instant leapDay = leapDayAfter(gap.start()).orElseThrow();
    // The rain up to the midnight of 1 March fell on 28 February, and goes back there. A single
    // hour's stays, so that no step dated 29 February has rain.
    boolean movesBack = rain && gap.end().equals(leapDay.plus(DAY)) && gap.hours() > 25;
    Instant lastKnown = movesBack ? leapDay : gap.start();
    List<RecordTime> filled = new ArrayList<>();
    for (RecordTime stamp : stamps) {
      RecordTime placed = stamp;
      if (movesBack && stamp.time().equals(gap.end())) {
        placed =
            moved(
                stamp, leapDay, start -> start.isBefore(leapDay) ? start : start.minus(DAY), false);
      } else if (!stamp.time().isBefore(gap.end())) {
        // An interval that reaches back across the gap keeps its true length.
        placed =
            moved(
                stamp,
                stamp.time(),
                start -> start.isAfter(gap.start()) ? start : start.plus(DAY),
                false);
      }
      filled.add(placed);
      Instant again = placed.time().plus(DAY);
      if (!placed.time().isAfter(lastKnown)
          && again.isAfter(lastKnown)
          && (movesBack || again.isBefore(gap.end()))) {
        filled.add(moved(placed, again, start -> start.plus(DAY), true));
      }
    }
    return filled;
  }

  private static RecordTime moved(
      RecordTime stamp, Instant time, UnaryOperator<Instant> start, boolean repeated) {
    return new RecordTime(
        stamp.index(), time, stamp.start().map(start), stamp.reference(), repeated);
  }
}
