package org.soilno.geo.crs;

import java.util.Optional;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.soilno.spi.Projection;

/** A grid's map projection: latitude and longitude to x and y in metres, and back. */
public final class GridMapping {
  private final org.locationtech.proj4j.proj.Projection map;
  private final ProjCoordinate origin;

  private GridMapping(String proj, double originLat, double originLon) {
    map = new CRSFactory().createFromParameters("grid", proj).getProjection();
    origin = map.project(new ProjCoordinate(originLon, originLat), new ProjCoordinate());
  }

  /** Empty for a latitude-longitude grid, an unknown projection or impossible parameters. */
  public static Optional<GridMapping> of(Projection p) {
    try {
      return p.proj().map(proj -> new GridMapping(proj, p.ycent(), p.xcent()));
    } catch (Proj4jException | IllegalArgumentException impossible) {
      return Optional.empty();
    }
  }

  /** x and y; NaN where the projection has no such point. */
  public double[] toMap(double lat, double lon) {
    try {
      ProjCoordinate xy = map.project(new ProjCoordinate(lon, lat), new ProjCoordinate());
      return new double[] {xy.x - origin.x, xy.y - origin.y};
    } catch (Proj4jException offTheMap) {
      return new double[] {Double.NaN, Double.NaN};
    }
  }

  /** Latitude and longitude in degrees. */
  public double[] toGlobe(double x, double y) {
    ProjCoordinate place =
        map.inverseProject(new ProjCoordinate(x + origin.x, y + origin.y), new ProjCoordinate());
    return new double[] {place.y, place.x};
  }

  /** CF's false easting and northing: the x and y of the projection's natural origin. */
  public double[] falseOrigin() {
    return new double[] {
      0 - Math.rint(origin.x * 1000) / 1000, 0 - Math.rint(origin.y * 1000) / 1000
    };
  }

  /** Distance on the map per distance on the ground, which is the same in every direction. */
  public double mapFactor(double lat, double lon) {
    double step = 1e-3;
    double middle = Math.max(step - 90, Math.min(90 - step, lat));
    double[] a = toMap(middle - step / 2, lon);
    double[] b = toMap(middle + step / 2, lon);
    return Math.hypot(b[0] - a[0], b[1] - a[1]) / (Math.toRadians(step) * map.getEquatorRadius());
  }
}
