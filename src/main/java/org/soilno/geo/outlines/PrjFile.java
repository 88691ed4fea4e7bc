package org.soilno.geo.outlines;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.soilno.files.Shell;
import org.soilno.files.TextFiles;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.geo.crs.MapProjection;
import org.soilno.geo.crs.WellKnownText;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/** Turns a shapefile's coordinates into longitude and latitude, as its .prj file says. */
final class PrjFile {
  /**
   * An edge is straight in the file's projection, but curved in degrees. So a long edge is divided
   * before it is converted.
   */
  private static final double LONGEST_EDGE_M = 5000;

  private final Path shapes;
  private final WellKnownText text;
  private final Optional<MapProjection> projection;

  PrjFile(Path file, Path shapes) {
    this.shapes = shapes;
    if (file.toFile().length() == 0) {
      throw new InputException(
          ("%s: is missing or empty, so the outlines' projection is unknown. Put it beside the .shp"
                  + " file. If you know the projection, this makes NEW.shp with it, here for"
                  + " longitude and latitude: ogr2ogr -lco ENCODING=UTF-8 -a_srs EPSG:4326 NEW.shp"
                  + " %s")
              .formatted(file, Shell.quoted(shapes.toString())));
    }
    try {
      text = new WellKnownText(TextFiles.read(file, 1, () -> {}));
      projection = text.projection();
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "%s: describes a projection that soilno cannot undo exactly. %s"
              .formatted(file, OutlineFile.conversion(shapes)));
    }
  }

  Geometry onTheGlobe(Polygon shell, List<Polygon> holes) {
    Polygon outer = onTheGlobe(shell);
    if (projection.isEmpty() || holes.isEmpty()) {
      return Feature.SHAPES.createPolygon(
          outer.getExteriorRing(),
          holes.stream()
              .map(hole -> onTheGlobe(hole).getExteriorRing())
              .toArray(LinearRing[]::new));
    }
    // Near 180 degrees, a hole's longitudes may be 360 degrees away from those of its outer ring.
    List<Geometry> cut = new ArrayList<>();
    for (Polygon hole : holes) {
      Geometry inner = GeometryFixer.fix(onTheGlobe(hole));
      for (int turn = -360; turn <= 360; turn += 360) {
        cut.add(AffineTransformation.translationInstance(turn, 0).transform(inner));
      }
    }
    return OverlayNGRobust.overlay(
        GeometryFixer.fix(outer), OverlayNGRobust.union(cut), OverlayNG.DIFFERENCE);
  }

  private Polygon onTheGlobe(Polygon ring) {
    if (projection.isEmpty()) {
      return Feature.SHAPES.createPolygon(
          Stream.of(ring.getCoordinates())
              .map(
                  point ->
                      checked(
                          point,
                          point.x * text.degreesPerUnit() + text.primeMeridian(),
                          point.y * text.degreesPerUnit()))
              .toArray(Coordinate[]::new));
    }
    // Convert the corners first. A point far off the map is then refused before its very long edges
    // are divided.
    Stream.of(ring.getCoordinates()).forEach(this::unproject);
    CoordinateList points = new CoordinateList();
    for (Coordinate point :
        Densifier.densify(ring.getExteriorRing(), LONGEST_EDGE_M / projection.get().metresPerUnit())
            .getCoordinates()) {
      Coordinate place = unproject(point);
      double before = points.isEmpty() ? place.x : points.getCoordinate(points.size() - 1).x;
      place.x += 360 * Math.rint((before - place.x) / 360);
      points.add(place, true);
    }
    Coordinate first = points.getCoordinate(0);
    Coordinate last = points.getCoordinate(points.size() - 1);
    if (Math.abs(last.x - first.x) > 180) {
      // The ring goes round a pole.
      points.add(new Coordinate(last.x, Math.copySign(90, first.y)), true);
      points.add(new Coordinate(first.x, Math.copySign(90, first.y)), true);
    }
    points.closeRing();
    return Feature.SHAPES.createPolygon(points.toCoordinateArray());
  }

  private Coordinate unproject(Coordinate point) {
    double[] place = projection.orElseThrow().toGlobe(point.x, point.y);
    return checked(point, GridCoordinates.turn(place[1]), place[0]);
  }

  private Coordinate checked(Coordinate point, double longitude, double latitude) {
    Coordinate place = new Coordinate(longitude, latitude);
    if (!Feature.isOnTheGlobe(place)) {
      throw misfit(point);
    }
    return place;
  }

  private InputException misfit(Coordinate point) {
    return new InputException(
        ("%s: has the point %s, %s, which soilno cannot place with its .prj file. Check that the"
                + " two belong together. %s")
            .formatted(
                shapes,
                Text.number(point.x, 8),
                Text.number(point.y, 8),
                OutlineFile.conversion(shapes)));
  }
}
