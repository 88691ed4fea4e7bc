package org.soilno.geo.crs;

import static java.util.Map.entry;
import static org.soilno.geo.crs.MapProjection.require;
import static org.soilno.geo.crs.MapProjection.translate;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * A coordinate system in the first version of well-known text, as Esri or GDAL writes it.
 *
 * <p>It throws {@link IllegalArgumentException} for whatever it does not fully understand. The
 * datum is taken as WGS 84's.
 */
public final class WellKnownText {
  private static final Map<String, String> METHODS =
      Map.ofEntries(
          entry("albers(_conic_equal_area)?", "aea"),
          entry("azimuthal_equidistant", "aeqd"),
          entry("cassini(_soldner)?", "cass"),
          entry("behrmann|cylindrical_equal_area", "cea"),
          entry("eckert_iv", "eck4"),
          entry("eckert_vi", "eck6"),
          entry("plate_carree", "eqc"),
          entry("transverse_mercator|gauss_kruger", "etmerc"),
          entry("krovak", "krovak"),
          entry("lambert_azimuthal_equal_area", "laea"),
          entry("lambert_conformal_conic(_[12]sp)?", "lcc"),
          entry("mercator(_[12]sp|_auxiliary_sphere)?", "merc"),
          entry("mollweide", "moll"),
          entry("new_zealand_map_grid", "nzmg"),
          entry(
              "(hotine_oblique_mercator(_azimuth_natural_origin)?|rectified_skew_orthomorphic_natural_origin)",
              "omerc"),
          entry("robinson", "robin"),
          entry("sinusoidal", "sinu"),
          entry("hotine_oblique_mercator_azimuth_center", "somerc"),
          entry("polar_stereographic|stereographic_(north|south)_pole", "stere"),
          entry("(double|oblique)_stereographic", "sterea"));

  private static final Map<String, String> PARAMETERS =
      Map.of(
          "false_easting", "x_0",
          "false_northing", "y_0",
          "central_meridian|longitude_of_(center|origin)", "lon_0",
          "latitude_of_(center|origin)", "lat_0",
          "(pseudo_)?standard_parallel_1", "lat_1",
          "standard_parallel_2", "lat_2",
          "scale_factor", "k",
          "azimuth", "alpha",
          "rectified_grid_angle|xy_plane_rotation", "gamma");

  /** Parameters that are accepted with this value alone. Only Krovak's grid has the scales. */
  private static final Map<String, Double> FIXED =
      Map.of("auxiliary_sphere_type", 0.0, "x_scale", -1.0, "y_scale", 1.0);

  /** KEYWORD["name", numbers...]. */
  private record Node(String name, List<Double> numbers) {
    double number(int index) {
      require(index < numbers.size());
      return numbers.get(index);
    }
  }

  private final String text;
  private final double degreesPerUnit;
  private final double metresPerUnit;
  private final double primeMeridian;

  public WellKnownText(String given) {
    // Drop any vertical coordinate system, which has its own units.
    text = given.toLowerCase(Locale.ROOT).replaceAll("\\s", "").replaceFirst(",vert_?cs\\[.*", "");
    boolean projected = text.startsWith("projcs[");
    List<Node> units = nodes("unit");
    require((projected || text.startsWith("geogcs[")) && units.size() == (projected ? 2 : 1));
    degreesPerUnit = Math.toDegrees(units.get(0).number(0));
    metresPerUnit = projected ? units.get(1).number(0) : 1;
    primeMeridian = only("primem").number(0);
    require(degreesPerUnit > 0 && metresPerUnit > 0);
  }

  public double degreesPerUnit() {
    return degreesPerUnit;
  }

  /** In degrees east of Greenwich. */
  public double primeMeridian() {
    return primeMeridian;
  }

  public boolean isInDegreesFromGreenwich() {
    return Math.abs(degreesPerUnit - 1) < 1e-9 && primeMeridian == 0;
  }

  /** Empty for longitude and latitude. */
  public Optional<MapProjection> projection() {
    if (text.startsWith("geogcs[")) {
      return Optional.empty();
    }
    String name = only("projection").name;
    String method = translate(METHODS, name);
    Map<String, Double> values = parameters();
    Node spheroid = only("spheroid");
    // Web maps take latitudes on WGS 84's ellipsoid as if they were on a sphere.
    boolean web =
        method.equals("merc") && text.matches(".*(auxiliary_sphere|(pseudo|web).?mercator).*");
    require(web || !text.contains("extension["));
    require(method.matches("stere|laea") || !text.matches(".*axis\\[\"[^\"]*\",(south|west).*"));
    require(method.equals("krovak") == text.contains("x_scale"));
    rename(name, method, values);
    String earth = MapProjection.earth(spheroid.number(0), web ? 0 : spheroid.number(1));
    return Optional.of(
        new MapProjection(
            new MapProjection.Definition(method, values, earth, metresPerUnit, primeMeridian)));
  }

  /** Renames the standard parallel, which means different things in different methods. */
  private static void rename(String name, String method, Map<String, Double> values) {
    double parallel = values.getOrDefault("lat_1", values.getOrDefault("lat_0", 0.0));
    if (method.matches("cea|eqc|merc|stere")) {
      values.put("lat_ts", name.equals("behrmann") ? 30 : parallel);
    }
    if (method.equals("stere")) {
      values.put("lat_0", Math.copySign(90, parallel));
    }
    if (method.equals("krovak")) {
      require(parallel == 78.5 && values.getOrDefault("gamma", 0.0) == 90);
    }
    if (values.containsKey("lat_ts") || method.equals("krovak")) {
      values.remove("lat_1");
    }
  }

  private Map<String, Double> parameters() {
    Map<String, Double> values = new TreeMap<>();
    for (Node node : nodes("parameter")) {
      if (FIXED.containsKey(node.name)) {
        require(FIXED.get(node.name) == node.number(0));
      } else {
        String key = translate(PARAMETERS, node.name);
        double unit = key.matches("[xy]_0") ? metresPerUnit : key.equals("k") ? 1 : degreesPerUnit;
        // Round, so that a right angle stays exactly 90 degrees.
        values.put(key, Math.rint(node.number(0) * unit * 1e11) / 1e11);
      }
    }
    return values;
  }

  private Node only(String keyword) {
    List<Node> nodes = nodes(keyword);
    require(nodes.size() == 1);
    return nodes.get(0);
  }

  private List<Node> nodes(String keyword) {
    List<Node> nodes =
        Pattern.compile("\\b" + keyword + "\\[\"([^\"]*)\",?([-+.,\\de]*)(]|authority)")
            .matcher(text)
            .results()
            .map(
                node ->
                    new Node(
                        node.group(1),
                        Pattern.compile(",")
                            .splitAsStream(node.group(2))
                            .filter(word -> !word.isEmpty())
                            .map(Double::valueOf)
                            .toList()))
            .toList();
    require(
        nodes.size() == Pattern.compile("\\b" + keyword + "\\[").matcher(text).results().count());
    return nodes;
  }
}
