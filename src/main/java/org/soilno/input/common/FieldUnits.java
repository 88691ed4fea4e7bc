package org.soilno.input.common;

import java.util.Optional;
import org.soilno.netcdf.NcFile;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;
import org.soilno.units.Units;

/** Reads a weather variable's {@code units}. */
public final class FieldUnits {
  private FieldUnits() {}

  /**
   * The conversion to the field's unit; a variable with no units is taken to be in {@code usual}.
   */
  public static FieldDefinition.Part part(Field field, NcFile file, String name, String usual) {
    String stated = file.variable(name).units();
    Units.Conversion conversion =
        conversion(field, stated.isEmpty() ? usual : stated)
            .orElseThrow(() -> unknown(field, file, name));
    return new FieldDefinition.Part(name, conversion.scale(), conversion.offset(), false);
  }

  /**
   * The conversion from these units to the field's unit. Empty if they measure something else. For
   * rain they must be a depth, not a rate.
   */
  public static Optional<Units.Conversion> conversion(Field field, String units) {
    if (units.equals(field.unit())) {
      return Optional.of(Units.Conversion.NONE);
    }
    return switch (field) {
      case AIR_TEMPERATURE, SOIL_TEMPERATURE -> Units.toKelvin(units);
      case RAIN -> Units.toCmOfWater(units, "");
      case CLOUD_FRACTION, SNOW_COVER, SOIL_MOISTURE, POROSITY -> Units.toFraction(units);
      case WIND_SPEED ->
          Units.convert(units.equalsIgnoreCase("ms-1") ? field.unit() : units, field.unit());
      case SHORTWAVE -> Units.convert(units, field.unit());
      case SOIL_TYPE, LEAF_AREA -> Optional.of(Units.Conversion.NONE);
    };
  }

  private static InputException unknown(Field field, NcFile file, String name) {
    return new InputException(
        ("%s: %s is in '%s', which is no unit of %s. Give it in %s or the like, and say so in its"
                + " units attribute.")
            .formatted(
                file.path(),
                name,
                file.variable(name).units(),
                field.meaning(),
                field == Field.RAIN ? "mm" : "'" + field.unit() + "'"));
  }
}
