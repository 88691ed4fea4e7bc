package org.soilno.input.station;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.soilno.spi.Field;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.tables.Row;
import org.soilno.tables.Sheet;

/**
 * Refuses faults in a station's series. The advice in a message covers all the series, so that one
 * change fixes the run.
 */
final class SeriesChecks {
  /**
   * With more different bad values than this, the unit or the column is wrong. Fewer may be codes
   * for a gap.
   */
  private static final int MOST_CODES = 5;

  private SeriesChecks() {}

  static void requirePossibleValues(List<StationSeries> all, RainGauge gauge, double allowedHours) {
    for (StationSeries series : all) {
      if (!series.impossible.isEmpty()) {
        Row row = series.impossible.get(0);
        throw series.table.sheet.error(
            row,
            "%s is '%s', which is no %s%s. %s"
                .formatted(
                    series.header(),
                    series.cell(row),
                    series.field.meaning(),
                    series.unit().map(unit -> " in " + unit.text()).orElse(""),
                    hint(series, all, gauge, allowedHours)));
      }
    }
  }

  private static String hint(
      StationSeries series, List<StationSeries> all, RainGauge gauge, double allowedHours) {
    Sheet sheet = series.table.sheet;
    String key = series.table.column(series.field).name();
    List<String> own = codes(series);
    boolean rain = series.field == Field.RAIN;
    if (own.size() > MOST_CODES) {
      return "Many of its cells are like that. Check %s%s in &station."
          .formatted(key, rain ? ", rain_units and rain_accumulation" : " and " + key + "_units");
    }
    List<String> codes =
        all.stream()
            .map(SeriesChecks::codes)
            .filter(c -> c.size() <= MOST_CODES)
            .flatMap(List::stream)
            .distinct()
            .toList();
    return "%sIf it marks a gap, set %s%s. Else check %s%s"
        .formatted(
            rain ? "If it means no rain or a trace, set " + noRain(series, gauge, own) + ". " : "",
            sheet.adviseMissing(codes),
            longestGap(all)
                .map(StationSeries.Gap::hours)
                .filter(hours -> hours > allowedHours && hours <= StationSettings.MOST_FILL_HOURS)
                .map(hours -> " and " + fillGaps(hours))
                .orElse(""),
            key,
            rain ? "_units and rain_accumulation." : "_units.");
  }

  private static String noRain(StationSeries rain, RainGauge gauge, List<String> more) {
    return rain.table
        .sheet
        .description()
        .hintStyle()
        .advise("no_rain", Stream.concat(gauge.noRain().stream(), more.stream()).toList());
  }

  private static List<String> codes(StationSeries series) {
    return series.impossible.stream().map(series::cell).distinct().limit(MOST_CODES + 1).toList();
  }

  static void warnOfJumps(StationSeries series, Consumer<String> warnings) {
    series
        .jump()
        .ifPresent(
            row ->
                warnings.accept(
                    series
                        .table
                        .sheet
                        .error(
                            row,
                            ("%s jumps to '%s', faster than weather can. It is used. If it marks a"
                                    + " gap, add it to missing in &station.")
                                .formatted(series.header(), series.cell(row)))
                        .getMessage()));
  }

  static void requireShortGaps(List<StationSeries> all, RainGauge gauge, double allowedHours) {
    for (StationSeries series : all) {
      if (series.gaps().stream().anyMatch(gap -> gap.end() - gap.start() == series.values.length)) {
        throw series.table.sheet.error(
            ("%s is empty: every cell is blank or marks a gap. Name another column for %s in"
                    + " &station, or add a file that has the %s.")
                .formatted(
                    series.header(),
                    series.table.column(series.field).name(),
                    series.field.meaning()));
      }
    }
    longestGap(all)
        .filter(longest -> longest.hours() > allowedHours + 1e-9)
        .ifPresent(longest -> refuse(longest, gauge));
  }

  private static Optional<StationSeries.Gap> longestGap(List<StationSeries> all) {
    return all.stream()
        .flatMap(series -> series.gaps().stream())
        .max(Comparator.comparingDouble(StationSeries.Gap::hours));
  }

  private static String fillGaps(double hours) {
    return "fill_gaps_hours = " + (int) Math.ceil(hours) + " in &station";
  }

  private static void refuse(StationSeries.Gap gap, RainGauge gauge) {
    StationSeries series = gap.series();
    Row row = series.axis.rowFrom(gap.start());
    boolean blankRain =
        series.field == Field.RAIN
            && series.axis.row(gap.start()).filter(r -> series.cell(r).isEmpty()).isPresent();
    throw series.table.sheet.error(
        row,
        ("%s has a gap of %s h from %s, the longest that this run meets. %s%s start, end and"
                + " spinup_days in &run to one side of it.%s")
            .formatted(
                series.header(),
                Text.number(gap.hours()),
                Times.text(series.axis.times.get(gap.start())),
                blankRain
                    ? "If a blank cell means no rain, set "
                        + noRain(series, gauge, List.of(""))
                        + ". "
                    : "",
                gap.hours() <= StationSettings.MOST_FILL_HOURS
                    ? "Set " + fillGaps(gap.hours()) + " to fill every gap, or keep"
                    : "Keep",
                series.axis.warnings.stream().map(warning -> "\n" + warning).collect(joining())));
  }
}
