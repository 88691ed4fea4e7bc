package org.soilno.input.station;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.input.common.ClockChange;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;
import org.soilno.tables.Row;
import org.soilno.tables.Sheet;

/** Puts a station's rows on an even time axis, and checks their times. */
final class StepAxis {
  private static final int MOST_STEPS = 5_000_000;
  private static final long HOUR = 3600;

  /** Seconds between steps. */
  final long step;

  /** The end of each step's interval. */
  final List<Instant> times;

  /**
   * Oddities in the times. Each is given as a warning, and is also added to any error about a gap.
   */
  final List<String> warnings = new ArrayList<>();

  private final StationTable table;
  private final Sheet sheet;
  private final long[] seconds;
  private final long origin;

  /** For each step, the index of its row in the table, or -1 if it has none. */
  private final int[] rowAt;

  /**
   * For each step, how many steps its row covers, counting back from that step. It is 0 for a step
   * that a later row covers.
   */
  private final int[] covered;

  /**
   * Lays out the rows.
   *
   * @param skipsOffStep whether rows between the steps are left out, rather than refused
   * @param longestHours the longest time that one row may cover where the interval changes
   */
  StepAxis(StationTable table, boolean skipsOffStep, Optional<Double> longestHours) {
    this.table = table;
    sheet = table.sheet;
    seconds =
        table.times().stream()
            .mapToLong(time -> Math.floorDiv(time.getEpochSecond() + 30, 60) * 60)
            .toArray();
    RowSpacing spacing = new RowSpacing(seconds);
    step = spacing.step;
    if (step > RowSpacing.LONGEST_STEP) {
      throw spacing.distinctTimes() == 1 || 2 * spacing.distinctTimes() < seconds.length
          ? sheet.error(
              "many rows have the same time. If the hour has a column of its own, name both, as in"
                  + " time = 'date', 'hour' in &station.")
          : sheet.error(
              "its rows are a day or many hours apart. Use hourly or half-hourly data. If the"
                  + " columns of time are a year, a day of the year and an hour, set date_order ="
                  + " 'yd' in &station.");
    }
    long[] regular =
        Arrays.stream(seconds)
            .filter(spacing::isOnStep)
            .map(spacing::nearestStep)
            .sorted()
            .toArray();
    origin = regular[0];
    if ((regular[regular.length - 1] - origin) / step >= MOST_STEPS) {
      throw sheet.error(
          "spans more than " + MOST_STEPS + " steps. Check its first and last dates.");
    }
    rowAt = new int[(int) ((regular[regular.length - 1] - origin) / step) + 1];
    covered = new int[rowAt.length];
    Arrays.fill(covered, 1);
    place(spacing, skipsOffStep);
    long first = origin + (table.stampsStart() ? step : 0);
    times =
        IntStream.range(0, rowAt.length)
            .mapToObj(k -> Instant.ofEpochSecond(first + k * step))
            .toList();
    warnOfOrder();
    warnOfASkippedHour();
    spacing.change().ifPresent(change -> followChange(change, spacing.longest(), longestHours));
  }

  Optional<Row> row(int at) {
    return rowAt[at] < 0 ? Optional.empty() : Optional.of(table.rows.get(rowAt[at]));
  }

  /** The row of this step, or else of the next step that has one. */
  Row rowFrom(int at) {
    return table.rows.get(
        Arrays.stream(rowAt, at, rowAt.length).filter(row -> row >= 0).findFirst().orElse(0));
  }

  int covered(int at) {
    return covered[at];
  }

  /** Whether a step has no row of its own, because a later row covers it. */
  boolean isCovered(int at) {
    return covered[at] == 0;
  }

  /** Assigns rows to steps. If several rows are near a step, the nearest is used. */
  private void place(RowSpacing spacing, boolean skipsOffStep) {
    Arrays.fill(rowAt, -1);
    int[] stepOf = new int[seconds.length];
    for (int k = 0; k < seconds.length; k++) {
      long nearest = spacing.nearestStep(seconds[k]);
      int at = spacing.isOnStep(seconds[k]) ? (int) ((nearest - origin) / step) : -1;
      stepOf[k] = at;
      if (at >= 0
          && (rowAt[at] < 0
              || Math.abs(seconds[k] - nearest) < Math.abs(seconds[rowAt[at]] - nearest))) {
        rowAt[at] = k;
      }
    }
    for (int k = 0; k < seconds.length; k++) {
      Row row = table.rows.get(k);
      int own = stepOf[k] < 0 ? -1 : rowAt[stepOf[k]];
      if (own >= 0 && seconds[own] == seconds[k]) {
        if (!hasSameValues(row, table.rows.get(own))) {
          throw repeated(own, k, spacing);
        }
      } else if (skipsOffStep) {
        sheet.remarks().leaveOut(row, "a time between the steps of " + step / 60 + " minutes");
      } else {
        throw sheet.error(
            row,
            ("its time is out of step with the other rows, which come every %s minutes. If such"
                    + " rows are special reports between the regular ones, set off_step_rows ="
                    + " 'skip' in &station: their rain is then not counted.")
                .formatted(step / 60));
      }
    }
  }

  private boolean hasSameValues(Row one, Row other) {
    return table.fields().stream()
        .map(table::column)
        .allMatch(column -> sheet.text(one, column).equals(sheet.text(other, column)));
  }

  private InputException repeated(int first, int second, RowSpacing spacing) {
    Row earlier = table.rows.get(first);
    Row row = table.rows.get(second);
    // Daylight saving repeats one hour a year.
    boolean widespread =
        (seconds.length - spacing.distinctTimes()) * step > 3 * HOUR + rowAt.length * step / 1000;
    Optional<String> hint =
        widespread
            ? sheet
                .conditionBetween(earlier, row)
                .map(
                    condition ->
                        "If the table holds several stations or depths, choose one, as in %s."
                            .formatted(
                                sheet
                                    .description()
                                    .hintStyle()
                                    .advise(
                                        "where",
                                        Stream.concat(
                                                sheet.description().where().stream(),
                                                Stream.of(condition))
                                            .toList())))
            : daylightSaving(seconds[second], false)
                .or(() -> daylightSaving(seconds[second] - 1, false));
    return sheet.error(
        row,
        "has the time of line %s, with other values. %s"
            .formatted(
                earlier.line(),
                hint.orElse(
                    widespread
                        ? "Many times are repeated. Check that time in &station names every column"
                            + " of the time, such as the minute, or AM and PM."
                        : "Remove one of the two.")));
  }

  /**
   * Advice for the user, if the clock was given as a fixed offset but daylight saving skips or
   * repeats this time.
   */
  private Optional<String> daylightSaving(long second, boolean skipped) {
    if (table.statedOffset().isPresent() || !(table.zone() instanceof ZoneOffset offset)) {
      return Optional.empty();
    }
    LocalDateTime local = LocalDateTime.ofEpochSecond(second, 0, offset);
    return ClockChange.at(
            local,
            change ->
                change.isGap() == skipped
                    && List.of(change.getOffsetBefore(), change.getOffsetAfter()).contains(offset))
        .or(() -> ClockChange.at(local, change -> change.isGap() == skipped))
        .map(
            zone ->
                ("That is the night when clocks change for daylight saving. If the file's clock"
                        + " does, replace utc_offset_hours in &station by the station's zone, such"
                        + " as time_zone = '%s'.")
                    .formatted(zone));
  }

  private void warnOfASkippedHour() {
    for (int at = 1, before = 0; at < rowAt.length; at++) {
      if (rowAt[at] >= 0) {
        Row row = table.rows.get(rowAt[at]);
        if ((at - before - 1) * step == HOUR) {
          daylightSaving(origin + (before + 1) * step, true)
              .filter(hint -> warnings.stream().noneMatch(warning -> warning.endsWith(hint)))
              .ifPresent(hint -> warn(row, "the hour before this row is missing. " + hint));
        }
        before = at;
      }
    }
  }

  /** Warns if the times change direction. A whole file may run from newest to oldest. */
  private void warnOfOrder() {
    int direction = Long.signum(seconds[seconds.length - 1] - seconds[0]);
    IntStream.range(1, seconds.length)
        .filter(k -> Long.signum(seconds[k] - seconds[k - 1]) * direction < 0)
        .findFirst()
        .ifPresent(
            k ->
                warn(
                    table.rows.get(k),
                    "the time goes backwards here, and the rows are used in the order of their"
                        + " times. If that is not the file's own disorder, check date_order in"
                        + " &station, and choose one station with where."));
  }

  /**
   * Handles a change of interval. If longest_interval_hours allows it, rows that are further apart
   * cover the steps between them. Otherwise those steps are gaps.
   */
  private void followChange(long change, long longest, Optional<Double> longestHours) {
    if (longestHours.orElse(0.0) * HOUR < longest - 30) {
      warn(
          rowFrom((int) Math.max(0, Math.min(rowAt.length - 1, (change - origin) / step))),
          ("the interval between rows changes here. It is %s minutes at its shortest and %s at its"
                  + " longest, and the steps in between count as gaps. If each row covers the"
                  + " whole time since the row before, set longest_interval_hours = %s in &run.")
              .formatted(step / 60, longest / 60, Text.number(Math.ceil(longest / 36.0) / 100)));
      return;
    }
    boolean stampsStart = table.stampsStart();
    for (int at = 1, before = 0; at < rowAt.length; at++) {
      if (rowAt[at] >= 0) {
        int steps = at - before;
        if (steps > 1 && steps * step <= longest) {
          int end = stampsStart ? at - 1 : at;
          Arrays.fill(covered, end + 1 - steps, end, 0);
          covered[end] = steps;
          if (stampsStart) {
            rowAt[end] = rowAt[before];
            rowAt[before] = -1;
          }
        }
        before = at;
      }
    }
  }

  private void warn(Row row, String message) {
    warnings.add(sheet.error(row, message).getMessage());
  }
}
