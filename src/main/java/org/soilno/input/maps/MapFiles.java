package org.soilno.input.maps;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.soilno.netcdf.Advice;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.LatLonAxes;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.Type;
import org.soilno.netcdf.Units;
import org.soilno.netcdf.Variable;
import org.soilno.spi.FileVariable;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;
import org.soilno.spi.Text;
import org.soilno.spi.Window;

/** The user's maps and a scheme's side files, brought onto the cells that the run computes. */
public final class MapFiles {
  private static final int MOST_CLASSES = 256;

  private final Georeference where;
  private final OnGridReader onGrid;
  private final BooleanSupplier gapsAreZero;

  /** The computed cells, which {@code where} describes, are a window of the whole grid. */
  public MapFiles(Georeference where, Window window, Grid whole, BooleanSupplier gapsAreZero) {
    this.where = where;
    this.onGrid = new OnGridReader(where, window, whole);
    this.gapsAreZero = gapsAreZero;
  }

  public float[] amounts(FileVariable map, String unit, IntPredicate needed) {
    boolean missingIsZero = gapsAreZero.getAsBoolean();
    double factor = factor(map, unit);
    double most = unit.equals("1") ? 1000 : 5000;
    Grid grid = where.grid();
    double[] sums = new double[grid.cells()];
    double[] shares = new double[sums.length];
    visit(
        map,
        (cell, value, share) -> {
          boolean missing = NcFile.isMissing(value);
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
      // An amount with no time in its units is the year's.
      return Units.toKgN(stated, "/ha/yr")
          .or(() -> Units.toKgN(stated, "/ha"))
          .map(Units.Conversion::scale)
          .orElseThrow(
              () ->
                  new InputException(
                      map
                          + (stated.isEmpty() ? " has no units" : " is in '" + stated + "'")
                          + ". Give it as nitrogen per area, and say so in its units attribute,"
                          + " such as 'kg N ha-1 yr-1'."));
    }
    return Units.toFraction(stated)
        .orElseThrow(
            () ->
                new InputException(
                    map + " is in '" + stated + "', but a factor has no units. Set them to '1'."))
        .scale();
  }

  public LandUse classes(FileVariable map) {
    int cells = where.grid().cells();
    Map<Integer, float[]> fractions = new HashMap<>();
    visit(
        map,
        (cell, value, share) -> {
          if (!NcFile.isMissing(value)) {
            if (Math.abs(value - Math.rint(value)) > 0.01 || fractions.size() > MOST_CLASSES) {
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
            fractions.computeIfAbsent(Math.round(value), k -> new float[cells])[cell] +=
                (float) share;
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
                + " must be a single two-dimensional map. "
                + Advice.pickOne(
                    file,
                    variable,
                    variable.dimensions().subList(0, Math.max(0, variable.rank() - 2))));
      }
      Optional<LatLonAxes> axes = LatLonAxes.of(file, variable);
      if (axes.isPresent()) {
        new Regridder(file, variable, axes.get()).visit(where, visitor);
      } else {
        float[] values = onGrid.layers(file, variable)[0];
        for (int cell = 0; cell < values.length; cell++) {
          visitor.visit(cell, values[cell], 1);
        }
      }
    }
  }

  public float[][] layers(FileVariable variable) {
    try (NcFile file = NcFile.open(variable.file())) {
      return onGrid.layers(file, file.variable(variable.variable()));
    }
  }

  /** Text as it is; numbers separated by blanks. */
  public static Optional<String> attribute(FileVariable variable, String name) {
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

  /** The largest value anywhere in a map, under the domain or not. */
  public static double largest(FileVariable map) {
    try (NcFile file = NcFile.open(map.file())) {
      Variable variable = file.variable(map.variable());
      float[] values = new float[1 << 16];
      float largest = Float.NEGATIVE_INFINITY;
      for (long at = 0; at < variable.sizeFrom(0); at += values.length) {
        int count = (int) Math.min(values.length, variable.sizeFrom(0) - at);
        file.read(variable, at, values, 0, count);
        for (int i = 0; i < count; i++) {
          largest = values[i] > largest && !NcFile.isMissing(values[i]) ? values[i] : largest;
        }
      }
      return largest;
    }
  }
}
