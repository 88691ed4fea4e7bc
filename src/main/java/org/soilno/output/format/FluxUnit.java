package org.soilno.output.format;

import org.soilno.numerics.Lanes;
import org.soilno.spi.Species;
import org.soilno.spi.Window;

/** Converts a flux in mol m-2 s-1 to a file's unit, and cuts out the file's window. */
public final class FluxUnit {
  private final String name;
  private final Window window;
  private final float[] factor;
  private final float[] values;

  FluxUnit(String name, RunDescription run, Window window) {
    this.name = name;
    this.window = window;
    Species species = run.species();
    double[] areaM2 = window.cut(run.computed().grid()).areaM2();
    boolean perCell = name.equals("moles/s") || name.equals("mol hr-1");
    double scale =
        switch (name) {
          case "kg m-2 s-1" -> species.gramsPerMole() / 1000;
          case "ngN m-2 s-1" -> species.elementGramsPerMole() * 1e9;
          case "moles/s" -> 1;
          case "mol hr-1" -> 3600;
          case "mol km^-2 hr^-1" -> 3600 * 1e6;
          default -> throw new IllegalArgumentException(name);
        };
    factor = new float[window.cells()];
    values = new float[factor.length];
    for (int cell = 0; cell < factor.length; cell++) {
      factor[cell] = (float) (perCell ? scale * areaM2[cell] : scale);
    }
  }

  public String name() {
    return name;
  }

  /** The name as UDUNITS can parse it. */
  String attribute() {
    return name.replace("ngN", "ng");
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
