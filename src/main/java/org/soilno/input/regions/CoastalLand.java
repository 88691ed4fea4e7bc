package org.soilno.input.regions;

import java.util.Arrays;

/**
 * Finds the part of each cell that its flux comes from, which is its land. A region that ends at a
 * coast covers only part of a coastal cell, but should get all its NO.
 */
final class CoastalLand {
  /** A share within this of 0 or 1 is taken as that. */
  private static final double ROUNDING = 1e-4;

  /**
   * The least share of land assumed for a coastal cell. One whose dominant class is land has about
   * half or more, and this lower figure allows for coarse outlines.
   */
  private static final double LEAST_LAND = 1.0 / 3;

  private CoastalLand() {}

  /**
   * The share of each cell over which its flux is spread. As much of the land as possible is taken
   * to lie inside the regions.
   *
   * @param land each cell's share of land
   * @param covered each cell's share that lies in a region
   */
  static double[] emitting(double[] land, float[] covered, int columns) {
    boolean wholeCells =
        Arrays.stream(land).allMatch(share -> share < ROUNDING || share > 1 - ROUNDING);
    double[] emitting = new double[land.length];
    for (int cell = 0; cell < land.length; cell++) {
      boolean isCoast =
          wholeCells && covered[cell] > 0 && facesOnlySea(cell, land, covered, columns);
      double own = land[cell] == 0 ? 1 : isCoast ? LEAST_LAND : land[cell];
      emitting[cell] = Math.max(own, covered[cell]);
    }
    return emitting;
  }

  /**
   * Whether the part of a cell outside the regions is probably sea. It is if the cell is next to
   * sea, and has no neighbouring land outside the regions. This is needed because land use by
   * dominant class calls a coastal cell all land.
   */
  private static boolean facesOnlySea(int cell, double[] land, float[] covered, int columns) {
    boolean sea = false;
    int rows = land.length / columns;
    for (int row = Math.max(0, cell / columns - 1);
        row <= Math.min(rows - 1, cell / columns + 1);
        row++) {
      for (int column = Math.max(0, cell % columns - 1);
          column <= Math.min(columns - 1, cell % columns + 1);
          column++) {
        int other = row * columns + column;
        if (land[other] > 0.5 && other != cell && covered[other] < ROUNDING) {
          return false;
        }
        sea |= land[other] < 0.5;
      }
    }
    return sea;
  }
}
