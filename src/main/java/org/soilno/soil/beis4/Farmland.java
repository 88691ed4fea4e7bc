package org.soilno.soil.beis4;

import org.soilno.numerics.Lanes;
import org.soilno.soil.common.CropSoil;

/**
 * BEIS4's farmland in the growing season, for one cell: max(G C F V P, W g). Both fluxes are
 * divided by G here. Choices are masks of 1 or 0, so that the loops over cells are vectorised.
 */
final class Farmland {
  private Farmland() {}

  /** C F V, the response of growing crops without a pulse. */
  static float cfv(float fv, float warmthC, float wetSoil, float wetness) {
    return fv * CropSoil.factor(warmthC, wetSoil, wetness);
  }

  /** g, or 0 on frozen soil, where nothing is emitted. */
  static float unlessFrozen(float g, float warmthC) {
    return g * Lanes.isPositive(warmthC);
  }

  /** 1 where the growing flux C F V P is larger than the non-growing flux, else 0. */
  static float isGrowing(float cfv, float p, float nonGrowing) {
    return Lanes.isPositive(cfv * p - nonGrowing);
  }

  /** The part of the growing flux that there would also be without a pulse. */
  static float background(float isGrowing, float cfv, float p, float nonGrowing) {
    return isGrowing * Math.max(nonGrowing, Math.min(cfv, cfv * p));
  }

  /** The rest of the growing flux. */
  static float pulse(float isGrowing, float cfv, float p, float background) {
    return isGrowing * (cfv * p) - background;
  }
}
