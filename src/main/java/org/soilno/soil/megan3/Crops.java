package org.soilno.soil.megan3;

import org.soilno.soil.common.CropSoil;

/** MEGAN's growing crops, for one cell: max(0, C F V) P. */
final class Crops {
  private Crops() {}

  /** C, which is 0 where {@code knownSoil} is 0. */
  static float c(float warmthC, float wetSoil, float wetness, float knownSoil) {
    return CropSoil.factor(warmthC, wetSoil, wetness) * knownSoil;
  }

  /** The response without a pulse. */
  static float cfv(float c, float f, float v) {
    return Math.max(0, c * f * v);
  }

  /** What the pulse P adds. */
  static float pulse(float cfv, float p) {
    return cfv * Math.max(0, p - 1);
  }

  /** The rest of the flux. It includes g where the crops are out of season. */
  static float background(float cfv, float p, float offSeasonG) {
    return cfv * Math.min(1, p) + offSeasonG;
  }
}
