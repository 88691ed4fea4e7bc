package org.soilno.output.result;

import static java.util.Comparator.comparingDouble;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/**
 * Tells a run's own cells from the zeros around them in a coards file. The zeros are neither land
 * nor sea, so regions and maps leave them out.
 */
public final class CoardsFrame {
  private final Path path;
  private final int columns;

  /** The file's index of each of the run's cells, in the run's order. */
  private final int[] own;

  private final BitSet isOwn = new BitSet();

  private CoardsFrame(Path path, Grid grid, int[] ownColumns, int[] ownRows) {
    this.path = path;
    columns = ownColumns.length;
    own =
        Arrays.stream(ownRows)
            .flatMap(row -> Arrays.stream(ownColumns).map(column -> row * grid.columns() + column))
            .toArray();
    Arrays.stream(own).forEach(isOwn::set);
  }

  /** Empty for another format, or if another program has put land in the frame. */
  static Optional<CoardsFrame> of(ResultFile file, Grid grid, double[] land) {
    if (!file.formatName().equals("coards")) {
      return Optional.empty();
    }
    double[] edges =
        Stream.of(SoilnoAttribute.OWN_EDGES.in(file.file().attributes()).split(" ", -1))
            .flatMapToDouble(word -> Text.real(word).stream())
            .toArray();
    return Optional.of(edges.length == 4 ? stated(file, grid, edges) : guessed(file, grid, land))
        .filter(frame -> frame.own.length > 1 && frame.holdsAllOf(land));
  }

  /** The edges are in degrees, so they still hold if another program has cut or turned the file. */
  private static CoardsFrame stated(ResultFile file, Grid grid, double[] edges) {
    IntToDoubleFunction eastward =
        column -> GridCoordinates.turn(grid.longitude()[column] - edges[0] - 180) + 180;
    IntToDoubleFunction latitude = row -> grid.latitude()[row * grid.columns()];
    return new CoardsFrame(
        file.path(),
        grid,
        IntStream.range(0, grid.columns())
            .filter(column -> eastward.applyAsDouble(column) < edges[2] - edges[0])
            .boxed()
            .sorted(comparingDouble(eastward::applyAsDouble))
            .mapToInt(column -> column)
            .toArray(),
        IntStream.range(0, grid.rows())
            .filter(
                row ->
                    latitude.applyAsDouble(row) > edges[1]
                        && latitude.applyAsDouble(row) < edges[3])
            .toArray());
  }

  /**
   * Older files do not state the edges. Their frame is the outer rows and columns without land, up
   * to the margin in their settings. A file of the whole globe with land at its seam has no frame.
   */
  private static CoardsFrame guessed(ResultFile file, Grid grid, double[] land) {
    double margin =
        file.provenance().entrySet().stream()
            .filter(setting -> setting.getKey().endsWith(".margin_degrees"))
            .flatMapToDouble(setting -> Text.real(setting.getValue()).stream())
            .max()
            .orElse(0);
    int width = grid.columns();
    double dx =
        Math.abs(
            GridCoordinates.turn(
                grid.longitude()[width - 1] - grid.longitude()[Math.max(0, width - 2)]));
    double dy =
        Math.abs(grid.latitude()[grid.cells() - 1] - grid.latitude()[0]) / (grid.rows() - 1);
    int[] ownColumns =
        inside(
            width,
            margin / dx,
            i -> IntStream.range(0, grid.rows()).anyMatch(j -> land[j * width + i] > 0));
    boolean global = ownColumns.length == width && (grid.rows() + 1) * dy > 180;
    int[] ownRows =
        inside(
            grid.rows(),
            global ? 0 : margin / dy,
            j -> IntStream.range(0, width).anyMatch(i -> land[j * width + i] > 0));
    return new CoardsFrame(file.path(), grid, ownColumns, ownRows);
  }

  /** The indices that are left when up to {@code margin} without land are cut from each end. */
  private static int[] inside(int count, double margin, IntPredicate hasLand) {
    int most = (int) Math.min(count, Math.ceil(margin - 0.01));
    int[] withLand = IntStream.range(0, count).filter(hasLand).toArray();
    return withLand.length == 0
        ? withLand
        : IntStream.rangeClosed(
                Math.min(most, withLand[0]),
                Math.max(count - 1 - most, withLand[withLand.length - 1]))
            .toArray();
  }

  private boolean holdsAllOf(double[] amounts) {
    return IntStream.range(0, amounts.length)
        .allMatch(cell -> isOwn.get(cell) || amounts[cell] == 0);
  }

  Grid cut(Grid whole) {
    return new Grid(columns, cut(whole.latitude()), cut(whole.longitude()), cut(whole.areaM2()));
  }

  public float[] cut(float[] byCell) {
    float[] part = new float[own.length];
    for (int cell = 0; cell < own.length; cell++) {
      part[cell] = byCell[own[cell]];
    }
    return part;
  }

  public double[] cut(double[] byCell) {
    return Arrays.stream(own).mapToDouble(cell -> byCell[cell]).toArray();
  }

  /** Cuts a total, and refuses to lose any of it. */
  public double[] cutTonnes(double[] tonnes) {
    if (!holdsAllOf(tonnes)) {
      throw new InputException(
          "%s: has emissions in its frame of zeros, so another program has changed it. Name the file as soilno wrote it, or use budget without --regions."
              .formatted(path));
    }
    return cut(tonnes);
  }
}
