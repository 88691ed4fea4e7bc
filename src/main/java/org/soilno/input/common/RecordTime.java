package org.soilno.input.common;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The time of one record of a field.
 *
 * @param index its position among the variable's records
 * @param time for rain, the end of its interval; for the mean of another field, the middle
 * @param start where its time bounds begin, if it has any
 * @param reference when the forecast that made it began, if the file says
 * @param repeated whether it is a record of 28 February that stands in for 29 February
 */
public record RecordTime(
    int index,
    Instant time,
    Optional<Instant> start,
    Optional<Instant> reference,
    boolean repeated) {
  public RecordTime(int index, Instant time, Optional<Instant> start, Optional<Instant> reference) {
    this(index, time, start, reference, false);
  }

  /** Records with nothing but their times. */
  public static List<RecordTime> of(List<Instant> times) {
    return IntStream.range(0, times.size())
        .mapToObj(i -> new RecordTime(i, times.get(i), Optional.empty(), Optional.empty()))
        .toList();
  }

  /**
   * Rounds times to the hour if they are within two minutes of it (less for frequent records), and
   * otherwise to the minute. A model with an adaptive time step writes its records a little late or
   * early.
   */
  public static List<Instant> snapped(List<Instant> times) {
    long spacing =
        times.size() < 2 || times.get(0).equals(times.get(1))
            ? 3600
            : Math.abs(Duration.between(times.get(0), times.get(1)).toSeconds());
    long slack = Math.min(120, spacing / 4);
    List<Instant> snapped = new ArrayList<>();
    for (Instant time : times) {
      long second = time.getEpochSecond();
      long hour = Math.floorDiv(second + 1800, 3600) * 3600;
      snapped.add(
          Instant.ofEpochSecond(
              Math.abs(second - hour) <= slack ? hour : Math.floorDiv(second + 30, 60) * 60));
    }
    return snapped;
  }
}
