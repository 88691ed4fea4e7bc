package org.soilno.fielddata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.netcdf.Units;
import org.soilno.spi.Species;
import org.soilno.spi.Text;
import org.soilno.tables.Csv;
import org.soilno.tables.Sheet;

/** Fluxes from a closed or a flow-through chamber's readings. */
public final class Chamber {
  private static final double GAS_CONSTANT = 8.314462618;
  private static final double N_GRAMS_PER_MOLE = Species.NO.elementGramsPerMole();
  private static final int LEAST_READINGS = 4;

  private static final Map<String, Double> PPB =
      Map.of(
          "ppb",
          1.0,
          "ppbv",
          1.0,
          "nmol/mol",
          1.0,
          "ppm",
          1e3,
          "ppmv",
          1e3,
          "ppt",
          1e-3,
          "pptv",
          1e-3);

  private static final Sheet.Column TIME =
      Sheet.Column.of(
          "time_s",
          "(elapsed|time|t)(s|sec|seconds|min|minutes)|seconds|minutes",
          "elapsed(time)?|time|t|",
          unit -> Units.convert(unit, "s"));
  private static final Sheet.Column NO =
      Sheet.Column.of(
          "no_ppb",
          "(chamber)?(nox?|c|conc(entration)?|chamber)ppbv?",
          "(chamber)?(nox?|c|conc(entration)?|chamber)",
          Chamber::toPpb);
  private static final Sheet.Column AMBIENT =
      Sheet.Column.of("ambient_ppb", "ambient(nox?)?(ppbv?)?", "ambient(nox?)?", Chamber::toPpb);
  private static final Sheet.Column RUN = Sheet.Column.text("run", "(run|measurement)(id)?|id");

  /** A quantity that is a column or an option, with its range. */
  private record Constant(Sheet.Column column, double least, double most) {}

  private static final Constant VOLUME =
      new Constant(
          Sheet.Column.of("volume_l", "volumel", "volume", unit -> Units.convert(unit, "liter")),
          0.01,
          1e5);
  private static final Constant AREA =
      new Constant(
          Sheet.Column.of("area_m2", "aream2", "area", unit -> Units.convert(unit, "m2")),
          1e-4,
          100);
  private static final Constant FLOW =
      new Constant(
          Sheet.Column.of(
              "flow_l_min",
              "flow(rate)?lmin1?",
              "flow(rate)?",
              unit -> Units.convert(unit, "liter/min")),
          1e-3,
          1e4);
  private static final Constant AIR =
      new Constant(
          Sheet.Column.of(
              "air_temp_c",
              "(air|chamber)temp(erature)?(deg)?c",
              "(air|chamber)temp(erature)?",
              Units::toCelsius),
          -50,
          80);
  private static final Constant PRESSURE =
      new Constant(
          Sheet.Column.of(
              "pressure_hpa",
              "pressure(hpa|mbar)",
              "pressure",
              unit ->
                  Units.convert(
                      unit.replaceFirst("(?i)pa$", "Pa").replaceFirst("^mb$", "mbar"), "hPa")),
          400,
          1100);
  private static final List<Constant> CONSTANTS = List.of(VOLUME, AREA, FLOW, AIR, PRESSURE);

  public static final List<Sheet.Column> REQUIRED = List.of(TIME, NO);
  public static final List<Sheet.Column> OPTIONAL =
      Stream.concat(
              Stream.of(
                  AMBIENT,
                  RUN,
                  Measurements.CATEGORY,
                  Measurements.MOISTURE,
                  Measurements.SOIL_TEMPERATURE),
              CONSTANTS.stream().map(Constant::column))
          .toList();

  private final Sheet sheet;
  private final List<@Nullable Double> options;
  private final List<Sheet.Column> labels;

  /** Takes the options for volume, area, flow, air temperature and pressure, in that order. */
  public Chamber(Sheet sheet, List<@Nullable Double> options) {
    this.sheet = sheet;
    this.options = options;
    labels =
        Stream.of(RUN, Measurements.CATEGORY, Measurements.MOISTURE).filter(sheet::has).toList();
  }

  /** The CSV's lines. */
  public List<String> fluxes() {
    boolean flowing = sheet.has(AMBIENT);
    if (!flowing && (sheet.has(FLOW.column) || options.get(CONSTANTS.indexOf(FLOW)) != null)) {
      throw sheet.error("has no column ambient_ppb, which a chamber with a flow needs. Add it.");
    }
    Map<String, List<Sheet.Row>> runs = new LinkedHashMap<>();
    for (Sheet.Row row : sheet.rows()) {
      if (seconds(row).isEmpty()
          || ppb(row, NO).isEmpty()
          || (flowing && ppb(row, AMBIENT).isEmpty())) {
        sheet.leaveOut(row, "no time or no concentration");
      } else if (flowing && seconds(row).getAsDouble() == 0) {
        sheet.leaveOut(row, "a time of 0, when the formula has no value");
      } else {
        runs.computeIfAbsent(
                flowing ? "line " + row.line() : sheet.text(row, RUN), run -> new ArrayList<>())
            .add(row);
      }
    }
    List<String> header = new ArrayList<>(labels.stream().map(Sheet.Column::name).toList());
    header.addAll(sheet.has(Measurements.SOIL_TEMPERATURE) ? List.of("soil_temp_c") : List.of());
    header.addAll(
        flowing
            ? List.of("flux_ng_n_m2_s")
            : List.of("flux_ng_n_m2_s", "k1_ppb_s", "k2_per_s", "c0_ppb", "r2", "readings"));
    List<String> lines = new ArrayList<>(List.of(Csv.row(header)));
    runs.values()
        .forEach(
            run ->
                (flowing ? flowThrough(run) : closed(run))
                    .ifPresent(results -> lines.add(line(run, results))));
    if (lines.size() == 1) {
      throw sheet.error("no flux can be made from it. " + String.join(" ", sheet.leftOut()));
    }
    return lines;
  }

  /** Martin et al. (1998), 3.1. With C in ppb, the flux is in ng. */
  private Optional<double[]> flowThrough(List<Sheet.Row> run) {
    Sheet.Row row = run.get(0);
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

  /** The gross emission k1, over the chamber's height. */
  private Optional<double[]> closed(List<Sheet.Row> run) {
    double[] seconds = run.stream().mapToDouble(row -> seconds(row).orElseThrow()).toArray();
    if (Arrays.stream(seconds).distinct().count() < seconds.length) {
      throw sheet.error(
          run.get(0),
          "the run that starts here has two readings at one time. Give each closing its own name in"
              + " a column 'run', on every row.");
    }
    if (seconds.length < LEAST_READINGS) {
      run.forEach(
          row -> sheet.leaveOut(row, "fewer than " + LEAST_READINGS + " readings in their run"));
      return Optional.empty();
    }
    ClosedChamberFit fit =
        ClosedChamberFit.of(
            seconds, run.stream().mapToDouble(row -> ppb(row, NO).orElseThrow()).toArray());
    if (!fit.resolved()) {
      run.forEach(
          row ->
              sheet.leaveOut(
                  row, "a curve that is level from its second reading on, which fixes no flux"));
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

  private double molPerM3(List<Sheet.Row> run) {
    return value(PRESSURE, run) * 100 / (GAS_CONSTANT * (value(AIR, run) + 273.15));
  }

  private String line(List<Sheet.Row> run, double[] results) {
    List<String> cells = new ArrayList<>();
    labels.forEach(
        label ->
            cells.add(
                run.stream()
                    .map(row -> sheet.text(row, label))
                    .filter(text -> !text.isEmpty())
                    .findFirst()
                    .orElse("")));
    DoubleStream numbers = Arrays.stream(results);
    if (sheet.has(Measurements.SOIL_TEMPERATURE)) {
      numbers =
          DoubleStream.concat(
              DoubleStream.of(
                  run.stream()
                      .flatMapToDouble(row -> Measurements.soilC(sheet, row).stream())
                      .average()
                      .orElse(Double.NaN)),
              numbers);
    }
    numbers.forEachOrdered(value -> cells.add(Double.isNaN(value) ? "" : Text.number(value)));
    return Csv.row(cells);
  }

  private OptionalDouble seconds(Sheet.Row row) {
    return sheet.number(row, TIME, 0, 1e6);
  }

  private static Optional<Units.Conversion> toPpb(String unit) {
    return Optional.ofNullable(PPB.get(unit.toLowerCase(Locale.ROOT)))
        .map(factor -> new Units.Conversion(factor, 0));
  }

  /** Volume over area. One that no chamber has shows a wrong unit, such as m3 for litres. */
  private double heightM(List<Sheet.Row> run) {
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

  private OptionalDouble ppb(Sheet.Row row, Sheet.Column column) {
    return sheet.number(row, column, -100, 1e6);
  }

  /** The mean of a run's cells, or else the option. */
  private double value(Constant constant, List<Sheet.Row> run) {
    Double option = options.get(CONSTANTS.indexOf(constant));
    double value =
        run.stream()
            .flatMapToDouble(
                row -> sheet.number(row, constant.column, constant.least, constant.most).stream())
            .average()
            .orElse(option == null ? Double.NaN : option);
    if (!(value >= constant.least && value <= constant.most)) {
      throw sheet.error(
          run.get(0),
          "needs "
              + constant.column.name()
              + ", from "
              + Text.number(constant.least)
              + " to "
              + Text.number(constant.most)
              + ". Add that column, or give --"
              + constant.column.name().replace('_', '-')
              + ".");
    }
    return value;
  }
}
