package org.soilno.netcdf;

import java.time.Duration;
import java.time.Instant;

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
}
