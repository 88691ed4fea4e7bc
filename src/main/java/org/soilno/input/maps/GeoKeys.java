package org.soilno.input.maps;

import static java.util.Map.entry;
import static org.soilno.geo.crs.MapProjection.require;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.soilno.geo.crs.EpsgCodes;
import org.soilno.geo.crs.MapProjection;
import org.soilno.geo.crs.WellKnownText;

/**
 * The coordinate system that a GeoTIFF's keys describe. The numbers are those of the OGC's GeoTIFF
 * standard. It throws {@link IllegalArgumentException} for whatever it does not fully understand.
 */
final class GeoKeys {
  private static final int MODEL_TYPE = 1024;
  private static final int RASTER_TYPE = 1025;
  private static final int GEOGRAPHIC_CODE = 2048;
  private static final int DATUM_CODE = 2050;
  private static final int PRIME_MERIDIAN_CODE = 2051;
  private static final int ANGULAR_UNIT = 2054;
  private static final int RADIUS = 2057;
  private static final int POLAR_RADIUS = 2058;
  private static final int INVERSE_FLATTENING = 2059;
  private static final int PRIME_MERIDIAN = 2061;
  private static final int PROJECTED_CODE = 3072;
  private static final int PROJECTION_CODE = 3074;
  private static final int METHOD = 3075;
  private static final int LINEAR_UNIT = 3076;
  private static final int USER_DEFINED = 32767;
  private static final int POLAR_STEREOGRAPHIC = 15;
  private static final int MERCATOR = 7;

  private static final Map<Integer, String> METHODS =
      Map.ofEntries(
          entry(1, "etmerc"),
          entry(MERCATOR, "merc"),
          entry(8, "lcc"),
          entry(9, "lcc"),
          entry(10, "laea"),
          entry(11, "aea"),
          entry(12, "aeqd"),
          entry(POLAR_STEREOGRAPHIC, "stere"),
          entry(16, "sterea"),
          entry(17, "eqc"),
          entry(24, "sinu"),
          entry(28, "cea"));

  private static final Map<Integer, String> PARAMETERS =
      Map.ofEntries(
          entry(3078, "lat_1"),
          entry(3079, "lat_2"),
          entry(3080, "lon_0"),
          entry(3084, "lon_0"),
          entry(3088, "lon_0"),
          entry(3095, "lon_0"),
          entry(3081, "lat_0"),
          entry(3085, "lat_0"),
          entry(3089, "lat_0"),
          entry(3082, "x_0"),
          entry(3086, "x_0"),
          entry(3090, "x_0"),
          entry(3083, "y_0"),
          entry(3087, "y_0"),
          entry(3091, "y_0"),
          entry(3092, "k"),
          entry(3093, "k"),
          entry(3094, "alpha"),
          entry(3096, "gamma"));

  private static final Map<Integer, Double> METRES =
      Map.of(9001, 1.0, 9002, 0.3048, 9003, 1200.0 / 3937);

  private final Map<Integer, Double> keys = new HashMap<>();

  /** All the keys that hold text. */
  private final String citations;

  GeoKeys(TiffTags tags) {
    double[] table = tags.numbers(34735);
    double[] reals = tags.numbers(34736);
    for (int at = 4; at + 3 < table.length; at += 4) {
      if (table[at + 1] == 0 || table[at + 1] == 34736) {
        keys.put((int) table[at], table[at + 1] == 0 ? table[at + 3] : reals[(int) table[at + 3]]);
      }
    }
    citations = tags.text(34737);
  }

  /** Whether the tie point is the centre of its pixel, and not its corner. */
  boolean isCentred() {
    return whole(RASTER_TYPE, 1) == 2;
  }

  private int whole(int key, int otherwise) {
    return keys.getOrDefault(key, (double) otherwise).intValue();
  }

  /** Empty for latitude and longitude. */
  Optional<MapProjection> projection() {
    int code = whole(PROJECTED_CODE, USER_DEFINED);
    if (code != USER_DEFINED) {
      MapProjection.Definition listed = EpsgCodes.projection(code);
      require(whole(MODEL_TYPE, 1) == 1 || whole(MODEL_TYPE, 1) == USER_DEFINED);
      require(!keys.containsKey(LINEAR_UNIT) || listed.metresPerUnit() == metresPerUnit());
      return Optional.of(new MapProjection(listed));
    }
    // ArcGIS adds the whole description, since the keys cannot say everything.
    Matcher esri = Pattern.compile("ESRI PE String = ([^|]*)").matcher(citations);
    if (esri.find()) {
      WellKnownText text = new WellKnownText(esri.group(1));
      Optional<MapProjection> described = text.projection();
      require(described.isPresent() || text.isInDegreesFromGreenwich());
      return described;
    }
    requireDegreesFromGreenwich();
    if (whole(MODEL_TYPE, 2) == 2) {
      require(!keys.containsKey(METHOD) && !keys.containsKey(PROJECTION_CODE));
      return Optional.empty();
    }
    require(whole(MODEL_TYPE, 1) == 1);
    return Optional.of(new MapProjection(spelledOut()));
  }

  /**
   * Refuses other angular units and prime meridians. The EPSG codes 4801 to 4904 are systems with
   * another prime meridian.
   */
  private void requireDegreesFromGreenwich() {
    int geographic = whole(GEOGRAPHIC_CODE, USER_DEFINED);
    int datum = whole(DATUM_CODE, USER_DEFINED);
    require(geographic < 4801 || geographic > 4904);
    require(datum < 6801 || datum > 6904);
    require(Set.of(9102, 9122).contains(whole(ANGULAR_UNIT, 9102)));
    require(Set.of(8901, USER_DEFINED).contains(whole(PRIME_MERIDIAN_CODE, 8901)));
    require(keys.getOrDefault(PRIME_MERIDIAN, 0.0) == 0);
  }

  private double metresPerUnit() {
    return METRES.getOrDefault(whole(LINEAR_UNIT, 9001), 0.0);
  }

  private MapProjection.Definition spelledOut() {
    int zone = whole(PROJECTION_CODE, USER_DEFINED) - 16000;
    if (zone > 0 && zone <= 160) {
      return new MapProjection.Definition(
          "etmerc", EpsgCodes.utm(zone % 100, zone > 100), earth(), metresPerUnit(), 0);
    }
    int method = whole(METHOD, 0);
    Map<String, Double> values = new HashMap<>();
    PARAMETERS.forEach(
        (key, name) -> {
          Double value = keys.get(key);
          if (value != null) {
            double scaled = name.matches("[xy]_0") ? value * metresPerUnit() : value;
            Double twin = values.put(name, scaled);
            require(twin == null || twin == scaled);
          }
        });
    String name = METHODS.getOrDefault(method, "");
    require(
        !values.isEmpty()
            && !citations.matches("(?is).*(auxiliary.sphere|(pseudo|web).?mercator).*"));
    if (method == POLAR_STEREOGRAPHIC) {
      double parallel = values.getOrDefault("lat_0", 0.0);
      values.put("lat_ts", parallel);
      values.put("lat_0", Math.copySign(90, parallel));
    } else if (name.matches("cea|eqc|merc") && values.containsKey("lat_1")) {
      values.put("lat_ts", values.remove("lat_1"));
    }
    return new MapProjection.Definition(name, values, earth(), metresPerUnit(), 0);
  }

  private String earth() {
    int geographic = whole(GEOGRAPHIC_CODE, USER_DEFINED);
    Double radius = keys.get(RADIUS);
    if (radius == null) {
      // A datum's EPSG code is that of its geographic system plus 2000.
      return EpsgCodes.earth(geographic == USER_DEFINED ? whole(DATUM_CODE, 0) - 2000 : geographic);
    }
    require(keys.containsKey(INVERSE_FLATTENING) || keys.containsKey(POLAR_RADIUS));
    double polar = keys.getOrDefault(POLAR_RADIUS, radius);
    return MapProjection.earth(
        radius,
        keys.getOrDefault(INVERSE_FLATTENING, polar == radius ? 0 : radius / (radius - polar)));
  }
}
