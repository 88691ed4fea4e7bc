package org.soilno.input.station;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.soilno.input.common.FieldUnits;
import org.soilno.spi.Field;
import org.soilno.tables.Column;
import org.soilno.units.Units;

/**
 * The units of a station's fields. Rain may be given as a rate, and shortwave as the energy over an
 * interval.
 */
final class StationUnits {
  /** How loggers shorten units in their headers. */
  private static final Map<String, String> SHORTENED =
      Map.of(
          "ms", "m/s", "ms1", "m/s", "kmh", "km/h", "wm2", "W/m2", "kjm2", "kJ/m2", "mjm2", "MJ/m2",
          "m3m3", "m3/m3", "mmh", "mm/h");

  private StationUnits() {}

  /**
   * A field's unit conversion, which assumes that rows are an hour apart. {@link #forInterval}
   * corrects for other intervals.
   */
  static Optional<Column.Quantity> quantity(Field field) {
    String usual = field.unit().equals("K") ? "C" : field == Field.RAIN ? "mm" : field.unit();
    return Optional.of(field)
        .filter(StationSettings.UNITS::containsKey)
        .map(
            f ->
                new Column.Quantity(
                    usual, false, unit -> direct(f, unit).or(() -> overAnHour(f, unit))));
  }

  /** True if the unit is a rate of rain, or an energy of shortwave radiation. */
  static boolean dependsOnInterval(Field field, String unit) {
    return direct(field, unit).isEmpty();
  }

  /**
   * The factor that corrects a converted rate or energy, for a row that covers this many seconds.
   */
  static double forInterval(Field field, long seconds) {
    return field == Field.RAIN ? seconds / 3600.0 : 3600.0 / (double) seconds;
  }

  private static Optional<Units.Conversion> direct(Field field, String unit) {
    return FieldUnits.conversion(field, spelledOut(unit));
  }

  private static Optional<Units.Conversion> overAnHour(Field field, String unit) {
    return switch (field) {
      case RAIN -> Units.toCmOfWater(spelledOut(unit), "/h");
      case SHORTWAVE ->
          Units.convert(spelledOut(unit).replaceFirst("K[Jj]", "kJ"), "J m-2")
              .map(energy -> energy.times(1 / 3600.0));
      default -> Optional.empty();
    };
  }

  private static String spelledOut(String unit) {
    return SHORTENED.getOrDefault(unit.toLowerCase(Locale.ROOT), unit);
  }
}
