package org.soilno.geo.outlines;

import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** One record of a file of outlines: its fields, and its polygons in longitude and latitude. */
public record Feature(Map<String, String> fields, List<Geometry> polygons) {
  public static final GeometryFactory SHAPES = new GeometryFactory();

  /** Some files count longitude from 0 to 360. */
  static boolean isOnTheGlobe(Coordinate point) {
    return Math.abs(point.x) <= 360.01 && Math.abs(point.y) <= 90.01;
  }
}
