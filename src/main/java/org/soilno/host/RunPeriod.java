package org.soilno.host;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import org.soilno.host.config.RunSettings;
import org.soilno.host.restart.Restart;
import org.soilno.input.InputSettings;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;
import org.soilno.spi.Settings;
import org.soilno.spi.Source;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/**
 * A run's clock.
 *
 * @param coldStart step 0, which may lie in an earlier run
 * @param origin the time of the state that the run begins with: the cold start, or a restart's
 * @param start the first step that is written
 * @param counted the hours that totals count: from the start to the end, and the hour before the
 *     start if the restart file was saved then
 */
public record RunPeriod(
    Instant coldStart,
    Instant origin,
    boolean restarted,
    Instant start,
    Instant end,
    TimeSpan counted) {
  public static final Duration HOUR = Duration.ofHours(1);

  static RunPeriod choose(
      Settings settings,
      NavigableSet<Instant> records,
      int historyHours,
      Optional<Restart> restart,
      Set<Field> fields) {
    Instant first = ceiling(records.first());
    Instant last = records.last().truncatedTo(ChronoUnit.HOURS);
    String weather =
        "the weather, which runs from %s to %s. Change it, or add files to met_files."
            .formatted(Times.text(records.first()), Times.text(records.last()));
    Instant start =
        settings
            .find(InputSettings.START)
            .orElse(
                restart
                    .map(Restart::time)
                    .filter(t -> t.isAfter(first) && !t.isAfter(last))
                    .orElse(first));
    Instant end = settings.find(InputSettings.END).orElse(last);
    if (start.isBefore(first) || start.isAfter(last)) {
      throw settings.error(InputSettings.START, Times.text(start) + " is outside " + weather);
    }
    if (end.isAfter(last)) {
      throw settings.error(InputSettings.END, Times.text(end) + " is outside " + weather);
    }
    if (end.isBefore(start)) {
      throw settings.error(
          InputSettings.END,
          Times.text(end) + " is before the start, " + Times.text(start) + ". Change one of them.");
    }
    if (restart.isPresent()) {
      settings.find(RunSettings.SPINUP_DAYS);
      return goingOnFrom(restart.get(), new TimeSpan(start, end), first, fields);
    }
    long spinUpHours = Math.round(24 * settings.get(RunSettings.SPINUP_DAYS));
    Instant wanted = historyHours == 0 ? start : start.minus(HOUR.multipliedBy(spinUpHours));
    Instant coldStart = firstCovered(records, wanted);
    coldStart = coldStart.isAfter(start) ? start : coldStart;
    return new RunPeriod(coldStart, coldStart, false, start, end, new TimeSpan(start, end));
  }

  private static RunPeriod goingOnFrom(
      Restart state, TimeSpan written, Instant firstWeather, Set<Field> fields) {
    state.requireNoLaterThan(written.start());
    Instant next = state.time().plus(HOUR);
    if (firstWeather.isAfter(next)) {
      throw new InputException(
          "%s: this restart file is of another time: it was saved at %s, and the weather begins only at %s. Add the weather from its time on to met_files, or remove restart_in to spin up."
              .formatted(state.path(), Times.text(state.time()), Times.text(firstWeather)));
    }
    boolean countsSavedHour =
        next.equals(written.start())
            && fields.stream().map(BlockRun::weatherName).allMatch(state.arrays()::contains);
    return new RunPeriod(
        state.coldStart(),
        state.time(),
        true,
        written.start(),
        written.end(),
        new TimeSpan(countsSavedHour ? state.time() : written.start(), written.end()));
  }

  /** A spin-up that would begin before the weather, or in a gap, begins after it. */
  private static Instant firstCovered(NavigableSet<Instant> records, Instant wanted) {
    Instant before = records.floor(wanted);
    Instant after = requireNonNull(records.ceiling(wanted));
    Instant next = records.higher(after);
    boolean covered =
        before != null
            && (next == null
                || Duration.between(before, after).toSeconds() * 2
                    <= Duration.between(after, next).toSeconds() * 3);
    return covered ? wanted : ceiling(after);
  }

  private static Instant ceiling(Instant time) {
    return time.plusSeconds(3599).truncatedTo(ChronoUnit.HOURS);
  }

  /** The rest of this period after a checkpoint, whose own step has been counted. */
  RunPeriod resumedAt(Instant step) {
    return new RunPeriod(coldStart, step, true, step, end, new TimeSpan(step.plus(HOUR), end));
  }

  /** The first step that is computed from the weather files. */
  Instant first() {
    return restarted && start.isAfter(origin) ? origin.plus(HOUR) : origin;
  }

  /** Whether the restart file is an hour older than the start, and its hour cannot be counted. */
  boolean losesSavedHour() {
    return restarted && counted.start().equals(origin.plus(HOUR));
  }

  /** How many steps are computed, spin-up included. */
  public long steps() {
    return Duration.between(first(), end).toHours() + 1;
  }

  /** The hours of history behind the first step that is written. */
  public long historyHours() {
    return step(start);
  }

  /** The spin-up that a scheme needs, rounded up to whole days. */
  public static int spinUpDays(Source source) {
    return (source.historyHours() + 23) / 24;
  }

  /** A warning, if less weather lies behind the start than the scheme remembers. */
  Optional<String> shortSpinUp(Source source, Settings settings) {
    if (historyHours() >= source.historyHours()) {
      return Optional.empty();
    }
    int days = spinUpDays(source);
    return Optional.of(
        ("The spin-up is too short: it has %s days, and %s needs %s. Early values depend on an"
                + " assumed state of the soil. %s")
            .formatted(
                Text.number(historyHours() / 24.0, 4),
                source.name(),
                days,
                restarted
                    ? "Begin the chain of restart files earlier."
                    : ("In &run, set start at least that long after the weather begins%s. Or go on"
                            + " from an earlier run with restart_in.")
                        .formatted(
                            settings.get(RunSettings.SPINUP_DAYS) < days
                                ? ", and spinup_days to " + days
                                : "")));
  }

  long step(Instant time) {
    return (time.getEpochSecond() - coldStart.getEpochSecond()) / 3600;
  }

  /** A restart file's step has been taken already. */
  boolean advances(Instant time) {
    return !restarted || time.isAfter(origin);
  }
}
