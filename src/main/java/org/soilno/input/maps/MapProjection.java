package org.soilno.input.maps;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.soilno.grid.Coordinates;

/** The projection that a GeoTIFF's keys describe. */
final class MapProjection {
  private static final int USER_DEFINED = 32767;
  private static final Map<Integer, String> METHODS =
      Map.of(
          1, "tmerc", 7, "merc", 8, "lcc", 9, "lcc", 10, "laea", 11, "aea", 15, "stere", 24,
          "sinu");

  private final CoordinateTransform fromGlobe;

  private MapProjection(CoordinateReferenceSystem crs) {
    fromGlobe =
        new CoordinateTransformFactory()
            .createTransform(
                new CRSFactory().createFromParameters("WGS 84", "+proj=longlat +datum=WGS84"), crs);
  }

  /**
   * Empty for latitude and longitude.
   *
   * @throws IllegalArgumentException if the keys name no projection that we know
   */
  static Optional<MapProjection> of(Map<Integer, Double> keys) {
    int code = keys.getOrDefault(3072, (double) USER_DEFINED).intValue();
    if (keys.getOrDefault(1024, 2.0) == 2 && !keys.containsKey(3072)) {
      if (keys.containsKey(3075)
          || keys.getOrDefault(2054, 9102.0) == 9105
          || keys.getOrDefault(2061, 0.0) != 0) {
        throw new IllegalArgumentException();
      }
      return Optional.empty();
    }
    try {
      return Optional.of(
          new MapProjection(
              code == USER_DEFINED
                  ? new CRSFactory().createFromParameters("map", parameters(keys))
                  : new CRSFactory().createFromName("EPSG:" + code)));
    } catch (Proj4jException | IllegalStateException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** The numbers are those of the OGC's GeoTIFF standard. */
  private static String parameters(Map<Integer, Double> keys) {
    int method = keys.getOrDefault(3075, 0.0).intValue();
    int linearUnit = keys.getOrDefault(3076, 9001.0).intValue();
    if (!METHODS.containsKey(method) || linearUnit != 9001) {
      throw new IllegalArgumentException();
    }
    double lat = first(keys, 0, 3081, 3085, 3089);
    double axis = keys.getOrDefault(2057, 6378137.0);
    double flattening =
        keys.containsKey(2058)
            ? 1 - keys.get(2058) / axis
            : keys.getOrDefault(2059, 298.257223563) == 0
                ? 0
                : 1 / keys.getOrDefault(2059, 298.257223563);
    return "+proj="
        + METHODS.get(method)
        + " +a="
        + axis
        + " +b="
        + axis * (1 - flattening)
        + " +lon_0="
        + first(keys, 0, 3080, 3084, 3088, 3095)
        + " +x_0="
        + first(keys, 0, 3082, 3086)
        + " +y_0="
        + first(keys, 0, 3083, 3087)
        + " +k="
        + first(keys, 1, 3092)
        + switch (method) {
          case 15 -> " +lat_0=" + 90 * Math.signum(lat) + " +lat_ts=" + lat;
          case 7 -> keys.containsKey(3078) ? " +lat_ts=" + keys.get(3078) : "";
          default ->
              " +lat_0="
                  + lat
                  + (method == 8 || method == 9 || method == 11
                      ? " +lat_1="
                          + first(keys, lat, 3078)
                          + " +lat_2="
                          + first(keys, lat, 3079, 3078)
                      : "");
        };
  }

  private static double first(Map<Integer, Double> keys, double otherwise, Integer... numbers) {
    return Stream.of(numbers)
        .filter(keys::containsKey)
        .map(keys::get)
        .findFirst()
        .orElse(otherwise);
  }

  /** x and y; NaN where the projection has no such point. */
  double[] toMap(double lat, double lon) {
    try {
      ProjCoordinate xy =
          fromGlobe.transform(new ProjCoordinate(Coordinates.turn(lon), lat), new ProjCoordinate());
      return new double[] {xy.x, xy.y};
    } catch (Proj4jException | IllegalStateException offTheMap) {
      return new double[] {Double.NaN, Double.NaN};
    }
  }
}
