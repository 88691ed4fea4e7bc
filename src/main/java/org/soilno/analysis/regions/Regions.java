package org.soilno.analysis.regions;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.soilno.netcdf.NcFile;
import org.soilno.spi.Georeference;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/** Divides a grid as {@code --regions} says. */
public final class Regions {
  public static final String WHOLE = "all";
  public static final String REST = "no region";
  public static final String COUNTRIES = "countries";
  private static final String BANDS = "latitude";

  private Regions() {}

  public static Map<String, Shares> whole(int cells) {
    float[] all = new float[cells];
    Arrays.fill(all, 1);
    return Map.of(WHOLE, Shares.of(all));
  }

  /** The regions that touch the grid, and last what is in none of them. */
  public static Map<String, Shares> of(String choice, Georeference where, Consumer<String> notes) {
    Map<String, Shares> regions = new LinkedHashMap<>();
    if (choice.equals(COUNTRIES)) {
      notes.accept(
          "The countries' outlines are coarse (Natural Earth, 1:50 million), and take no side on"
              + " borders. A coastal cell's share of sea falls in no region.");
      regions.putAll(
          new TreeMap<>(
              new PolygonShares(where)
                  .of(
                      GeoJson.countries().stream()
                          .filter(piece -> !piece.name().isEmpty())
                          .toList())));
    } else if (choice.matches(BANDS + "(:.*)?")) {
      regions.putAll(new PolygonShares(where).of(bands(choice)));
    } else if (choice.matches("(?i).*\\.tiff?(:\\w+)?")
        || (choice.matches(".*:[^/]+") && !Files.exists(Path.of(choice)))
        || (Files.exists(Path.of(choice)) && NcFile.isBinary(Path.of(choice)))) {
      regions.putAll(Masks.read(choice, where));
    } else if (Files.exists(Path.of(choice))) {
      regions.putAll(new PolygonShares(where).of(GeoJson.read(Path.of(choice), notes)));
    } else {
      throw new InputException(
          choice
              + ": no such file. Give --regions a GeoJSON file, a mask, '"
              + COUNTRIES
              + "' or '"
              + BANDS
              + "'.");
    }
    regions.values().removeIf(Shares::isEmpty);
    float[] rest = new float[where.grid().cells()];
    Arrays.fill(rest, 1);
    regions.values().forEach(region -> region.subtractFrom(rest));
    long twice = IntStream.range(0, rest.length).filter(cell -> rest[cell] < -0.02).count();
    if (twice > 0 && !choice.equals(COUNTRIES)) {
      notes.accept(
          choice
              + ": its regions overlap in "
              + twice
              + " cells, so their rows add up to more than the total.");
    }
    if (regions.isEmpty() && !choice.equals(COUNTRIES)) {
      notes.accept(
          choice + ": none of its regions touches the grid. GeoJSON has the longitude first.");
    }
    for (int cell = 0; cell < rest.length; cell++) {
      rest[cell] = rest[cell] > 1e-6 ? rest[cell] : 0;
    }
    if (regions.put(REST, Shares.of(rest)) != null) {
      throw new InputException(choice + ": has a region named '" + REST + "'. Rename it.");
    }
    return regions;
  }

  /** The countries' rings, as pairs of longitude and latitude. */
  public static List<double[][]> borders() {
    return GeoJson.countries().stream()
        .map(piece -> piece.shape().getBoundary())
        .flatMap(
            rings -> IntStream.range(0, rings.getNumGeometries()).mapToObj(rings::getGeometryN))
        .map(
            ring ->
                Stream.of(ring.getCoordinates())
                    .map(point -> new double[] {point.x, point.y})
                    .toArray(double[][]::new))
        .toList();
  }

  private static List<GeoJson.Piece> bands(String choice) {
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
          "--regions "
              + choice
              + ": give the latitudes between bands, as in "
              + BANDS
              + ":-30,0,30.");
    }
    DoubleFunction<String> name =
        lat -> Text.number(Math.abs(lat)) + (lat < 0 ? "S" : lat > 0 ? "N" : "");
    return IntStream.range(1, edges.length)
        .map(k -> edges.length - k)
        .mapToObj(
            k ->
                new GeoJson.Piece(
                    name.apply(edges[k - 1]) + " to " + name.apply(edges[k]),
                    GeoJson.SHAPES.toGeometry(new Envelope(-180, 180, edges[k - 1], edges[k]))))
        .toList();
  }
}
