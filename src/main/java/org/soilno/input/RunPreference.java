package org.soilno.input;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.soilno.input.common.FieldDefinition;
import org.soilno.spi.Field;

/** Applies prefer_run to one field's records, where several model runs hold the same hours. */
final class RunPreference {
  private final NavigableMap<Instant, List<Sample>> byTime;
  private final Comparator<Instant> bestFirst;
  private final NavigableSet<Instant> dropped = new TreeSet<>();

  /**
   * Puts the preferred record first at each time.
   *
   * @param byTime has the file that starts earlier first, and is changed in place
   */
  RunPreference(NavigableMap<Instant, List<Sample>> byTime, Field field, boolean newest) {
    this.byTime = byTime;
    bestFirst = newest ? Comparator.reverseOrder() : Comparator.naturalOrder();
    NavigableMap<Instant, NavigableSet<Instant>> timesByRun = new TreeMap<>(bestFirst);
    Comparator<Sample> byRun = Comparator.comparing(Sample::modelRun, bestFirst);
    for (List<Sample> samples : byTime.values()) {
      if (newest) {
        Collections.reverse(samples);
      }
      samples.sort(byRun);
      for (Sample sample : samples) {
        if (sample.namesItsRun()) {
          timesByRun.computeIfAbsent(sample.modelRun(), run -> new TreeSet<>()).add(sample.time());
        }
      }
    }
    // The least preferred run, which is often the only one, can displace no other.
    timesByRun.pollLastEntry();
    timesByRun.forEach((run, times) -> dropOthersBetween(run, List.copyOf(times)));
    if (field == Field.RAIN) {
      preferKnownRain();
    }
  }

  /** The times whose records are not used. */
  Set<Instant> dropped() {
    return dropped;
  }

  /**
   * A 3-hourly run also gives the hours between its records, though an hourly run may hold them.
   * But another run may fill a gap, which is an interval unlike both its neighbours.
   */
  private void dropOthersBetween(Instant run, List<Instant> times) {
    for (int k = 1; k < times.size(); k++) {
      Duration interval = interval(times, k);
      if (interval.equals(interval(times, k - 1)) || interval.equals(interval(times, k + 1))) {
        for (Instant time :
            List.copyOf(byTime.subMap(times.get(k - 1), false, times.get(k), false).keySet())) {
          if (bestFirst.compare(run, requireNonNull(byTime.get(time)).get(0).modelRun()) < 0) {
            byTime.remove(time);
            dropped.add(time);
          }
        }
      }
    }
  }

  /** The interval that ends at a record, or zero if there is none. */
  private static Duration interval(List<Instant> times, int k) {
    return k < 1 || k >= times.size()
        ? Duration.ZERO
        : Duration.between(times.get(k - 1), times.get(k));
  }

  /** A run's first record does not hold the rain that fell before it, so another run gives that. */
  private void preferKnownRain() {
    List<Sample> before = List.of();
    for (List<Sample> samples : byTime.values()) {
      List<Sample> earlier = before;
      if (samples.size() > 1) {
        samples.sort(Comparator.comparing(rain -> !knowsTheRainSince(earlier, rain)));
      }
      before = samples;
    }
  }

  private static boolean knowsTheRainSince(List<Sample> recordsBefore, Sample rain) {
    boolean bounded = rain.definition().kind() == FieldDefinition.Kind.BOUNDED;
    return recordsBefore.stream()
        .anyMatch(
            before -> rain.isOfTheRunOf(before) || (bounded && rain.start().equals(before.time())));
  }
}
