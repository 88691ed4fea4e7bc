package org.soilno.grid;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The exact areas that an outline shares with the cells of a latitude-longitude map. */
public final class Overlaps {
  /** Told of each map cell, by ascending indices, with its share of the outline's area. */
  public interface Visitor {
    void visit(int latIndex, int lonIndex, double share);
  }

  private final double[] xEdges;
  private final double[] yEdges;

  /** Takes the bounds of the map's cells, ascending: longitudes, and sines of latitude. */
  public Overlaps(double[] lonEdges, double[] sineEdges) {
    xEdges = lonEdges.clone();
    // A global map may repeat its first meridian at the end.
    Arrays.setAll(xEdges, i -> Math.min(xEdges[i], xEdges[0] + 360));
    yEdges = sineEdges;
  }

  /** Visits the map's cells under an outline, and returns the share of it that they cover. */
  public double visit(Outline outline, Visitor visitor) {
    DoubleSummaryStatistics xs = Arrays.stream(outline.x).summaryStatistics();
    DoubleSummaryStatistics ys = Arrays.stream(outline.y).summaryStatistics();
    double area = outline.signedArea();
    double covered = 0;
    for (double shift = 360 * Math.ceil((xEdges[0] - xs.getMax()) / 360);
        xs.getMin() + shift < xEdges[xEdges.length - 1];
        shift += 360) {
      int west = cell(xEdges, xs.getMin() + shift);
      double[] inside = new double[cell(xEdges, xs.getMax() + shift) - west + 1];
      double[] toTheEast = new double[inside.length];
      for (int row = cell(yEdges, ys.getMin()); row <= cell(yEdges, ys.getMax()); row++) {
        Arrays.fill(inside, 0);
        Arrays.fill(toTheEast, 0);
        double rise = trace(outline, shift, row, west, inside, toTheEast);
        for (int k = inside.length - 1; k >= 0; k--) {
          double share = (inside[k] + rise * (xEdges[west + k + 1] - xEdges[west + k])) / area;
          rise += toTheEast[k];
          if (share > 1e-10) {
            visitor.visit(row, west + k, share);
            covered += share;
          }
        }
      }
    }
    return covered;
  }

  /**
   * Green's theorem within one row: each piece of boundary adds its rise times the width to its
   * west. Fills that for the piece's own cell, and the rise for the cells further west.
   *
   * @return the rise of the pieces east of all these cells
   */
  private double trace(
      Outline o, double shift, int row, int west, double[] inside, double[] rises) {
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
      double right = Math.max(Math.max(x0, x1), left + 1e-11);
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
  private static int cell(double[] edges, double value) {
    int at = Arrays.binarySearch(edges, value);
    return Math.max(0, Math.min(edges.length - 2, at >= 0 ? at : -at - 2));
  }
}
