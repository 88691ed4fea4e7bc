package org.soilno.geo.crs;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Datum;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.proj.Projection;

/**
 * The projection of a user's map or outlines, computed by Proj4J.
 *
 * <p>Proj4J silently ignores some parameters and gets some methods wrong by kilometres. So this
 * accepts only what has been tested against GDAL, and throws {@link IllegalArgumentException} for
 * the rest.
 */
public final class MapProjection {
  private static final String WORLD_MAPS = "eck4|eck6|moll|robin|sinu";

  /** Each method's own parameters, besides its central meridian and its false origin. */
  private static final Map<String, String> PARAMETERS =
      Map.of(
          "aea",
          "lat_[012]",
          "lcc",
          "lat_[012]|k",
          "aeqd|cass|laea|nzmg",
          "lat_0",
          "etmerc|sterea",
          "lat_0|k",
          "cea|eqc|merc|stere",
          "lat_0|lat_ts|k",
          WORLD_MAPS,
          "",
          "krovak|omerc|somerc",
          "lat_0|k|alpha|gamma");

  /**
   * What a file says of its projection, in PROJ's words.
   *
   * @param values in degrees and metres
   * @param earth the ellipsoid and any shift of datum, such as "+a=6378137 +b=6356752.3"
   * @param primeMeridian in degrees east of Greenwich
   */
  public record Definition(
      String method,
      Map<String, Double> values,
      String earth,
      double metresPerUnit,
      double primeMeridian) {}

  private final String method;
  private final boolean isWorldMap;
  private final boolean isCylindrical;
  private final double metresPerUnit;
  private final double centralMeridian;
  private final Optional<CoordinateTransform> toDatum;

  /**
   * The projection with its central meridian set to 0, so that Proj4J does not wrap longitudes
   * unexpectedly.
   */
  private final Projection centred;

  public MapProjection(Definition given) {
    method = given.method;
    isWorldMap = method.matches(WORLD_MAPS);
    metresPerUnit = given.metresPerUnit;
    Map<String, Double> values = new TreeMap<>(given.values);
    require(metresPerUnit > 0 && values.values().stream().allMatch(Double::isFinite));
    String own = translate(PARAMETERS, method);
    // Many files list every parameter. Accept one that the method does not use, if its value is
    // neutral.
    values.forEach(
        (key, value) ->
            require(key.matches("lon_0|[xy]_0|" + own) || value == (key.equals("k") ? 1 : 0)));
    centralMeridian = values.getOrDefault("lon_0", 0.0) + given.primeMeridian;
    values.put("lon_0", 0.0);
    try {
      CRSFactory factory = new CRSFactory();
      CoordinateReferenceSystem globe =
          factory.createFromParameters("", "+proj=longlat " + given.earth);
      Ellipsoid ellipsoid = globe.getProjection().getEllipsoid();
      require(ellipsoid.getA() > 6.3e6 && ellipsoid.getA() < 6.4e6);
      adapt(values, ellipsoid.getEccentricitySquared());
      String parameters = text(values) + " " + given.earth;
      // The exact transverse Mercator (etmerc) works only on an ellipsoid.
      centred =
          factory
              .createFromParameters(
                  "",
                  ellipsoid.getEccentricitySquared() == 0
                      ? parameters.replace("etmerc", "tmerc")
                      : parameters)
              .getProjection();
      int shift = globe.getDatum().getTransformType();
      toDatum =
          shift == Datum.TYPE_3PARAM || shift == Datum.TYPE_7PARAM
              ? Optional.of(
                  new CoordinateTransformFactory()
                      .createTransform(
                          factory.createFromParameters("", "+proj=longlat +datum=WGS84"), globe))
              : Optional.empty();
    } catch (Proj4jException | IllegalStateException e) {
      throw new IllegalArgumentException(e);
    }
    isCylindrical = method.matches("cea|eqc|merc") && toDatum.isEmpty();
  }

  /** An ellipsoid as {@link Definition#earth}. An inverse flattening of 0 is a sphere. */
  public static String earth(double radiusM, double inverseFlattening) {
    return "+a="
        + radiusM
        + " +b="
        + radiusM * (inverseFlattening == 0 ? 1 : 1 - 1 / inverseFlattening);
  }

  /**
   * Fills in the parameters that a file may omit, and converts those that Proj4J needs in another
   * form.
   */
  private void adapt(Map<String, Double> values, double eccentricitySquared) {
    double origin = values.getOrDefault("lat_0", 0.0);
    double trueScale = values.getOrDefault("lat_ts", 0.0);
    double scale = values.getOrDefault("k", 1.0);
    double azimuth = values.getOrDefault("alpha", 0.0);
    require(scale > 0);
    switch (method) {
      case "lcc" -> {
        double parallel = values.getOrDefault("lat_1", origin);
        values.put("lat_1", parallel);
        values.putIfAbsent("lat_2", parallel);
      }
      case "cea" -> require(origin == 0 && scale == 1);
      case "eqc" -> require(origin == 0 && scale == 1 && trueScale == 0);
      case "merc" -> {
        require(origin == 0 && (scale == 1 || trueScale == 0));
        double sine = Math.sin(Math.toRadians(trueScale));
        values.put(
            "k", scale * Math.sqrt((1 - sine * sine) / (1 - eccentricitySquared * sine * sine)));
      }
      case "stere" -> {
        double parallel = values.getOrDefault("lat_ts", origin);
        require(
            Math.abs(origin) == 90 && parallel * origin > 0 && (scale == 1 || parallel == origin));
        values.put("lat_ts", parallel);
      }
      case "omerc" -> {
        values.put("lonc", 0.0);
        values.putIfAbsent("gamma", azimuth);
      }
      case "somerc" -> require(azimuth == 90 && values.getOrDefault("gamma", 90.0) == 90);
      case "krovak" -> require(origin == 49.5 && scale == 0.9999);
      case "sinu" -> require(eccentricitySquared == 0);
      default -> {}
    }
  }

  /**
   * The parameters as PROJ text. An oblique Mercator is always the variant that counts from its
   * natural origin.
   */
  private String text(Map<String, Double> values) {
    return values.entrySet().stream()
        .map(
            value ->
                " +" + value.getKey() + "=" + BigDecimal.valueOf(value.getValue()).toPlainString())
        .collect(joining("", "+proj=" + method + (method.equals("omerc") ? " +no_uoff" : ""), ""));
  }

  /** Proj4J does not let New Zealand's grid be centred anywhere else. */
  private double builtInCentre() {
    return method.equals("nzmg") ? 173 : 0;
  }

  public double metresPerUnit() {
    return metresPerUnit;
  }

  /** Whether x depends only on the longitude, and y only on the latitude. */
  public boolean isCylindrical() {
    return isCylindrical;
  }

  /** The meridian along which a map of the whole globe is cut open; empty if it has none. */
  public Optional<Double> seam() {
    return Optional.of(centralMeridian + 180).filter(any -> !method.matches("aeqd|laea|stere"));
  }

  /** x and y in the file's unit; NaN where the projection has no such point. */
  public double[] toMap(double lat, double lon) {
    try {
      ProjCoordinate place = new ProjCoordinate(GridCoordinates.turn(lon), lat);
      ProjCoordinate local =
          toDatum.map(shift -> shift.transform(place, new ProjCoordinate())).orElse(place);
      // The side of the seam is chosen before the datum moves the point.
      double east =
          GridCoordinates.turn(lon - centralMeridian) + GridCoordinates.turn(local.x - place.x);
      ProjCoordinate xy =
          centred.project(
              new ProjCoordinate(Math.max(-180, Math.min(180, east)) + builtInCentre(), local.y),
              new ProjCoordinate());
      return new double[] {xy.x / metresPerUnit, xy.y / metresPerUnit};
    } catch (Proj4jException | IllegalStateException offTheMap) {
      return new double[] {Double.NaN, Double.NaN};
    }
  }

  /** Latitude and longitude on the file's own datum; NaN off the map. */
  public double[] toGlobe(double x, double y) {
    if (isCylindrical()) {
      return new double[] {latitudeOf(y), longitudeOf(x)};
    }
    double[] place = inverse(x, y);
    // Rounding can put a point on the rim of a world map just outside it.
    for (double inward = 1e-7;
        Double.isNaN(place[0]) && isWorldMap && inward < 2e-4;
        inward *= 10) {
      double[] centre = toMap(0, centralMeridian);
      place = inverse(x + inward * (centre[0] - x), y + inward * (centre[1] - y));
    }
    return place;
  }

  /**
   * The inverse projection. It is NaN unless projecting the result gives the same point, because
   * the formulas do not hold everywhere.
   */
  private double[] inverse(double x, double y) {
    ProjCoordinate metres = new ProjCoordinate(x * metresPerUnit, y * metresPerUnit);
    try {
      ProjCoordinate place = centred.inverseProject(metres, new ProjCoordinate());
      ProjCoordinate back = centred.project(place, new ProjCoordinate());
      // Skip that test near the pole of a world map, where the forward projection is the inexact
      // one.
      boolean polar = isWorldMap && Math.abs(place.y) > 84 && Math.abs(place.x) <= 180;
      if (polar || Math.hypot(back.x - metres.x, back.y - metres.y) < 10) {
        return new double[] {place.y, place.x - builtInCentre() + centralMeridian};
      }
    } catch (Proj4jException | IllegalStateException offTheMap) {
      // Return NaN, as for a point that fails the test.
    }
    return new double[] {Double.NaN, Double.NaN};
  }

  /** On a cylindrical map, the longitude of an x. It is not wrapped at the seam. */
  public double longitudeOf(double x) {
    double centre = toMap(0, centralMeridian)[0];
    return centralMeridian + 90 * (x - centre) / (toMap(0, centralMeridian + 90)[0] - centre);
  }

  /** On a cylindrical map, the latitude of a y. A y beyond the map's end is at the pole. */
  public double latitudeOf(double y) {
    double[] centre = toMap(0, centralMeridian);
    double latitude = inverse(centre[0], y)[0];
    return Double.isNaN(latitude) ? Math.copySign(90, y - centre[1]) : latitude;
  }

  /** The value whose key, a regular expression, matches the name. */
  static String translate(Map<String, String> byPattern, String name) {
    return byPattern.entrySet().stream()
        .filter(entry -> name.matches(entry.getKey()))
        .map(Map.Entry::getValue)
        .findAny()
        .orElseThrow(IllegalArgumentException::new);
  }

  public static void require(boolean understood) {
    if (!understood) {
      throw new IllegalArgumentException();
    }
  }
}
