package org.soilno.soil.common;

import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/** Reads a scheme's own input file, which is on the model grid. */
public final class SideFiles {
  private SideFiles() {}

  /** A variable's layers, each value from 0 to {@code most}. Missing values over water are 0. */
  public static float[][] layers(Domain domain, FileVariable variable, int count, double most) {
    float[][] layers = domain.layers(variable);
    if (layers.length != count) {
      throw new InputException(
          variable
              + " has "
              + layers.length
              + " layers, and must have "
              + count
              + ". Check that it is the right file.");
    }
    for (float[] layer : layers) {
      for (int cell = 0; cell < layer.length; cell++) {
        if (!(layer[cell] >= 0 && layer[cell] <= most)) {
          if (domain.isLand(cell)) {
            throw new InputException(
                variable
                    + " is "
                    + Text.number(layer[cell])
                    + " at "
                    + domain.grid().place(cell)
                    + ", outside 0 to "
                    + Text.number(most)
                    + ". Mend the file.");
          }
          layer[cell] = 0;
        }
      }
    }
    return layers;
  }
}
