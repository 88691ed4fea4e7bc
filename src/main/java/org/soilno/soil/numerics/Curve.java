package org.soilno.soil.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of soil temperature, stated piece by piece as the papers do. {@link #at} is the plain
 * formula; {@link #fill} gives it for a whole array within a few parts in a million, and takes the
 * same side of every threshold.
 */
public final class Curve {
  /** With |z| up to this, exp(z) to the seventh power of z is exact in single precision. */
  private static final double SMALL_EXPONENT = 0.4;

  /** Up to a limit: exp(c0 + c1 t), or the cubic c0 + c1 t + c2 t² + c3 t³. */
  private record Piece(
      double upTo, boolean exponential, double c0, double c1, double c2, double c3) {
    boolean isProportional() {
      return !exponential && c0 == 0 && c1 >= 0 && c2 == 0 && c3 == 0;
    }

    boolean isZeroUpToZero() {
      return isProportional() && c1 == 0 && upTo == 0;
    }

    double at(double t) {
      return exponential ? StrictMath.exp(c0 + c1 * t) : c0 + t * (c1 + t * (c2 + t * c3));
    }
  }

  /** One pass over the arrays. */
  private interface Pass {
    void apply(float[] x, float[] into);
  }

  /** Takes the pieces in rising order. At most one may be exponential. */
  public static final class Builder {
    private final DoubleUnaryOperator argument;
    private final float least;
    private final float most;
    private final List<Piece> pieces = new ArrayList<>();
    private boolean held;

    private Builder(DoubleUnaryOperator argument, float least, float most) {
      this.argument = argument;
      this.least = least;
      this.most = most;
    }

    public Builder constantUpTo(double limit, double value) {
      return cubicUpTo(limit, value, 0, 0, 0);
    }

    public Builder proportionalUpTo(double limit, double slope) {
      return cubicUpTo(limit, 0, slope, 0, 0);
    }

    public Builder cubicUpTo(double limit, double c0, double c1, double c2, double c3) {
      pieces.add(new Piece(limit, false, c0, c1, c2, c3));
      return this;
    }

    /** exp(intercept + slope t). */
    public Builder exponentialUpTo(double limit, double intercept, double slope) {
      if (pieces.stream().anyMatch(Piece::exponential)) {
        throw new IllegalArgumentException("a curve can have only one exponential piece");
      }
      pieces.add(new Piece(limit, true, intercept, slope, 0, 0));
      return this;
    }

    /** Ends with a constant above the last limit. */
    public Curve then(double value) {
      return new Curve(constantUpTo(Double.POSITIVE_INFINITY, value));
    }

    /** Ends by holding the value at the last limit. */
    public Curve held() {
      Piece last = pieces.get(pieces.size() - 1);
      held = true;
      return then(last.at(last.upTo));
    }
  }

  private final Builder plan;
  private final double slope;
  private final List<Pass> passes = new ArrayList<>();

  /** A curve of a soil temperature that is a linear, not falling, function of a field in K. */
  public static Builder of(DoubleUnaryOperator soilTempC) {
    return new Builder(soilTempC, 150, 400);
  }

  /** A curve of the values themselves, which lie from 0 to {@code most}. */
  public static Builder upTo(float most) {
    return new Builder(x -> x, 0, most);
  }

  private Curve(Builder plan) {
    this.plan = plan;
    slope = (argument(plan.most) - argument(plan.least)) / (plan.most - plan.least);
    List<Piece> pieces = plan.pieces;
    float[] limits = new float[pieces.size()];
    int base = -1;
    for (int k = 0; k < limits.length; k++) {
      limits[k] = Math.max(k == 0 ? -1 : limits[k - 1], lastNotAbove(pieces.get(k).upTo));
      base = pieces.get(k).exponential ? k : base;
    }
    // One piece goes everywhere first, and the others replace it on either side.
    boolean ramp =
        pieces.size() > 2
            && pieces.get(0).isZeroUpToZero()
            && pieces.get(1).isProportional()
            && slope > 0;
    if (base >= 0) {
      passes.add(
          exponential(pieces.get(base), base == 0 ? plan.least : limits[base - 1], limits[base]));
    } else if (ramp) {
      base = 1;
      passes.add(ramp(pieces.get(1), limits[0], plan.most + 1));
    } else {
      passes.add((x, into) -> Arrays.fill(into, 0));
    }
    if (ramp && base == 2) {
      passes.add(ramp(pieces.get(1), limits[0], limits[1]));
    } else if (!ramp || base > 2) {
      for (int k = base - 1; k >= 0; k--) {
        passes.add(overlay(pieces.get(k), k == 0 ? plan.least : limits[k - 1], limits[k], false));
      }
    }
    for (int k = base + 1; k < limits.length; k++) {
      float from = k == 0 ? plan.least - 1 : limits[k - 1];
      // The exponential is held at its upper end already.
      boolean held =
          plan.held
              && base >= 0
              && base == limits.length - 2
              && pieces.get(base).exponential
              && limits[base] > (base == 0 ? plan.least : limits[base - 1]);
      if (!held && from < plan.most && !(k == 0 && pieces.get(0).isZeroUpToZero())) {
        passes.add(overlay(pieces.get(k), from, from, true));
      }
    }
  }

  /**
   * Zero up to 0 and proportional above, the common pair, in one pass over the values up to a
   * limit.
   */
  private Pass ramp(Piece proportional, float lastZero, float limit) {
    float about = Math.max(plan.least, lastZero);
    float half0 = (float) (proportional.at(argument(about)) / 2);
    float half1 = (float) (proportional.c1 * slope / 2);
    if (limit > plan.most) {
      return (x, into) -> CurveLoops.ramp(x, about, half0, half1, into);
    }
    return (x, into) -> CurveLoops.overlayRamp(x, limit, about, half0, half1, into);
  }

  /** The soil temperature, or whatever else the pieces are stated in. */
  public double argument(double x) {
    return plan.argument.applyAsDouble(x);
  }

  /** The largest float in the range whose argument does not pass a limit, by bisection. */
  private float lastNotAbove(double limit) {
    int low = Float.floatToIntBits(plan.least);
    int high = Float.floatToIntBits(plan.most);
    if (argument(plan.least) > limit) {
      return plan.least - 1;
    }
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (argument(Float.intBitsToFloat(middle)) <= limit) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return Float.intBitsToFloat(low);
  }

  /** The plain formula. */
  public double at(double x) {
    double t = argument(x);
    return plan.pieces.stream().filter(piece -> t <= piece.upTo).findFirst().orElseThrow().at(t);
  }

  /** The two arrays must not be the same one. */
  public void fill(float[] x, float[] into) {
    for (int k = 0; k < passes.size(); k++) {
      passes.get(k).apply(x, into);
    }
  }

  /** exp(y) is a short series in y / 2ⁿ, squared n times. */
  private Pass exponential(Piece piece, float from, float to) {
    float low = Math.max(from, plan.least);
    float high = Math.max(low, to);
    double reach = Math.abs(piece.c1 * slope) * (high - low) / 2;
    int squarings = Math.max(0, Math.getExponent(reach / SMALL_EXPONENT) + 1);
    float rate = (float) Math.scalb(piece.c1 * slope / 2, -squarings);
    float middle =
        (float)
            StrictMath.exp(
                Math.scalb(piece.c0 + piece.c1 * argument((low + (double) high) / 2), -squarings));
    return (x, into) -> {
      CurveLoops.centre(x, low, high, rate, into);
      CurveLoops.series(into, middle);
      for (int n = squarings; n > 0; n -= 2) {
        if (n > 1) {
          CurveLoops.fourthPower(into);
        } else {
          Lanes.multiply(into, into, into);
        }
      }
    };
  }

  /** A cubic piece, expanded about a point near it, on one side of a limit. */
  private Pass overlay(Piece piece, float about, float limit, boolean above) {
    double t = argument(about);
    float c0 = (float) piece.at(t);
    float c1 = (float) (slope * (piece.c1 + t * (2 * piece.c2 + 3 * t * piece.c3)));
    float c2 = (float) (slope * slope * (piece.c2 + 3 * t * piece.c3));
    float c3 = (float) (slope * slope * slope * piece.c3);
    float flip = above ? 0 : 1;
    if (c2 == 0 && c3 == 0) {
      return (x, into) -> CurveLoops.overlayLine(x, limit, flip, about, c0, c1, into);
    }
    return (x, into) -> CurveLoops.overlayCubic(x, limit, flip, about, c0, c1, c2, c3, into);
  }
}
