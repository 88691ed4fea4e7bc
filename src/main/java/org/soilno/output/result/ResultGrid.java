package org.soilno.output.result;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.output.format.FormatReader;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.Projection;
import org.soilno.spi.Text;

/** A result's grid and its land. */
public final class ResultGrid {
  /**
   * The grid assumed for a CSV series whose location is unknown. It is one hectare, like a
   * station's cell.
   */
  private static final Grid HECTARE =
      new Grid(1, new float[] {Float.NaN}, new float[] {Float.NaN}, new double[] {1e4});

  private final Grid grid;
  private final Optional<Georeference> where;
  private final Optional<double[]> landFraction;
  private final OptionalDouble landM2;

  /** A copy of the user's own emissions may hold those of ships. */
  private final boolean emitsAtSea;

  private final Optional<CoardsFrame> frame;

  ResultGrid(ResultFile file, Consumer<String> notes) {
    Optional<Grid> stated = file.grid();
    if (stated.isEmpty() && file.flux().sizeFrom(1) > 1) {
      throw file.error(
          "holds neither coordinates with cell areas nor a known projection. Name a file that"
              + " soilno wrote.");
    }
    if (stated.isEmpty()) {
      notes.accept(
          file.path()
              + ": does not say where its cell is, or how large. It is taken as one hectare of"
              + " land, as a station is. For a cell of a model's grid, make the file again.");
    }
    grid = stated.orElse(HECTARE);
    where =
        stated.map(
            own ->
                file.projection()
                    .map(p -> placed(own, Optional.of(p)))
                    .orElseGet(() -> fitted(own)));
    landFraction = stated.isEmpty() ? Optional.of(new double[] {1}) : file.landFraction();
    // Prefer the variable to the attribute. If another program has cropped the file, only the
    // variable is still right.
    landM2 =
        file.file().header().has(FormatReader.LAND)
            ? OptionalDouble.empty()
            : Text.real(SoilnoAttribute.LAND_M2.in(file.file().attributes()));
    emitsAtSea = file.isAddedTo();
    frame = landFraction.flatMap(land -> CoardsFrame.of(file, grid, land));
  }

  /** The grid of a run that is being computed. */
  public ResultGrid(Georeference where, double[] landFraction) {
    grid = where.grid();
    this.where = Optional.of(where);
    this.landFraction = Optional.of(landFraction);
    landM2 = OptionalDouble.empty();
    emitsAtSea = false;
    frame = Optional.empty();
  }

  /** The frame of zeros, if this is the grid of a coards file. */
  public Optional<CoardsFrame> frame() {
    return frame;
  }

  /** The grid of the run's own cells. */
  public ResultGrid withoutFrame() {
    return frame
        .map(
            zeros -> new ResultGrid(fitted(zeros.cut(grid)), zeros.cut(landFraction.orElseThrow())))
        .orElse(this);
  }

  private static Georeference fitted(Grid grid) {
    return placed(
        grid,
        grid.cells() == 1
            ? GridCoordinates.site(grid.latitude()[0], grid.longitude()[0]).projection()
            : new GridCoordinates(grid).asLatLon());
  }

  private static Georeference placed(Grid grid, Optional<Projection> projection) {
    return new Georeference(grid, projection, projection, "", Map.of());
  }

  public Grid grid() {
    return grid;
  }

  /** The grid with its projection. Empty for a CSV series whose location is unknown. */
  public Optional<Georeference> where() {
    return where;
  }

  public static boolean areSame(Grid one, Grid other) {
    return one.cells() == other.cells()
        && one.columns() == other.columns()
        && one.firstMisplaced(other.latitude(), other.longitude()).isEmpty();
  }

  /**
   * Each cell's share of land. Empty if it is unknown, or if some of the flux may come from the
   * sea.
   */
  public Optional<double[]> emittingLand() {
    return landFraction.filter(any -> !emitsAtSea);
  }

  /** Whether the file holds each cell's share of land. The first releases' model files do not. */
  public boolean knowsEachCellsLand() {
    return landFraction.isPresent();
  }

  /** Whether the total area of land can be found from the file. */
  public boolean knowsItsLand() {
    return knowsEachCellsLand() || landM2.isPresent();
  }

  /**
   * Each cell's area of land. If only the total is known, it is shared among the cells that emit.
   */
  public IntToDoubleFunction landM2(IntPredicate emits) {
    double[] areaM2 = grid.areaM2();
    IntToDoubleFunction roughM2 =
        landFraction.isPresent()
            ? cell -> landFraction.get()[cell] * areaM2[cell]
            : cell -> emits.test(cell) ? areaM2[cell] : 0;
    // Scale to the stated total, which is exact, while the packed shares are rounded.
    double sum = IntStream.range(0, areaM2.length).mapToDouble(roughM2).sum();
    double factor = sum > 0 ? landM2.orElse(sum) / sum : 0;
    return cell -> factor * roughM2.applyAsDouble(cell);
  }
}
