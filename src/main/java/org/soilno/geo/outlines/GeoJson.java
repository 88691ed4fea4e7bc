package org.soilno.geo.outlines;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.soilno.files.TextFiles;
import org.soilno.spi.InputException;

/** The polygons of a GeoJSON file. */
public final class GeoJson {
  /** Unlike Gson's JsonParser, this does not report a lack of memory as bad JSON. */
  private static final TypeAdapter<JsonElement> ELEMENT = new Gson().getAdapter(JsonElement.class);

  private final Path file;
  private final List<Feature> features = new ArrayList<>();

  private GeoJson(Path file) {
    this.file = file;
  }

  static List<Feature> read(Path file, Consumer<String> notes) {
    return parse(
        file, TextFiles.read(file, OutlineFile.LIMIT_MB, () -> notes.accept(notUnicode(file))));
  }

  private static String notUnicode(Path file) {
    return file
        + ": is not UTF-8, and was read as Western European. If names look wrong, save it as"
        + " UTF-8.";
  }

  public static List<Feature> parse(Path file, String text) {
    GeoJson json = new GeoJson(file);
    try (JsonReader in = new JsonReader(new StringReader(text))) {
      in.setStrictness(Strictness.LENIENT);
      json.readRoot(in);
      if (in.peek() != JsonToken.END_DOCUMENT) {
        throw new MalformedJsonException(in.toString());
      }
    } catch (IOException e) {
      Matcher at = Pattern.compile("line \\d+ column \\d+").matcher(String.valueOf(e.getMessage()));
      throw json.error(
          "is not JSON"
              + (at.find() ? " at " + at.group() : "")
              + ". It may be cut short, or in another format.");
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw json.error(json.place() + " is not laid out as GeoJSON's polygons are.");
    }
    return json.features;
  }

  /**
   * Reads one feature at a time, because a whole file as a tree needs twenty times its size in
   * memory.
   */
  private void readRoot(JsonReader in) throws IOException {
    JsonObject root = new JsonObject();
    boolean isCollection = false;
    in.beginObject();
    while (in.hasNext()) {
      String key = in.nextName();
      if (key.equals("features")) {
        isCollection = true;
        in.beginArray();
        while (in.hasNext()) {
          add(ELEMENT.read(in).getAsJsonObject());
        }
        in.endArray();
      } else {
        root.add(key, ELEMENT.read(in));
      }
    }
    in.endObject();
    if (!isCollection) {
      add(root);
    }
  }

  private void add(JsonObject feature) {
    Map<String, String> fields = new LinkedHashMap<>();
    if (feature.get("properties") instanceof JsonObject properties) {
      properties
          .asMap()
          .forEach(
              (key, value) -> fields.put(key, value.isJsonPrimitive() ? value.getAsString() : ""));
    }
    JsonElement geometry = feature.has("geometry") ? feature.get("geometry") : feature;
    features.add(
        new Feature(
            fields, geometry.isJsonNull() ? List.of() : polygons(geometry.getAsJsonObject())));
  }

  private List<Geometry> polygons(JsonObject geometry) {
    return switch (geometry.get("type").getAsString()) {
      case "Polygon" -> List.of(polygon(geometry.getAsJsonArray("coordinates")));
      case "MultiPolygon" ->
          geometry.getAsJsonArray("coordinates").asList().stream()
              .map(rings -> polygon(rings.getAsJsonArray()))
              .toList();
      case "GeometryCollection" ->
          geometry.getAsJsonArray("geometries").asList().stream()
              .flatMap(part -> polygons(part.getAsJsonObject()).stream())
              .toList();
      case "Point", "MultiPoint", "LineString", "MultiLineString" ->
          throw new InputException(
              file + ": " + place() + " is a point or a line, which has no area. Remove it.");
      default -> throw error(place() + " has a type that GeoJSON does not have.");
    };
  }

  private Geometry polygon(JsonArray rings) {
    List<LinearRing> all = new ArrayList<>();
    for (JsonElement ring : rings) {
      List<Coordinate> points = new ArrayList<>();
      for (JsonElement point : ring.getAsJsonArray()) {
        Coordinate at =
            new Coordinate(
                point.getAsJsonArray().get(0).getAsDouble(),
                point.getAsJsonArray().get(1).getAsDouble());
        if (!Feature.isOnTheGlobe(at)) {
          throw error(
              place() + " has the point " + point + ", which is no longitude and latitude.");
        }
        points.add(at);
      }
      points.add(points.get(0));
      all.add(Feature.SHAPES.createLinearRing(points.toArray(Coordinate[]::new)));
    }
    return all.isEmpty()
        ? Feature.SHAPES.createPolygon()
        : Feature.SHAPES.createPolygon(
            all.get(0), all.subList(1, all.size()).toArray(LinearRing[]::new));
  }

  private String place() {
    return "feature " + (features.size() + 1);
  }

  private InputException error(String fault) {
    return new InputException(file + ": " + fault + " " + OutlineFile.conversion(file));
  }
}
