package org.soilno.input.maps;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.soilno.geo.crs.MapProjection;
import org.soilno.geo.outlines.PixelOverlaps;
import org.soilno.spi.Projection;

/** Finds the class nearest to a point, for the gaps that maps have along coasts. */
final class NearestPixel {
  private static final double METRES_PER_DEGREE = Math.toRadians(Projection.EARTH_RADIUS_M);
  private static final int MOST_TILES = 9;

  private final Pixels pixels;
  private final double[] xEdges;
  private final double[] yEdges;
  private final int[] columnCuts;
  private final int[] rowCuts;
  private final Map<Pixels.Box, float[]> tiles = new LinkedHashMap<>(16, 1, true);

  NearestPixel(Pixels pixels) {
    this.pixels = pixels;
    xEdges = pixels.xEdges();
    yEdges = pixels.yEdges();
    columnCuts = pixels.columnCuts();
    rowCuts = pixels.rowCuts();
  }

  /** NaN if there is none within the distance. */
  float find(double lat, double lon, double metres, IntPredicate isClass) {
    boolean global = pixels.projection().isEmpty();
    double[] at =
        pixels
            .projection()
            .map(p -> p.toMap(lat, lon))
            .orElse(new double[] {xEdges[0] + ((lon - xEdges[0]) % 360 + 360) % 360, lat});
    double yScale = pixels.projection().map(MapProjection::metresPerUnit).orElse(METRES_PER_DEGREE);
    double xScale = global ? yScale * Math.cos(Math.toRadians(lat)) : yScale;
    float nearest = Float.NaN;
    for (double reach = metres / 16;
        reach <= metres && reach > 0 && Float.isNaN(nearest);
        reach *= 2) {
      double best = reach;
      for (double x :
          global ? new double[] {at[0], at[0] - 360, at[0] + 360} : new double[] {at[0]}) {
        for (int j = PixelOverlaps.cell(yEdges, at[1] - reach / yScale);
            j <= PixelOverlaps.cell(yEdges, at[1] + reach / yScale);
            j++) {
          for (int i = PixelOverlaps.cell(xEdges, x - reach / xScale);
              i <= PixelOverlaps.cell(xEdges, x + reach / xScale);
              i++) {
            double distance =
                Math.hypot(xScale * apart(x, xEdges, i), yScale * apart(at[1], yEdges, j));
            float value = distance < best ? value(j, i) : Float.NaN;
            if (!Float.isNaN(value) && isClass.test(Math.round(value))) {
              best = distance;
              nearest = value;
            }
          }
        }
      }
    }
    return nearest;
  }

  private static double apart(double at, double[] edges, int pixel) {
    return Math.max(0, Math.max(edges[pixel] - at, at - edges[pixel + 1]));
  }

  private float value(int row, int column) {
    Pixels.Box box =
        Pixels.Box.of(rowCuts, columnCuts, tile(rowCuts, row), tile(columnCuts, column));
    if (tiles.size() == MOST_TILES && !tiles.containsKey(box)) {
      tiles.remove(tiles.keySet().iterator().next());
    }
    return tiles
        .computeIfAbsent(box, b -> pixels.read(0, b))[
        (row - box.south()) * box.columns() + column - box.west()];
  }

  private static int tile(int[] cuts, int pixel) {
    int at = Arrays.binarySearch(cuts, pixel);
    return at >= 0 ? at : -at - 2;
  }
}
