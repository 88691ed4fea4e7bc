package org.soilno.fielddata;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.soilno.soil.common.Tables;
import org.soilno.tables.Sheet;
import org.soilno.tables.Stamps;

/** Measured fluxes with their times and places. */
public final class Observations {
  private static final String ZONE = "(utc|gmt)?";
  private static final String DATE = "(date|time|datetime|timestamp)";
  public static final Sheet.Column TIME =
      Sheet.Column.text(
          "time",
          "(start|from|begin)"
              + DATE
              + "?"
              + ZONE
              + "|"
              + DATE
              + "start"
              + ZONE
              + " (datetime|timestamp)"
              + ZONE
              + " date"
              + ZONE
              + " time"
              + ZONE);
  private static final Sheet.Column CLOCK = Sheet.Column.text("clock", "(time|hour)" + ZONE);
  private static final Sheet.Column END =
      Sheet.Column.text("end", "(end|to|stop)" + DATE + "?" + ZONE + "|" + DATE + "end" + ZONE);
  private static final Sheet.Column LAT = Sheet.Column.asStored("lat", "lat(itude)?");
  private static final Sheet.Column LON = Sheet.Column.asStored("lon", "lon(g|gitude)?");
  public static final List<Sheet.Column> OTHERS =
      List.of(Measurements.FLUX, FertilizerPlots.TOTAL, CLOCK, END, FertilizerPlots.DAYS, LAT, LON);

  /**
   * A mean flux in ng N m-2 s-1 from a start to an end, which are equal for an instant. The place
   * is NaN if there is none.
   */
  record Observation(
      Sheet.Row row, double lat, double lon, Instant start, Instant end, double flux) {}

  private Observations() {}

  static List<Observation> read(
      Sheet sheet,
      Optional<Double> offsetHours,
      Optional<String> order,
      Consumer<String> warnings) {
    if (!sheet.has(Measurements.FLUX) && !sheet.has(FertilizerPlots.TOTAL)) {
      throw sheet.error(
          "has neither a column flux (ng N m-2 s-1) nor no_kg_n_ha. Rename one, or name yours, as"
              + " in --column flux=HEADER.");
    }
    List<Sheet.Row> rows = new ArrayList<>();
    List<String> stamps = new ArrayList<>();
    for (Sheet.Row row : sheet.rows()) {
      if (sheet.isMissing(row, Measurements.FLUX) && sheet.isMissing(row, FertilizerPlots.TOTAL)) {
        sheet.leaveOut(row, "no measured value");
        continue;
      }
      String start =
          (sheet.text(row, TIME)
                  + (sheet.header(CLOCK).equals(sheet.header(TIME))
                      ? ""
                      : " " + sheet.text(row, CLOCK)))
              .strip();
      rows.add(row);
      stamps.addAll(List.of(start, sheet.text(row, END).isEmpty() ? start : sheet.text(row, END)));
    }
    if (rows.isEmpty()) {
      throw sheet.error("has no row with a measured value. Check that it is the whole file.");
    }
    List<Instant> times =
        new ArrayList<>(
            Stamps.parseAll(
                stamps, order, "--date-order", (k, fault) -> sheet.error(rows.get(k / 2), fault)));
    for (int k = 0; k < times.size(); k++) {
      if (!Stamps.namesZone(stamps.get(k)) && !sheet.header(TIME).matches("(?i).*(utc|gmt)\\W*")) {
        times.set(k, times.get(k).minusSeconds(Math.round(3600 * offsetHours.orElse(0.0))));
        if (k == 0 && offsetHours.isEmpty()) {
          warnings.accept(
              sheet
                  .error(
                      "its times name no zone, and are taken as UTC. If they are local, give"
                          + " --utc-offset.")
                  .getMessage());
        }
      }
    }
    List<Observation> all = new ArrayList<>();
    for (int k = 0; k < rows.size(); k++) {
      Sheet.Row row = rows.get(k);
      Instant start = times.get(2 * k);
      boolean total = sheet.isMissing(row, Measurements.FLUX);
      double days =
          sheet
              .number(row, FertilizerPlots.DAYS, 0, 36_600)
              .orElse(
                  total || stamps.get(2 * k).matches(".*(:|[ T]\\d\\d?$|\\d{10}|^\\d{5}[.,]).*")
                      ? 0
                      : 1);
      Instant end =
          sheet.text(row, END).isEmpty()
              ? start.plusSeconds(Math.round(86_400 * days))
              : times.get(2 * k + 1);
      if (end.isBefore(start) || (total && end.equals(start))) {
        throw sheet.error(
            row, "its period does not end after it starts. Give a later end, or days.");
      }
      double flux =
          total
              ? sheet.number(row, FertilizerPlots.TOTAL, -100, 1000).orElseThrow()
                  * Tables.NG_M2_PER_KG_HA
                  / (double) Duration.between(start, end).toSeconds()
              : sheet.number(row, Measurements.FLUX, -1e4, 1e5).orElseThrow();
      all.add(
          new Observation(
              row,
              sheet.number(row, LAT, -90, 90).orElse(Double.NaN),
              sheet.number(row, LON, -180, 360).orElse(Double.NaN),
              start,
              end,
              flux));
    }
    return all;
  }
}
