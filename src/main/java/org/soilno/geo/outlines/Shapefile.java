package org.soilno.geo.outlines;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Polygon;
import org.soilno.files.Shell;
import org.soilno.files.TextFiles;
import org.soilno.spi.InputException;

/** The polygons of an Esri shapefile, as its technical description of 1998 lays them out. */
public final class Shapefile {
  private static final int FILE_CODE = 9994;
  private static final int HEADER_BYTES = 100;
  private static final int NO_SHAPE = 0;

  /** Polygon, PolygonZ and PolygonM. The last two only add numbers at the end of a record. */
  private static final Set<Integer> POLYGON_TYPES = Set.of(5, 15, 25);

  private Shapefile() {}

  public static boolean is(Path file) {
    return file.toString().matches("(?i).*\\.(shp|shx|dbf|prj)");
  }

  public static List<Path> parts(Path file) {
    return Stream.of("shp", "shx", "dbf", "prj", "cpg").map(ending -> part(file, ending)).toList();
  }

  private static Path part(Path file, String ending) {
    String stem = file.toString().substring(0, file.toString().length() - 3);
    Path upper = Path.of(stem + ending.toUpperCase(Locale.ROOT));
    return Files.exists(upper) ? upper : Path.of(stem + ending);
  }

  static List<Feature> read(Path anyPart, Consumer<String> notes) {
    Path file = part(anyPart, "shp");
    ByteBuffer bytes = ByteBuffer.wrap(TextFiles.bytes(file, OutlineFile.LIMIT_MB));
    if (bytes.limit() < HEADER_BYTES || bytes.getInt(0) != FILE_CODE) {
      throw new InputException(file + ": is not a shapefile. Copy or export it again.");
    }
    if (!Files.exists(part(file, "dbf"))) {
      throw new InputException(
          part(file, "dbf")
              + ": no such file. It holds the outlines' names: put it beside the .shp file.");
    }
    PrjFile projection = new PrjFile(part(file, "prj"), file);
    List<Optional<Map<String, String>>> rows =
        DbfFile.read(part(file, "dbf"), part(file, "cpg"), notes);
    List<List<Polygon>> shapes = new ArrayList<>();
    long end = 2L * bytes.getInt(24);
    try {
      bytes.position(HEADER_BYTES);
      while (bytes.position() < end) {
        int length = Math.multiplyExact(2, bytes.getInt(bytes.position() + 4));
        ByteBuffer shape = bytes.slice(bytes.position() + 8, length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.position(bytes.position() + 8 + length);
        boolean hasRow = shapes.size() < rows.size() && rows.get(shapes.size()).isPresent();
        shapes.add(hasRow ? rings(shape, file) : List.of());
      }
    } catch (IndexOutOfBoundsException | IllegalArgumentException | ArithmeticException e) {
      throw new InputException(
          "%s: is damaged or cut short at shape %s. Copy or export it again."
              .formatted(file, shapes.size() + 1));
    }
    if (shapes.size() != rows.size()) {
      throw new InputException(
          "%s: has %s shapes, but its .dbf file has %s rows. Copy or export all its files again."
              .formatted(file, shapes.size(), rows.size()));
    }
    boolean trustDirection = ShapefileRings.followTheRule(shapes);
    List<Feature> features = new ArrayList<>();
    boolean told = false;
    for (int record = 0; record < rows.size(); record++) {
      ShapefileRings rings = new ShapefileRings(shapes.get(record), trustDirection);
      rows.get(record)
          .ifPresent(row -> features.add(new Feature(row, rings.onTheGlobe(projection))));
      if (rings.areAmbiguous() && !told) {
        notes.accept(ambiguity(file, record + 1, trustDirection));
        told = true;
      }
    }
    return features;
  }

  private static String ambiguity(Path file, int shape, boolean takenAsLand) {
    return ("%s: shape %s has a clockwise ring inside another. soilno takes such a ring as %s. If"
            + " that is wrong, convert the file, and give NEW.shp in its place: ogr2ogr %s -lco"
            + " ENCODING=UTF-8 NEW.shp %s")
        .formatted(
            file,
            shape,
            takenAsLand ? "part of the region" : "a hole",
            takenAsLand ? "--config OGR_ORGANIZE_POLYGONS DEFAULT" : "-explodecollections",
            Shell.quoted(file.toString()));
  }

  private static List<Polygon> rings(ByteBuffer shape, Path file) {
    int type = shape.getInt(0);
    if (type == NO_SHAPE) {
      return List.of();
    }
    if (!POLYGON_TYPES.contains(type)) {
      throw new InputException(
          file + ": holds points or lines, which have no area. Name a file of polygons.");
    }
    int parts = shape.getInt(36);
    int points = shape.getInt(40);
    Objects.checkFromToIndex(0, 44 + 4L * parts + 16L * points, shape.limit());
    List<Polygon> rings = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      int first = shape.getInt(44 + 4 * part);
      int end = part + 1 < parts ? shape.getInt(48 + 4 * part) : points;
      Objects.checkFromToIndex(first, end, points);
      CoordinateList ring = new CoordinateList();
      for (int point = first; point < end; point++) {
        int at = 44 + 4 * parts + 16 * point;
        Coordinate xy = new Coordinate(shape.getDouble(at), shape.getDouble(at + 8));
        if (!(Math.abs(xy.x) + Math.abs(xy.y) < 1e9)) {
          throw new IllegalArgumentException("no map is that large");
        }
        ring.add(xy, false);
      }
      ring.closeRing();
      if (ring.size() > 3) {
        rings.add(Feature.SHAPES.createPolygon(ring.toCoordinateArray()));
      }
    }
    return rings;
  }
}
