package org.soilno.numerics;

/** The loops that a {@link Curve} is made of, written as {@link Lanes} are. */
final class CurveLoops {
  private CurveLoops() {}

  /**
   * scale exp(z), by Padé's approximant of degree 4. The difference of x's distances from the ends
   * of a range is twice its offset from the middle, held to that range, and z is that times the
   * rate.
   */
  static void exponential(float[] x, float low, float high, float rate, float scale, float[] into) {
    for (int i = 0; i < into.length; i++) {
      float z = rate * (Math.abs(x[i] - low) - Math.abs(x[i] - high));
      float even = 1680 + z * z * (180 + z * z);
      float odd = z * (840 + 20 * (z * z));
      into[i] = scale * ((even + odd) / (even - odd));
    }
  }

  /** A line where it is positive, else 0: half of it plus the size of that half. */
  static void ramp(float[] x, float about, float half0, float half1, float[] into) {
    for (int i = 0; i < into.length; i++) {
      float half = half0 + half1 * (x[i] - about);
      into[i] = half + Math.abs(half);
    }
  }

  static void rampUpTo(
      float[] x, float limit, float about, float half0, float half1, float[] into) {
    for (int i = 0; i < into.length; i++) {
      float half = half0 + half1 * (x[i] - about);
      into[i] = Lanes.ifPositive(x[i] - limit, into[i], half + Math.abs(half));
    }
  }

  static void zeroUpTo(float[] x, float limit, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] *= Lanes.isPositive(x[i] - limit);
    }
  }

  static void constantAbove(float[] x, float limit, float value, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = Lanes.ifPositive(x[i] - limit, value, into[i]);
    }
  }

  /** The cubic is in the distance from the limit. */
  static void cubicAbove(
      float[] x, float limit, float c0, float c1, float c2, float c3, float[] into) {
    for (int i = 0; i < into.length; i++) {
      float d = x[i] - limit;
      into[i] = Lanes.ifPositive(d, c0 + d * (c1 + d * (c2 + d * c3)), into[i]);
    }
  }
}
