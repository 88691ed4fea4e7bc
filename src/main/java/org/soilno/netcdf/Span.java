package org.soilno.netcdf;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The time that a record stands for: an instant, where both ends are equal, or a mean between them.
 */
public record Span(Instant start, Instant end) {
  public static Span at(Instant time) {
    return new Span(time, time);
  }

  public long hours() {
    return Duration.between(start, end).toHours();
  }

  // A record's own equals and hashCode take some 20 ms to link, which a one-day run notices.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Span span && start.equals(span.start) && end.equals(span.end);
  }

  @Override
  public int hashCode() {
    return 31 * start.hashCode() + end.hashCode();
  }
}
