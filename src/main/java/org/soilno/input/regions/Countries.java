package org.soilno.input.regions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.soilno.geo.outlines.Feature;
import org.soilno.geo.outlines.GeoJson;
import org.soilno.spi.Georeference;

/** The packaged outlines: the world map of Apache ECharts 4.1. */
public final class Countries {
  private static final String WORLD =
      "/META-INF/resources/webjars/echarts/4.1.0/map/json/world.json";

  /**
   * Rough, model-labelled outlines of disputed areas. Each key says where the map puts that area.
   */
  private static final Map<String, String> DISPUTED =
      Map.of(
          "Taiwan in China", "120 23, 120.8 21.9, 122 24.9, 121.2 25.3",
          "Arunachal Pradesh in China",
              "91.6 27.8, 92.1 26.9, 93.7 27, 95.5 27.9, 97.3 28.2, 96.1 29.4, 94.6 29.3",
          "Aksai Chin in China", "78 35.5, 79 34.3, 80.3 35.4, 79.4 36",
          "Kashmir in no country", "72.6 35.9, 74.2 32.8, 79.2 32.5, 77.8 35.5, 74.8 37",
          "Kosovo in Serbia", "20 42.7, 20.6 41.9, 21.8 42.6, 20.8 43.3",
          "the Golan Heights in Israel", "35.6 32.7, 35.9 32.9, 35.8 33.3, 35.6 33.2");

  private Countries() {}

  /** The polygons of each country. The map leaves Kashmir without a name, which is "" here. */
  static Map<String, List<Geometry>> outlines() {
    try (InputStream in = requireNonNull(Countries.class.getResourceAsStream(WORLD))) {
      Map<String, List<Geometry>> countries = new TreeMap<>();
      for (Feature feature :
          GeoJson.parse(Path.of("countries"), new String(in.readAllBytes(), UTF_8))) {
        countries
            .computeIfAbsent(feature.fields().getOrDefault("name", ""), name -> new ArrayList<>())
            .addAll(feature.polygons());
      }
      return countries;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Where the outlines come from, and which side they take on this grid. */
  public static String caution(Georeference where) {
    Map<String, List<Geometry>> areas = new TreeMap<>();
    DISPUTED.forEach((claim, corners) -> areas.put(claim, List.of(polygon(corners))));
    List<String> touched =
        new PolygonShares(where)
            .of(areas).entrySet().stream()
                .filter(area -> !area.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .toList();
    return ("The countries' outlines are those of Apache ECharts 4.1. They are coarse, and take"
            + " sides on disputed borders%s. For official work, give your own outlines to"
            + " --regions.")
        .formatted(
            touched.isEmpty() ? "" : ": in this domain they put " + String.join(", ", touched));
  }

  private static Geometry polygon(String corners) {
    CoordinateList points = new CoordinateList();
    for (String corner : corners.split(", ", -1)) {
      String[] degrees = corner.split(" ", -1);
      points.add(
          new Coordinate(Double.parseDouble(degrees[0]), Double.parseDouble(degrees[1])), false);
    }
    points.closeRing();
    return Feature.SHAPES.createPolygon(points.toCoordinateArray());
  }
}
