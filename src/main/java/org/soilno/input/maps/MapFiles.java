package org.soilno.input.maps;

import java.lang.ref.SoftReference;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.geo.outlines.CellOutline;
import org.soilno.netcdf.NcFile;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;
import org.soilno.spi.Pooling;
import org.soilno.spi.Text;
import org.soilno.spi.Window;

/** The user's maps and a scheme's side files, brought onto the cells that the run computes. */
public final class MapFiles {

  private final Georeference where;
  private final OnGridReader onGrid;
  private final BooleanSupplier gapsAreZero;
  private Consumer<List<Runnable>> parallel;
  private SoftReference<@Nullable IntFunction<CellOutline>> outlines = new SoftReference<>(null);

  /** The computed cells, which {@code where} describes, are a window of the whole grid. */
  public MapFiles(
      Georeference where,
      Window window,
      Grid whole,
      BooleanSupplier gapsAreZero,
      Consumer<List<Runnable>> parallel) {
    this.where = where;
    this.onGrid = new OnGridReader(where, window, whole);
    this.gapsAreZero = gapsAreZero;
    this.parallel = parallel;
  }

  /**
   * After this call, a map is read only by the thread that asks for it, because the other threads
   * are computing.
   */
  public void endSetUp() {
    parallel = tasks -> tasks.forEach(Runnable::run);
    outlines.clear();
  }

  /** See {@link Domain#regridded}. */
  public float[] regridded(
      FileVariable map, int layer, int layers, Pooling pooling, String unit, IntPredicate needed) {
    try (MapFile file = new MapFile(map)) {
      file.requireLayers(layers);
      int stored = layers == 12 ? file.layerOfMonth(layer) : layer;
      if (pooling == Pooling.LARGEST_SHARE) {
        return dominant(map, file, stored, needed);
      }
      double factor =
          MapUnits.factor(
              map,
              file.attribute("units").orElse(""),
              unit,
              layers == 12 ? Optional.of(Month.of(layer + 1)) : Optional.empty());
      double most = MapLimits.most(unit);
      boolean missingIsZero = pooling == Pooling.GAPS_AS_ZERO || gapsAreZero.getAsBoolean();
      Grid grid = where.grid();
      double[] sums = new double[grid.cells()];
      double[] shares = new double[sums.length];
      visit(
          map,
          file,
          stored,
          needed,
          (cell, value, share) -> {
            boolean missing = Float.isNaN(value);
            if (value < 0 && needed.test(cell)) {
              throw new InputException(
                  ("%s is %s under %s. If that marks missing data, say so in its _FillValue, or a"
                          + " GeoTIFF's nodata.")
                      .formatted(map, Text.number(value), grid.place(cell)));
            }
            sums[cell] += missing || value < 0 ? 0 : value * share;
            shares[cell] += missing && !missingIsZero ? 0 : share;
          });
      float[] amounts = new float[sums.length];
      for (int cell = 0; cell < sums.length; cell++) {
        amounts[cell] =
            shares[cell] > 1e-6
                ? (float)
                    (factor * sums[cell] / (pooling == Pooling.GAPS_AS_ZERO ? 1 : shares[cell]))
                : 0;
        if (shares[cell] <= 1e-6 && needed.test(cell)) {
          throw new InputException(
              ("%s has no data at %s, where it is needed. Fill the map, or set map_missing = 'zero'"
                      + " in &run.")
                  .formatted(map, grid.place(cell)));
        }
        if (amounts[cell] > most && needed.test(cell)) {
          throw new InputException(
              ("%s comes to %s at %s, above the limit of %s (%s). Check its units and its"
                      + " _FillValue.")
                  .formatted(
                      map, Text.number(amounts[cell]), grid.place(cell), Text.number(most), unit));
        }
      }
      return amounts;
    }
  }

  private float[] dominant(FileVariable map, MapFile file, int layer, IntPredicate needed) {
    List<Map<Float, Double>> shares =
        Stream.<Map<Float, Double>>generate(TreeMap::new).limit(where.grid().cells()).toList();
    visit(
        map,
        file,
        layer,
        needed,
        (cell, value, share) -> {
          if (!Float.isNaN(value)) {
            shares.get(cell).merge(value, share, Double::sum);
          }
        });
    float[] values = new float[shares.size()];
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = commonest(shares.get(cell));
    }
    return values;
  }

  /** The value that covers the largest area. In a tie, the lowest wins. NaN if there is none. */
  private static float commonest(Map<Float, Double> sharesByRisingValue) {
    float commonest = Float.NaN;
    double largest = 0;
    for (Map.Entry<Float, Double> value : sharesByRisingValue.entrySet()) {
      if (value.getValue() > largest + 1e-6) {
        commonest = value.getKey();
        largest = value.getValue();
      }
    }
    return commonest;
  }

  /**
   * The share of each cell that each class covers. The map must extend over all the {@code needed}
   * cells.
   */
  public LandUse classes(FileVariable map, IntPredicate needed) {
    int cells = where.grid().cells();
    Map<Integer, float[]> fractions = new ConcurrentHashMap<>();
    try (MapFile file = new MapFile(map)) {
      file.requireLayers(1);
      visit(
          map,
          file,
          0,
          needed,
          (cell, value, share) -> {
            if (!Float.isNaN(value)) {
              float[] known = fractions.get(Math.round(value));
              if (Math.abs(value - Math.rint(value)) > 0.01
                  || (known == null && fractions.size() > MapLimits.MOST_CLASSES)) {
                throw new InputException(
                    ("%s is %s under %s. It must hold whole class numbers, of at most %s classes:"
                            + " regrid classes by nearest neighbour, or not at all.")
                        .formatted(
                            map,
                            Text.number(value),
                            where.grid().place(cell),
                            MapLimits.MOST_CLASSES));
              }
              (known == null
                          ? fractions.computeIfAbsent(Math.round(value), k -> new float[cells])
                          : known)
                      [cell] +=
                  (float) share;
            }
          });
      return new LandUse(file.name(), map.toString(), fractions);
    }
  }

  /**
   * For each wanted cell, the nearest class within {@code metres} of the cell's edge, or NaN if
   * there is none.
   */
  public float[] nearest(
      FileVariable map, IntPredicate wanted, IntPredicate isClass, double metres) {
    Grid grid = where.grid();
    float[] classes = new float[grid.cells()];
    Arrays.fill(classes, Float.NaN);
    try (MapFile file = new MapFile(map)) {
      Optional<NearestPixel> finder = file.pixels().map(NearestPixel::new);
      float[] own = finder.isPresent() ? classes : file.onGrid(onGrid, 0);
      IntStream.range(0, classes.length)
          .filter(wanted)
          .filter(cell -> metres > 0)
          .forEach(
              cell -> {
                double reach = metres + Math.sqrt(grid.areaM2()[cell]) / 2;
                classes[cell] =
                    finder.isPresent()
                        ? finder
                            .get()
                            .find(grid.latitude()[cell], grid.longitude()[cell], reach, isClass)
                        : onGrid.nearest(own, cell, reach, isClass);
              });
    }
    return classes;
  }

  private void visit(
      FileVariable map, MapFile file, int layer, IntPredicate needed, Regridder.Visitor visitor) {
    Grid grid = where.grid();
    Pixels pixels = file.pixels().orElse(null);
    if (pixels == null) {
      float[] values = file.onGrid(onGrid, layer);
      IntStream.range(0, values.length).forEach(cell -> visitor.visit(cell, values[cell], 1));
      return;
    }
    double[] covered =
        new Regridder(
                pixels,
                pixels
                    .projection()
                    .map(p -> CellOutline.projected(where, p))
                    .orElseGet(this::outlines))
            .visit(grid.cells(), layer, visitor, parallel);
    boolean elsewhere = Arrays.stream(covered).noneMatch(share -> share > 0);
    for (int cell = 0; cell < covered.length; cell++) {
      if (elsewhere || (!(covered[cell] >= 0.999) && needed.test(cell))) {
        throw new InputException(
            "%s: %s%s%s lies around %s N, %s E. Use a larger map."
                .formatted(
                    map.file(),
                    (map.variable() + " does not cover the domain: ").stripLeading(),
                    pixels.projection().isPresent()
                        ? ""
                        : "it spans %s N and %s E, but "
                            .formatted(span(pixels.yEdges()), span(pixels.xEdges())),
                    grid.place(cell),
                    Text.number(grid.latitude()[cell]),
                    Text.number(grid.longitude()[cell])));
      }
    }
  }

  /**
   * The cells' outlines. They are cached, because every latitude-longitude map needs the same ones.
   */
  private IntFunction<CellOutline> outlines() {
    IntFunction<CellOutline> kept = outlines.get();
    if (kept == null) {
      kept = CellOutline.of(where);
      outlines = new SoftReference<>(kept);
    }
    return kept;
  }

  private static String span(double[] edges) {
    return Text.number(edges[0]) + " to " + Text.number(edges[edges.length - 1]);
  }

  public float[][] layers(FileVariable variable) {
    try (NcFile file = NcFile.open(variable.file())) {
      return onGrid.layers(file, file.variable(variable.variable()));
    }
  }

  /** The named map, or else every map in its file. */
  public static List<FileVariable> all(FileVariable map) {
    if (!map.variable().isEmpty() || !NcFile.isBinary(map.file())) {
      return List.of(map);
    }
    try (NcFile file = NcFile.open(map.file())) {
      return MapFile.mapsIn(file).stream()
          .map(v -> new FileVariable(map.file(), v.name()))
          .toList();
    }
  }

  public static int layerCount(FileVariable map) {
    try (MapFile file = new MapFile(map)) {
      return file.layers();
    }
  }

  public static Optional<String> attribute(FileVariable map, String name) {
    try (MapFile file = new MapFile(map)) {
      return file.attribute(name);
    }
  }

  public static double largest(FileVariable map) {
    try (MapFile file = new MapFile(map)) {
      return file.largest();
    }
  }
}
