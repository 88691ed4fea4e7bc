package org.soilno.soil.bdsnp;

/**
 * W, the response to soil wetness θ, as in HEMCO's SoilWet. It peaks at 1, on drier soil in arid
 * land.
 */
record Moisture(double height, double width) {
  double at(double wetness) {
    return height * wetness * Math.exp(-width * wetness * wetness);
  }
}
