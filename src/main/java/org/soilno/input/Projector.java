package org.soilno.input;

import java.util.Optional;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.soilno.spi.Projection;

/** Latitude and longitude to a projection's x and y, and back. */
final class Projector {
  private final org.locationtech.proj4j.proj.Projection map;
  private final ProjCoordinate origin;

  private Projector(String parameters, Projection p) {
    map = new CRSFactory().createFromParameters("grid", parameters).getProjection();
    origin = map.project(new ProjCoordinate(p.xcent(), p.ycent()), new ProjCoordinate());
  }

  /** Empty for a latitude-longitude grid, an unknown projection or impossible parameters. */
  static Optional<Projector> of(Projection projection) {
    try {
      return projection.proj().map(parameters -> new Projector(parameters, projection));
    } catch (Proj4jException | IllegalArgumentException impossible) {
      return Optional.empty();
    }
  }

  /** x and y in metres; NaN where the projection has no such point. */
  double[] toMap(double lat, double lon) {
    try {
      ProjCoordinate xy = map.project(new ProjCoordinate(lon, lat), new ProjCoordinate());
      return new double[] {xy.x - origin.x, xy.y - origin.y};
    } catch (Proj4jException offTheMap) {
      return new double[] {Double.NaN, Double.NaN};
    }
  }

  /** Latitude and longitude in degrees. */
  double[] toGlobe(double x, double y) {
    ProjCoordinate place =
        map.inverseProject(new ProjCoordinate(x + origin.x, y + origin.y), new ProjCoordinate());
    return new double[] {place.y, place.x};
  }
}
