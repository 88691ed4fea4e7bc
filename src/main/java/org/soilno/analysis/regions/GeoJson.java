package org.soilno.analysis.regions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.soilno.files.TextFiles;
import org.soilno.spi.InputException;

/** The named polygons of a GeoJSON file, in longitude and latitude. */
final class GeoJson {
  static final GeometryFactory SHAPES = new GeometryFactory();
  private static final int LIMIT_MB = 200;
  private static final String WORLD =
      "/META-INF/resources/webjars/echarts/4.1.0/map/json/world.json";

  /** One polygon. A region may have many. */
  record Piece(String name, Geometry shape) {}

  private GeoJson() {}

  static List<Piece> read(Path file, Consumer<String> notes) {
    return parse(
        file.toString(),
        TextFiles.read(
            file,
            LIMIT_MB,
            () ->
                notes.accept(
                    file
                        + ": is not UTF-8, and was read as Western European. If names look wrong,"
                        + " save it as UTF-8.")));
  }

  /** Natural Earth's countries, as Apache ECharts packs them. */
  static List<Piece> countries() {
    try (InputStream in = requireNonNull(GeoJson.class.getResourceAsStream(WORLD))) {
      return parse("countries", new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Piece> parse(String file, String text) {
    List<Piece> pieces = new ArrayList<>();
    String place = "";
    try {
      JsonObject root = JsonParser.parseString(text).getAsJsonObject();
      List<JsonElement> features =
          root.has("features") ? root.getAsJsonArray("features").asList() : List.of(root);
      for (int k = 0; k < features.size(); k++) {
        place = " feature " + (k + 1);
        JsonObject feature = features.get(k).getAsJsonObject();
        JsonElement geometry = feature.has("geometry") ? feature.get("geometry") : feature;
        String name = name(feature, file + ":" + place);
        if (!geometry.isJsonNull()) {
          polygons(geometry.getAsJsonObject(), file + ":" + place)
              .forEach(shape -> pieces.add(new Piece(name, shape)));
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (JsonParseException e) {
      Matcher at = Pattern.compile("line \\d+ column \\d+").matcher(String.valueOf(e.getMessage()));
      throw new InputException(
          file
              + ": is not JSON"
              + (at.find() ? " at " + at.group() : "")
              + ". Export it again as GeoJSON.");
    } catch (RuntimeException | StackOverflowError e) {
      throw new InputException(
          file
              + ":"
              + place
              + " is not laid out as GeoJSON's polygons are. Export it again, as with ogr2ogr -f"
              + " GeoJSON.");
    }
    if (pieces.isEmpty()) {
      throw new InputException(file + ": holds no polygons. Name a GeoJSON file of regions.");
    }
    return pieces;
  }

  private static String name(JsonObject feature, String place) {
    JsonObject properties =
        feature.get("properties") instanceof JsonObject given ? given : new JsonObject();
    return Stream.concat(
            Stream.of("name"),
            properties.keySet().stream().filter(key -> key.equalsIgnoreCase("name")))
        .map(properties::get)
        .filter(value -> value != null && value.isJsonPrimitive())
        .map(JsonElement::getAsString)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    place
                        + " has no name among its properties "
                        + properties.keySet().stream().limit(20).toList()
                        + ". Give each feature one called name."));
  }

  private static List<Geometry> polygons(JsonObject geometry, String place) {
    return switch (geometry.get("type").getAsString()) {
      case "Polygon" -> List.of(polygon(geometry.getAsJsonArray("coordinates"), place));
      case "MultiPolygon" ->
          geometry.getAsJsonArray("coordinates").asList().stream()
              .map(rings -> polygon(rings.getAsJsonArray(), place))
              .toList();
      case "GeometryCollection" ->
          geometry.getAsJsonArray("geometries").asList().stream()
              .flatMap(part -> polygons(part.getAsJsonObject(), place).stream())
              .toList();
      default ->
          throw new InputException(place + " is a point or a line, which has no area. Remove it.");
    };
  }

  private static Geometry polygon(JsonArray rings, String place) {
    List<LinearRing> all = new ArrayList<>();
    for (JsonElement ring : rings) {
      List<Coordinate> points = new ArrayList<>();
      for (JsonElement point : ring.getAsJsonArray()) {
        Coordinate at =
            new Coordinate(
                point.getAsJsonArray().get(0).getAsDouble(),
                point.getAsJsonArray().get(1).getAsDouble());
        if (!(Math.abs(at.x) <= 360.01 && Math.abs(at.y) <= 90.01)) {
          throw new InputException(
              place
                  + " has the point "
                  + point
                  + ", which is no longitude and latitude. Convert the file: ogr2ogr -t_srs"
                  + " EPSG:4326 OUT.geojson IN.geojson");
        }
        points.add(at);
      }
      points.add(points.get(0));
      all.add(SHAPES.createLinearRing(points.toArray(Coordinate[]::new)));
    }
    return all.isEmpty()
        ? SHAPES.createPolygon()
        : SHAPES.createPolygon(all.get(0), all.subList(1, all.size()).toArray(LinearRing[]::new));
  }
}
