package org.soilno.output.format;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.soilno.spi.Projection;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;

/**
 * The rows and columns of a coards file, and the place of the run's cells among them. HEMCO smears
 * the edge of a regional file over the rest of its own grid, so a frame of zeros surrounds them.
 * HEMCO also stops on a regional file that crosses 180 degrees, so such a file goes round the
 * globe.
 */
final class CoardsGrid {
  private static final int MOST_CELLS = 30_000_000;

  /** The width of GEOS-Chem's coarsest cells, in degrees. */
  private static final double WIDEST_CELL = 5;

  /** Longitudes in single precision are this uncertain, in degrees. */
  private static final double ROUNDING = 1e-4;

  /**
   * Evenly spaced centres, in degrees.
   *
   * @param own the index of the run's first column or row
   */
  private record Axis(double first, double step, int count, int own) {
    double[] centres() {
      return IntStream.range(0, count)
          .mapToDouble(i -> Math.rint((first + i * step) * 1e8) / 1e8)
          .toArray();
    }
  }

  private final Projection cells;
  private final int columns;
  private final int rows;
  private final Axis lat;
  private final Axis lon;

  /** {@code regrid} is a command that turns a cf file into a global file for HEMCO. */
  CoardsGrid(
      Settings settings,
      Projection cells,
      int columns,
      int rows,
      String regrid,
      Consumer<String> warnings) {
    this.cells = cells;
    this.columns = columns;
    this.rows = rows;
    double margin = settings.get(OutputSettings.MARGIN);
    lat = latitudes(margin);
    Optional<Double> asked = settings.find(OutputSettings.FIRST_LONGITUDE);
    Axis regional = longitudes(margin);
    Axis round = roundTheGlobe(asked.orElse(-180.0));
    Optional<String> obstacle = obstacle(round);
    if (asked.isPresent() && obstacle.isPresent()) {
      throw settings.error(
          OutputSettings.FIRST_LONGITUDE,
          "cannot take the file round the globe, since %s. Regrid the weather to cells such as 0.25 degrees."
              .formatted(obstacle.get()));
    }
    boolean goesRound = asked.isPresent() || (stopsHemco(regional) && obstacle.isEmpty());
    lon = goesRound ? round : regional;
    if (isTooLarge(lon)) {
      throw settings.error(
          OutputSettings.MARGIN,
          "makes the grid %s by %s cells, more than the limit of %s. Set a narrower one, at least as wide as the model's cells."
              .formatted(lon.count, lat.count, MOST_CELLS));
    }
    if (!goesRound && stopsHemco(regional)) {
      warnings.accept(
          "HEMCO stops on this coards file, which crosses 180 degrees. It cannot go round the globe, since %s. %s"
              .formatted(obstacle.orElseThrow(), regrid));
    }
    if (lat.count < latitudes(WIDEST_CELL).count || lon.count < longitudes(WIDEST_CELL).count) {
      warnings.accept(
          "With margin_degrees = %s, the frame of zeros is narrower than GEOS-Chem's coarsest cells, on which HEMCO then emits several times too much. Set it to 5 or more, unless the model's cells are narrower than the frame."
              .formatted(Text.number(margin)));
    }
  }

  private Axis latitudes(double margin) {
    double step = cells.ycell();
    int below = frame(margin, cells.yorig() + 90, step);
    int above = frame(margin, 90 - cells.yorig() - rows * step, step);
    return new Axis(cells.yorig() + (0.5 - below) * step, step, below + rows + above, below);
  }

  /** The first centre lies between 180 W and 180 E. Later ones may exceed 180. */
  private Axis longitudes(double margin) {
    double step = cells.xcell();
    double free = 360 - columns * step;
    int left = frame(margin, free / 2, step);
    int right = frame(margin, free - left * step, step);
    return new Axis(
        eastOf(-180, cells.xorig() + (0.5 - left) * step), step, left + columns + right, left);
  }

  /**
   * How many cells are needed to cover the margin, limited to the {@code room} that is left on the
   * globe.
   */
  private static int frame(double margin, double room, double cell) {
    return (int)
        Math.max(0, Math.min(Math.ceil(margin / cell - 1e-3), Math.floor(room / cell + 1e-3)));
  }

  /** The same meridian, within 360 degrees east of {@code west}. */
  private static double eastOf(double west, double longitude) {
    return longitude - 360 * Math.floor((longitude - west + ROUNDING) / 360);
  }

  /** HEMCO reads global weather that starts at 0 as it is, and CAM-chem needs it so. */
  private boolean stopsHemco(Axis axis) {
    double west = axis.first - axis.step / 2;
    boolean crosses = west < -180 - ROUNDING || west + axis.count * axis.step > 180 + ROUNDING;
    boolean isGlobal = columns * axis.step > 360 - axis.step / 2;
    return crosses && !(isGlobal && axis.first > -ROUNDING && axis.first < axis.step);
  }

  /** All the centres within 360 degrees east of {@code west} that are in step with the run's. */
  private Axis roundTheGlobe(double west) {
    double step = dividesTheCircle() ? 360 / Math.rint(360 / cells.xcell()) : cells.xcell();
    double ownFirst = eastOf(west, cells.xorig() + cells.xcell() / 2);
    int before = (int) ((ownFirst - west + ROUNDING) / step);
    double first = Math.max(west, ownFirst - before * step);
    double count =
        dividesTheCircle()
            ? Math.rint(360 / step)
            : Math.ceil((west + 360 - first - ROUNDING) / step);
    return new Axis(first, step, (int) count, before % (int) count);
  }

  /** Allows for rounded coordinates, if that moves no cell by more than 1 % of its width. */
  private boolean dividesTheCircle() {
    double count = 360 / cells.xcell();
    return Math.abs(count / Math.rint(count) - 1) < Math.min(1e-4, 0.01 / columns);
  }

  /** Why the file cannot have these longitudes. */
  private Optional<String> obstacle(Axis round) {
    if (round.own + columns > round.count && !dividesTheCircle()) {
      return Optional.of(
          "the weather lies across the file's edge, and its spacing of %s degrees does not divide 360"
              .formatted(Text.number(round.step)));
    }
    return Optional.of(
            "it would have %s by %s cells, more than the limit of %s"
                .formatted(round.count, lat.count, MOST_CELLS))
        .filter(any -> isTooLarge(round));
  }

  private boolean isTooLarge(Axis longitudes) {
    return (double) lat.count * longitudes.count > MOST_CELLS;
  }

  double[] latitudes() {
    return lat.centres();
  }

  double[] longitudes() {
    return lon.centres();
  }

  /** The index in the file of one of the run's cells. */
  int place(int cell) {
    return (lat.own + cell / columns) * lon.count + (lon.own + cell % columns) % lon.count;
  }

  /** The west, south, east and north edges of the run's cells. */
  String ownEdges() {
    return "%s %s %s %s"
        .formatted(
            Text.number(cells.xorig(), 9),
            Text.number(cells.yorig(), 9),
            Text.number(cells.xorig() + columns * cells.xcell(), 9),
            Text.number(cells.yorig() + rows * cells.ycell(), 9));
  }
}
