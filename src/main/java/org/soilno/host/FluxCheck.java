package org.soilno.host;

import java.time.Instant;
import org.soilno.numerics.Ranges;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;

/** Keeps a plugin's NaN, or a number too large for a file, from passing as a result. */
final class FluxCheck {
  /** In mol m-2 s-1. No unit's factor takes this past single precision. */
  private static final float MOST = 1e20f;

  private FluxCheck() {}

  static void require(float[] values, String source, Instant time, Grid grid, int firstCell) {
    int i = Ranges.nextOutside(values, 0, -MOST, MOST);
    if (i < values.length) {
      throw new InputException(
          ("%s gives a flux of %s at %s, %s. Check the coefficients and maps that you set; if they"
                  + " are sound, tell its authors.")
              .formatted(source, values[i], Times.text(time), grid.place(firstCell + i)));
    }
  }
}
