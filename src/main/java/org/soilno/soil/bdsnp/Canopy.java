package org.soilno.soil.bdsnp;

import java.util.List;

/**
 * The canopy reduction of one cell, as HEMCO's Get_Canopy_NOx and SoilCrf have it. Soil NO turns to
 * NO2, which the leaves and the ground take up while the wind carries it out. Resistances are in s
 * m-1, and their inverses, conductances, in m s-1.
 */
final class Canopy {
  /** From this on, a resistance counts as infinite. */
  private static final double INFINITE = 9999;

  /** The conductance of an infinite resistance. */
  private static final double CLOSED = 1e-12;

  /** NO2 is taken up by solubility, as SO2 is, and by reactivity, as O3 is, with these weights. */
  private static final double SOLUBLE = 1e-7;

  private static final double REACTIVE = 0.1;

  /** How much faster water vapour diffuses than NO2. */
  private static final double DIFFUSIVITY_RATIO = Math.sqrt(46 * 46.8 / (18 * 74.8));

  private static final double MESOPHYLL_RESISTANCE = 1 / (10 + 0.01 / 3000);

  /** A biome's r_i, r_lu, r_ac, r_gs, r_go, r_cs and r_co. */
  record Resistances(
      double stomata,
      double cuticle,
      double inCanopy,
      double groundSo2,
      double groundO3,
      double lowerSo2,
      double lowerO3) {
    static Resistances of(List<Double> r) {
      return new Resistances(r.get(0), r.get(1), r.get(2), r.get(3), r.get(4), r.get(5), r.get(6));
    }
  }

  /** What the weather does to any biome's canopy, where there are leaves. */
  record Air(
      double perLai,
      double frostResistance,
      double stomatalClosure,
      double convectiveResistance,
      double ventilationMS) {
    static Air of(
        double airC,
        double lai,
        double shortwaveWM2,
        double cosZenith,
        double cloud,
        double windMS) {
      return new Air(
          1 / lai,
          Canopy.frostResistance(airC),
          Canopy.stomatalClosure(airC, shortwaveWM2 > 0 ? light(lai, cosZenith, cloud) : 0.01),
          100 * (1 + 1000 / (shortwaveWM2 + 10)),
          Canopy.ventilationMS(windMS, lai, cosZenith > 0));
    }
  }

  private Canopy() {}

  /** 1 - C: the share of soil NO that the wind carries out before the leaves take it up. */
  static double escapeShare(double uptakeMS, double ventilationMS) {
    return ventilationMS / (uptakeMS + ventilationMS);
  }

  /** The ventilation of a canopy whose wind extinction γ is 1. Another's is this over its γ. */
  static double ventilationMS(double windMS, double lai, boolean day) {
    return (day ? 0.01 : 0.002) * (4.0 / 3) * windMS * Math.sqrt(7 / lai);
  }

  /** Four paths in parallel: the stomata, the cuticles, the ground and the lower canopy. */
  static double uptakeMS(Resistances r, Air air) {
    double frost = air.frostResistance;
    double stomata =
        r.stomata < INFINITE
            ? 1 / (r.stomata * air.stomatalClosure * DIFFUSIVITY_RATIO + MESOPHYLL_RESISTANCE)
            : 0;
    double cuticles =
        r.cuticle < INFINITE
            ? (REACTIVE + SOLUBLE) * conductance(r.cuticle * air.perLai + frost)
            : 0;
    double ground = surface(atLeast(1, r.groundSo2 + frost), atLeast(1, r.groundO3 + frost));
    double lower = surface(r.lowerSo2 + frost, r.lowerO3 + frost);
    return stomata
        + cuticles
        + inSeries(atLeast(1, r.inCanopy), ground)
        + inSeries(air.convectiveResistance, lower);
  }

  /** A surface's conductance for NO2, from its resistances to SO2 and O3. */
  private static double surface(double so2Resistance, double o3Resistance) {
    return SOLUBLE * conductance(so2Resistance) + REACTIVE * conductance(o3Resistance);
  }

  private static double conductance(double resistance) {
    return resistance < INFINITE ? 1 / resistance : CLOSED;
  }

  /** The conductance of a resistance in front of a conductance. */
  private static double inSeries(double resistance, double conductance) {
    return conductance / (resistance * conductance + 1);
  }

  /** What frost adds to every surface. From 17 °C on it is below a millionth. */
  static double frostResistance(double airC) {
    return airC < 17 ? 1000 * Math.exp(-airC - 4) : 1e-6;
  }

  /** The factor by which heat, cold and lack of {@link #light} raise the stomata's resistance. */
  static double stomatalClosure(double airC, double light) {
    double opening = airC > 0 && airC < 40 ? airC * (40 - airC) * (1.0 / 400) : 0.01;
    return 1 / (opening * light);
  }

  /** The light in the canopy by day: HEMCO's BioFit, a cubic with CMAQ's twenty coefficients. */
  static double light(double lai, double cosZenith, double cloud) {
    double l = within(0.2, 11, lai) * (1.0 / 11);
    double m = within(0.05, 1, cosZenith);
    double q = within(0, 1, cloud);
    double withLeaves =
        3.02
            + l * (-3.66 + 1.14 * l - 2.19 * m + 0.261 * q)
            + m * (12.0 - 4.62 * m + 0.685 * q)
            + q * (0.252 - 0.254 * q);
    double withSun = 3.85 + m * (-7.8 + 4.37 * m - 0.266 * q) + q * (0.226 - 0.159 * q);
    double withCloud = -0.0978 + q * (0.274 - 0.206 * q);
    return atLeast(0.1, -0.358 + l * withLeaves + m * withSun + q * withCloud);
  }

  // Math.max and Math.min cost several times these, for their care over NaN and -0.

  private static double atLeast(double least, double value) {
    return value > least ? value : least;
  }

  private static double within(double least, double most, double value) {
    return value < most ? atLeast(least, value) : most;
  }
}
