package org.soilno.soil.common;

import java.util.function.DoubleUnaryOperator;

/**
 * A function of temperature, made cheap. A scheme writes the paper's formula; this tabulates it on
 * demand, interpolates where it is smooth to a millionth, and calls it at every kink or jump.
 */
public final class Curve {
  private static final float PER_DEGREE = 128;
  private static final int INTERVALS = 384 * 128;
  private static final double TOLERANCE = 1e-6;
  private static final long ROUGH = -1;

  private final DoubleUnaryOperator formula;

  /**
   * Each interval's first value and rise, as two floats; 0 until first needed. Threads may race to
   * fill an entry, but all write the same value, at once on a 64-bit JVM.
   */
  private final long[] table = new long[INTERVALS];

  /** The table reaches from 0 to 384, which holds any temperature in K. */
  public Curve(DoubleUnaryOperator formula) {
    this.formula = formula;
  }

  public float at(float x) {
    float scaled = x * PER_DEGREE; // exact, as a power of two
    int interval = (int) scaled;
    long entry = x >= 0 && interval < INTERVALS ? table[interval] : ROUGH;
    if (entry == 0 || entry == ROUGH) {
      return slowly(x, interval, entry);
    }
    return interpolate(entry, scaled - (float) interval);
  }

  private static float interpolate(long entry, float along) {
    return Float.intBitsToFloat((int) (entry >>> 32)) + along * Float.intBitsToFloat((int) entry);
  }

  private float slowly(float x, int interval, long known) {
    long entry = known;
    if (entry == 0) {
      double left = formula.applyAsDouble(interval / (double) PER_DEGREE);
      double middle = formula.applyAsDouble((interval + 0.5) / PER_DEGREE);
      double right = formula.applyAsDouble((interval + 1.0) / PER_DEGREE);
      boolean smooth = Math.abs((left + right) / 2 - middle) <= TOLERANCE * Math.abs(middle);
      // A rise of -0 keeps a flat zero apart from an entry not yet filled.
      float rise = (float) (right - left) == 0 ? -0f : (float) (right - left);
      entry =
          smooth
              ? (long) Float.floatToRawIntBits((float) left) << 32
                  | Integer.toUnsignedLong(Float.floatToRawIntBits(rise))
              : ROUGH;
      table[interval] = entry;
    }
    return entry == ROUGH
        ? (float) formula.applyAsDouble(x)
        : interpolate(entry, x * PER_DEGREE - (float) interval);
  }

  public void fill(float[] x, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = at(x[i]);
    }
  }
}
