package org.soilno.input.dialect;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells a total of rain from each record's own rain. True rain falls from one record to the next
 * about as often as it rises. A total stays level after the rain, and falls only when it starts
 * again from zero, at fixed times of day.
 */
public final class RainPattern {
  /** More than packing's noise. */
  public static final double FALL_CM = 0.002;

  /** Rain enough that its end would show. */
  private static final double WET_CM = 0.02;

  private static final long HOUR = 3600;
  private static final long DAY = 86_400;

  private final long spacing;
  private final double[] peak;
  private boolean begun;

  /** The times of the records in which some cell fell. The other lists are of the other records. */
  private final List<Long> falls = new ArrayList<>();

  private final List<Long> rises = new ArrayList<>();
  private final List<Long> held = new ArrayList<>();
  private final List<Long> level = new ArrayList<>();

  /** For records that are {@code spacing} seconds apart. */
  public RainPattern(int cells, long spacing) {
    this.spacing = spacing;
    peak = new double[cells];
  }

  /** Takes the next record, with its time in seconds on the file's own clock. NaN is a gap. */
  public void add(long time, double[] cm) {
    boolean fell = false;
    boolean rose = false;
    boolean wet = false;
    boolean same = false;
    for (int cell = 0; begun && cell < peak.length; cell++) {
      boolean wasWet = peak[cell] > WET_CM && !Double.isNaN(cm[cell]);
      fell |= cm[cell] < peak[cell] - FALL_CM;
      rose |= cm[cell] > peak[cell] + FALL_CM;
      wet |= wasWet;
      same |= wasWet && Math.abs(cm[cell] - peak[cell]) < FALL_CM / 10;
    }
    for (int cell = 0; cell < peak.length; cell++) {
      peak[cell] = fell || !(peak[cell] > cm[cell]) ? cm[cell] : peak[cell];
    }
    begun = true;
    note(falls, time, fell);
    note(rises, time, rose && !fell);
    note(held, time, wet && !fell);
    note(level, time, same && !fell);
  }

  private static void note(List<Long> times, long time, boolean happened) {
    if (happened) {
      times.add(time);
    }
  }

  public List<Long> falls() {
    return falls;
  }

  /** Whether more records would hardly change the verdict. */
  public boolean isSettled() {
    return falls.size() >= 2
        && (periods().noneMatch(kind -> fallsKeep(kind.periodSeconds()))
            || (falls.size() >= 5 && held.size() >= 24));
  }

  private Stream<Accumulation> periods() {
    return Stream.of(Accumulation.values()).filter(kind -> kind.periodSeconds() > spacing);
  }

  /** The kind of total that the values clearly are, if any. */
  public Optional<Accumulation> total() {
    boolean hardlyFalls =
        held.size() * spacing > 3 * DAY
            && 20 * falls.size() < held.size()
            && rises.size() > Math.max(1, 2 * falls.size());
    return periods()
        .filter(kind -> restartsEvery(kind.periodSeconds()))
        .findFirst()
        .or(() -> Optional.of(Accumulation.TOTAL).filter(total -> hardlyFalls));
  }

  /** Whether the values look like a running total, though too few to be sure. */
  public boolean neverFalls() {
    return falls.isEmpty() && !rises.isEmpty() && held.size() * spacing >= 12 * HOUR;
  }

  /** Whether the values go on growing where a total with this period would start again. */
  public boolean outlasts(long period) {
    return falls.isEmpty() && rises.size() >= 3 && count(held, period, spacing) >= 2;
  }

  private boolean restartsEvery(long period) {
    if (!fallsKeep(period)) {
      return false;
    }
    long phase = phase(period).orElseThrow();
    long risesWithin = rises.size() - count(rises, period, phase);
    if (risesWithin == 0 || 5 * count(level, period, phase) > falls.size()) {
      return false;
    }
    boolean afterMidnight = period == DAY && phase <= spacing && held.size() * spacing >= 12 * HOUR;
    return afterMidnight
        || (falls.size() >= 3
            && risesWithin >= 3
            && level.size() >= 3
            && (held.size() >= 2 * falls.size() || falls.size() >= 10));
  }

  /** Whether nine falls in ten come at one time in the period. */
  public boolean fallsKeep(long period) {
    OptionalLong phase = phase(period);
    return phase.isPresent()
        && 10 * falls.stream().filter(time -> isNear(time, period, phase.getAsLong())).count()
            >= 9L * falls.size();
  }

  /** The commonest time of a fall, in seconds into the period. */
  public OptionalLong phase(long period) {
    return falls.stream()
        .collect(
            Collectors.groupingBy(
                time -> Math.floorMod(time, period), TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .stream()
        .mapToLong(Map.Entry::getKey)
        .findFirst();
  }

  /** Daylight saving moves a gauge's midnight by an hour. */
  public static boolean isNear(long time, long period, long phase) {
    long apart = Math.abs(Math.floorMod(time - phase + period / 2, period) - period / 2);
    return apart == 0 || (period == DAY && apart == HOUR);
  }

  private static long count(List<Long> times, long period, long phase) {
    return times.stream().filter(time -> Math.floorMod(time - phase, period) == 0).count();
  }
}
