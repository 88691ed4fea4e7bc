package org.soilno.soil.numerics;

/**
 * The loops that a {@link Curve} is made of, written as {@link Lanes} are. An overlay replaces the
 * values above a limit, or with a flip of 1 those up to it.
 */
final class CurveLoops {
  private CurveLoops() {}

  /** The difference of the two distances is twice x's offset from the middle, held to the range. */
  static void centre(float[] x, float low, float high, float rate, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = rate * (Math.abs(x[i] - low) - Math.abs(x[i] - high));
    }
  }

  static void series(float[] values, float scale) {
    for (int i = 0; i < values.length; i++) {
      float z = values[i];
      values[i] =
          scale
              + scale
                  * z
                  * (1
                      + z
                          * (1f / 2
                              + z
                                  * (1f / 6
                                      + z
                                          * (1f / 24
                                              + z
                                                  * (1f / 120
                                                      + z * (1f / 720 + z * (1f / 5040)))))));
    }
  }

  static void overlayLine(
      float[] x, float limit, float flip, float about, float c0, float c1, float[] into) {
    for (int i = 0; i < into.length; i++) {
      float mask = Math.abs(flip - Lanes.isPositive(x[i] - limit));
      into[i] = mask * (c0 + c1 * (x[i] - about)) + (1 - mask) * into[i];
    }
  }

  static void overlayCubic(
      float[] x,
      float limit,
      float flip,
      float about,
      float c0,
      float c1,
      float c2,
      float c3,
      float[] into) {
    for (int i = 0; i < into.length; i++) {
      float d = x[i] - about;
      float mask = Math.abs(flip - Lanes.isPositive(x[i] - limit));
      into[i] = mask * (c0 + d * (c1 + d * (c2 + d * c3))) + (1 - mask) * into[i];
    }
  }

  /** A line where it is positive, else 0: half of it plus the size of that half. */
  static void ramp(float[] x, float about, float half0, float half1, float[] into) {
    for (int i = 0; i < into.length; i++) {
      float half = half0 + half1 * (x[i] - about);
      into[i] = half + Math.abs(half);
    }
  }

  static void overlayRamp(
      float[] x, float limit, float about, float half0, float half1, float[] into) {
    for (int i = 0; i < into.length; i++) {
      float half = half0 + half1 * (x[i] - about);
      float mask = Lanes.isPositive(x[i] - limit);
      into[i] = mask * into[i] + (1 - mask) * (half + Math.abs(half));
    }
  }

  static void fourthPower(float[] values) {
    for (int i = 0; i < values.length; i++) {
      float square = values[i] * values[i];
      values[i] = square * square;
    }
  }
}
