package org.soilno.soil.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import org.junit.jupiter.api.Test;

class CurveTest {
  private static double stepped(double kelvin) {
    double c = 0.66 * (kelvin - 273.15) + 8.8;
    return c <= 0 ? 0 : c <= 10 ? 0.28 * c : c <= 30 ? Math.exp(0.103 * c) : 5;
  }

  @Test
  void everyFloatFromFrostToHeatMatchesThePlainFormula() {
    Curve curve = new Curve(CurveTest::stepped);
    double worst = 0;
    for (float kelvin = 250; kelvin < 320; kelvin = Math.nextUp(kelvin)) {
      worst =
          Math.max(worst, Math.abs(curve.at(kelvin) - stepped(kelvin)) / (stepped(kelvin) + 1e-30));
    }
    assertThat(worst).isLessThan(1e-6);
  }

  @Property(tries = 300, seed = "103")
  void anyArgumentMatchesAndGivesTheSameBitsEachTime(
      @ForAll @FloatRange(min = -50, max = 500) float x) {
    Curve curve = new Curve(v -> Math.exp(-0.1 * v));
    float first = curve.at(x);
    assertThat((double) first).isCloseTo(Math.exp(-0.1 * x), withinPercentage(1e-4));
    assertThat(curve.at(x)).isEqualTo(first);
  }
}
