package org.soilno.input.weather;

import org.soilno.input.dialect.Recipe;
import org.soilno.spi.Field;

/**
 * The values that a field can physically take, in its unit.
 *
 * @param harmless stands in for a bad value over water
 */
record Limits(float least, float most, float harmless) {
  /** No hour on record has had half of this. */
  static final double MOST_RAIN_CM_PER_HOUR = 100;

  /** Rounding and packing can make rain this negative. */
  static final float RAIN_NOISE_CM = 0.01f;

  static Limits of(Field field, Recipe recipe) {
    return switch (field) {
      case AIR_TEMPERATURE -> new Limits(170, 345, 288);
      case SOIL_TEMPERATURE -> new Limits(170, 370, 288);
      case RAIN ->
          new Limits(
              -RAIN_NOISE_CM,
              recipe.kind().isTotal()
                  ? 1e6f
                  : (float)
                      (MOST_RAIN_CM_PER_HOUR * Math.max(1, recipe.intervalSeconds() / 3600.0)),
              0);
      case SOIL_MOISTURE -> new Limits(-0.01f, 1.01f, 1);
      case POROSITY -> new Limits(0.01f, 1.01f, 1);
      case SOIL_TYPE -> new Limits(1, 19, 14);
      case LEAF_AREA -> new Limits(-0.01f, 20, 0);
      case WIND_SPEED -> new Limits(recipe.kind() == Recipe.Kind.MAGNITUDE ? -150 : 0, 150, 3);
      case CLOUD_FRACTION, SNOW_COVER -> new Limits(-0.01f, 1.01f, 0);
      case SHORTWAVE -> new Limits(-1, 2000, 0);
    };
  }

  /** Whether a land model leaves the field undefined in the cells that it treats as water. */
  static boolean isOfLand(Field field) {
    return switch (field) {
      case SOIL_TEMPERATURE, SOIL_MOISTURE, POROSITY, SOIL_TYPE, LEAF_AREA, SNOW_COVER -> true;
      default -> false;
    };
  }
}
