package org.soilno.tools.fielddata;

import java.util.Optional;
import java.util.function.Function;
import org.soilno.tables.Column;
import org.soilno.tables.KnownLayouts;
import org.soilno.units.Units;

/** The columns that more than one of the field commands read. */
public final class FieldColumns {
  static final KnownLayouts LAYOUTS = new KnownLayouts("field_layouts.nml");

  public static final Column FLUX = measured("flux", "ng N m-2 s-1", Units::toNgN);
  public static final Column SOIL_TEMPERATURE = measured("soil_temp_c", "C", Units::toCelsius);
  public static final Column INPUT = perHectare("n_input_kg_ha");
  public static final Column TOTAL = perHectare("no_kg_n_ha");
  public static final Column CATEGORY = LAYOUTS.text("category");
  public static final Column MOISTURE = LAYOUTS.text("moisture");
  public static final Column SITE = LAYOUTS.text("site");
  static final Column DAYS = LAYOUTS.numbers("days");

  private FieldColumns() {}

  /**
   * A column that is converted to {@code unit}. If no unit is stated, it is assumed to be that one.
   */
  static Column measured(
      String name, String unit, Function<String, Optional<Units.Conversion>> converter) {
    return LAYOUTS.numbers(name, new Column.Quantity(unit, true, converter));
  }

  private static Column perHectare(String name) {
    return measured(name, "kg N ha-1", unit -> Units.toKgN(unit, "/ha"));
  }
}
