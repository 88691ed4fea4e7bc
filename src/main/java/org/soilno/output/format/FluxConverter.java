package org.soilno.output.format;

import org.soilno.numerics.Lanes;
import org.soilno.spi.Window;

/** Converts a flux in mol m-2 s-1 to a file's unit, and cuts out the file's window. */
public final class FluxConverter {
  private final FluxUnit unit;
  private final Window window;
  private final float[] factor;
  private final float[] values;

  FluxConverter(FluxUnit unit, RunDescription run, Window window) {
    this.unit = unit;
    this.window = window;
    double[] areaM2 = window.cut(run.computed().grid()).areaM2();
    factor = new float[window.cells()];
    values = new float[factor.length];
    for (int cell = 0; cell < factor.length; cell++) {
      factor[cell] = (float) unit.perMolM2S(run.species(), areaM2[cell]);
    }
  }

  public String name() {
    return unit.text();
  }

  /** The cells of the computed grid that the file holds. */
  public Window window() {
    return window;
  }

  /** The name as UDUNITS can parse it. */
  String attribute() {
    return name().replace("ngN", "ng");
  }

  public int cells() {
    return values.length;
  }

  /** The converted values, in an array that the next call reuses. */
  public float[] convert(float[] molM2S) {
    float[] from = molM2S;
    if (from.length != values.length) {
      window.cut(from, values);
      from = values;
    }
    Lanes.multiply(from, factor, values);
    return values;
  }

  /** One cell of the computed grid, exactly as {@link #convert(float[])} gives it. */
  public float convert(float molM2S, int cell) {
    return molM2S * factor[window.cellOf(cell)];
  }
}
