package org.soilno.input.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.soilno.geo.outlines.CellOutline;
import org.soilno.geo.outlines.Feature;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;

/** The share of each cell's area that lies in named polygons. */
final class PolygonShares {
  private final IntFunction<CellOutline> outlines;
  private final Grid grid;

  /**
   * For each partly covered cell, the pieces of the polygons seen so far. {@code filled} marks the
   * cells that one polygon covers fully.
   */
  private final Map<Integer, List<Geometry>> parts = new HashMap<>();

  private final BitSet filled = new BitSet();

  PolygonShares(Georeference where) {
    outlines = CellOutline.of(where);
    grid = where.grid();
  }

  Map<String, CellShares> of(Map<String, List<Geometry>> polygons) {
    Envelope[] boxes = new Envelope[grid.cells()];
    Arrays.setAll(boxes, cell -> cell(cell).getEnvelopeInternal());
    Envelope domain = new Envelope();
    Stream.of(boxes).forEach(domain::expandToInclude);
    Map<String, List<Geometry>> near = new LinkedHashMap<>();
    polygons.forEach(
        (name, shapes) ->
            shapes.stream()
                .flatMap(shape -> turnsInto(domain, shape))
                .forEach(shape -> near.computeIfAbsent(name, n -> new ArrayList<>()).add(shape)));
    Map<String, CellShares> regions = new LinkedHashMap<>();
    near.forEach(
        (name, shapes) -> {
          float[] shares = new float[boxes.length];
          split(
              OverlayNGRobust.union(shapes),
              IntStream.range(0, boxes.length).toArray(),
              boxes,
              shares);
          regions.put(name, CellShares.of(shares));
        });
    return regions;
  }

  /**
   * Copies of a shape, shifted by -360, 0 or 360 degrees, that reach the domain. Invalid shapes are
   * repaired.
   */
  private static Stream<Geometry> turnsInto(Envelope domain, Geometry shape) {
    return Stream.of(-360, 0, 360)
        .filter(
            turn -> {
              Envelope box = new Envelope(shape.getEnvelopeInternal());
              box.translate(turn, 0);
              return box.intersects(domain);
            })
        .map(
            turn ->
                GeometryFixer.fix(
                    AffineTransformation.translationInstance(turn, 0).transform(shape)));
  }

  /**
   * Computes a shape's share of each cell. For speed, it halves the set of cells and clips the
   * shape to each half, until the cells are few or the shape is simple.
   */
  private void split(Geometry shape, int[] candidates, Envelope[] boxes, float[] shares) {
    Envelope reach = shape.getEnvelopeInternal();
    int[] cells = Arrays.stream(candidates).filter(cell -> boxes[cell].intersects(reach)).toArray();
    if (cells.length > 64 && shape.getNumPoints() > 32) {
      Envelope all = around(cells, boxes);
      boolean wide = all.getWidth() > all.getHeight();
      int[] sorted =
          Arrays.stream(cells)
              .boxed()
              .sorted(
                  Comparator.comparingDouble(
                      cell -> wide ? boxes[cell].getMinX() : boxes[cell].getMinY()))
              .mapToInt(cell -> cell)
              .toArray();
      for (int[] half :
          List.of(
              Arrays.copyOf(sorted, sorted.length / 2),
              Arrays.copyOfRange(sorted, sorted.length / 2, sorted.length))) {
        Envelope box = around(half, boxes);
        box.expandBy(1e-6);
        split(intersection(shape, Feature.SHAPES.toGeometry(box)), half, boxes, shares);
      }
      return;
    }
    PreparedGeometry prepared = PreparedGeometryFactory.prepare(shape);
    for (int cell : cells) {
      Geometry outline = cell(cell);
      if (prepared.containsProperly(outline)) {
        shares[cell] = 1;
        filled.set(cell);
      } else if (prepared.intersects(outline)) {
        Geometry part =
            intersection(shape, outline.isValid() ? outline : GeometryFixer.fix(outline));
        shares[cell] = shareOf(cell, part);
        parts.computeIfAbsent(cell, any -> new ArrayList<>()).add(part);
      }
    }
  }

  /** The share of each cell that lies in any of the polygons so far. */
  float[] union() {
    float[] union = new float[grid.cells()];
    parts.forEach(
        (cell, own) ->
            union[cell] = shareOf(cell, own.size() == 1 ? own.get(0) : OverlayNGRobust.union(own)));
    filled.stream().forEach(cell -> union[cell] = 1);
    return union;
  }

  private float shareOf(int cell, Geometry part) {
    return (float) Math.min(1, area(part) / area(cell(cell)));
  }

  private static Envelope around(int[] cells, Envelope[] boxes) {
    Envelope all = new Envelope();
    Arrays.stream(cells).forEach(cell -> all.expandToInclude(boxes[cell]));
    return all;
  }

  private static Geometry intersection(Geometry a, Geometry b) {
    List<Geometry> areas = new ArrayList<>();
    PolygonExtracter.getPolygons(OverlayNGRobust.overlay(a, b, OverlayNG.INTERSECTION), areas);
    return Feature.SHAPES.buildGeometry(areas);
  }

  private Geometry cell(int cell) {
    return Feature.SHAPES.createPolygon(
        Stream.of(outlines.apply(cell).degrees())
            .map(point -> new Coordinate(point[0], point[1]))
            .toArray(Coordinate[]::new));
  }

  /** An area that is proportional to the true area on the sphere. */
  private static double area(Geometry degrees) {
    Geometry equalArea = degrees.copy();
    equalArea.apply(
        (org.locationtech.jts.geom.CoordinateFilter)
            point -> point.y = Math.sin(Math.toRadians(point.y)));
    return equalArea.getArea();
  }
}
