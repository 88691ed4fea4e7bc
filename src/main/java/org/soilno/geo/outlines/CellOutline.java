package org.soilno.geo.outlines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.geo.crs.GridMapping;
import org.soilno.geo.crs.MapProjection;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.Projection;

/**
 * A model cell's boundary, in longitude and sine of latitude. Areas in that plane are proportional
 * to true areas.
 */
public final class CellOutline {
  /** A point this many degrees from a seam is safely on one side of it. */
  private static final double BESIDE = 1e-9;

  final double[] x;
  final double[] y;
  final double west;
  final double east;
  final double south;
  final double north;

  private CellOutline(double[] x, double[] y) {
    this.x = x;
    this.y = y;
    DoubleSummaryStatistics xs = Arrays.stream(x).summaryStatistics();
    DoubleSummaryStatistics ys = Arrays.stream(y).summaryStatistics();
    west = xs.getMin();
    east = xs.getMax();
    south = ys.getMin();
    north = ys.getMax();
  }

  /**
   * Makes each cell's outline, on any thread. Neighbours share their edges, so the outlines tile
   * the domain.
   */
  public static IntFunction<CellOutline> of(Georeference where) {
    Grid grid = where.grid();
    double polemost =
        IntStream.range(0, grid.cells())
            .mapToDouble(cell -> Math.abs(grid.latitude()[cell]))
            .max()
            .orElseThrow();
    // Divide each edge into pieces, because a straight edge on the map curves in this plane. It
    // curves most for large cells and near a pole.
    int pieces =
        where.projection().filter(p -> p.gdtyp() == Projection.LAT_LON).isPresent()
            ? 1
            : polemost > 80 ? 16 : pieces(grid);
    return outlines(where, pieces, (ring, cell) -> closed(ring, grid.latitude()[cell]));
  }

  /** The same in the plane of a map's projection. */
  public static IntFunction<CellOutline> projected(Georeference where, MapProjection map) {
    Optional<Double> seam = map.seam();
    return outlines(
        where,
        pieces(where.grid()),
        (ring, cell) -> {
          double most = 100 * Math.sqrt(where.grid().areaM2()[cell]) / map.metresPerUnit();
          List<double[]> points = new ArrayList<>();
          for (List<double[]> part :
              seam.map(meridian -> cutAt(meridian, ring)).orElse(List.of(ring))) {
            List<double[]> onTheMap = part.stream().map(p -> map.toMap(p[0], p[1])).toList();
            CellOutline own = through(onTheMap);
            // A cell that the projection tears apart, or cannot show, is off the map.
            if (own.east - own.west + own.north - own.south < most) {
              // Join the parts into one ring. The line to the second part and back encloses no
              // area.
              points.addAll(onTheMap);
              points.add(points.get(0));
            }
          }
          return points.isEmpty() ? new CellOutline(new double[1], new double[1]) : through(points);
        });
  }

  private static CellOutline through(List<double[]> points) {
    return new CellOutline(
        points.stream().mapToDouble(p -> p[0]).toArray(),
        points.stream().mapToDouble(p -> p[1]).toArray());
  }

  /**
   * Cuts a closed ring of latitudes and longitudes at a meridian. A ring that does not cross it is
   * returned whole.
   */
  private static List<List<double[]>> cutAt(double meridian, List<double[]> ring) {
    double[] east = ring.stream().mapToDouble(p -> GridCoordinates.turn(p[1] - meridian)).toArray();
    DoubleSummaryStatistics reach = Arrays.stream(east).summaryStatistics();
    if (reach.getMin() > BESIDE
        || reach.getMax() < -BESIDE
        || reach.getMax() - reach.getMin() > 180) {
      return List.of(ring);
    }
    List<List<double[]>> parts = new ArrayList<>();
    for (int side : new int[] {-1, 1}) {
      List<double[]> part = new ArrayList<>();
      for (int k = 1; k < east.length; k++) {
        double from = side * east[k - 1] - BESIDE;
        double to = side * east[k] - BESIDE;
        if (from > 0 != to > 0) {
          double lat =
              ring.get(k - 1)[0] + from / (from - to) * (ring.get(k)[0] - ring.get(k - 1)[0]);
          part.add(new double[] {lat, meridian + side * BESIDE});
        }
        if (to > 0) {
          part.add(ring.get(k));
        }
      }
      if (!part.isEmpty()) {
        part.add(part.get(0));
        parts.add(part);
      }
    }
    return parts;
  }

  private static int pieces(Grid grid) {
    return (int)
        Math.min(16, 1 + Math.sqrt(Arrays.stream(grid.areaM2()).max().orElseThrow()) / 20_000);
  }

  private static IntFunction<CellOutline> outlines(
      Georeference where, int pieces, BiFunction<List<double[]>, Integer, CellOutline> maker) {
    Grid grid = where.grid();
    BiFunction<Double, Double, double[]> place = places(where);
    @Nullable CellOutline[] kept = new CellOutline[Math.min(grid.cells(), 500_000 / pieces)];
    return cell -> {
      CellOutline outline = cell < kept.length ? kept[cell] : null;
      if (outline != null) {
        return outline;
      }
      int column = cell % grid.columns();
      int row = cell / grid.columns();
      List<double[]> ring = new ArrayList<>();
      for (int k = 0; k < 4 * pieces; k++) {
        double along = (double) (k % pieces) / pieces;
        ring.add(
            switch (k / pieces) {
              case 0 -> place.apply(column + along, (double) row);
              case 1 -> place.apply(column + 1.0, row + along);
              case 2 -> place.apply(column + 1 - along, row + 1.0);
              default -> place.apply((double) column, row + 1 - along);
            });
      }
      ring.add(ring.get(0));
      outline = maker.apply(ring, cell);
      if (cell < kept.length) {
        kept[cell] = outline;
      }
      return outline;
    };
  }

  /** Latitude and longitude at any column and row, counted in cells from the south-west corner. */
  public static BiFunction<Double, Double, double[]> places(Georeference where) {
    return where
        .projection()
        .map(CellOutline::byProjection)
        .orElseGet(() -> (column, row) -> betweenCentres(where.grid(), column, row));
  }

  private static BiFunction<Double, Double, double[]> byProjection(Projection p) {
    Optional<GridMapping> projector = GridMapping.of(p);
    return (column, row) -> {
      double x = p.xorig() + column * p.xcell();
      double y = p.yorig() + row * p.ycell();
      return projector.isPresent()
          ? projector.get().toGlobe(x, y)
          : new double[] {Math.max(-90, Math.min(90, y)), x};
    };
  }

  /**
   * For a grid of no known projection: interpolates bilinearly between the cell centres, as 3-D
   * vectors.
   */
  private static double[] betweenCentres(Grid grid, double column, double row) {
    int i = (int) Math.max(0, Math.min(grid.columns() - 2, column - 0.5));
    int j = (int) Math.max(0, Math.min(grid.rows() - 2, row - 0.5));
    double[] v = new double[3];
    for (int corner = 0; corner < 4; corner++) {
      int cell = Math.min(grid.cells() - 1, (j + corner / 2) * grid.columns() + i + corner % 2);
      double weight =
          (corner % 2 == 1 ? column - 0.5 - i : 1.5 + i - column)
              * (corner >= 2 ? row - 0.5 - j : 1.5 + j - row);
      double[] centre = GridCoordinates.vector(grid.latitude()[cell], grid.longitude()[cell]);
      Arrays.setAll(v, k -> v[k] + weight * centre[k]);
    }
    return new double[] {
      Math.toDegrees(Math.atan2(v[2], Math.hypot(v[0], v[1]))),
      Math.toDegrees(Math.atan2(v[1], v[0]))
    };
  }

  private static CellOutline closed(List<double[]> ring, double centreLat) {
    int n = ring.size();
    double[] x = new double[n + 3];
    double[] y = new double[n + 3];
    for (int k = 0; k < n; k++) {
      x[k] = k == 0 ? ring.get(0)[1] : x[k - 1] + GridCoordinates.turn(ring.get(k)[1] - x[k - 1]);
      y[k] = Math.sin(Math.toRadians(ring.get(k)[0]));
    }
    if (Math.abs(x[n - 1] - x[0]) < 180) {
      return new CellOutline(Arrays.copyOf(x, n), Arrays.copyOf(y, n));
    }
    // The ring went round a pole: close it along the pole's own line.
    x[n] = x[n - 1];
    x[n + 1] = x[0];
    x[n + 2] = x[0];
    y[n] = Math.signum(centreLat);
    y[n + 1] = y[n];
    y[n + 2] = y[0];
    return new CellOutline(x, y);
  }

  /** The closed ring, as pairs of longitude and latitude. The longitudes may run past 180. */
  public double[][] degrees() {
    return IntStream.range(0, x.length)
        .map(k -> k % (x.length - 1))
        .mapToObj(k -> new double[] {x[k], Math.toDegrees(Math.asin(y[k]))})
        .toArray(double[][]::new);
  }

  /** Positive if the boundary runs anticlockwise. */
  double signedArea() {
    double area = 0;
    for (int k = 1; k < x.length; k++) {
      area += ((x[k - 1] + x[k]) / 2 - x[0]) * (y[k] - y[k - 1]);
    }
    return area;
  }
}
