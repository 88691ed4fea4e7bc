package org.soilno.input;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;

/** Turns a model's class fractions, or its dominant class, into fractions that sum to 1. */
final class LandUseReader {
  private final Raster raster;
  private final String origin;
  private final Map<Integer, float[]> fractions = new TreeMap<>();

  LandUseReader(Raster raster, String origin) {
    this.raster = raster;
    this.origin = origin;
  }

  void add(int landClass, float[] shares) {
    fractions.put(landClass, shares);
  }

  /** MCIP adds the lake fraction to water and leaves it under lake too. */
  void uncountLakes(int water, int lake) {
    float[] lakes = fractions.get(lake);
    float[] waters = fractions.get(water);
    if (lakes == null || waters == null) {
      return;
    }
    double[] sums = sums();
    for (int cell = 0; cell < sums.length; cell++) {
      boolean fitsWithout = Math.abs(sums[cell] - lakes[cell] - 1) < Math.abs(sums[cell] - 1);
      if (fitsWithout && waters[cell] >= lakes[cell] - 1e-6) {
        lakes[cell] = 0;
      }
    }
  }

  private double[] sums() {
    double[] sums = new double[raster.cells()];
    fractions.values().forEach(shares -> addTo(sums, shares));
    return sums;
  }

  private static void addTo(double[] sums, float[] shares) {
    for (int cell = 0; cell < sums.length; cell++) {
      // Interpolation leaves tiny negative shares; anything else out of range spoils the cell.
      float share = shares[cell];
      sums[cell] += share >= -1e-3f && share <= 100.1f ? Math.max(0, share) : Double.NaN;
    }
  }

  private static boolean scale(float[] shares, double[] sums) {
    boolean occurs = false;
    for (int cell = 0; cell < sums.length; cell++) {
      shares[cell] = shares[cell] > 0 && sums[cell] > 0 ? (float) (shares[cell] / sums[cell]) : 0;
      occurs |= shares[cell] > 0;
    }
    return occurs;
  }

  /** Cells with no fractions, and water cells with missing ones, take their dominant class. */
  LandUse finish(String classification, Optional<float[]> dominant, int waterClass) {
    double[] sums = sums();
    fractions.values().removeIf(shares -> !scale(shares, sums));
    for (int cell = 0; cell < sums.length; cell++) {
      if (!(sums[cell] > 0)) {
        float landClass = dominant.isPresent() ? dominant.get()[cell] : Float.NaN;
        boolean whole =
            Math.abs(landClass - Math.round(landClass)) < 0.01 && Math.abs(landClass) < 1e5;
        if (!whole || (Double.isNaN(sums[cell]) && Math.round(landClass) != waterClass)) {
          throw new InputException(
              origin
                  + " is missing or impossible at "
                  + raster.place(cell)
                  + ". Mend or remake the file.");
        }
        fractions.computeIfAbsent(Math.round(landClass), k -> new float[sums.length])[cell] = 1;
      }
    }
    return new LandUse(classification, origin, fractions);
  }
}
