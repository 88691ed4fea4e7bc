package org.soilno.input.weather;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.soilno.input.Sample;
import org.soilno.spi.Times;

/**
 * Finds the steps at which the weather passes from one model run to another. A repeated leap day
 * counts as a run of its own.
 *
 * <p>A run is known by a short text, its name. A restart file keeps the name of its step's run, so
 * that a join is also found between that file and the weather after it.
 */
final class Joins {
  private static final String UNKNOWN = "unknown";

  private final NavigableMap<Instant, List<Sample>> records;
  private final Instant origin;
  private final String runAtOrigin;

  /** Takes the records of one field, with the preferred one first at each time. */
  Joins(NavigableMap<Instant, List<Sample>> records, WeatherFeed.Clock clock) {
    this.records = records;
    origin = clock.origin();
    Optional<Sample> first =
        preferred(records.floorEntry(origin)).or(() -> preferred(records.ceilingEntry(origin)));
    // The restart files of earlier releases name no run. If the weather's run began after their
    // cold start, the state may be of another. A lost hour of wetting does less harm than a false
    // pulse.
    boolean beganSince = first.filter(s -> s.run().isAfter(clock.coldStart())).isPresent();
    runAtOrigin = clock.savedRun().orElse(beganSince ? UNKNOWN : name(first));
  }

  /** The name of the run that gives the last record at or before a step. */
  String runAt(Instant step) {
    return step.isAfter(origin) ? name(preferred(records.floorEntry(step))) : runAtOrigin;
  }

  /** Whether a step, or the one before it, is made from records of different runs. */
  boolean isJoin(Instant step) {
    String before = runAt(step.minusSeconds(3600));
    return step.isAfter(origin)
        && !(before.equals(runAt(step))
            && before.equals(name(preferred(records.ceilingEntry(step)))));
  }

  private static Optional<Sample> preferred(Map.@Nullable Entry<Instant, List<Sample>> record) {
    return Optional.ofNullable(record).map(all -> all.getValue().get(0));
  }

  /**
   * Only WRF's runs count. The forecasts within a CF file may be those of a reanalysis, whose soil
   * goes on from one to the next.
   */
  private static String name(Optional<Sample> record) {
    return record
        .map(
            s ->
                (s.run().equals(Instant.MIN) ? UNKNOWN : Times.text(s.run()))
                    + (s.repeated() ? ", repeated day" : ""))
        .orElse(UNKNOWN);
  }
}
