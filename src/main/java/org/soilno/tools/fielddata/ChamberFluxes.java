package org.soilno.tools.fielddata;

import static org.soilno.tools.fielddata.ChamberColumns.AIR;
import static org.soilno.tools.fielddata.ChamberColumns.AMBIENT;
import static org.soilno.tools.fielddata.ChamberColumns.AREA;
import static org.soilno.tools.fielddata.ChamberColumns.CLOCK;
import static org.soilno.tools.fielddata.ChamberColumns.CONSTANTS;
import static org.soilno.tools.fielddata.ChamberColumns.ELAPSED;
import static org.soilno.tools.fielddata.ChamberColumns.FLOW;
import static org.soilno.tools.fielddata.ChamberColumns.NO;
import static org.soilno.tools.fielddata.ChamberColumns.PRESSURE;
import static org.soilno.tools.fielddata.ChamberColumns.RUN;
import static org.soilno.tools.fielddata.ChamberColumns.SITE;
import static org.soilno.tools.fielddata.ChamberColumns.TIME;
import static org.soilno.tools.fielddata.ChamberColumns.VOLUME;
import static org.soilno.tools.fielddata.FieldColumns.SOIL_TEMPERATURE;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.soilno.spi.Species;
import org.soilno.spi.Text;
import org.soilno.tables.Column;
import org.soilno.tables.ColumnSpec;
import org.soilno.tables.Csv;
import org.soilno.tables.Row;
import org.soilno.tables.Sheet;
import org.soilno.tables.TableClock;
import org.soilno.tables.TimeParts;
import org.soilno.tools.fielddata.ChamberColumns.Constant;

/** Fluxes from a closed or a flow-through chamber's readings. */
public final class ChamberFluxes {
  public static final ColumnSpec WANTED = ChamberColumns.wanted();

  private static final double GAS_CONSTANT = 8.314462618;
  private static final double N_GRAMS_PER_MOLE = Species.NO.elementGramsPerMole();
  private static final int LEAST_READINGS = 4;

  private final Sheet sheet;
  private final List<@Nullable Double> options;
  private final List<Column> labels;
  private final List<Column> place;

  /** Each row's date and time as text, if the table has them. */
  private final Map<Long, String> stampAtLine = new HashMap<>();

  private final Optional<String> timeHeader;

  /** Takes the options for volume, area, flow, air temperature and pressure, in that order. */
  public ChamberFluxes(Sheet sheet, List<@Nullable Double> options) {
    this.sheet = sheet;
    this.options = options;
    labels = ChamberColumns.LABELS.stream().filter(sheet::has).toList();
    place = ChamberColumns.PLACE.stream().filter(sheet::has).toList();
    List<Row> dated =
        sheet.rows().stream().filter(row -> !sheet.text(row, TIME).isEmpty()).toList();
    if (dated.isEmpty() || sheet.header(TIME).equals(sheet.header(ELAPSED))) {
      timeHeader = Optional.empty();
      return;
    }
    Optional<Column> clock =
        Optional.of(CLOCK).filter(c -> !sheet.header(c).equals(sheet.header(ELAPSED)));
    TimeParts parts = new TimeParts(sheet, dated, TIME, clock);
    List<String> stamps = parts.stamps();
    IntStream.range(0, dated.size())
        .forEach(k -> stampAtLine.put(dated.get(k).line(), stamps.get(k)));
    timeHeader =
        new TableClock(sheet, parts.headers())
            .stated("")
            .map(
                offset ->
                    offset.equals(ZoneOffset.UTC) ? "time_utc" : "time " + TableClock.name(offset))
            .or(() -> Optional.of("time"));
  }

  /** The CSV's lines. */
  public List<String> fluxes() {
    boolean flowing = sheet.has(AMBIENT);
    if (!flowing && (sheet.has(FLOW.column()) || options.get(CONSTANTS.indexOf(FLOW)) != null)) {
      throw sheet.error("has no column ambient_ppb, which a chamber with a flow needs. Add it.");
    }
    // Different sites may use the same names for their chamber closings.
    boolean bySite = sheet.rows().stream().noneMatch(row -> sheet.text(row, SITE).isEmpty());
    Map<List<String>, List<Row>> runs = new LinkedHashMap<>();
    for (Row row : sheet.rows()) {
      if (seconds(row).isEmpty()
          || ppb(row, NO).isEmpty()
          || (flowing && ppb(row, AMBIENT).isEmpty())) {
        sheet.remarks().leaveOut(row, "no time or no concentration");
      } else if (flowing && seconds(row).getAsDouble() == 0) {
        sheet.remarks().leaveOut(row, "a time of 0, when the formula has no value");
      } else {
        runs.computeIfAbsent(
                flowing
                    ? List.of("line " + row.line())
                    : List.of(sheet.text(row, RUN), bySite ? sheet.text(row, SITE) : ""),
                run -> new ArrayList<>())
            .add(row);
      }
    }
    List<String> header = new ArrayList<>(labels.stream().map(Column::name).toList());
    header.addAll(sheet.has(SOIL_TEMPERATURE) ? List.of("soil_temp_c") : List.of());
    header.addAll(
        flowing
            ? List.of("flux_ng_n_m2_s")
            : List.of("flux_ng_n_m2_s", "k1_ppb_s", "k2_per_s", "c0_ppb", "r2", "readings"));
    timeHeader.ifPresent(header::add);
    place.forEach(column -> header.add(column.name()));
    List<String> lines = new ArrayList<>(List.of(Csv.row(header)));
    runs.values()
        .forEach(
            run ->
                (flowing ? flowThrough(run) : closed(run))
                    .ifPresent(results -> lines.add(line(run, results))));
    if (lines.size() == 1) {
      throw sheet.error(
          "no flux can be made from it. " + String.join(" ", sheet.remarks().leftOut()));
    }
    return lines;
  }

  /**
   * The flux of a flow-through chamber, by Martin et al. (1998), section 3.1. With C in ppb, the
   * flux is in ng N m-2 s-1.
   */
  private Optional<double[]> flowThrough(List<Row> run) {
    Row row = run.get(0);
    double flowM3S = value(FLOW, run) / 60_000;
    double filled =
        -Math.expm1(-flowM3S * seconds(row).orElseThrow() / (heightM(run) * value(AREA, run)));
    return Optional.of(
        new double[] {
          flowM3S
              * (ppb(row, NO).orElseThrow() - ppb(row, AMBIENT).orElseThrow())
              * N_GRAMS_PER_MOLE
              * molPerM3(run)
              / (value(AREA, run) * filled)
        });
  }

  /**
   * The flux of a closed chamber: the gross emission k1 times the chamber's height and the air's
   * molar density.
   */
  private Optional<double[]> closed(List<Row> run) {
    double[] seconds = run.stream().mapToDouble(row -> seconds(row).orElseThrow()).toArray();
    if (Arrays.stream(seconds).distinct().count() < seconds.length) {
      throw sheet.error(
          run.get(0),
          "the run that starts here has two readings at one time. Give each closing its own name in"
              + " a column 'run', on every row.");
    }
    if (seconds.length < LEAST_READINGS) {
      run.forEach(
          row ->
              sheet
                  .remarks()
                  .leaveOut(row, "fewer than " + LEAST_READINGS + " readings in their run"));
      return Optional.empty();
    }
    warnOfAPause(run, seconds);
    ClosedChamberFit fit =
        ClosedChamberFit.of(
            seconds, run.stream().mapToDouble(row -> ppb(row, NO).orElseThrow()).toArray());
    if (!fit.resolved()) {
      run.forEach(
          row ->
              sheet
                  .remarks()
                  .leaveOut(
                      row,
                      "a curve that is level from its second reading on, which fixes no flux"));
      return Optional.empty();
    }
    double heightM = heightM(run);
    return Optional.of(
        new double[] {
          fit.k1() * molPerM3(run) * heightM * N_GRAMS_PER_MOLE,
          fit.k1(),
          fit.k2(),
          fit.c0(),
          fit.rSquared(),
          seconds.length
        });
  }

  /**
   * Warns of a long pause in a run. It may be several closings under one name, which would be
   * fitted as one curve.
   */
  private void warnOfAPause(List<Row> run, double[] seconds) {
    double[] sorted = Arrays.stream(seconds).sorted().toArray();
    double[] pauses =
        IntStream.range(1, sorted.length)
            .mapToDouble(k -> sorted[k] - sorted[k - 1])
            .sorted()
            .toArray();
    if (pauses[pauses.length - 1] > 10 * pauses[pauses.length / 2]) {
      sheet
          .remarks()
          .warn(
              run.get(0),
              ("the run that starts here has a pause of %s s, and is fitted as one curve. If it is"
                      + " several closings, give each its own name in a column 'run'.")
                  .formatted(Text.number(pauses[pauses.length - 1])));
    }
  }

  private double molPerM3(List<Row> run) {
    return value(PRESSURE, run) * 100 / (GAS_CONSTANT * (value(AIR, run) + 273.15));
  }

  private String line(List<Row> run, double[] results) {
    List<String> cells = new ArrayList<>();
    labels.forEach(label -> cells.add(first(run, row -> sheet.text(row, label))));
    DoubleStream numbers = Arrays.stream(results);
    if (sheet.has(SOIL_TEMPERATURE)) {
      numbers =
          DoubleStream.concat(
              DoubleStream.of(
                  run.stream()
                      .flatMapToDouble(row -> CategoryFluxes.soilC(sheet, row).stream())
                      .average()
                      .orElse(Double.NaN)),
              numbers);
    }
    numbers.forEachOrdered(value -> cells.add(Double.isNaN(value) ? "" : Text.number(value)));
    timeHeader.ifPresent(
        header -> cells.add(first(run, row -> stampAtLine.getOrDefault(row.line(), ""))));
    place.forEach(column -> cells.add(first(run, row -> placeText(row, column))));
    return Csv.row(cells);
  }

  /** Degrees get a decimal point, like the other numbers of the output. */
  private String placeText(Row row, Column column) {
    String text = sheet.text(row, column);
    return column.equals(SITE) ? text : text.replace(',', '.');
  }

  private static String first(List<Row> run, Function<Row, String> cell) {
    return run.stream().map(cell).filter(text -> !text.isEmpty()).findFirst().orElse("");
  }

  private OptionalDouble seconds(Row row) {
    return sheet.number(row, ELAPSED, 0, 1e10);
  }

  /**
   * The chamber's height: volume / area. An impossible height is refused, because it shows a wrong
   * unit, such as m3 for litres.
   */
  private double heightM(List<Row> run) {
    double heightM = value(VOLUME, run) / 1000 / value(AREA, run);
    if (heightM < 0.005 || heightM > 5) {
      throw sheet.error(
          run.get(0),
          "its volume and area make the chamber "
              + Text.number(heightM * 1000, 3)
              + " mm high. Give the volume in litres and the area in m2.");
    }
    return heightM;
  }

  private OptionalDouble ppb(Row row, Column column) {
    return sheet.number(row, column, -100, 1e6);
  }

  /** A quantity's mean over a run's rows. If the table has no values, it is the option's value. */
  private double value(Constant constant, List<Row> run) {
    Double option = options.get(CONSTANTS.indexOf(constant));
    double value =
        run.stream()
            .flatMapToDouble(
                row ->
                    sheet
                        .number(row, constant.column(), constant.least(), constant.most())
                        .stream())
            .average()
            .orElse(option == null ? Double.NaN : option);
    if (!(value >= constant.least() && value <= constant.most())) {
      throw sheet.error(
          run.get(0),
          "needs %s, from %s to %s. Add that column, or give --%s."
              .formatted(
                  constant.column().name(),
                  Text.number(constant.least()),
                  Text.number(constant.most()),
                  constant.column().name().replace('_', '-')));
    }
    return value;
  }
}
