package org.soilno.units;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.soilno.spi.Times;

/**
 * The time that a record stands for: an instant, where both ends are equal, or a mean between them.
 */
public record TimeSpan(Instant start, Instant end) {
  public static TimeSpan at(Instant time) {
    return new TimeSpan(time, time);
  }

  public static TimeSpan hourFrom(Instant time) {
    return new TimeSpan(time, time.plusSeconds(3600));
  }

  /** Whether the hour that begins at a time lies within this span. */
  public boolean holds(Instant time) {
    return !time.isBefore(start) && time.isBefore(end);
  }

  public boolean contains(TimeSpan other) {
    return !other.start.isBefore(start) && !other.end.isAfter(end);
  }

  /** Whether the two have more in common than an end. */
  public boolean overlaps(TimeSpan other) {
    return other.start.isBefore(end) && other.end.isAfter(start);
  }

  /** The time between this span and a later one. */
  public TimeSpan until(TimeSpan later) {
    return new TimeSpan(/* start= */ end, /* end= */ later.start);
  }

  /** As messages print it. */
  public String text() {
    return Times.text(start) + " to " + Times.text(end);
  }

  public long hours() {
    return Duration.between(start, end).toHours();
  }

  // Written out because a record's generated equals and hashCode take about 20 ms to link. That
  // matters in a one-day run.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TimeSpan span && start.equals(span.start) && end.equals(span.end);
  }

  @Override
  public int hashCode() {
    return 31 * start.hashCode() + end.hashCode();
  }
}
