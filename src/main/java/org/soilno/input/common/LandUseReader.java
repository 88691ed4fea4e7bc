package org.soilno.input.common;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.soilno.netcdf.PlaneReader;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;
import org.soilno.spi.Text;

/** Turns a model's class fractions, or its dominant class, into fractions that sum to 1. */
public final class LandUseReader {
  /**
   * Warn if the fractions and the dominant class disagree in more than this share of land cells. In
   * real files it is under 1 %.
   */
  private static final double USUAL_DISAGREEMENT = 0.03;

  /** Cells per call. Java compiles a method that is called many times sooner than one long loop. */
  private static final int PIECE = 4096;

  private final PlaneReader planeReader;
  private final String origin;
  private final double[] sums;
  private final Map<Integer, float[]> fractions = new TreeMap<>();

  public LandUseReader(PlaneReader planeReader, String origin) {
    this.planeReader = planeReader;
    this.origin = origin;
    sums = new double[planeReader.cells()];
  }

  public void add(int landClass, float[] shares) {
    for (int from = 0; from < sums.length; from += PIECE) {
      addTo(sums, shares, from, Math.min(sums.length, from + PIECE));
    }
    fractions.put(landClass, shares);
  }

  /**
   * Removes lakes that are counted twice. MCIP adds the lake fraction to water, and also keeps it
   * as lake.
   */
  public void uncountLakes(int water, int lake) {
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

  private static void addTo(double[] sums, float[] shares, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      float share = shares[cell];
      if (share >= 0 && share <= 100.1f) {
        sums[cell] += share;
      } else {
        // Interpolation leaves tiny negative shares, which count as 0. Any other value out of range
        // marks the cell as invalid.
        sums[cell] += share < 0 && share >= -1e-3f ? 0 : Double.NaN;
        shares[cell] = 0;
      }
    }
  }

  /**
   * Scales each cell's fractions to sum to 1. A cell with no fractions takes its dominant class. So
   * does a water cell whose fractions are missing.
   */
  public LandUse finish(
      String classification,
      Optional<float[]> dominant,
      String dominantName,
      int waterClass,
      Consumer<String> warnings) {

    float[][] all = fractions.values().toArray(float[][]::new);
    for (int cell = 0; cell < sums.length; cell++) {
      // Most cells already sum to 1 within single precision, and need no scaling.
      if (!(Math.abs(sums[cell] - 1) < 1.2e-7)) {
        scale(all, cell, sums[cell] > 0 ? 1 / sums[cell] : 0);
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
              "%s is missing or impossible at %s. Mend or remake the file."
                  .formatted(origin, planeReader.place(cell)));
        }
        fractions.computeIfAbsent(Math.round(landClass), k -> new float[sums.length])[cell] = 1;
      }
    }
    double disagreeing = dominant.map(classes -> disagreement(classes, waterClass)).orElse(0.0);
    if (disagreeing > USUAL_DISAGREEMENT) {
      warnings.accept(
          ("%s and %s disagree on the main class of %s of the land cells. The fractions are used,"
                  + " so an edit of %s alone has no effect: edit them too, or give the classes as"
                  + " file in &land_use.")
              .formatted(origin, dominantName, Text.percent(disagreeing, 1), dominantName));
    }
    return new LandUse(classification, origin, fractions, dominant.orElse(new float[0]));
  }

  private static void scale(float[][] all, int cell, double factor) {
    for (float[] shares : all) {
      shares[cell] = (float) (shares[cell] * factor);
    }
  }

  /**
   * The share of land cells in which another land class covers clearly more than the dominant
   * class. It is estimated from a sample of a few thousand cells.
   */
  private double disagreement(float[] dominant, int waterClass) {
    float[][] land =
        fractions.entrySet().stream()
            .filter(e -> e.getKey() != waterClass)
            .map(Map.Entry::getValue)
            .toArray(float[][]::new);
    int counted = 0;
    int differing = 0;
    for (int cell = 0; cell < sums.length; cell += sums.length / PIECE | 1) {
      float[] stated = fractions.get(Math.round(dominant[cell]));
      if (Math.round(dominant[cell]) != waterClass) {
        counted++;
        differing += (stated == null ? 0 : stated[cell]) < 0.9 * largest(land, cell) ? 1 : 0;
      }
    }
    return differing / Math.max(1.0, counted);
  }

  private static float largest(float[][] all, int cell) {
    float largest = 0;
    for (float[] shares : all) {
      largest = shares[cell] > largest ? shares[cell] : largest;
    }
    return largest;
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
