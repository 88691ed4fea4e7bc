package org.soilno.input;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.Dimension;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.Type;
import org.soilno.netcdf.Variable;
import org.soilno.spi.FileVariable;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;
import org.soilno.spi.Projection;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Window;

/** The user's maps and a scheme's side files, brought onto the cells that the run computes. */
final class MapFiles {
  private static final int MOST_CLASSES = 256;

  private final Georeference where;
  private final Window window;
  private final Grid whole;
  private final Settings settings;

  /** The computed cells, which {@code where} describes, are a window of the whole grid. */
  MapFiles(Georeference where, Window window, Grid whole, Settings settings) {
    this.where = where;
    this.window = window;
    this.whole = whole;
    this.settings = settings;
  }

  float[] amounts(FileVariable map, String unit, IntPredicate needed) {
    boolean missingIsZero = settings.get(InputSettings.MAP_MISSING).equals("zero");
    double factor = factor(map, unit);
    double most = unit.equals("1") ? 1000 : 5000;
    Grid grid = where.grid();
    double[] sums = new double[grid.cells()];
    double[] shares = new double[sums.length];
    visit(
        map,
        (cell, value, share) -> {
          boolean missing = !(Math.abs(value) < 1e30f);
          if (value < 0 && !missing && needed.test(cell)) {
            throw new InputException(
                map
                    + " is "
                    + Text.number(value)
                    + " under "
                    + grid.place(cell)
                    + ". If that marks missing data, say so in its _FillValue.");
          }
          sums[cell] += missing || value < 0 ? 0 : value * share;
          shares[cell] += missing && !missingIsZero ? 0 : share;
        });
    float[] amounts = new float[sums.length];
    for (int cell = 0; cell < sums.length; cell++) {
      amounts[cell] = shares[cell] > 1e-6 ? (float) (factor * sums[cell] / shares[cell]) : 0;
      if (shares[cell] <= 1e-6 && needed.test(cell)) {
        throw new InputException(
            map
                + " has no data at "
                + grid.place(cell)
                + ", where it is needed. Fill the map, or set map_missing = 'zero' in &run.");
      }
      if (amounts[cell] > most && needed.test(cell)) {
        throw new InputException(
            map
                + " comes to "
                + Text.number(amounts[cell])
                + " at "
                + grid.place(cell)
                + ", above the limit of "
                + Text.number(most)
                + " ("
                + unit
                + "). Check its units and its _FillValue.");
      }
    }
    return amounts;
  }

  private static double factor(FileVariable map, String unit) {
    String stated = attribute(map, "units").orElse("");
    if (!unit.equals("1")) {
      return AmountUnits.toKgHaYr(stated)
          .orElseThrow(
              () ->
                  new InputException(
                      map
                          + (stated.isEmpty() ? " has no units" : " is in '" + stated + "'")
                          + ". Give it as nitrogen per area, and say so in its units attribute,"
                          + " such as 'kg N ha-1 yr-1'."));
    }
    return switch (stated.toLowerCase(Locale.ROOT)) {
      case "", "1", "-", "none", "unitless", "dimensionless", "fraction", "factor" -> 1;
      case "%", "percent" -> 0.01;
      default ->
          throw new InputException(
              map + " is in '" + stated + "', but a factor has no units. Set them to '1'.");
    };
  }

  LandUse classes(FileVariable map) {
    int cells = where.grid().cells();
    Map<Integer, float[]> fractions = new HashMap<>();
    visit(
        map,
        (cell, value, share) -> {
          if (Math.abs(value) < 1e30f) {
            if (value != Math.rint(value) || fractions.size() > MOST_CLASSES) {
              throw new InputException(
                  map
                      + " is "
                      + Text.number(value)
                      + " under "
                      + where.grid().place(cell)
                      + ". It must hold whole class numbers, of at most "
                      + MOST_CLASSES
                      + " classes: regrid classes by nearest neighbour, or not at all.");
            }
            fractions.computeIfAbsent((int) value, k -> new float[cells])[cell] += (float) share;
          }
        });
    return new LandUse(map.variable(), map.toString(), fractions);
  }

  private void visit(FileVariable map, Regridder.Visitor visitor) {
    try (NcFile file = NcFile.open(map.file())) {
      Variable variable = file.variable(map.variable());
      if (variable.rank() < 2 || variable.sizeFrom(0) != variable.sizeFrom(variable.rank() - 2)) {
        throw new InputException(
            map
                + " must be a single two-dimensional map. Pick one time or layer, as 'cdo"
                + " seltimestep' does.");
      }
      Optional<LatLonAxes> axes = LatLonAxes.of(file, variable);
      if (axes.isPresent()) {
        new Regridder(file, variable, axes.get()).visit(where, visitor);
      } else {
        float[] values = onGrid(file, variable)[0];
        for (int cell = 0; cell < values.length; cell++) {
          visitor.visit(cell, values[cell], 1);
        }
      }
    }
  }

  float[][] layers(FileVariable variable) {
    try (NcFile file = NcFile.open(variable.file())) {
      return onGrid(file, file.variable(variable.variable()));
    }
  }

  /** A variable on the computed cells, or on the whole grid that they were cut from. */
  private float[][] onGrid(NcFile file, Variable variable) {
    Grid grid =
        Stream.of(where.grid(), whole)
            .filter(
                g ->
                    variable.rank() >= 2
                        && variable.length(-1) == g.columns()
                        && variable.length(-2) == g.rows())
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        file.path()
                            + ": "
                            + variable.name()
                            + " is not on the model's grid of "
                            + window.columns()
                            + " by "
                            + window.rows()
                            + " cells: its shape is "
                            + variable.dimensions().stream().map(Dimension::length).toList()
                            + ". Use a file made for this grid; a map may instead have"
                            + " one-dimensional latitude and longitude."));
    requireSamePlace(file, grid);
    long count = variable.sizeFrom(0) / grid.cells();
    if (count < 1 || count > MOST_CLASSES) {
      throw new InputException(
          file.path()
              + ": "
              + variable.name()
              + " has "
              + count
              + " layers. Check that it is the right variable.");
    }
    float[][] layers = new float[(int) count][];
    for (int k = 0; k < layers.length; k++) {
      float[] plane = new float[grid.cells()];
      file.read(variable, (long) k * plane.length, plane);
      for (int cell = 0; cell < plane.length; cell++) {
        plane[cell] = Math.abs(plane[cell]) < 1e30f ? plane[cell] : Float.NaN;
      }
      layers[k] = window.cut(plane);
    }
    return layers;
  }

  /** A file of the right shape can still be of another place, or upside down. */
  private void requireSamePlace(NcFile file, Grid grid) {
    Optional<float[]> lat = coordinate(file, grid, "(?i)x?lat(itude|_m)?");
    Optional<float[]> lon = coordinate(file, grid, "(?i)x?lon(g|gitude|g_m)?");
    Optional<String> difference = Optional.empty();
    if (lat.isPresent() && lon.isPresent()) {
      difference =
          grid.firstMisplaced(lat.get(), lon.get()).stream()
              .mapToObj(cell -> "its coordinates differ at " + grid.place(cell))
              .findFirst();
    } else if (file.attributes().has("XORIG")
        && where.header().isPresent()
        && grid.cells() == window.cells()) {
      Projection theirs =
          Projection.of((int) file.attributes().number("GDTYP"), file.attributes()::number);
      // MCIP may describe the same cells from another origin, so the coordinates decide.
      if (!new Coordinates(grid).fit(theirs).equals(Optional.of(theirs))) {
        difference = where.header().get().difference(theirs);
      }
    }
    if (difference.isPresent()) {
      throw new InputException(
          file.path()
              + ": is of another grid than the weather: "
              + difference.get()
              + ". Use a file made for this grid.");
    }
  }

  private static Optional<float[]> coordinate(NcFile file, Grid grid, String names) {
    return file.header().variables().stream()
        .filter(
            v ->
                v.name().matches(names)
                    && v.rank() >= 2
                    && v.length(-1) == grid.columns()
                    && v.length(-2) == grid.rows())
        .findFirst()
        .map(v -> new Raster(Window.whole(grid.columns(), grid.rows())).read(file, v, 0));
  }

  /** Text as it is; numbers separated by blanks. */
  static Optional<String> attribute(FileVariable variable, String name) {
    try (NcFile file = NcFile.open(variable.file())) {
      Attributes attributes =
          variable.variable().isEmpty()
              ? file.attributes()
              : file.variable(variable.variable()).attributes();
      return attributes
          .find(name)
          .map(
              a ->
                  a.type() == Type.CHAR
                      ? a.text()
                      : IntStream.range(0, a.length())
                          .mapToObj(i -> Text.number(a.number(i), 9))
                          .collect(joining(" ")));
    }
  }
}
