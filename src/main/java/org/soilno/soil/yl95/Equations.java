package org.soilno.soil.yl95;

import java.util.function.DoubleUnaryOperator;
import org.soilno.numerics.Curve;
import org.soilno.numerics.Lanes;
import org.soilno.spi.Settings;

/** The paper's temperature and canopy functions, for a coefficient of 1. */
final class Equations {
  private static final float MOST_LAI = 20;

  private Equations() {}

  /** Equation 7: f_w / A_w, with soil temperature in °C. */
  static Curve wet(Settings s, DoubleUnaryOperator soilTempC) {
    return Curve.of(soilTempC)
        .rampUpTo(s.get(Yl95Settings.COLD_LIMIT), s.get(Yl95Settings.COLD_SLOPE)) // 7a
        .exponentialUpTo(s.get(Yl95Settings.OPTIMAL_TEMP), 0, s.get(Yl95Settings.SLOPE)) // 7b
        .then(s.get(Yl95Settings.OPTIMAL_FACTOR)); // 7c
  }

  /** Equation 9: f_d / A_d. */
  static Curve dry(Settings s, DoubleUnaryOperator soilTempC) {
    double optimalC = s.get(Yl95Settings.OPTIMAL_TEMP);
    return Curve.of(soilTempC)
        .rampUpTo(optimalC, 1 / optimalC) // 9a
        .then(1); // 9b
  }

  /** Equation 10: CRF = (exp(-ks SAI) + exp(-kc LAI)) / 2, the share that escapes the canopy. */
  record CanopyReduction(Curve stomata, Curve cuticle) {
    static CanopyReduction of(Settings s, double saiPerLai) {
      return new CanopyReduction(
          half(s.get(Yl95Settings.KS) * saiPerLai), half(s.get(Yl95Settings.KC)));
    }

    private static Curve half(double perLai) {
      return Curve.upTo(MOST_LAI).exponentialUpTo(MOST_LAI, StrictMath.log(0.5), -perLai).held();
    }

    void fill(float[] lai, float[] scratch, float[] into) {
      stomata.fill(lai, scratch);
      cuticle.fill(lai, into);
      Lanes.addScaled(into, 1, scratch, into);
    }
  }
}
