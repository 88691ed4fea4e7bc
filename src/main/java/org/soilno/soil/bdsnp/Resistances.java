package org.soilno.soil.bdsnp;

import java.util.Arrays;
import java.util.List;
import org.soilno.soil.common.Lanes;
import org.soilno.spi.Settings;

/** A biome's resistances to the deposition of NO2, in s m-1. From 9999 on, one is infinite. */
record Resistances(
    float stomatal,
    float cuticular,
    float inCanopy,
    float groundSo2,
    float groundO3,
    float lowerSo2,
    float lowerO3) {
  private static final float INFINITE = 9999;

  /** The conductance of an infinite resistance. */
  private static final float TINY = 1e-12f;

  /** NO2 is taken up by solubility, as SO2 is, and by reactivity, as O3 is, with these weights. */
  private static final float SOLUBLE = 1e-7f;

  private static final float REACTIVE = 0.1f;

  /** The root of the ratio of diffusivities: water vapour's over NO2's. */
  private static final float DIFFUSIVITY = (float) Math.sqrt(46 * 46.8 / (18 * 74.8));

  private static final float MESOPHYLL = (float) (1 / (10 + 0.01 / 3000));

  static Resistances of(Settings s, String biome) {
    List<Float> r =
        BdsnpSettings.exactly(7, s, BdsnpSettings.RESISTANCES.row(biome)).stream()
            .map(Double::floatValue)
            .toList();
    return new Resistances(r.get(0), r.get(1), r.get(2), r.get(3), r.get(4), r.get(5), r.get(6));
  }

  /** g in m s-1: stomata, cuticles, the ground and the lower canopy in parallel. */
  void conductance(CanopyAir air, float[] r, float[] surface, float[] into) {
    // 1 / r_stom
    Arrays.fill(into, 0);
    if (stomatal < INFINITE) {
      Lanes.linear(stomatal * DIFFUSIVITY, air.closure, MESOPHYLL, r);
      addInverse(r, into);
    }
    // 1 / r_cut
    if (cuticular < INFINITE) {
      Lanes.addScaled(air.cold, cuticular, air.perLai, r);
      addUnlessInfinite(REACTIVE + SOLUBLE, r, into);
    }
    // 1 / (r_ac + r_ground)
    surface(air.cold, groundSo2, groundO3, 1, r, surface);
    Arrays.fill(r, Math.max(inCanopy, 1));
    addInSeries(r, surface, into);
    // 1 / (r_conv + r_lower)
    surface(air.cold, lowerSo2, lowerO3, TINY, r, surface);
    addInSeries(air.convective, surface, into);
  }

  /** A surface's conductance, where frost adds to both of its resistances. */
  private static void surface(
      float[] cold, float so2, float o3, float least, float[] r, float[] into) {
    Arrays.fill(into, (SOLUBLE + REACTIVE) * TINY);
    addPath(SOLUBLE, so2, cold, least, r, into);
    addPath(REACTIVE, o3, cold, least, r, into);
  }

  private static void addPath(
      float weight, float resistance, float[] cold, float least, float[] r, float[] sum) {
    if (resistance < INFINITE) {
      Lanes.linear(1, cold, resistance, r);
      if (resistance < least) {
        Lanes.clamp(r, least, Float.MAX_VALUE, r);
      }
      addUnlessInfinite(weight, r, sum);
    }
  }

  private static void addUnlessInfinite(float weight, float[] r, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      // The mask and the quotient share one division.
      float room = INFINITE - r[i] - 1e-10f;
      sum[i] += 0.5f * weight * (room + Math.abs(room)) / (Math.abs(room) * r[i]);
    }
  }

  private static void addInverse(float[] r, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += 1 / r[i];
    }
  }

  /** Adds 1 / (r + 1 / g). */
  private static void addInSeries(float[] r, float[] g, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += g[i] / (r[i] * g[i] + 1);
    }
  }
}
