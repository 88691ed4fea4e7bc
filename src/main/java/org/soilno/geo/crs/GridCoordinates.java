package org.soilno.geo.crs;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.Projection;

/**
 * A grid's own latitudes and longitudes. Any projection that a file states is checked against them.
 */
public final class GridCoordinates {
  private static final int SAMPLES_PER_SIDE = 12;

  private final int columns;
  private final int rows;
  private final float[] lat;
  private final float[] lon;

  public GridCoordinates(int columns, float[] lat, float[] lon) {
    this.columns = columns;
    this.rows = lat.length / columns;
    this.lat = lat;
    this.lon = lon;
  }

  public GridCoordinates(Grid grid) {
    this(grid.columns(), grid.latitude(), grid.longitude());
  }

  /** Brings longitudes into -180 to 180, in place. */
  public static float[] wrapped(float[] lon) {
    for (int i = 0; i < lon.length; i++) {
      lon[i] += lon[i] > 180 ? -360 : lon[i] < -180 ? 360 : 0;
    }
    return lon;
  }

  /** An angle in degrees, from -180 to 180. */
  public static double turn(double degrees) {
    return degrees - 360 * Math.rint(degrees / 360);
  }

  /**
   * Returns the projection if it reproduces the coordinates. If only its origin is wrong, as in a
   * cropped file, it is returned with the origin corrected. Otherwise the result is empty.
   */
  public Optional<Projection> fit(Projection stated) {
    Optional<GridMapping> projector = GridMapping.of(stated);
    boolean degrees = stated.gdtyp() == Projection.LAT_LON;
    if (!degrees && projector.isEmpty()) {
      return Optional.empty();
    }
    DoubleSummaryStatistics west = new DoubleSummaryStatistics();
    DoubleSummaryStatistics south = new DoubleSummaryStatistics();
    for (int j = 0; j <= SAMPLES_PER_SIDE; j++) {
      for (int i = 0; i <= SAMPLES_PER_SIDE; i++) {
        int column = i * (columns - 1) / SAMPLES_PER_SIDE;
        int row = j * (rows - 1) / SAMPLES_PER_SIDE;
        int cell = row * columns + column;
        double[] xy =
            degrees
                ? new double[] {lon[cell], lat[cell]}
                : projector.orElseThrow().toMap(lat[cell], lon[cell]);
        double x = xy[0] - (column + 0.5) * stated.xcell();
        west.accept(degrees ? stated.xorig() + turn(x - stated.xorig()) : x);
        south.accept(xy[1] - (row + 0.5) * stated.ycell());
      }
    }
    // Models compute their coordinates in single precision, which scatters them.
    double slack = Math.max(0.01 * stated.xcell(), degrees ? 1e-4 : 15);
    if (!(west.getMax() - west.getMin() <= 4 * slack
        && south.getMax() - south.getMin() <= 4 * slack)) {
      return Optional.empty();
    }
    boolean inPlace =
        Math.hypot(west.getAverage() - stated.xorig(), south.getAverage() - stated.yorig())
            <= slack / 2;
    return Optional.of(inPlace ? stated : stated.withOrigin(west.getAverage(), south.getAverage()));
  }

  /**
   * The regular, unrotated latitude-longitude grid that these coordinates form, if they form one.
   */
  public Optional<Projection> asLatLon() {
    double span = 0;
    for (int column = 1; column < columns; column++) {
      span += turn(lon[column] - lon[column - 1]);
    }
    double dx = tidy(span / (columns - 1));
    double dy = tidy((lat[lat.length - 1] - (double) lat[0]) / (rows - 1));
    dx = columns > 1 ? dx : dy;
    dy = rows > 1 ? dy : dx;
    return dx > 0 && dy > 0
        ? fit(
            new Projection(
                Projection.LAT_LON,
                0,
                0,
                0,
                0,
                0,
                tidy(lon[0] - dx / 2),
                tidy(lat[0] - dy / 2),
                dx,
                dy))
        : Optional.empty();
  }

  /** Rounds to 0.001 degrees, if the difference is only single-precision noise. */
  private static double tidy(double degrees) {
    double round = Math.rint(degrees * 1000) / 1000;
    return Math.abs(round - degrees) < 1e-5 ? round : degrees;
  }

  /** True areas from the projection, for files that lack map factors. */
  public double[] areasM2(Projection p) {
    Optional<GridMapping> map = GridMapping.of(p);
    return IntStream.range(0, lat.length)
        .mapToDouble(
            cell ->
                p.cellAreaM2(
                    lat[cell], map.map(m -> m.mapFactor(lat[cell], lon[cell])).orElse(1.0)))
        .toArray();
  }

  /** The centres and true areas of a projection's cells; empty if it is not one that we know. */
  public static Optional<Grid> gridOf(Projection p, int columns, int rows) {
    Optional<GridMapping> map = GridMapping.of(p);
    if (map.isEmpty() && p.gdtyp() != Projection.LAT_LON) {
      return Optional.empty();
    }
    float[] lat = new float[columns * rows];
    float[] lon = new float[lat.length];
    double[] area = new double[lat.length];
    for (int cell = 0; cell < lat.length; cell++) {
      int row = cell / columns;
      double x = p.xorig() + (cell % columns + 0.5) * p.xcell();
      double y = p.yorig() + (row + 0.5) * p.ycell();
      double[] place =
          map.map(m -> m.toGlobe(x, y)).orElse(new double[] {y, x > 180 ? x - 360 : x});
      lat[cell] = (float) place[0];
      lon[cell] = (float) place[1];
      area[cell] =
          p.cellAreaM2(place[0], map.map(m -> m.mapFactor(place[0], place[1])).orElse(1.0));
    }
    return Optional.of(new Grid(columns, lat, lon, area));
  }

  /**
   * Whether the grid is a mirror image of the usual layout, as when its rows run from north to
   * south.
   */
  public boolean isMirrored() {
    return columns > 1 && rows > 1 && signedAreaM2(columns / 2, rows / 2) < 0;
  }

  /** True areas from the spacing of the centres, for a grid of no known projection. */
  public double[] areasM2() {
    return IntStream.range(0, lat.length)
        .mapToDouble(cell -> signedAreaM2(cell % columns, cell / columns))
        .toArray();
  }

  /**
   * The area of the parallelogram spanned by one step along the row and one along the column. It is
   * negative if the grid is mirrored.
   */
  private double signedAreaM2(int column, int row) {
    double[] east = step(row * columns, 1, column, columns);
    double[] north = step(column, columns, row, rows);
    double[] up = vector(row * columns + column);
    double volume = 0;
    for (int k = 0; k < 3; k++) {
      volume +=
          up[k] * (east[(k + 1) % 3] * north[(k + 2) % 3] - east[(k + 2) % 3] * north[(k + 1) % 3]);
    }
    return volume * Projection.EARTH_RADIUS_M * Projection.EARTH_RADIUS_M;
  }

  /**
   * The vector of one step along a row or column. It is the slope of the parabola through the three
   * nearest cell centres.
   */
  private double[] step(int first, int stride, int at, int count) {
    int middle = Math.max(1, Math.min(count - 2, at));
    double[] before = vector(first + (middle - 1) * stride);
    double[] here = vector(first + middle * stride);
    double[] after = vector(first + Math.min(count - 1, middle + 1) * stride);
    double[] slope = new double[3];
    Arrays.setAll(
        slope,
        k ->
            count < 3
                ? here[k] - before[k]
                : (after[k] - before[k]) / 2
                    + (at - middle) * (after[k] - 2 * here[k] + before[k]));
    return slope;
  }

  private double[] vector(int cell) {
    return vector(lat[cell], lon[cell]);
  }

  /** The unit vector from the Earth's centre to a place. */
  public static double[] vector(double latitude, double longitude) {
    double phi = Math.toRadians(latitude);
    double lambda = Math.toRadians(longitude);
    return new double[] {
      Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)
    };
  }

  /** A point, as a cell of one hectare. */
  public static Georeference site(double lat, double lon) {
    double dy = Math.toDegrees(100 / Projection.EARTH_RADIUS_M);
    double dx = dy / Math.max(1e-3, Math.cos(Math.toRadians(lat)));
    Optional<Projection> cell =
        Optional.of(
            new Projection(
                Projection.LAT_LON, 0, 0, 0, 0, 0, turn(lon) - dx / 2, lat - dy / 2, dx, dy));
    return new Georeference(
        new Grid(1, new float[] {(float) lat}, new float[] {(float) turn(lon)}, new double[] {1e4}),
        cell,
        cell,
        "SITE",
        Map.of());
  }
}
