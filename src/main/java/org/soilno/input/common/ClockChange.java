package org.soilno.input.common;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;

/** Recognises a local time that daylight saving skips or repeats somewhere. */
public final class ClockChange {
  /** Many zones change their clocks at the same time. Messages prefer to name one of these. */
  private static final String WELL_KNOWN =
      "Europe/(Berlin|London|Helsinki)|America/(New_York|Chicago|Denver|Los_Angeles)"
          + "|Australia/Sydney|Pacific/Auckland";

  private ClockChange() {}

  /**
   * A time zone whose clocks skip or repeat this local time, in a transition that passes {@code
   * test}.
   */
  public static Optional<ZoneId> at(LocalDateTime local, Predicate<ZoneOffsetTransition> test) {
    if (local.getHour() > 3 && local.getHour() < 23) {
      return Optional.empty(); // loading every zone's rules takes a while
    }
    return ZoneId.getAvailableZoneIds().stream()
        .filter(name -> name.contains("/") && !name.startsWith("SystemV"))
        .sorted(
            Comparator.comparing((String name) -> !name.matches(WELL_KNOWN))
                .thenComparing(Comparator.naturalOrder()))
        .map(ZoneId::of)
        .filter(
            zone ->
                Optional.ofNullable(zone.getRules().getTransition(local)).filter(test).isPresent())
        .findFirst();
  }
}
