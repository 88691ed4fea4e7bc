package org.soilno.tools.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.geo.outlines.CellOutline;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.Projection;

/**
 * Converts coasts and borders to a grid's column and row coordinates. The search for a point starts
 * at the nearest "guide", one of some points spread evenly over the grid.
 */
final class MapBorders {
  private static final int GUIDES = 12;
  private static final int MOST_POINTS = 200_000;

  private final Grid grid;
  private final BiFunction<Double, Double, double[]> places;
  private final List<double[]> guides = new ArrayList<>();

  /**
   * A point further than a certain angle from the nearest guide is off the grid. This is that
   * angle's cosine.
   */
  private final double reach;

  MapBorders(Georeference where) {
    grid = where.grid();
    places = CellOutline.places(where);
    for (int k = 0; k < GUIDES * GUIDES; k++) {
      double column = (k % GUIDES + 0.5) * grid.columns() / GUIDES;
      double row = (Math.floorDiv(k, GUIDES) + 0.5) * grid.rows() / GUIDES;
      double[] v = vector(column, row);
      guides.add(new double[] {v[0], v[1], v[2], column, row});
    }
    double cell =
        Math.sqrt(Arrays.stream(grid.areaM2()).max().orElseThrow()) / Projection.EARTH_RADIUS_M;
    reach =
        Math.cos(
            Math.min(Math.PI, 0.01 + 3 * cell * Math.max(grid.columns(), grid.rows()) / GUIDES));
  }

  /** An SVG path, with rows counted northwards. */
  String path(List<double[][]> rings) {
    StringBuilder path = new StringBuilder();
    double fine = Math.max(grid.columns(), grid.rows()) / 700.0;
    for (double[][] ring : grid.columns() < 2 || grid.rows() < 2 ? List.<double[][]>of() : rings) {
      double[] before = null;
      for (int k = 1; k < ring.length && path.length() < 12 * MOST_POINTS; k++) {
        // Divide long segments, because a straight border curves on the map.
        int steps =
            1 + (int) (4 * Math.hypot(ring[k][0] - ring[k - 1][0], ring[k][1] - ring[k - 1][1]));
        for (int step = k == 1 ? 0 : 1; step <= steps; step++) {
          double share = (double) step / steps;
          double[] at =
              locate(
                  GridCoordinates.vector(
                      ring[k - 1][1] + share * (ring[k][1] - ring[k - 1][1]),
                      ring[k - 1][0] + share * (ring[k][0] - ring[k - 1][0])));
          double moved =
              at == null || before == null
                  ? Double.MAX_VALUE
                  : Math.hypot(at[0] - before[0], at[1] - before[1]);
          if (at != null && moved > fine) {
            path.append(moved > Math.max(20, grid.columns() / 2.0) ? 'M' : 'L')
                .append(Math.rint(at[0] * 100) / 100)
                .append(',')
                .append(Math.rint(at[1] * 100) / 100);
          }
          before = moved > fine ? at : before;
        }
      }
    }
    return path.toString();
  }

  private double[] vector(double column, double row) {
    double[] place = places.apply(column, row);
    return GridCoordinates.vector(place[0], place[1]);
  }

  /**
   * Finds a point's column and row by Newton's method, starting from the nearest guide. Null if it
   * is far off the grid.
   */
  private double @Nullable [] locate(double[] target) {
    double[] guide = guides.get(0);
    for (double[] other : guides) {
      guide = dot(other, target) > dot(guide, target) ? other : guide;
    }
    double[] at = {guide[3], guide[4]};
    for (int turn = 0;
        turn < 8
            && dot(guide, target) >= reach
            && Math.abs(at[0]) + Math.abs(at[1]) < 20 + 3.0 * (grid.columns() + grid.rows());
        turn++) {
      double[] here = vector(at[0], at[1]);
      double[] east = minus(vector(at[0] + 0.01, at[1]), here);
      double[] north = minus(vector(at[0], at[1] + 0.01), here);
      double[] off = minus(target, here);
      double determinant =
          dot(east, east) * dot(north, north) - dot(east, north) * dot(east, north);
      double dx =
          0.01
              * (dot(off, east) * dot(north, north) - dot(off, north) * dot(east, north))
              / determinant;
      double dy =
          0.01
              * (dot(off, north) * dot(east, east) - dot(off, east) * dot(east, north))
              / determinant;
      at = new double[] {at[0] + dx, at[1] + dy};
      if (Math.hypot(dx, dy) < 0.02) {
        return at;
      }
    }
    return null;
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  private static double[] minus(double[] a, double[] b) {
    return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  }
}
