package org.soilno.tools.budget;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.output.result.EmissionTotals;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/** The ways to divide time, by the UTC calendar. */
public enum CalendarPeriod {
  DAY,
  MONTH,
  /** December counts with the next January and February. */
  SEASON,
  YEAR;

  /**
   * The name of the period that contains a time. If time is not divided, the one period is named by
   * its start and end.
   */
  public static String name(Optional<CalendarPeriod> by, Instant time, TimeSpan whole) {
    return by.map(periods -> periods.name(time)).orElseGet(() -> whole.start() + "/" + whole.end());
  }

  /** Whether a record's hours lie in more than one period. */
  boolean splits(TimeSpan hours) {
    return !name(hours.start()).equals(name(hours.end().minusSeconds(1)));
  }

  /**
   * The refusal of a mean that these periods split. It offers only periods that split no record.
   */
  InputException refusal(EmissionTotals.Entry mean, List<EmissionTotals.Entry> all) {
    String instead =
        Stream.of(values())
            .filter(by -> all.stream().noneMatch(entry -> by.splits(entry.hours())))
            .map(by -> "Use " + by.option())
            .findFirst()
            .orElse("Leave out --by");
    return new InputException(
        ("%s: holds a mean from %s, which %s would have to split, since its periods begin at 00"
                + " UTC. %s, or run again with another &output that has average = 'day' and"
                + " day_start_hour = 0.")
            .formatted(mean.file(), mean.hours().text(), option(), instead));
  }

  private String option() {
    return "--by " + name().toLowerCase(Locale.ROOT);
  }

  String name(Instant time) {
    LocalDate day = Times.utc(time).toLocalDate();
    return switch (this) {
      case DAY -> day.toString();
      case MONTH -> YearMonth.from(day).toString();
      case SEASON ->
          day.plusMonths(1).getYear()
              + "-"
              + List.of("DJF", "MAM", "JJA", "SON").get(day.getMonthValue() % 12 / 3);
      case YEAR -> Integer.toString(day.getYear());
    };
  }
}
