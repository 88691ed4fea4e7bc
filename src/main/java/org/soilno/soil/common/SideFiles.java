package org.soilno.soil.common;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.soilno.numerics.Lanes;
import org.soilno.soil.Cover;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/** Reads a scheme's own input file, which is on the model grid. */
public final class SideFiles {
  private SideFiles() {}

  /** A variable's layers, each value from 0 to {@code most}. Missing values over water are 0. */
  public static float[][] layers(Domain domain, FileVariable variable, int count, double most) {
    return checked(domain, variable, domain.layers(variable), count, most);
  }

  /** The same, where a missing value anywhere means 0. */
  public static float[][] layersWithGaps(
      Domain domain, FileVariable variable, int count, double most) {
    float[][] layers = domain.layers(variable);
    for (float[] layer : layers) {
      for (int cell = 0; cell < layer.length; cell++) {
        layer[cell] = Float.isNaN(layer[cell]) ? 0 : layer[cell];
      }
    }
    return checked(domain, variable, layers, count, most);
  }

  /**
   * Makes a cover from layers of plant cover, which are scaled in place. The rest of a cell is
   * "bare", or "water" where the model has no land.
   */
  public static Cover cover(Domain domain, List<String> names, float[][] layers, float toFraction) {
    int cells = domain.grid().cells();
    Map<String, float[]> fractions = new LinkedHashMap<>();
    float[] bare = new float[cells];
    float[] water = new float[cells];
    Arrays.fill(bare, 1);
    for (int k = 0; k < layers.length; k++) {
      Lanes.linear(toFraction, layers[k], 0, layers[k]);
      Lanes.addScaled(bare, -1, layers[k], bare);
      fractions.put(names.get(k), layers[k]);
    }
    for (int cell = 0; cell < cells; cell++) {
      water[cell] = domain.isLand(cell) ? 0 : Math.max(0, bare[cell]);
      bare[cell] = domain.isLand(cell) ? Math.max(0, bare[cell]) : 0;
    }
    fractions.put("bare", bare);
    fractions.put("water", water);
    return new Cover(cells, fractions);
  }

  /**
   * Refuses a variable whose units do not match the pattern {@code spellings}. They are compared in
   * lower case and without blanks. A variable with no units is accepted.
   */
  public static void requireUnits(
      Domain domain, FileVariable variable, String unit, String spellings) {
    String units = domain.attribute(variable, "units").orElse("");
    if (!units.isEmpty() && !units.toLowerCase(Locale.ROOT).replace(" ", "").matches(spellings)) {
      throw new InputException(
          "%s is in '%s'. Give it in %s, as its model's preprocessor does."
              .formatted(variable, units, unit));
    }
  }

  private static float[][] checked(
      Domain domain, FileVariable variable, float[][] layers, int count, double most) {
    if (layers.length != count) {
      throw new InputException(
          "%s has %s layers, and must have %s. Check that it is the right file."
              .formatted(variable, layers.length, count));
    }
    for (float[] layer : layers) {
      for (int cell = 0; cell < layer.length; cell++) {
        if (!(layer[cell] >= 0 && layer[cell] <= most)) {
          if (domain.isLand(cell)) {
            throw new InputException(
                "%s is %s at %s, outside 0 to %s. Mend the file."
                    .formatted(
                        variable,
                        Text.number(layer[cell]),
                        domain.grid().place(cell),
                        Text.number(most)));
          }
          layer[cell] = 0;
        }
      }
    }
    return layers;
  }
}
