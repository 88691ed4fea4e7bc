package org.soilno.soil.yl95;

import org.soilno.spi.Settings;

/** The paper's temperature and canopy functions, for a coefficient of 1. */
final class Equations {
  private final double coldSlope;
  private final double coldLimitC;
  private final double slope;
  private final double optimalFactor;
  private final double optimalTempC;

  Equations(Settings s) {
    coldSlope = s.get(Yl95Settings.COLD_SLOPE);
    coldLimitC = s.get(Yl95Settings.COLD_LIMIT);
    slope = s.get(Yl95Settings.SLOPE);
    optimalFactor = s.get(Yl95Settings.OPTIMAL_FACTOR);
    optimalTempC = s.get(Yl95Settings.OPTIMAL_TEMP);
  }

  /** Equation 7: f_w / A_w. */
  double wet(double soilTempC) {
    if (soilTempC <= 0) {
      return 0;
    } else if (soilTempC <= coldLimitC) {
      return coldSlope * soilTempC; // 7a
    } else if (soilTempC <= optimalTempC) {
      return StrictMath.exp(slope * soilTempC); // 7b
    }
    return optimalFactor; // 7c
  }

  /** Equation 9: f_d / A_d. */
  double dry(double soilTempC) {
    return Math.max(0, Math.min(soilTempC, optimalTempC)) / optimalTempC;
  }

  /** Equation 10: CRF, the share of NO that escapes the canopy. */
  static double canopyReduction(double ks, double kc, double sai, double lai) {
    return (StrictMath.exp(-ks * sai) + StrictMath.exp(-kc * lai)) / 2;
  }
}
