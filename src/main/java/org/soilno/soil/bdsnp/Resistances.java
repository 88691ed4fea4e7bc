package org.soilno.soil.bdsnp;

import java.util.List;
import org.soilno.spi.Settings;

/** A biome's resistances to the deposition of NO2, in s m-1. */
record Resistances(
    double stomatal,
    double cuticular,
    double inCanopy,
    double groundSo2,
    double groundO3,
    double lowerSo2,
    double lowerO3) {
  private static final double INFINITE = 9999;
  private static final double HUGE = 1e12;

  /** The root of the ratio of diffusivities: water vapour's over NO2's. */
  private static final double DIFFUSIVITY = Math.sqrt(46 * 46.8 / (18 * 74.8));

  private static final double MESOPHYLL = 1 / (10 + 0.01 / 3000);

  static Resistances of(Settings s, String biome) {
    List<Double> r = BdsnpSettings.exactly(7, s, BdsnpSettings.RESISTANCES.row(biome));
    return new Resistances(r.get(0), r.get(1), r.get(2), r.get(3), r.get(4), r.get(5), r.get(6));
  }

  /**
   * g in m s-1: stomata, cuticles, the ground and the lower canopy in parallel.
   *
   * @param cold the resistance ρ that frost adds
   * @param closure X Y, by which temperature and darkness close the stomata
   */
  double conductance(double cold, double perLai, double closure, double convective) {
    double stomata = (stomatal == INFINITE ? HUGE : stomatal * closure) * DIFFUSIVITY + MESOPHYLL;
    double leaf = cuticular * perLai + cold;
    double cuticle = cuticular == INFINITE || leaf >= INFINITE ? HUGE : leaf * (1 / (0.1 + 1e-7));
    double ground =
        atLeastOne(inCanopy) + surface(atLeastOne(groundSo2 + cold), atLeastOne(groundO3 + cold));
    double lower = convective + surface(lowerSo2 + cold, lowerO3 + cold);
    return (stomata + cuticle) / (stomata * cuticle) + (ground + lower) / (ground * lower);
  }

  /** 1 / (1e-7 / Z(so2) + 0.1 / Z(o3)), with one division. */
  private static double surface(double so2, double o3) {
    double a = so2 >= INFINITE ? HUGE : so2;
    double b = o3 >= INFINITE ? HUGE : o3;
    return a * b / (1e-7 * b + 0.1 * a);
  }

  private static double atLeastOne(double r) {
    return r > 1 ? r : 1;
  }
}
