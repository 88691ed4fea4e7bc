package org.soilno.input.station;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Finds the regular time step of a station's rows. All times are in seconds, rounded to whole
 * minutes.
 */
final class RowSpacing {
  static final long LONGEST_STEP = 6 * 3600;

  private static final long MOST_SLACK = 120;

  /** This many equal intervals in a row show a setting of the logger, and are not chance. */
  private static final int REGULAR_RUN = 16;

  /** The commonest interval, or the finest if the interval changes. */
  final long step;

  private final long[] times;
  private final long slack;
  private final long phase;

  /** Each regular interval, with the time at which it first applies. */
  private final Map<Long, Long> regular = new TreeMap<>();

  /** When the regular rows first move to other times of the day. */
  private final Optional<Long> shift;

  RowSpacing(long[] seconds) {
    times = Arrays.stream(seconds).sorted().distinct().toArray();
    long[] intervals =
        IntStream.range(1, times.length).mapToLong(k -> times[k] - times[k - 1]).toArray();
    long usual = usual(intervals);
    List<Long> runStarts = new ArrayList<>();
    for (int k = 0, run = 0; k < intervals.length; k++) {
      run = k > 0 && intervals[k] == intervals[k - 1] ? run + 1 : 1;
      if (run == REGULAR_RUN && intervals[k] <= LONGEST_STEP) {
        regular.putIfAbsent(intervals[k], times[k + 1 - run]);
        runStarts.add(times[k + 1 - run]);
      }
    }
    regular.putIfAbsent(usual, times[0]);
    long finest = regular.keySet().stream().reduce(0L, RowSpacing::gcd);
    // Three-hourly rows on a clock with daylight saving keep their interval, but move by an hour.
    shift =
        runStarts.stream()
            .filter(start -> offset(start - runStarts.get(0), finest) > MOST_SLACK)
            .findFirst();
    step = shift.map(start -> gcd(finest, start - runStarts.get(0))).orElse(finest);
    slack = Math.min(MOST_SLACK, step / 4);
    long commonest = commonest(Arrays.stream(times).map(time -> Math.floorMod(time, step)));
    long round =
        Math.round((double) commonest / (double) Math.min(step, 3600)) * Math.min(step, 3600);
    long onRound = Arrays.stream(times).filter(time -> offset(time - round) <= slack).count();
    long onCommonest =
        Arrays.stream(times).filter(time -> offset(time - commonest) <= slack).count();
    phase = Math.abs(commonest - round) <= slack && onRound >= onCommonest ? round : commonest;
  }

  /**
   * The usual interval. Times that are off by a minute or two give uneven intervals, which are then
   * rounded to five minutes.
   */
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

  /** The commonest value. In a tie, the smallest wins. */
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

  private static long gcd(long one, long other) {
    return BigInteger.valueOf(one).gcd(BigInteger.valueOf(other)).longValue();
  }

  private long offset(long time) {
    return offset(time, step);
  }

  private static long offset(long time, long step) {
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
    return regular.values().stream().sorted().skip(1).findFirst().or(() -> shift);
  }

  long longest() {
    long longest = Collections.max(regular.keySet());
    return shift.isPresent() ? longest + Math.min(3600, longest - step) : longest;
  }
}
