package org.soilno.input;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.soilno.netcdf.GridMapping;
import org.soilno.spi.Grid;
import org.soilno.spi.Projection;

/** A grid's own latitudes and longitudes: the evidence that any stated projection is held to. */
final class Coordinates {
  private static final int SAMPLES_PER_SIDE = 12;

  private final int columns;
  private final int rows;
  private final float[] lat;
  private final float[] lon;

  Coordinates(int columns, float[] lat, float[] lon) {
    this.columns = columns;
    this.rows = lat.length / columns;
    this.lat = lat;
    this.lon = lon;
  }

  Coordinates(Grid grid) {
    this(grid.columns(), grid.latitude(), grid.longitude());
  }

  /** Empty for a latitude-longitude grid, an unknown projection or impossible parameters. */
  static Optional<GridMapping> mapping(Projection p) {
    return p.proj().flatMap(proj -> GridMapping.of(proj, p.ycent(), p.xcent()));
  }

  /** Brings longitudes into -180 to 180, in place. */
  static float[] wrapped(float[] lon) {
    for (int i = 0; i < lon.length; i++) {
      lon[i] += lon[i] > 180 ? -360 : lon[i] < -180 ? 360 : 0;
    }
    return lon;
  }

  /** An angle in degrees, from -180 to 180. */
  static double turn(double degrees) {
    return degrees - 360 * Math.rint(degrees / 360);
  }

  /**
   * The projection if it reproduces the coordinates, moved if only its origin is off (as a cropped
   * file's is); else empty.
   */
  Optional<Projection> fit(Projection stated) {
    Optional<GridMapping> projector = mapping(stated);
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

  /** The regular, unrotated latitude-longitude grid that these are, if they are one. */
  Optional<Projection> asLatLon() {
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

  /** Removes single precision's noise from a figure that is round. */
  private static double tidy(double degrees) {
    double round = Math.rint(degrees * 1000) / 1000;
    return Math.abs(round - degrees) < 1e-5 ? round : degrees;
  }

  /** True areas from the projection, for files that lack map factors. */
  double[] areasM2(Projection p) {
    Optional<GridMapping> map = mapping(p);
    return IntStream.range(0, lat.length)
        .mapToDouble(
            cell ->
                p.cellAreaM2(
                    lat[cell], map.map(m -> m.mapFactor(lat[cell], lon[cell])).orElse(1.0)))
        .toArray();
  }
}
