package org.soilno.input.dialect;

import java.util.Locale;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.Variable;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;

/** Reads a weather variable's {@code units}. */
final class Units {
  private Units() {}

  /**
   * The conversion to the field's unit; a variable with no units is taken to be in {@code usual}.
   */
  static Recipe.Part part(Field field, NcFile file, String name, String usual) {
    String stated = file.variable(name).units();
    String unit = compact(stated.isEmpty() ? usual : stated);
    double scale = 1;
    double offset = 0;
    switch (field) {
      case AIR_TEMPERATURE, SOIL_TEMPERATURE -> {
        if (unit.matches("(deg(rees?)?|°|º)?(c|celsius)")) {
          offset = 273.15;
        } else if (!unit.matches("(deg(rees?)?)?(k|kelvins?)")) {
          throw unknown(file, name, "K or degC");
        }
      }
      case RAIN ->
          scale =
              switch (unit.replaceFirst("(/s|s-1)$", "")) {
                case "mm", "kgm-2", "kg/m2", "millimeter", "millimeters", "millimetres" -> 0.1;
                case "cm" -> 1;
                case "m", "mofwaterequivalent", "meters", "metres" -> 100;
                default -> throw unknown(file, name, "mm, cm or m");
              };
      case CLOUD_FRACTION, SNOW_COVER, SOIL_MOISTURE, POROSITY -> {
        if (unit.startsWith("kg") || unit.equals("mm")) {
          throw unknown(file, name, field.unit());
        }
        scale = unit.equals("%") || unit.equals("percent") ? 0.01 : 1;
      }
      case WIND_SPEED -> {
        if (!unit.matches("ms-1|m/s(ec)?|met(er|re)s?/s(econd)?")) {
          throw unknown(file, name, field.unit());
        }
      }
      case SHORTWAVE -> {
        if (!unit.matches("w(atts)?(m-2|/m2)")) {
          throw unknown(file, name, field.unit());
        }
      }
      case SOIL_TYPE, LEAF_AREA -> {}
    }
    return new Recipe.Part(name, scale, offset, false);
  }

  /** Whether a variable's units are per second. */
  static boolean isRate(Variable variable) {
    return compact(variable.units()).matches(".*(/s|s-1)");
  }

  private static String compact(String units) {
    return units.toLowerCase(Locale.ROOT).replaceAll("[\\s_*^.{}]", "");
  }

  private static InputException unknown(NcFile file, String name, String wanted) {
    return new InputException(
        file.path()
            + ": "
            + name
            + " is in '"
            + file.variable(name).units()
            + "', which cannot be converted. Give it in "
            + wanted
            + ", and say so in its units attribute.");
  }
}
