package org.soilno.input.regions;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.soilno.geo.outlines.Feature;
import org.soilno.geo.outlines.OutlineFile;
import org.soilno.geo.outlines.Shapefile;
import org.soilno.netcdf.NcFile;
import org.soilno.spi.FileVariable;
import org.soilno.spi.Georeference;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/** Divides a grid as {@code --regions} says. */
public final class Regions {
  public static final String WHOLE = "all";
  public static final String REST = "no region";
  private static final String BANDS = "latitude";

  /**
   * The largest share that a region may lose when thin overlaps with its neighbours are divided
   * between them.
   */
  private static final double MOST_SHARED = 0.01;

  private final Georeference where;
  private final Map<String, CellShares> byArea = new LinkedHashMap<>();
  private final Optional<Map<String, List<Geometry>>> own;

  /**
   * The least and the most of each cell that may lie in some region. They differ only where masks
   * overlap, because a mask does not say which part of a cell it covers.
   */
  private final float[] least;

  private final float[] most;

  /** Finds the regions that touch the grid. */
  public Regions(RegionChoice choice, Georeference where, Consumer<String> notes) {
    this.where = where;
    String text = choice.text();
    boolean isFile = !choice.isCountries() && !text.matches(BANDS + "(:.*)?");
    own =
        isFile && !isMask(choice.asMap()) ? Optional.of(outlines(choice, notes)) : Optional.empty();
    PolygonShares polygons = new PolygonShares(where);
    if (own.isPresent()) {
      byArea.putAll(polygons.of(own.get()));
    } else if (choice.nameField().isPresent()) {
      throw new InputException(
          "--name-field is for GeoJSON and shapefiles, and --regions is "
              + text
              + ". Leave it out.");
    } else if (isFile) {
      byArea.putAll(RegionMasks.read(choice.asMap(), where));
    } else if (choice.isCountries()) {
      notes.accept(Countries.caution(where));
      byArea.putAll(polygons.of(Countries.outlines()));
      byArea.remove("");
    } else {
      byArea.putAll(polygons.of(bands(text)));
    }
    byArea.values().removeIf(CellShares::isEmpty);
    for (String reserved : List.of(WHOLE, REST)) {
      if (byArea.containsKey(reserved)) {
        throw new InputException(text + ": has a region named '" + reserved + "'. Rename it.");
      }
    }
    if (byArea.isEmpty() && !choice.isCountries()) {
      notes.accept(
          text
              + ": none of its regions touches the grid. Check their place and projection. The"
              + " longitude comes first.");
    }
    float[] sum = fold(byArea.values(), Double::sum);
    float[] union =
        own.isPresent() ? polygons.union() : fold(byArea.values(), (a, b) -> Math.min(1, a + b));
    boolean nested = isFile && isNested(text, sum, union, notes);
    most = nested ? union : sum;
    least = nested && own.isEmpty() ? fold(byArea.values(), Math::max) : most;
  }

  /**
   * Whether the regions overlap on purpose, as when one lies inside another. The overlap then
   * counts in both. Thin overlaps between neighbours are divided instead.
   */
  private boolean isNested(String file, float[] sum, float[] union, Consumer<String> notes) {
    long cells =
        IntStream.range(0, sum.length)
            .filter(cell -> sum[cell] > (1 + MOST_SHARED) * union[cell] + 1e-6)
            .count();
    boolean nested =
        cells > 0
            && byArea.values().stream()
                .anyMatch(
                    region ->
                        region.sum(cell -> union[cell] / sum[cell])
                            < (1 - MOST_SHARED) * region.sum(cell -> 1));
    if (cells > 0) {
      notes.accept(
          "%s: its regions overlap in %s%s"
              .formatted(
                  file,
                  cells == 1 ? "one cell" : cells + " cells",
                  nested
                      ? ", so their rows add up to more than the total."
                      : ". That is under 1 % of each region, and is shared between them."));
    }
    return nested;
  }

  private static boolean isMask(FileVariable map) {
    Path file = map.file();
    return !map.variable().isEmpty()
        || (Files.exists(file)
            && !OutlineFile.needsConverting(file)
            && !Shapefile.is(file)
            && (NcFile.isBinary(file) || FileVariable.isNamedBy(file.toString(), Path.of(""))));
  }

  private static Map<String, List<Geometry>> outlines(RegionChoice choice, Consumer<String> notes) {
    Path file = Path.of(choice.text());
    if (!Files.exists(file)) {
      throw new InputException(
          ("%s: no such file. Give --regions a shapefile, a GeoJSON file, a mask, 'countries' or"
                  + " '%s'.")
              .formatted(file, BANDS));
    }
    return OutlineFile.read(file, choice.nameField(), notes);
  }

  private float[] fold(Collection<CellShares> regions, DoubleBinaryOperator combine) {
    float[] byCell = new float[where.grid().cells()];
    regions.forEach(region -> region.foldInto(byCell, combine));
    return byCell;
  }

  public static Map<String, CellShares> whole(int cells) {
    float[] all = new float[cells];
    Arrays.fill(all, 1);
    return Map.of(WHOLE, CellShares.of(all));
  }

  /**
   * Each region's share of each cell's flux. The last entry is the share outside all regions.
   *
   * @param emittingLand the share of each cell that its flux comes from, if that is known
   */
  public Map<String, CellShares> shares(Optional<double[]> emittingLand, Consumer<String> notes) {
    if (emittingLand.isEmpty()) {
      notes.accept(
          "A coastal cell's flux is shared out over its sea too, so an outline that follows the"
              + " coast gets too little. The files do not record their coasts: they are old, were"
              + " cut, or were made with add_to. Run the case again, without add_to.");
    }
    double[] land =
        emittingLand.orElseGet(() -> DoubleStream.generate(() -> 1).limit(most.length).toArray());
    float[] covered = new float[land.length];
    for (int cell = 0; cell < covered.length; cell++) {
      covered[cell] = (float) Math.min(most[cell], Math.max(land[cell], least[cell]));
    }
    double[] emitting = CoastalLand.emitting(land, covered, where.grid().columns());
    Map<String, CellShares> shares = new LinkedHashMap<>();
    byArea.forEach((name, region) -> shares.put(name, region.within(emitting)));
    float[] rest = fold(shares.values(), Double::sum);
    for (int cell = 0; cell < rest.length; cell++) {
      rest[cell] = rest[cell] < 1 - 1e-6 ? 1 - rest[cell] : 0;
    }
    shares.put(REST, CellShares.of(rest));
    return shares;
  }

  /** Whether the user gave the outlines as polygons. */
  public boolean hasOwnOutlines() {
    return own.isPresent();
  }

  /** The lines for a map, as pairs of longitude and latitude: the user's own, or the countries'. */
  public List<double[][]> borders() {
    Map<String, List<Geometry>> polygons = new LinkedHashMap<>(own.orElseGet(Countries::outlines));
    own.ifPresent(all -> polygons.keySet().retainAll(byArea.keySet()));
    return polygons.values().stream()
        .flatMap(List::stream)
        .map(Geometry::getBoundary)
        .flatMap(
            rings -> IntStream.range(0, rings.getNumGeometries()).mapToObj(rings::getGeometryN))
        .map(
            ring ->
                Stream.of(ring.getCoordinates())
                    .map(point -> new double[] {point.x, point.y})
                    .toArray(double[][]::new))
        .toList();
  }

  private static Map<String, List<Geometry>> bands(String choice) {
    double[] edges =
        Stream.of(
                (choice.equals(BANDS) ? "-60,-30,0,30,60" : choice.substring(BANDS.length() + 1))
                    .concat(",-90,90")
                    .split(",", -1))
            .mapToDouble(text -> Text.real(text).orElse(Double.NaN) + 0.0)
            .sorted()
            .distinct()
            .toArray();
    if (edges[0] != -90 || edges[edges.length - 1] != 90) {
      throw new InputException(
          "--regions %s: give the latitudes between bands, as in %s:-30,0,30."
              .formatted(choice, BANDS));
    }
    DoubleFunction<String> name =
        lat -> Text.number(Math.abs(lat)) + (lat < 0 ? "S" : lat > 0 ? "N" : "");
    Map<String, List<Geometry>> bands = new LinkedHashMap<>();
    for (int k = edges.length - 1; k > 0; k--) {
      bands.put(
          name.apply(edges[k - 1]) + " to " + name.apply(edges[k]),
          List.of(Feature.SHAPES.toGeometry(new Envelope(-180, 180, edges[k - 1], edges[k]))));
    }
    return bands;
  }
}
