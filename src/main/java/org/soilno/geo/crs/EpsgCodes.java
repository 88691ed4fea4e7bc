package org.soilno.geo.crs;

import static java.util.stream.Collectors.joining;
import static org.soilno.geo.crs.MapProjection.require;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.PrimeMeridian;

/** The projections of the EPSG registry, from the copy that comes with Proj4J. */
public final class EpsgCodes {
  private static final Map<String, Double> METRES =
      Map.of("m", 1.0, "ft", 0.3048, "us-ft", 1200.0 / 3937);

  /**
   * Codes that are refused. Proj4J's definition differs from GDAL's by a kilometre or more, or
   * could not be compared.
   */
  private static final Set<Integer> DOUBTFUL =
      Set.of(2065, 3167, 3303, 3752, 5513, 6996, 6997, 8044, 8045, 22700, 26591, 26592);

  private EpsgCodes() {}

  /** The ellipsoid and datum of a geographic code, as in {@link MapProjection.Definition}. */
  public static String earth(int code) {
    return takeEarth(words(code));
  }

  /**
   * Throws {@link IllegalArgumentException} for a code that is unknown, or not fully understood.
   */
  public static MapProjection.Definition projection(int code) {
    require(!DOUBTFUL.contains(code));
    Map<String, String> words = words(code);
    String earth = takeEarth(words);
    String method = take(words, "proj", "");
    double metres =
        Double.parseDouble(take(words, "to_meter", "1"))
            * METRES.getOrDefault(take(words, "units", "m"), 0.0);
    ProjCoordinate primeMeridian = new ProjCoordinate(0, 0);
    String meridian = take(words, "pm", "greenwich");
    require(meridian.matches("[a-z]+"));
    PrimeMeridian.forName(meridian).toGreenwich(primeMeridian);
    require(method.equals("omerc") == (words.remove("no_uoff") != null));
    Map<String, Double> values = new HashMap<>();
    if (method.equals("utm")) {
      values.putAll(utm(Integer.parseInt(take(words, "zone", "")), words.remove("south") != null));
    } else if (method.equals("somerc")) {
      values.put("alpha", 90.0);
    }
    words.keySet().removeAll(List.of("no_defs", "wktext", "vunits", "geoidgrids"));
    words.forEach(
        (key, value) ->
            values.put(key.replace("k_0", "k").replace("lonc", "lon_0"), Double.valueOf(value)));
    return new MapProjection.Definition(
        method.replaceFirst("^(utm|tmerc)$", "etmerc"),
        values,
        earth,
        metres,
        Math.toDegrees(primeMeridian.x));
  }

  /** The parameters of a UTM zone's transverse Mercator. */
  public static Map<String, Double> utm(int zone, boolean south) {
    require(zone >= 1 && zone <= 60);
    return Map.of("lon_0", 6.0 * zone - 183, "k", 0.9996, "x_0", 500_000.0, "y_0", south ? 1e7 : 0);
  }

  private static Map<String, String> words(int code) {
    String[] parameters;
    try {
      parameters = new CRSFactory().createFromName("EPSG:" + code).getParameters();
    } catch (Proj4jException | IllegalStateException unknown) {
      throw new IllegalArgumentException(unknown);
    }
    Map<String, String> words = new HashMap<>();
    for (String parameter : parameters) {
      String[] pair = parameter.substring(1).split("=", 2);
      words.put(pair[0], pair.length > 1 ? pair[1] : "");
    }
    words.remove("nadgrids", "@null");
    return words;
  }

  private static String takeEarth(Map<String, String> words) {
    return Stream.of("a", "b", "ellps", "datum", "towgs84")
        .filter(words::containsKey)
        .map(key -> "+" + key + "=" + words.remove(key))
        .collect(joining(" "));
  }

  private static String take(Map<String, String> words, String key, String otherwise) {
    return Objects.requireNonNullElse(words.remove(key), otherwise);
  }
}
