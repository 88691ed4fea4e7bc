package org.soilno.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.FloatRange;
import org.junit.jupiter.api.Test;

/** The fast loops, held to the plain formulas. */
class CurveTest {
  private static double soilC(double kelvin) {
    return 0.66 * (kelvin - 273.15) + 8.8;
  }

  private static double worstError(Curve curve, DoubleUnaryOperator plain, float from, float to) {
    float[] x = new float[Float.floatToIntBits(to) - Float.floatToIntBits(from)];
    float[] got = new float[x.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = Float.intBitsToFloat(Float.floatToIntBits(from) + i);
    }
    curve.fill(x, got);
    return IntStream.range(0, x.length)
        .mapToDouble(
            i -> Math.abs(got[i] - plain.applyAsDouble(x[i])) / (plain.applyAsDouble(x[i]) + 1e-30))
        .max()
        .orElseThrow();
  }

  @Test
  void everyFloatFromFrostToHeatTakesTheRightPiece() {
    Curve curve =
        Curve.of(CurveTest::soilC)
            .rampUpTo(10, 0.28)
            .exponentialUpTo(30, 0, 0.103)
            .cubicUpTo(35, 1, 0.5, -0.01, 0.001)
            .then(5);
    DoubleUnaryOperator plain =
        kelvin -> {
          double c = soilC(kelvin);
          return c <= 0
              ? 0
              : c <= 10
                  ? 0.28 * c
                  : c <= 30
                      ? Math.exp(0.103 * c)
                      : c <= 35 ? 1 + 0.5 * c - 0.01 * c * c + 0.001 * c * c * c : 5;
        };
    assertThat(worstError(curve, plain, 250, 320)).isLessThan(1e-6);
  }

  @Test
  void anExponentialWithNoLowerEndHoldsOverAllWeather() {
    Curve curve = Curve.of(CurveTest::soilC).exponentialUpTo(35, 0, 0.071).held();
    assertThat(worstError(curve, kelvin -> Math.exp(0.071 * Math.min(35, soilC(kelvin))), 170, 345))
        .isLessThan(3e-6);
  }

  @Property(tries = 300, seed = "103")
  void anyCoefficientsMatchInOneCellAsInMany(
      @ForAll @DoubleRange(min = -0.5, max = 0.5) double b,
      @ForAll @DoubleRange(min = 0, max = 2) double slope,
      @ForAll @DoubleRange(min = 1, max = 70) double maxC,
      @ForAll @FloatRange(min = 220, max = 340) float kelvin) {
    Curve curve = Curve.of(k -> slope * (k - 273.15) + 3).exponentialUpTo(maxC, -1, b).held();
    float[] x = new float[1000];
    float[] many = new float[x.length];
    float[] one = new float[1];
    Arrays.fill(x, kelvin);
    curve.fill(x, many);
    curve.fill(new float[] {kelvin}, one);
    assertThat((double) one[0])
        .isCloseTo(
            Math.exp(-1 + b * Math.min(maxC, slope * (kelvin - 273.15) + 3)),
            withinPercentage(5e-3));
    assertThat(many).containsOnly(one[0]);
  }

  @Test
  void aSecondExponentialPieceIsRefused() {
    assertThatThrownBy(() -> Curve.upTo(30).exponentialUpTo(10, 0, 0.1).exponentialUpTo(30, 0, 0.2))
        .hasMessageContaining("one exponential");
  }
}
