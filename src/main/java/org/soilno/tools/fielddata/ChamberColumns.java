package org.soilno.tools.fielddata;

import static org.soilno.tools.fielddata.FieldColumns.CATEGORY;
import static org.soilno.tools.fielddata.FieldColumns.LAYOUTS;
import static org.soilno.tools.fielddata.FieldColumns.MOISTURE;
import static org.soilno.tools.fielddata.FieldColumns.SOIL_TEMPERATURE;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.tables.Column;
import org.soilno.tables.ColumnSpec;
import org.soilno.units.Units;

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

  static final Column ELAPSED = plain("time_s", "s");
  static final Column NO = FieldColumns.measured("no_ppb", "ppb", ChamberColumns::toPpb);
  static final Column AMBIENT = FieldColumns.measured("ambient_ppb", "ppb", ChamberColumns::toPpb);
  static final Column RUN = LAYOUTS.text("run");

  static final Constant VOLUME = new Constant(plain("volume_l", "liter"), 0.01, 1e5);
  static final Constant AREA = new Constant(plain("area_m2", "m2"), 1e-4, 100);
  static final Constant FLOW = new Constant(plain("flow_l_min", "liter/min"), 1e-3, 1e4);
  static final Constant AIR =
      new Constant(FieldColumns.measured("air_temp_c", "C", Units::toCelsius), -50, 80);
  static final Constant PRESSURE =
      new Constant(FieldColumns.measured("pressure_hpa", "hPa", ChamberColumns::toHpa), 400, 1100);
  static final List<Constant> CONSTANTS = List.of(VOLUME, AREA, FLOW, AIR, PRESSURE);

  /**
   * Text columns that are copied to the output. These come before the results, and {@link #PLACE}
   * comes after.
   */
  static final List<Column> LABELS = List.of(RUN, CATEGORY, MOISTURE);

  static final Column SITE = LAYOUTS.text("site").dispensable("site");
  static final List<Column> PLACE =
      List.of(SITE, LAYOUTS.text("lat").dispensable("lat"), LAYOUTS.text("lon").dispensable("lon"));
  static final Column TIME = LAYOUTS.time("closing").dispensable("time");
  static final Column CLOCK = LAYOUTS.text("closing_clock").dispensable("clock");

  private ChamberColumns() {}

  static ColumnSpec wanted() {
    return new ColumnSpec(
        List.of(ELAPSED, NO),
        Stream.of(
                List.of(AMBIENT, SOIL_TEMPERATURE, TIME, CLOCK),
                LABELS,
                PLACE,
                CONSTANTS.stream().map(Constant::column).toList())
            .flatMap(List::stream)
            .toList());
  }

  private static Column plain(String name, String unit) {
    return FieldColumns.measured(name, unit, stated -> Units.convert(stated, unit));
  }

  private static Optional<Units.Conversion> toPpb(String unit) {
    return Optional.ofNullable(PPB.get(unit.toLowerCase(Locale.ROOT)))
        .map(factor -> new Units.Conversion(factor, 0));
  }

  private static Optional<Units.Conversion> toHpa(String unit) {
    return Units.convert(unit.replaceFirst("(?i)pa$", "Pa").replaceFirst("^mb$", "mbar"), "hPa");
  }
}
