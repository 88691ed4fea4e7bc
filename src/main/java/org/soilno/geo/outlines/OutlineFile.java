package org.soilno.geo.outlines;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.locationtech.jts.geom.Geometry;
import org.soilno.files.Shell;
import org.soilno.spi.InputException;

/** Reads a user's own outlines, and gives each its name. */
public final class OutlineFile {
  static final int LIMIT_MB = 200;
  private static final String UNNAMED = "(no name)";
  private static final String OTHER_FORMATS =
      "(?i).*\\.(gpkg|km[lz]|gml|fgb|gdb|tab|mif|sqlite|topojson|geojson[ls]|parquet|zip)";

  private OutlineFile() {}

  /** Whether the name is that of a file that GDAL can turn into GeoJSON. */
  public static boolean needsConverting(Path file) {
    return file.toString().matches(OTHER_FORMATS) || Files.isDirectory(file);
  }

  /** The end of a message: the command that rewrites a file in longitude and latitude. */
  static String conversion(Path file) {
    return "Convert it, and give NEW.geojson in its place: ogr2ogr -f GeoJSON -lco RFC7946=YES"
        + " NEW.geojson "
        + Shell.quoted(file.toString());
  }

  /** The polygons under each name, in the file's order. */
  public static Map<String, List<Geometry>> read(
      Path file, Optional<String> nameField, Consumer<String> notes) {
    if (file.toString().matches("(?i).*\\.zip")) {
      throw new InputException(file + ": is an archive. Unzip it, and name the .shp file in it.");
    }
    if (file.toFile().length() > LIMIT_MB << 20) {
      throw new InputException(
          ("%s: is larger than the limit of %s MB. Keep the part that you need, with your domain's"
                  + " degrees for WEST SOUTH EAST NORTH: ogr2ogr -lco ENCODING=UTF-8 -spat_srs"
                  + " EPSG:4326 -spat WEST SOUTH EAST NORTH NEW.shp %s")
              .formatted(file, LIMIT_MB, Shell.quoted(file.toString())));
    }
    if (needsConverting(file)) {
      throw new InputException(
          ("%s: soilno reads outlines from GeoJSON and from .shp files. If this holds several"
                  + " layers, add one's name to the command. %s")
              .formatted(file, conversion(file)));
    }
    List<Feature> features =
        (Shapefile.is(file) ? Shapefile.read(file, notes) : GeoJson.read(file, notes))
            .stream().filter(feature -> !feature.polygons().isEmpty()).toList();
    if (features.isEmpty()) {
      throw new InputException(file + ": holds no polygons. Name a file of regions.");
    }
    String field = nameField.orElse("name");
    if (features.stream().allMatch(feature -> value(feature, field).isEmpty())) {
      throw new InputException(
          file + ": has no names in a field '" + field + "'. " + offer(features.get(0)));
    }
    Map<String, List<Geometry>> regions = new LinkedHashMap<>();
    Set<String> repeated = new LinkedHashSet<>();
    for (Feature feature : features) {
      String name = value(feature, field).orElse(UNNAMED);
      if (regions.containsKey(name) || name.equals(UNNAMED)) {
        repeated.add(name);
      }
      regions.computeIfAbsent(name, n -> new ArrayList<>()).addAll(feature.polygons());
    }
    if (!repeated.isEmpty()) {
      notes.accept(
          ("%s: outlines that share a name are added up as one region, as those of '%s' are. To"
                  + " keep them apart, choose another field with --name-field.")
              .formatted(file, repeated.iterator().next()));
    }
    return regions;
  }

  /** A field's value. The name is matched in any letter case, but an exact match is preferred. */
  private static Optional<String> value(Feature feature, String field) {
    return Stream.concat(
            Stream.ofNullable(feature.fields().get(field)),
            feature.fields().entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(field))
                .map(Map.Entry::getValue))
        .filter(value -> !value.isBlank())
        .findFirst();
  }

  private static String offer(Feature first) {
    return first.fields().isEmpty()
        ? "Give each outline a field called name."
        : first.fields().entrySet().stream()
            .limit(40)
            .map(
                field -> field.getKey() + " (" + StringUtils.abbreviate(field.getValue(), 24) + ")")
            .collect(joining(", ", "Choose one of these with --name-field: ", "."));
  }
}
