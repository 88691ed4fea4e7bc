package org.soilno.host;

import java.time.Instant;
import java.util.Arrays;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;

/** Keeps a plugin's NaN, or a number too large for a file, from passing as a result. */
final class FluxCheck {
  /** In mol m-2 s-1. No unit's factor takes this past single precision. */
  private static final float MOST = 1e20f;

  private static final float[] ZEROS = new float[2048];
  private static final ThreadLocal<float[]> SPARE =
      ThreadLocal.withInitial(() -> new float[ZEROS.length]);

  private FluxCheck() {}

  /** A value that comes near the limit overflows here, and then gives NaN, as NaN itself does. */
  private static boolean isSound(float[] values, float[] spare) {
    for (int i = 0; i < values.length; i++) {
      float large = values[i] * (2 * (Float.MAX_VALUE / MOST));
      spare[i] = Math.abs(large) * 0;
    }
    return Arrays.equals(spare, 0, values.length, ZEROS, 0, values.length);
  }

  static void require(float[] values, String source, Instant time, Grid grid, int firstCell) {
    float[] spare = SPARE.get();
    if (values.length <= spare.length && isSound(values, spare)) {
      return;
    }
    for (int i = 0; i < values.length; i++) {
      if (!(Math.abs(values[i]) <= MOST)) {
        throw new InputException(
            source
                + " gives a flux of "
                + values[i]
                + " at "
                + Times.text(time)
                + ", "
                + grid.place(firstCell + i)
                + ". Check the coefficients and maps that you set; if they are sound, tell its"
                + " authors.");
      }
    }
  }
}
