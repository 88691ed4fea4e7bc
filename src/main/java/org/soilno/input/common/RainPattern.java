package org.soilno.input.common;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds out from the values whether rain is a running total or an amount for each record. An amount
 * decreases from one record to the next about as often as it increases. A total stays level after
 * rain. It decreases only when it starts again from zero, at fixed times of day. In this class, a
 * "fall" is such a decrease.
 */
public final class RainPattern {
  /**
   * An increase counts as a rise if it is larger than this, which is above the noise from packing.
   */
  private static final double RISE_CM = 0.002;

  /**
   * A decrease counts as a fall if it goes below this share of the earlier value. The noise of a
   * weighing gauge does not.
   */
  private static final double FALL = 0.9;

  /** A value must be above this for a later fall to be told from noise. */
  private static final double WET_CM = 0.015;

  private static final long HOUR = 3600;
  private static final long DAY = 86_400;

  private final long spacing;
  private final double[] peak;
  private boolean begun;
  private boolean grew;

  /**
   * The times of the records in which some cell fell. The next three lists hold only records
   * without a fall. In {@code rises} some cell rose, in {@code held} some cell had rain before, and
   * in {@code level} such a cell kept its value.
   */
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
      fell |= wasWet && cm[cell] < FALL * peak[cell];
      rose |= cm[cell] > peak[cell] + RISE_CM;
      wet |= wasWet;
      grew |= wasWet && cm[cell] > peak[cell] + RISE_CM;
      same |= wasWet && Math.abs(cm[cell] - peak[cell]) < RISE_CM / 10;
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

  /**
   * Whether any value rose further when it already held rain. If none did, steady showers would
   * look the same as a total.
   */
  public boolean hasGrown() {
    return grew;
  }

  /** Whether more records would hardly change the verdict. */
  public boolean isSettled() {
    return falls.isEmpty()
        ? held.size() * spacing > 10 * DAY && rises.size() > 1
        : (falls.size() >= 2 && period().isEmpty()) || (falls.size() >= 10 && held.size() >= 48);
  }

  /** The kind of total that the values clearly show, if it differs from the declared kind. */
  public Optional<Accumulation> contradiction(Accumulation declared) {
    long own = declared.periodSeconds();
    Optional<Accumulation> restarting =
        period().filter(kind -> clearlyRestarts(kind.periodSeconds()));
    if (declared == Accumulation.TOTAL) {
      return restarting;
    }
    if (own <= spacing) {
      return restarting.or(() -> Optional.of(Accumulation.TOTAL).filter(total -> hardlyFalls()));
    }
    return outlasts(own)
        ? period()
            .filter(kind -> kind.periodSeconds() > own)
            .or(() -> Optional.of(Accumulation.TOTAL))
        : restarting.filter(kind -> kind.periodSeconds() < own && !fallsKeep(own));
  }

  /** The kind of total that the values suggest, when there are too few to be sure. */
  public Optional<Accumulation> suspicion() {
    if (falls.isEmpty()) {
      return Optional.of(Accumulation.TOTAL)
          .filter(total -> !rises.isEmpty() && held.size() * spacing >= 12 * HOUR);
    }
    return period()
        .filter(kind -> falls.size() >= 2 && level.size() >= 2)
        .filter(kind -> isOnTheClock(kind.periodSeconds()) || level.size() * spacing >= 12 * HOUR)
        .filter(kind -> risesWithin(kind.periodSeconds()) > 0 && risesAtSeveralHours());
  }

  /**
   * The longest reset period that fits the falls. A period that is too long is safe, because a
   * later fall reveals it. One that is too short would count rain twice. A shorter period is chosen
   * only if it lines up with midnight while the longest does not, and no rain is held across its
   * resets.
   */
  private Optional<Accumulation> period() {
    List<Accumulation> kept =
        Stream.of(Accumulation.values())
            .filter(kind -> kind.periodSeconds() > spacing && fallsKeep(kind.periodSeconds()))
            .sorted(Comparator.comparingLong(Accumulation::periodSeconds).reversed())
            .toList();
    return kept.stream()
        .filter(kind -> isOnTheClock(kind.periodSeconds()))
        .filter(kind -> kind == kept.get(0) || count(held, kind.periodSeconds(), spacing) == 0)
        .findFirst()
        .or(() -> kept.stream().findFirst());
  }

  /** Whether most falls come in the first record of a period that is counted from midnight. */
  public boolean isOnTheClock(long period) {
    return phase(period).stream().anyMatch(phase -> phase > 0 && phase <= spacing);
  }

  private boolean hardlyFalls() {
    return held.size() * spacing > 3 * DAY
        && 20 * falls.size() < held.size()
        && rises.size() > Math.max(1, 2 * falls.size());
  }

  /** Whether the values fail to fall at the times when a total with this period would be reset. */
  private boolean outlasts(long period) {
    long phase = fallsKeep(period) ? phase(period).orElseThrow() : spacing;
    long stayed = count(level, period, phase);
    return (period < DAY && stayed >= 2 && 5 * stayed > falls.size())
        || (rises.size() >= 3 && count(held, period, phase) >= Math.max(2, 5 * falls.size()));
  }

  /**
   * Whether rises occur at more than one time of day. Daily rain that was spread over fixed hours
   * always starts at the same hour, and must not be taken for a total.
   */
  private boolean risesAtSeveralHours() {
    return rises.stream().map(time -> Math.floorMod(time, DAY)).distinct().count() > 1;
  }

  private long risesWithin(long period) {
    return rises.size() - count(rises, period, phase(period).orElseThrow());
  }

  private boolean clearlyRestarts(long period) {
    boolean afterMidnight =
        period == DAY && isOnTheClock(DAY) && held.size() * spacing >= 12 * HOUR;
    return (afterMidnight && risesWithin(period) > 0)
        || (falls.size() >= 3
            && risesWithin(period) >= 3
            && risesAtSeveralHours()
            && level.size() >= 3
            && (held.size() >= 2 * falls.size() || falls.size() >= 10));
  }

  /** Whether at least nine falls in ten come at the same point in the period. */
  private boolean fallsKeep(long period) {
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

  /**
   * Whether a time is at this phase of the period. A daily period may be an hour off, because
   * daylight saving moves a gauge's midnight.
   */
  public static boolean isNear(long time, long period, long phase) {
    long apart = Math.abs(Math.floorMod(time - phase + period / 2, period) - period / 2);
    return apart == 0 || (period == DAY && apart == HOUR);
  }

  private static long count(List<Long> times, long period, long phase) {
    return times.stream().filter(time -> Math.floorMod(time - phase, period) == 0).count();
  }
}
