package org.soilno.tools.fielddata;

import static org.soilno.tools.fielddata.FieldColumns.DAYS;
import static org.soilno.tools.fielddata.FieldColumns.FLUX;
import static org.soilno.tools.fielddata.FieldColumns.LAYOUTS;
import static org.soilno.tools.fielddata.FieldColumns.SITE;
import static org.soilno.tools.fielddata.FieldColumns.TOTAL;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.soilno.soil.common.Tables;
import org.soilno.tables.Column;
import org.soilno.tables.ColumnSpec;
import org.soilno.tables.Row;
import org.soilno.tables.Sheet;
import org.soilno.tables.TableClock;
import org.soilno.tables.TimeParts;

/** Measured fluxes with their times and places. */
public final class Observations {
  private static final Column TIME = LAYOUTS.time("time");
  private static final Column CLOCK = LAYOUTS.text("clock");
  private static final Column END = LAYOUTS.time("end");
  private static final Column LAT = LAYOUTS.numbers("lat");
  private static final Column LON = LAYOUTS.numbers("lon");

  /**
   * A mean flux in ng N m-2 s-1 from a start to an end, which are equal for an instant. Latitude
   * and longitude are NaN if they are not given.
   *
   * @param day the day of its start, in the table's own time zone
   */
  record Observation(
      Row row, double lat, double lon, Instant start, Instant end, LocalDate day, double flux) {}

  private Observations() {}

  /** The columns to look for. With {@code bySite}, they include the site. */
  public static ColumnSpec wanted(boolean bySite) {
    List<Column> optional = new ArrayList<>(List.of(CLOCK, END, DAYS, LAT, LON));
    optional.addAll(bySite ? List.of(SITE) : List.of());
    return new ColumnSpec(List.of(TIME), List.of(FLUX, TOTAL), optional, false);
  }

  static List<Observation> read(Sheet sheet, Consumer<String> warnings) {
    List<Row> rows = new ArrayList<>();
    for (Row row : sheet.rows()) {
      if (sheet.isMissing(row, FLUX) && sheet.isMissing(row, TOTAL)) {
        sheet.remarks().leaveOut(row, "no measured value");
      } else {
        rows.add(row);
      }
    }
    if (rows.isEmpty()) {
      throw sheet.error("has no row with a measured value. Check that it is the whole file.");
    }
    TimeParts parts = new TimeParts(sheet, rows, TIME, Optional.of(CLOCK));
    List<String> starts = parts.stamps();
    List<String> ends =
        sheet.has(END) ? new TimeParts(sheet, rows, END, Optional.empty()).stamps() : starts;
    // Parse starts and ends together, so that both get the same order of day and month.
    List<String> stamps = new ArrayList<>(starts);
    IntStream.range(0, rows.size())
        .forEach(
            k -> stamps.add(sheet.text(rows.get(k), END).isEmpty() ? starts.get(k) : ends.get(k)));
    TableClock clock = new TableClock(sheet, parts.headers());
    List<Instant> times = clock.instants(stamps, k -> rows.get(k % rows.size()));
    if (sheet.description().zone().isEmpty()
        && stamps.stream().anyMatch(stamp -> clock.stated(stamp).isEmpty())) {
      warnings.accept(
          sheet.path()
              + ": its times name no zone, and are taken as UTC. If they are local, give"
              + " --utc-offset or --time-zone.");
    }
    return IntStream.range(0, rows.size())
        .mapToObj(
            k -> {
              Row row = rows.get(k);
              Instant start = times.get(k);
              Instant end =
                  sheet.text(row, END).isEmpty()
                      ? start.plus(duration(sheet, row, starts.get(k)))
                      : times.get(rows.size() + k);
              return new Observation(
                  row,
                  sheet.number(row, LAT, -90, 90).orElse(Double.NaN),
                  sheet.number(row, LON, -180, 360).orElse(Double.NaN),
                  start,
                  end,
                  LocalDate.ofInstant(start, clock.zoneOf(starts.get(k))),
                  flux(sheet, row, Duration.between(start, end)));
            })
        .toList();
  }

  /**
   * The duration of a row that has no end time. It comes from the column days. Without that, a flux
   * with only a date covers one day, and anything else is an instant.
   */
  private static Duration duration(Sheet sheet, Row row, String stamp) {
    boolean wholeDay = !sheet.isMissing(row, FLUX) && TimeParts.isDateAlone(stamp);
    double days = sheet.number(row, DAYS, 0, 36_600).orElse(wholeDay ? 1 : 0);
    return Duration.ofSeconds(Math.round(86_400 * days));
  }

  private static double flux(Sheet sheet, Row row, Duration period) {
    boolean total = sheet.isMissing(row, FLUX);
    if (period.isNegative() || (total && period.isZero())) {
      throw sheet.error(row, "its period does not end after it starts. Give a later end, or days.");
    }
    return total
        ? sheet.number(row, TOTAL, -100, 1000).orElseThrow()
            * Tables.NG_M2_PER_KG_HA
            / (double) period.toSeconds()
        : sheet.number(row, FLUX, -1e4, 1e5).orElseThrow();
  }
}
