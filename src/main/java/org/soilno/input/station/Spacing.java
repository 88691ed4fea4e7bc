package org.soilno.input.station;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The regular steps among a station's times. All figures are seconds, in whole minutes. */
final class Spacing {
  static final long LONGEST_STEP = 6 * 3600;

  /** So many equal intervals in a row are a logger's setting, and no chance. */
  private static final int REGULAR_RUN = 16;

  /** The commonest interval, or the finest if the interval changes. */
  final long step;

  private final long[] times;
  private final long slack;
  private final long phase;

  /** Each regular interval, with the time at which it is first kept. */
  private final Map<Long, Long> regular = new TreeMap<>();

  Spacing(long[] seconds) {
    times = Arrays.stream(seconds).sorted().distinct().toArray();
    long[] intervals =
        IntStream.range(1, times.length).mapToLong(k -> times[k] - times[k - 1]).toArray();
    long usual = usual(intervals);
    for (int k = 0, run = 0; k < intervals.length; k++) {
      run = k > 0 && intervals[k] == intervals[k - 1] ? run + 1 : 1;
      if (run == REGULAR_RUN && intervals[k] <= LONGEST_STEP) {
        regular.putIfAbsent(intervals[k], times[k + 1 - run]);
      }
    }
    regular.putIfAbsent(usual, times[0]);
    step =
        regular.keySet().stream()
            .map(BigInteger::valueOf)
            .reduce(BigInteger::gcd)
            .orElseThrow()
            .longValue();
    slack = Math.min(120, step / 4);
    long commonest = commonest(Arrays.stream(times).map(time -> Math.floorMod(time, step)));
    long round =
        Math.round((double) commonest / (double) Math.min(step, 3600)) * Math.min(step, 3600);
    long onRound = Arrays.stream(times).filter(time -> offset(time - round) <= slack).count();
    long onCommonest =
        Arrays.stream(times).filter(time -> offset(time - commonest) <= slack).count();
    phase = Math.abs(commonest - round) <= slack && onRound >= onCommonest ? round : commonest;
  }

  /** Where stamps wander by a minute or two, so do their intervals. */
  private static long usual(long[] intervals) {
    if (intervals.length == 0) {
      return 86_400;
    }
    long exact = commonest(Arrays.stream(intervals));
    long alike = Arrays.stream(intervals).filter(each -> each == exact).count();
    boolean kept =
        (2 * alike > intervals.length && 86_400 % exact == 0)
            || Arrays.stream(intervals).allMatch(each -> each % exact == 0);
    return kept || exact < 480
        ? exact
        : commonest(Arrays.stream(intervals).map(each -> Math.max(1, (each + 150) / 300) * 300));
  }

  /** The least of equals. */
  private static long commonest(LongStream values) {
    return values
        .boxed()
        .collect(groupingBy(value -> value, TreeMap::new, counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  private long offset(long time) {
    return Math.abs(Math.floorMod(time + step / 2, step) - step / 2);
  }

  int distinctTimes() {
    return times.length;
  }

  long nearestStep(long time) {
    return Math.floorDiv(time - phase + step / 2, step) * step + phase;
  }

  boolean isOnStep(long time) {
    return offset(time - phase) <= slack;
  }

  /** When the interval first changes, if it does. */
  Optional<Long> change() {
    return regular.values().stream().sorted().skip(1).findFirst();
  }

  long longest() {
    return Collections.max(regular.keySet());
  }
}
