package org.soilno.input.station;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.soilno.input.common.FieldLimits;
import org.soilno.spi.Field;
import org.soilno.spi.Text;
import org.soilno.tables.Column;
import org.soilno.tables.ColumnUnit;
import org.soilno.tables.Row;
import org.soilno.tables.Sheet;

/** One field of a station's file at each step, in the field's unit. NaN is a gap. */
final class StationSeries {
  /** The hottest air that a station has measured is 330 K. A model's grid may hold more. */
  private static final double HOTTEST_AIR_K = 335;

  private static final double RARE_JUMP_K = 30;
  private static final List<String> TRACE = List.of("T", "trace");

  /** The steps from {@code start} to {@code end}, with {@code end} excluded. */
  record Gap(StationSeries series, int start, int end) {
    double hours() {
      return (double) (end - start) * (double) series.axis.step / 3600;
    }
  }

  final StationTable table;
  final StepAxis axis;
  final Field field;
  final float[] values;

  /** The rows that the run needs, but whose value is impossible for the field. */
  final List<Row> impossible = new ArrayList<>();

  private final Sheet sheet;
  private final Column column;
  private final boolean dependsOnInterval;
  private final int first;
  private final int last;

  /**
   * Reads the column. The run needs the time from {@code from} to {@code to}. Outside that, a bad
   * value is only a gap.
   */
  StationSeries(
      StationTable table, StepAxis axis, Field field, Instant from, Instant to, RainGauge gauge) {
    this.table = table;
    this.axis = axis;
    this.field = field;
    sheet = table.sheet;
    column = table.column(field);
    dependsOnInterval =
        unit().filter(unit -> StationUnits.dependsOnInterval(field, unit.text())).isPresent();
    long origin = axis.times.get(0).getEpochSecond();
    long before = Math.floorDiv(from.getEpochSecond() - origin, axis.step);
    values = new float[axis.times.size()];
    first = (int) Math.min(values.length, Math.max(0, before + (field == Field.RAIN ? 1 : 0)));
    last =
        (int)
            Math.max(
                -1,
                Math.min(
                    values.length - 1, -Math.floorDiv(origin - to.getEpochSecond(), axis.step)));
    Arrays.fill(values, Float.NaN);
    for (int k = 0; k < values.length; k++) {
      int at = k;
      axis.row(at).ifPresent(row -> read(at, row, gauge));
    }
  }

  boolean isNeeded() {
    return first <= last;
  }

  boolean isNeeded(int at) {
    return at >= first && at <= last;
  }

  String header() {
    return table.header(field);
  }

  String cell(Row row) {
    return sheet.text(row, column);
  }

  Optional<ColumnUnit> unit() {
    return sheet.unit(column);
  }

  private void read(int at, Row row, RainGauge gauge) {
    boolean rain = field == Field.RAIN;
    if (rain && sheet.isAmong(row, column, gauge.noRain())) {
      values[at] = 0;
    } else if (sheet.isMissing(row, column)) {
      return;
    } else if (rain && TRACE.stream().anyMatch(cell(row)::equalsIgnoreCase)) {
      values[at] = 0;
    } else {
      long seconds = axis.covered(at) * axis.step;
      double value =
          sheet.value(row, column)
              * (dependsOnInterval ? StationUnits.forInterval(field, seconds) : 1);
      if (isPossible(value, seconds, rain && gauge.holdsTotals(axis.step))
          && !isCode(cell(row), value, gauge.holdsTotals(axis.step))) {
        values[at] = (float) Math.max(0, value);
      } else if (isNeeded(at)) {
        impossible.add(row);
      }
    }
  }

  private boolean isPossible(double value, long seconds, boolean total) {
    FieldLimits limits = FieldLimits.of(field);
    // A radiometer reads a little below zero at night.
    double least = field == Field.SHORTWAVE ? -50 : limits.least();
    double most =
        switch (field) {
          case AIR_TEMPERATURE -> HOTTEST_AIR_K;
          case RAIN -> total ? 1e5 : 0.4 * limits.most() * Math.max(1, seconds / 3600.0);
          default -> limits.most();
        };
    return value >= least && value <= most;
  }

  /**
   * Whether a cell such as -99 or 99.9 marks a gap. The value may be possible, but only in very
   * rare weather.
   */
  private boolean isCode(String cell, double value, boolean total) {
    boolean rare =
        switch (field) {
          case AIR_TEMPERATURE, SOIL_TEMPERATURE -> value < 220;
          case RAIN -> value > 9 && !total;
          case WIND_SPEED -> value > 40;
          default -> false;
        };
    return rare && cell.matches("-99([.,]0*)?|[+-]?99+[.,]9+0*");
  }

  /**
   * Fills the steps that a longer row covers. Its rain is shared equally among them, and other
   * fields are interpolated.
   */
  void spreadOverCoveredSteps() {
    for (int end = 0; end < values.length; end++) {
      int steps = axis.covered(end);
      if (steps > 1 && field == Field.RAIN) {
        Arrays.fill(values, end + 1 - steps, end + 1, values[end] / steps);
      } else if (steps > 1 && !Float.isNaN(values[end])) {
        interpolate(end + 1 - steps, end);
      }
    }
  }

  /** The gaps that touch the time that the run needs. */
  List<Gap> gaps() {
    List<Gap> gaps = new ArrayList<>();
    for (int start = 0, end; start < values.length; start = end + 1) {
      end = start;
      while (end < values.length && Float.isNaN(values[end])) {
        end++;
      }
      if (end > start && isNeeded() && start <= last && end > first) {
        gaps.add(new Gap(this, start, end));
      }
    }
    return gaps;
  }

  void fillGaps(Consumer<String> warnings) {
    List<Gap> gaps = gaps();
    for (Gap gap : gaps) {
      if (field == Field.RAIN) {
        Arrays.fill(values, gap.start, gap.end, 0);
      } else {
        interpolate(gap.start, gap.end);
      }
    }
    if (!gaps.isEmpty()) {
      warnings.accept(
          sheet.path()
              + ": "
              + header()
              + " lacks "
              + Text.number(gaps.stream().mapToDouble(Gap::hours).sum())
              + " h in "
              + gaps.size()
              + (gaps.size() == 1 ? " gap, " : " gaps, ")
              + (field == Field.RAIN ? "taken as no rain." : "interpolated."));
    }
  }

  /**
   * Fills a gap by linear interpolation. At either end of the series, it repeats the nearest value.
   */
  private void interpolate(int start, int end) {
    float before = start > 0 && !Float.isNaN(values[start - 1]) ? values[start - 1] : values[end];
    float after = end < values.length ? values[end] : before;
    for (int k = start; k < end; k++) {
      values[k] = (float) (before + (after - before) * (k - start + 1.0) / (end - start + 1));
    }
  }

  /** The first row whose temperature is far below or above that of the row before. */
  Optional<Row> jump() {
    boolean temperature = field == Field.AIR_TEMPERATURE || field == Field.SOIL_TEMPERATURE;
    return IntStream.rangeClosed(first + 1, temperature && axis.step <= 3 * 3600 ? last : first)
        .filter(k -> Math.abs(values[k] - values[k - 1]) > RARE_JUMP_K)
        .mapToObj(axis::rowFrom)
        .findFirst();
  }
}
