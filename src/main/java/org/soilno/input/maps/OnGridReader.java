package org.soilno.input.maps;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.PlaneReader;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Packing;
import org.soilno.netcdf.common.Variable;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Projection;
import org.soilno.spi.Window;

/** Reads a variable that is on the computed cells, or on the whole grid that they were cut from. */
final class OnGridReader {
  private static final int MOST_LAYERS = 256;
  private static final Set<String> ROW_NAMES =
      Set.of("y", "row", "south_north", "ny", "lat", "latitude");

  private final Georeference where;
  private final Window window;
  private final Grid whole;

  OnGridReader(Georeference where, Window window, Grid whole) {
    this.where = where;
    this.window = window;
    this.whole = whole;
  }

  float[][] layers(NcFile file, Variable variable) {
    return read(file, variable, 0, LayerAxes.count(variable));
  }

  float[] layer(NcFile file, Variable variable, int layer) {
    return read(file, variable, layer, 1)[0];
  }

  /** The class of the nearest cell that has one, within a distance; else NaN. */
  float nearest(float[] classes, int cell, double metres, IntPredicate isClass) {
    Grid grid = where.grid();
    double best = metres / Math.sqrt(grid.areaM2()[cell]) + 0.5;
    int reach = (int) (2 * best) + 1;
    float nearest = Float.NaN;
    for (int row = Math.max(0, cell / grid.columns() - reach);
        row < Math.min(grid.rows(), cell / grid.columns() + reach + 1);
        row++) {
      for (int column = Math.max(0, cell % grid.columns() - reach);
          column < Math.min(grid.columns(), cell % grid.columns() + reach + 1);
          column++) {
        int other = row * grid.columns() + column;
        double distance = grid.cellsFrom(cell, grid.latitude()[other], grid.longitude()[other]);
        if (distance < best
            && !Float.isNaN(classes[other])
            && isClass.test(Math.round(classes[other]))) {
          best = distance;
          nearest = classes[other];
        }
      }
    }
    return nearest;
  }

  private float[][] read(NcFile file, Variable variable, int first, int count) {
    Grid grid =
        Stream.of(where.grid(), whole)
            .filter(g -> fits(variable, g))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        ("%s: %s is not on the model's grid of %s by %s cells: its shape is %s. Use"
                                + " a file made for this grid; a map may instead have"
                                + " one-dimensional latitude and longitude.")
                            .formatted(
                                file.path(),
                                variable.name(),
                                window.columns(),
                                window.rows(),
                                variable.dimensions().stream().map(Dimension::length).toList())));

    if (count < 1
        || count > MOST_LAYERS
        || ROW_NAMES.contains(
            variable.dimensions().get(variable.rank() - 1).name().toLowerCase(Locale.ROOT))) {
      throw new InputException(
          ("%s: %s must have 1 to %s layers, and rows before columns. Check the variable, or"
                  + " reorder it with ncpdq.")
              .formatted(file.path(), variable.name(), MOST_LAYERS));
    }
    PlaneReader planeReader = planeReader(file, variable, grid);
    requireSamePlace(file, grid, planeReader);
    float[][] layers = new float[count][];
    for (int k = 0; k < layers.length; k++) {
      float[] plane = planeReader.read(file, variable, first + k);
      for (int cell = 0; cell < plane.length; cell++) {
        plane[cell] = Packing.isMissing(plane[cell]) ? Float.NaN : plane[cell];
      }
      layers[k] = window.cut(plane);
    }
    return layers;
  }

  private static boolean fits(Variable variable, Grid grid) {
    return variable.rank() >= 2
        && variable.length(-1) == grid.columns()
        && variable.length(-2) == grid.rows();
  }

  /** Flips the rows if the y coordinate decreases. Files from GIS tools start in the north. */
  private static PlaneReader planeReader(NcFile file, Variable variable, Grid grid) {
    Window all = Window.whole(grid.columns(), grid.rows());
    boolean fromNorth =
        file.header()
            .find(variable.dimensions().get(variable.rank() - 2).name())
            .filter(y -> y.rank() == 1)
            .map(file::doubles)
            .filter(y -> y.length > 1 && y[1] < y[0])
            .isPresent();
    return fromNorth
        ? new PlaneReader(
            all,
            grid.cells(),
            IntStream.range(0, grid.cells())
                .map(
                    cell ->
                        (grid.rows() - 1 - cell / grid.columns()) * grid.columns()
                            + cell % grid.columns())
                .toArray())
        : new PlaneReader(all);
  }

  /** Refuses a file whose grid has the right shape but lies elsewhere. */
  private void requireSamePlace(NcFile file, Grid grid, PlaneReader planeReader) {
    Function<String, Optional<float[]>> coordinate =
        names ->
            file.header().variables().stream()
                .filter(v -> v.name().matches(names) && fits(v, grid))
                .findFirst()
                .map(v -> planeReader.read(file, v, 0));
    Optional<float[]> lat = coordinate.apply("(?i)x?lat(itude|_m)?");
    Optional<float[]> lon = coordinate.apply("(?i)x?lon(g|gitude|g_m)?");
    Optional<String> difference = Optional.empty();
    if (lat.isPresent() && lon.isPresent()) {
      difference =
          grid.firstMisplaced(lat.get(), lon.get()).stream()
              .mapToObj(cell -> "its coordinates differ at " + grid.place(cell))
              .findFirst();
    } else if (file.attributes().has("XORIG") && where.header().isPresent()) {
      Projection theirs =
          Projection.of((int) file.attributes().number("GDTYP"), file.attributes()::number);
      Projection ours =
          grid.cells() == window.cells()
              ? where.header().get()
              : where.header().get().shifted(-window.column(), -window.row());
      // MCIP may describe the same cells from another origin, so the coordinates decide.
      if (!new GridCoordinates(grid).fit(theirs).equals(Optional.of(theirs))) {
        difference = ours.difference(theirs);
      }
    }
    if (difference.isPresent()) {
      throw new InputException(
          "%s: is of another grid than the weather: %s. Use a file made for this grid."
              .formatted(file.path(), difference.get()));
    }
  }
}
