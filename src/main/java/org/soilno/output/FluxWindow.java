package org.soilno.output;

import org.soilno.spi.Flux;
import org.soilno.spi.Window;

/**
 * Takes one output's cells and variables from the computed flux, which may have more for other
 * outputs. No format and no averaging sees the rest.
 */
final class FluxWindow {
  private final Window window;
  private final int categories;
  private final float[][] fields;

  FluxWindow(Window window, int categories, int parts) {
    this.window = window;
    this.categories = categories;
    fields = new float[1 + categories + parts][];
  }

  int fields() {
    return fields.length;
  }

  /** The gas, then each category, then each part. The next call reuses the arrays. */
  float[][] cut(Flux flux) {
    for (int k = 0; k < fields.length; k++) {
      float[] whole =
          k == 0
              ? flux.total()
              : k <= categories ? flux.byCategory()[k - 1] : flux.byPart()[k - 1 - categories];
      if (fields[k] == null || whole.length == window.cells()) {
        fields[k] = window.cut(whole); // It copies nothing if the window is the whole grid.
      } else {
        window.cut(whole, fields[k]);
      }
    }
    return fields;
  }
}
