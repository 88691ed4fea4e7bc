package org.soilno.soil.bdsnp;

import static org.soilno.numerics.Lanes.ifPositive;
import static org.soilno.numerics.Lanes.isPositive;

/**
 * The canopy reduction of one cell, as HEMCO's Get_Canopy_NOx has it. Soil NO turns to NO2, which
 * the leaves and the ground take up while the wind carries it out. Resistances are in s m-1, and
 * their inverses, conductances, in m s-1. {@link CanopyLoops} applies these functions to a block.
 */
public final class Canopy {
  /** A resistance of this value or more counts as infinite. */
  static final float INFINITE = 9999;

  /** The conductance of an infinite resistance. */
  private static final float CLOSED = 1e-12f;

  /** NO2 is taken up by solubility, as SO2 is, and by reactivity, as O3 is, with these weights. */
  private static final float SOLUBLE = 1e-7f;

  private static final float REACTIVE = 0.1f;

  /** How much faster water vapour diffuses than NO2. */
  private static final float DIFFUSIVITY_RATIO = (float) Math.sqrt(46 * 46.8 / (18 * 74.8));

  private static final float MESOPHYLL_RESISTANCE = (float) (1 / (10 + 0.01 / 3000));

  /** A biome's r_i, r_lu, r_ac, r_gs, r_go, r_cs and r_co. */
  public record Resistances(
      float stomata,
      float cuticle,
      float inCanopy,
      float groundSo2,
      float groundO3,
      float lowerSo2,
      float lowerO3) {}

  private Canopy() {}

  /** 1 - C: the share of soil NO that the wind carries out before the leaves take it up. */
  static float escapeShare(float uptakeMS, float ventilationMS) {
    return ventilationMS / (uptakeMS + ventilationMS);
  }

  /**
   * The ventilation in m s-1 of a canopy whose wind extinction γ is 1. For any other canopy, divide
   * it by γ.
   */
  static float ventilationMS(float windMS, float lai, float cosZenith) {
    return ifPositive(cosZenith, 0.01f, 0.002f) * (4f / 3) * windMS * (float) Math.sqrt(7 / lai);
  }

  // Uptake is the sum of four conductances: stomata, cuticles, the ground and the lower canopy.

  static float stomata(float leastResistance, float closure) {
    return 1 / (leastResistance * DIFFUSIVITY_RATIO * closure + MESOPHYLL_RESISTANCE);
  }

  static float cuticles(float resistance, float lai, float frost) {
    return (REACTIVE + SOLUBLE) * conductance(resistance / lai + frost);
  }

  /** The conductance to the ground, in series with the resistance of the air in the canopy. */
  static float resultGrid(float surface, float inCanopyResistance) {
    return inSeries(inCanopyResistance, surface);
  }

  /**
   * The conductance to the lower canopy, in series with the air. Sunshine mixes that air, and so
   * lowers its resistance.
   */
  static float lowerCanopy(float surface, float shortwaveWM2) {
    return inSeries(100 * (1 + 1000 / (shortwaveWM2 + 10)), surface);
  }

  /** The conductance for NO2 of the ground or the lower canopy, from those to SO2 and O3. */
  static float surface(float toSo2, float toO3) {
    return SOLUBLE * toSo2 + REACTIVE * toO3;
  }

  static float conductance(float resistance) {
    return isPositive(INFINITE - resistance) / (resistance + CLOSED) + CLOSED;
  }

  /** The conductance of a resistance and a conductance in series. */
  private static float inSeries(float resistance, float conductance) {
    return conductance / (resistance * conductance + 1);
  }

  /** The resistance that frost adds to every surface. At 14 °C and above it is negligible. */
  static float frost(float airK) {
    double airC = airK - 273.15;
    return airC >= 14 ? 0 : airC < -20 ? 1e10f : (float) (1000 * Math.exp(-airC - 4));
  }

  /** The factor by which heat, cold and lack of {@link #light} raise the stomata's resistance. */
  static float closure(float airK, float shortwaveWM2, float light) {
    double airC = airK - 273.15;
    float opening = airC > 0 && airC < 40 ? (float) (airC * (40 - airC) * (1.0 / 400)) : 0.01f;
    return 1 / (opening * (shortwaveWM2 > 0 ? (light > 0.1f ? light : 0.1f) : 0.01f));
  }

  /** The leaf area index, limited to 0.2 to 11 and divided by 11, for {@link #light}. */
  static float leafShare(float lai) {
    return Math.min(11, Math.max(0.2f, lai)) * (1f / 11);
  }

  /** The cosine of the zenith angle, but at least 0.05, for {@link #light}. */
  static float sunHeight(float cosZenith) {
    return Math.max(0.05f, cosZenith);
  }

  /** The light in the canopy: a cubic in leaves l, sun m and cloud q, with CMAQ's coefficients. */
  static float light(float l, float m, float q) {
    float withLeaves =
        3.02f
            + l * (-3.66f + 1.14f * l - 2.19f * m + 0.261f * q)
            + m * (12.0f - 4.62f * m + 0.685f * q)
            + q * (0.252f - 0.254f * q);
    float withSun = 3.85f + m * (-7.8f + 4.37f * m - 0.266f * q) + q * (0.226f - 0.159f * q);
    float withCloud = -0.0978f + q * (0.274f - 0.206f * q);
    return -0.358f + l * withLeaves + m * withSun + q * withCloud;
  }
}
