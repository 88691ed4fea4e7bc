package org.soilno.input.dialect;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.soilno.netcdf.Raster;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;
import org.soilno.spi.Text;

/** Turns a model's class fractions, or its dominant class, into fractions that sum to 1. */
final class LandUseReader {
  /** Real files differ in under 1 % of their cells. */
  private static final double USUAL_DISAGREEMENT = 0.03;

  private final Raster raster;
  private final String origin;
  private final double[] sums;
  private final Map<Integer, float[]> fractions = new TreeMap<>();

  LandUseReader(Raster raster, String origin) {
    this.raster = raster;
    this.origin = origin;
    sums = new double[raster.cells()];
  }

  void add(int landClass, float[] shares) {
    addTo(sums, shares);
    fractions.put(landClass, shares);
  }

  /** MCIP adds the lake fraction to water and leaves it under lake too. */
  void uncountLakes(int water, int lake) {
    float[] lakes = fractions.get(lake);
    float[] waters = fractions.get(water);
    if (lakes == null || waters == null) {
      return;
    }

    for (int cell = 0; cell < sums.length; cell++) {
      boolean fitsWithout = Math.abs(sums[cell] - lakes[cell] - 1) < Math.abs(sums[cell] - 1);
      if (fitsWithout && waters[cell] >= lakes[cell] - 1e-6) {
        sums[cell] -= lakes[cell];
        lakes[cell] = 0;
      }
    }
  }

  private static void addTo(double[] sums, float[] shares) {
    for (int cell = 0; cell < sums.length; cell++) {
      float share = shares[cell];
      if (share == 0) {
        continue;
      }
      if (share > 0 && share <= 100.1f) {
        sums[cell] += share;
      } else {
        // Interpolation leaves tiny negative shares; anything else out of range spoils the cell.
        sums[cell] += share < 0 && share >= -1e-3f ? 0 : Double.NaN;
        shares[cell] = 0;
      }
    }
  }

  /** Cells with no fractions, and water cells with missing ones, take their dominant class. */
  LandUse finish(
      String classification,
      Optional<float[]> dominant,
      String dominantName,
      int waterClass,
      Consumer<String> warnings) {

    float[][] all = fractions.values().toArray(float[][]::new);
    for (int cell = 0; cell < sums.length; cell++) {
      // Most cells sum to 1 as nearly as single precision can.
      if (!(Math.abs(sums[cell] - 1) < 1.2e-7)) {
        double scale = sums[cell] > 0 ? 1 / sums[cell] : 0;
        for (float[] shares : all) {
          shares[cell] = (float) (shares[cell] * scale);
        }
      }
    }

    fractions.values().removeIf(shares -> !occurs(shares));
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
    double disagreeing = dominant.map(classes -> disagreement(classes, waterClass)).orElse(0.0);
    if (disagreeing > USUAL_DISAGREEMENT) {
      warnings.accept(
          origin
              + " and "
              + dominantName
              + " disagree on the main class of "
              + Text.percent(disagreeing, 1)
              + " of the land cells. The fractions are used, so an edit of "
              + dominantName
              + " alone has no effect: edit them too, or give the classes as file in &land_use.");
    }
    return new LandUse(classification, origin, fractions, dominant.orElse(new float[0]));
  }

  /**
   * The share of land cells in which another land class covers clearly more than the stated one.
   */
  private double disagreement(float[] dominant, int waterClass) {
    float[] largest = new float[sums.length];
    float[] stated = new float[sums.length];
    fractions.forEach(
        (landClass, shares) ->
            compare(landClass, landClass == waterClass, shares, dominant, largest, stated));
    int land = 0;
    int differing = 0;
    for (int cell = 0; cell < sums.length; cell++) {
      boolean isLand = Math.round(dominant[cell]) != waterClass;
      land += isLand ? 1 : 0;
      differing += isLand && stated[cell] < 0.9 * largest[cell] ? 1 : 0;
    }
    return differing / Math.max(1.0, land);
  }

  private static void compare(
      int landClass,
      boolean water,
      float[] shares,
      float[] dominant,
      float[] largest,
      float[] stated) {
    for (int cell = 0; cell < shares.length; cell++) {
      if (shares[cell] > 0) {
        largest[cell] = !water && shares[cell] > largest[cell] ? shares[cell] : largest[cell];
        stated[cell] = Math.abs(dominant[cell] - landClass) < 0.5f ? shares[cell] : stated[cell];
      }
    }
  }

  private static boolean occurs(float[] shares) {
    for (float share : shares) {
      if (share > 0) {
        return true;
      }
    }
    return false;
  }
}
