package org.soilno.geo.outlines;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedPolygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Sorts the rings of one shape into outer rings and holes. Outer rings should run clockwise and
 * holes anticlockwise, but not every program follows that rule. So a ring is taken as a hole if it
 * lies in an outer ring, and in none of that ring's holes.
 */
final class ShapefileRings {
  private final boolean trustDirection;
  private final List<Ring> outer = new ArrayList<>();
  private boolean ambiguous;

  /** With {@code trustDirection}, a clockwise ring is never a hole. */
  ShapefileRings(List<Polygon> inFileOrder, boolean trustDirection) {
    this.trustDirection = trustDirection;
    List<Ring> largestFirst =
        IntStream.range(0, inFileOrder.size())
            .mapToObj(place -> new Ring(inFileOrder.get(place), place))
            .sorted(Comparator.comparingDouble(ring -> -ring.area))
            .toList();
    Quadtree larger = new Quadtree();
    for (Ring ring : largestFirst) {
      List<?> near = larger.query(ring.shape.getEnvelopeInternal());
      Optional<Ring> owner = owner(ring, near.stream().map(Ring.class::cast).toList());
      ambiguous |= ring.clockwise && owner.filter(other -> other.clockwise).isPresent();
      ring.holeOf = owner.filter(any -> !(trustDirection && ring.clockwise));
      ring.holeOf.ifPresentOrElse(other -> other.holes.add(ring.shape), () -> outer.add(ring));
      larger.insert(ring.shape.getEnvelopeInternal(), ring);
    }
  }

  /** Whether a file has both directions, and each shape's largest ring runs clockwise. */
  static boolean followTheRule(List<List<Polygon>> shapes) {
    return shapes.stream().flatMap(List::stream).anyMatch(ring -> !isClockwise(ring))
        && shapes.stream()
            .flatMap(rings -> rings.stream().max(Comparator.comparing(Polygon::getArea)).stream())
            .allMatch(ShapefileRings::isClockwise);
  }

  private static boolean isClockwise(Polygon ring) {
    return Area.ofRingSigned(ring.getExteriorRing().getCoordinateSequence()) >= 0;
  }

  /**
   * The outer ring on whose land a ring lies. If several overlap there, it is the last one before
   * it in the file, because programs write each outer ring and then its holes.
   */
  private Optional<Ring> owner(Ring ring, List<Ring> near) {
    List<Ring> around = near.stream().filter(other -> surrounds(other, ring)).toList();
    List<Ring> inTheirHoles = around.stream().flatMap(other -> other.holeOf.stream()).toList();
    return around.stream()
        .filter(other -> other.holeOf.isEmpty() && !inTheirHoles.contains(other))
        .max(Comparator.comparingInt(other -> other.place < ring.place ? other.place : -1));
  }

  /**
   * Outlines are seldom exact, so this goes by the share of the small ring's area. An island may
   * overlap its lake's shore, and a hole may stick out of its outer ring. Where the directions
   * speak against it, a ring must lie all but wholly inside.
   */
  private boolean surrounds(Ring big, Ring small) {
    boolean opposite = big.clockwise != small.clockwise;
    boolean lake = big.holeOf.isPresent() && (opposite || !trustDirection);
    boolean plainHole = trustDirection && big.clockwise && !small.clockwise;
    double share = lake || plainHole ? 0.5 : opposite ? 0.9 : 0.99;
    // A ring that was written twice must not cancel itself.
    return big.area > small.area * (1 + 1e-6) && big.overlap(small) > share * small.area;
  }

  /** Whether a clockwise ring lies on the land of another. It may be a hole, or an overlap. */
  boolean areAmbiguous() {
    return ambiguous;
  }

  List<Geometry> onTheGlobe(PrjFile projection) {
    return outer.stream().map(ring -> projection.onTheGlobe(ring.shape, ring.holes)).toList();
  }

  private static final class Ring {
    final Polygon shape;
    final int place;
    final double area;
    final boolean clockwise;
    final PreparedPolygon index;
    final List<Polygon> holes = new ArrayList<>();
    Optional<Ring> holeOf = Optional.empty();

    /** A cache of the shape, repaired where it crosses itself. */
    private Optional<Geometry> valid = Optional.empty();

    Ring(Polygon shape, int place) {
      this.shape = shape;
      this.place = place;
      area = shape.getArea();
      clockwise = isClockwise(shape);
      index = new PreparedPolygon(shape);
    }

    /** The area of another ring that lies inside this one. */
    double overlap(Ring other) {
      if (!index.intersects(other.shape)) {
        return 0;
      }
      return index.containsProperly(other.shape)
          ? other.area
          : OverlayNGRobust.overlay(valid(), other.valid(), OverlayNG.INTERSECTION).getArea();
    }

    private Geometry valid() {
      valid = valid.or(() -> Optional.of(GeometryFixer.fix(shape)));
      return valid.orElseThrow();
    }
  }
}
