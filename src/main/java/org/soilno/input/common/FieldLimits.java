package org.soilno.input.common;

import org.soilno.spi.Field;

/**
 * The values that a field can physically take, in its unit.
 *
 * @param harmless stands in for a bad value over water
 */
public record FieldLimits(float least, float most, float harmless) {
  /** More than twice the most rain ever recorded in an hour. */
  public static final float MOST_RAIN_CM_PER_HOUR = 100;

  /** Rounding and packing can make rain this negative. */
  public static final float RAIN_NOISE_CM = 0.01f;

  /**
   * The limits of the value at one step. A negative value within the limits is noise, and counts as
   * 0.
   */
  public static FieldLimits of(Field field) {
    return switch (field) {
      case AIR_TEMPERATURE -> new FieldLimits(175, 345, 288);
      case SOIL_TEMPERATURE -> new FieldLimits(175, 370, 288);
      case RAIN -> new FieldLimits(-RAIN_NOISE_CM, MOST_RAIN_CM_PER_HOUR, 0);
      case SOIL_MOISTURE -> new FieldLimits(-0.01f, 1.01f, 1);
      case POROSITY -> new FieldLimits(0.01f, 1.01f, 1);
      case SOIL_TYPE -> new FieldLimits(0.99f, 19.01f, 14);
      case LEAF_AREA -> new FieldLimits(-0.01f, 20, 0);
      case WIND_SPEED -> new FieldLimits(0, 150, 3);
      case CLOUD_FRACTION, SNOW_COVER -> new FieldLimits(-0.01f, 1.01f, 0);
      case SHORTWAVE -> new FieldLimits(-1, 2000, 0);
    };
  }

  /** Whether a land model leaves the field undefined in the cells that it treats as water. */
  public static boolean isOfLand(Field field) {
    return switch (field) {
      case SOIL_TEMPERATURE, SOIL_MOISTURE, POROSITY, SOIL_TYPE, LEAF_AREA, SNOW_COVER -> true;
      default -> false;
    };
  }
}
