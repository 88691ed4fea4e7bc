package org.soilno.output.format;

import org.soilno.numerics.Lanes;

/** Converts a flux in mol m-2 s-1 to a file's unit. */
public final class FluxConverter {
  private final FluxUnit unit;
  private final float[] factor;
  private final float[] values;

  FluxConverter(FluxUnit unit, RunDescription run) {
    this.unit = unit;
    double[] areaM2 = run.grid().areaM2();
    factor = new float[areaM2.length];
    values = new float[factor.length];
    for (int cell = 0; cell < factor.length; cell++) {
      factor[cell] = (float) unit.perMolM2S(run.species(), areaM2[cell]);
    }
  }

  public String name() {
    return unit.text();
  }

  /** The name as UDUNITS can parse it. */
  String attribute() {
    return name().replace("ngN", "ng");
  }

  /** The converted values, in an array that the next call reuses. */
  public float[] convert(float[] molM2S) {
    Lanes.multiply(molM2S, factor, values);
    return values;
  }

  /** One cell, exactly as {@link #convert(float[])} gives it. */
  public float convert(float molM2S, int cell) {
    return molM2S * factor[cell];
  }
}
