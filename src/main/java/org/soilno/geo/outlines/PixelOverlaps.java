package org.soilno.geo.outlines;

import java.util.Arrays;

/** The exact areas that an outline shares with the cells of a map. */
public final class PixelOverlaps {
  /**
   * Receives the cells of one row, starting at column {@code west}. Each has its share of the
   * outline's area, which may be 0.
   */
  public interface Visitor {
    void visit(int row, int west, double[] shares);
  }

  private final double[] xEdges;
  private final double[] yEdges;
  private final boolean global;

  /**
   * Takes the bounds of the map's cells, ascending. If {@code global}, they are longitudes and
   * sines of latitude.
   */
  public PixelOverlaps(double[] xEdges, double[] yEdges, boolean global) {
    this.xEdges = xEdges;
    this.yEdges = yEdges;
    this.global = global;
  }

  /** Visits the map's cells under an outline, and returns the share of it that they cover. */
  public double visit(CellOutline outline, Visitor visitor) {
    double perArea = 1 / outline.signedArea();
    double covered = 0;
    for (double shift = global ? 360 * Math.ceil((xEdges[0] - outline.east) / 360) : 0;
        Double.isFinite(perArea) && outline.west + shift < xEdges[xEdges.length - 1];
        shift += global ? 360 : Double.POSITIVE_INFINITY) {
      int west = cell(xEdges, outline.west + shift);
      double[] inside = new double[cell(xEdges, outline.east + shift) - west + 1];
      double[] toTheEast = new double[inside.length];
      for (int row = cell(yEdges, outline.south), last = cell(yEdges, outline.north);
          row <= last;
          row++) {
        Arrays.fill(inside, 0);
        Arrays.fill(toTheEast, 0);
        double rise = trace(outline, shift, row, west, inside, toTheEast);
        for (int k = inside.length - 1; k >= 0; k--) {
          double share = (inside[k] + rise * (xEdges[west + k + 1] - xEdges[west + k])) * perArea;
          rise += toTheEast[k];
          inside[k] = share > 1e-10 ? share : 0;
          covered += inside[k];
        }
        visitor.visit(row, west, inside);
      }
    }
    return covered;
  }

  /**
   * Applies Green's theorem within one row of the map. A piece of the boundary contributes its rise
   * in y times the width to its west. The part in the piece's own cell is added to {@code inside}.
   * The rise is added to {@code rises}, for the cells further west.
   *
   * @return the rise of the pieces east of all these cells
   */
  private double trace(
      CellOutline o, double shift, int row, int west, double[] inside, double[] rises) {
    double east = xEdges[west + inside.length];
    double beyond = 0;
    for (int k = 1; k < o.x.length; k++) {
      double y0 = Math.max(yEdges[row], Math.min(yEdges[row + 1], o.y[k - 1]));
      double y1 = Math.max(yEdges[row], Math.min(yEdges[row + 1], o.y[k]));
      if (y0 == y1) {
        continue;
      }
      double slope = (o.x[k] - o.x[k - 1]) / (o.y[k] - o.y[k - 1]);
      double x0 = o.x[k - 1] + shift + slope * (y0 - o.y[k - 1]);
      double x1 = o.x[k - 1] + shift + slope * (y1 - o.y[k - 1]);
      double left = Math.min(x0, x1);
      double right = Math.max(Math.max(x0, x1), left + (global ? 1e-11 : 1e-6));
      double risePerDegree = (y1 - y0) / (right - left);
      beyond += Math.max(0, right - Math.max(left, east)) * risePerDegree;
      for (int c = Math.max(west, cell(xEdges, left));
          c < west + inside.length && xEdges[c] < right;
          c++) {
        double from = Math.max(left, xEdges[c]);
        double to = Math.min(right, xEdges[c + 1]);
        double rise = Math.max(0, to - from) * risePerDegree;
        inside[c - west] += rise * ((from + to) / 2 - xEdges[c]);
        rises[c - west] += rise;
      }
    }
    return beyond;
  }

  /** The cell that holds a value, or the nearest one. */
  public static int cell(double[] edges, double value) {
    int at = Arrays.binarySearch(edges, value);
    return Math.max(0, Math.min(edges.length - 2, at >= 0 ? at : -at - 2));
  }
}
