package org.soilno.fielddata;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.soilno.netcdf.Units;
import org.soilno.tables.Column;
import org.soilno.tables.Wanted;

/** The columns of a chamber's readings. */
final class ChamberColumns {
  /** A quantity that is a column or an option, with its range. */
  record Constant(Column column, double least, double most) {}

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

  static final Column ELAPSED =
      Column.measured("time_s", "s", to("s"), "times|seconds", "", "elapsed(time)?|time|t|");
  static final Column NO =
      Column.measured(
          "no_ppb",
          "ppb",
          ChamberColumns::toPpb,
          "noppb",
          "",
          "(chamber)?(nox?|c|conc(entration)?|chamber)");
  static final Column AMBIENT =
      Column.measured(
          "ambient_ppb", "ppb", ChamberColumns::toPpb, "ambientppb", "ambient(nox?)?", "");
  static final Column RUN = Column.text("run", "(run|measurement)(id)?|id");

  static final Constant VOLUME =
      new Constant(
          Column.measured("volume_l", "liter", to("liter"), "volumel", "", "volume"), 0.01, 1e5);
  static final Constant AREA =
      new Constant(Column.measured("area_m2", "m2", to("m2"), "aream2", "", "area"), 1e-4, 100);
  static final Constant FLOW =
      new Constant(
          Column.measured(
              "flow_l_min", "liter/min", to("liter/min"), "flow(rate)?lmin1?", "", "flow(rate)?"),
          1e-3,
          1e4);
  static final Constant AIR =
      new Constant(
          Column.measured(
              "air_temp_c", "C", Units::toCelsius, "airtempc", "", "(air|chamber)temp(erature)?"),
          -50,
          80);
  static final Constant PRESSURE =
      new Constant(
          Column.measured(
              "pressure_hpa", "hPa", ChamberColumns::toHpa, "pressurehpa", "", "pressure"),
          400,
          1100);
  static final List<Constant> CONSTANTS = List.of(VOLUME, AREA, FLOW, AIR, PRESSURE);

  /** Text that goes into the output as it is: these before the results, and the others after. */
  static final List<Column> LABELS = List.of(RUN, Measurements.CATEGORY, Measurements.MOISTURE);

  static final List<Column> PLACE = List.of(Measurements.SITE, Observations.LAT, Observations.LON);

  private ChamberColumns() {}

  static Wanted wanted() {
    return new Wanted(
        List.of(ELAPSED, NO),
        Stream.of(
                List.of(
                    AMBIENT, Measurements.SOIL_TEMPERATURE, Observations.TIME, Observations.CLOCK),
                LABELS,
                PLACE,
                CONSTANTS.stream().map(Constant::column).toList())
            .flatMap(List::stream)
            .toList());
  }

  private static Function<String, Optional<Units.Conversion>> to(String wanted) {
    return unit -> Units.convert(unit, wanted);
  }

  private static Optional<Units.Conversion> toPpb(String unit) {
    return Optional.ofNullable(PPB.get(unit.toLowerCase(Locale.ROOT)))
        .map(factor -> new Units.Conversion(factor, 0));
  }

  private static Optional<Units.Conversion> toHpa(String unit) {
    return Units.convert(unit.replaceFirst("(?i)pa$", "Pa").replaceFirst("^mb$", "mbar"), "hPa");
  }
}
