package org.soilno.input.station;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.soilno.input.dialect.FieldUnits;
import org.soilno.input.dialect.Limits;
import org.soilno.netcdf.Units;
import org.soilno.spi.Field;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.tables.Sheet;

/** A station's file on an even time axis, with its short gaps filled. */
final class StationSeries {
  private static final int MOST_STEPS = 5_000_000;
  private static final long LONGEST_STEP = 6 * 3600;

  final StationTable table;
  final List<Instant> times;
  private final Settings settings;
  private final long step;

  /** The row of each step, by its place in the table; -1 where the file has none. */
  private final int[] rowAt;

  private final Map<Field, float[]> values = new ConcurrentHashMap<>();

  StationSeries(Path path, Settings settings) {
    this.settings = settings;
    table =
        new StationTable(
            path,
            settings); // The group describes the file, so none of it is unused when a scheme needs
    // fewer columns.
    StationSettings.UNITS.values().forEach(settings::find);
    long[] seconds =
        table.times().stream()
            .mapToLong(time -> Math.floorDiv(time.getEpochSecond() + 30, 60) * 60)
            .toArray();
    long[] sorted = Arrays.stream(seconds).sorted().distinct().toArray();
    Map<Long, Integer> spacings = new TreeMap<>();
    IntStream.range(1, sorted.length)
        .forEach(k -> spacings.merge(sorted[k] - sorted[k - 1], 1, Integer::sum));
    step =
        spacings.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(86_400L);
    if (step > LONGEST_STEP) {
      throw table.sheet.error(
          "its rows are a day or many hours apart. Use hourly or half-hourly data; if the hour has"
              + " a column of its own, name both, as in time = 'date', 'hour' in &station.");
    }
    if ((sorted[sorted.length - 1] - sorted[0]) / step >= MOST_STEPS) {
      throw table.sheet.error(
          "spans more than " + MOST_STEPS + " steps. Check its first and last dates.");
    }
    rowAt = new int[(int) ((sorted[sorted.length - 1] - sorted[0]) / step) + 1];
    Arrays.fill(rowAt, -1);
    for (int k = 0; k < seconds.length; k++) {
      Sheet.Row row = table.rows.get(k);
      int at = (int) ((seconds[k] - sorted[0]) / step);
      if ((seconds[k] - sorted[0]) % step != 0) {
        throw table.sheet.error(
            row,
            "its time is out of step with the first row, where rows come every "
                + step / 60
                + " minutes. Mend or remove it.");
      }
      if (rowAt[at] >= 0 && !table.rows.get(rowAt[at]).cells().equals(row.cells())) {
        throw table.sheet.error(
            row,
            "has the time of line "
                + table.rows.get(rowAt[at]).line()
                + ", with other values. Remove one; if the clock follows daylight saving, export"
                + " the file in standard time.");
      }
      rowAt[at] = k;
    }
    long first = sorted[0] + (table.stampsStart() ? step : 0);
    times =
        IntStream.range(0, rowAt.length)
            .mapToObj(k -> Instant.ofEpochSecond(first + k * step))
            .toList();
  }

  /** In the field's unit, once {@link #require} has passed. */
  float[] values(Field field) {
    return requireNonNull(values.get(field));
  }

  /** Reads a field between two times, and fills or refuses its gaps there. */
  void require(Field field, Instant from, Instant to, Consumer<String> warnings) {
    Sheet.Column column = requireNonNull(table.columns().get(field));
    long origin = times.get(0).getEpochSecond();
    int first =
        (int)
            Math.max(
                0,
                Math.floorDiv(from.getEpochSecond() - origin, step)
                    + (field == Field.RAIN ? 1 : 0));
    int last = (int) Math.min(rowAt.length - 1, -Math.floorDiv(origin - to.getEpochSecond(), step));
    float[] series = read(field, column, first, last);
    double allowed = settings.get(StationSettings.FILL);
    double filled = 0;
    int gaps = 0;
    for (int start = 0, end; start < series.length; start = end + 1) {
      end = start;
      while (end < series.length && Float.isNaN(series[end])) {
        end++;
      }
      if (end > start && start <= last && end > first) {
        double hours = (double) (end - start) * (double) step / 3600;
        if (hours > allowed + 1e-9 || end - start == series.length) {
          throw table.sheet.error(
              nearestRow(start),
              table.sheet.header(column)
                  + " has a gap of "
                  + Text.number(hours)
                  + " h from "
                  + Times.text(times.get(start))
                  + ". Set fill_gaps_hours = "
                  + (int) Math.ceil(longestGap(series, first, last) * (double) step / 3600)
                  + " in &station to interpolate the longest, or keep start, end and spinup_days in"
                  + " &run to one side of it.");
        }
        float before = series[start > 0 ? start - 1 : end];
        float after = series[end < series.length ? end : start - 1];
        for (int k = start; k < end; k++) {
          series[k] =
              field == Field.RAIN
                  ? 0
                  : (float) (before + (after - before) * (k - start + 1.0) / (end - start + 1));
        }
        filled += hours;
        gaps++;
      }
    }
    if (gaps > 0) {
      warnings.accept(
          table
              .sheet
              .error(
                  table.sheet.header(column)
                      + " lacks "
                      + Text.number(filled)
                      + " h in "
                      + gaps
                      + (gaps == 1 ? " gap, " : " gaps, ")
                      + (field == Field.RAIN ? "taken as no rain." : "interpolated."))
              .getMessage());
    }
    values.put(field, series);
  }

  private static int longestGap(float[] series, int first, int last) {
    int longest = 0;
    for (int k = 0, run = 0; k < series.length && k - run <= last; k++) {
      run = Float.isNaN(series[k]) ? run + 1 : 0;
      longest = k >= first ? Math.max(longest, run) : 0;
    }
    return longest;
  }

  private Sheet.Row nearestRow(int from) {
    return table.rows.get(
        Arrays.stream(rowAt, from, rowAt.length).filter(row -> row >= 0).findFirst().orElse(0));
  }

  /** An impossible value is an error from {@code first} to {@code last}, and a gap elsewhere. */
  private float[] read(Field field, Sheet.Column column, int first, int last) {
    Units.Conversion conversion = conversion(field, column);
    Limits limits = Limits.of(field);
    // A radiometer reads a little below zero at night.
    double least = field == Field.SHORTWAVE ? -50 : limits.least();
    double most =
        field == Field.RAIN
            ? 0.4 * limits.most() * Math.max(1, (double) step / 3600)
            : limits.most();
    float[] series = new float[rowAt.length];
    Arrays.fill(series, Float.NaN);
    for (int k = 0; k < series.length; k++) {
      Sheet.Row row = rowAt[k] < 0 ? null : table.rows.get(rowAt[k]);
      if (row != null && !table.sheet.isMissing(row, column)) {
        double value =
            conversion.apply(
                table.sheet.text(row, column).matches("T|[Tt]race") && field == Field.RAIN
                    ? 0
                    : table.sheet.value(row, column));
        if (value >= least && value <= most) {
          series[k] = (float) Math.max(0, value);
        } else if (k >= first && k <= last) {
          throw table.sheet.error(
              row,
              table.sheet.header(column)
                  + " is '"
                  + table.sheet.text(row, column)
                  + "', which is no "
                  + field.meaning()
                  + ". Check "
                  + column.name()
                  + "_units in &station; a gap is an empty cell or -9999.");
        }
      }
    }
    if (field == Field.RAIN) {
      refuseTotals(series, column);
    }
    return series;
  }

  /** A gauge's running total would pass for a deluge. */
  private void refuseTotals(float[] cm, Sheet.Column column) {
    long held = IntStream.range(1, cm.length).filter(k -> cm[k] > 0 && cm[k] >= cm[k - 1]).count();
    long fell = IntStream.range(1, cm.length).filter(k -> cm[k] > 0 && cm[k] < cm[k - 1]).count();
    long rose =
        IntStream.range(1, cm.length).filter(k -> cm[k - 1] > 0 && cm[k] > cm[k - 1]).count();
    if (held * step > 72 * 3600 && 20 * fell < held && rose > 2 * fell) {
      throw table.sheet.error(
          table.sheet.header(column)
              + " hardly ever falls, as if it were a running total. Name a column of each row's own"
              + " rain.");
    }
  }

  private Units.Conversion conversion(Field field, Sheet.Column column) {
    Setting<String> setting = StationSettings.UNITS.get(field);
    if (setting == null) {
      return Units.Conversion.NONE;
    }
    Optional<Units.Conversion> stated =
        table.statedUnits(field).stream()
            .flatMap(unit -> conversion(field, unit, step).stream())
            .findFirst();
    Optional<String> given = settings.find(setting);
    if (given.isEmpty()) {
      return stated.orElseThrow(
          () ->
              table.sheet.error(
                  "does not state the units of "
                      + table.sheet.header(column)
                      + ". Set "
                      + setting.name()
                      + " in &station, as in '"
                      + usualUnit(field)
                      + "'."));
    }
    Units.Conversion conversion =
        conversion(field, given.get(), step)
            .orElseThrow(
                () ->
                    settings.error(
                        setting,
                        "is '"
                            + given.get()
                            + "', which is no unit of "
                            + field.meaning()
                            + ". Use '"
                            + usualUnit(field)
                            + "' or the like."));
    if (stated.isPresent()
        && !stated.get().equals(conversion)
        && table.sheet.header(column).matches(".*[(\\[].*")) {
      throw settings.error(
          setting,
          "is '"
              + given.get()
              + "', but the header is "
              + table.sheet.header(column)
              + ". Remove the setting, or mend the header.");
    }
    return conversion;
  }

  static String usualUnit(Field field) {
    return field.unit().equals("K") ? "C" : field == Field.RAIN ? "mm" : field.unit();
  }

  /** Rain may be a rate, and sunshine the energy of a step. */
  static Optional<Units.Conversion> conversion(Field field, String unit, long step) {
    return FieldUnits.conversion(field, unit)
        .or(
            () ->
                field == Field.RAIN
                    ? Units.toCmOfWater(unit, "/s").map(rate -> rate.times((double) step))
                    : field == Field.SHORTWAVE
                        ? Units.convert(unit.replace("Kj", "kJ").replace("KJ", "kJ"), "J m-2")
                            .map(energy -> energy.times(1 / (double) step))
                        : Optional.empty());
  }
}
