package org.soilno.soil.bdsnp;

import org.soilno.soil.numerics.Curve;
import org.soilno.soil.numerics.Lanes;

/**
 * W = height θ exp(-width θ²), the response to soil wetness θ. It peaks on drier soil in arid land.
 */
record Moisture(Curve ofSquare) {
  Moisture(double height, double width) {
    this(Curve.upTo(1).exponentialUpTo(1, StrictMath.log(height), -width).held());
  }

  void fill(float[] wetness, float[] scratch, float[] into) {
    Lanes.multiply(wetness, wetness, scratch);
    ofSquare.fill(scratch, into);
    Lanes.multiply(into, wetness, into);
  }
}
