package org.soilno.input;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.soilno.files.TextFiles;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.geo.crs.GridDesc;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.Projection;
import org.soilno.spi.Settings;
import org.soilno.spi.Window;

/** The part of the weather's grid that the user asked for, and its description. */
public record Subgrid(Window window, Georeference georeference) {

  static Subgrid choose(
      Georeference whole, boolean fromMcip, Settings settings, Consumer<String> warnings) {
    Optional<String> name = settings.find(InputSettings.GRID_NAME);
    Optional<Path> griddesc = settings.find(InputSettings.GRIDDESC);
    Optional<Window> asked = fromMcip ? Optional.empty() : explicit(whole.grid(), settings);
    Window window = asked.orElse(Window.whole(whole.grid().columns(), whole.grid().rows()));
    Optional<GridDesc> described = griddesc.map(file -> GridDesc.pick(file, grids(file), name));
    if (described.isPresent()) {
      window = locate(described.get(), whole.grid(), asked, settings, warnings);
    }
    Georeference cut = whole.cut(window);
    return new Subgrid(
        window,
        new Georeference(
            cut.grid(),
            cut.projection(),
            described.map(GridDesc::projection).or(cut::header),
            described.map(GridDesc::name).or(() -> name).orElse(cut.name()),
            cut.wrfAttributes()));
  }

  /** The grids of a GRIDDESC or a CAMx.in file, by name. */
  public static Map<String, GridDesc> grids(Path file) {
    String text = TextFiles.read(file, 4, () -> {});
    return CamxControl.isOne(text) ? CamxControl.grids(file) : GridDesc.all(file, text);
  }

  private static Optional<Window> explicit(Grid grid, Settings settings) {
    Optional<Integer> btrim = settings.find(InputSettings.BTRIM);
    boolean placed =
        Stream.of(InputSettings.X0, InputSettings.Y0, InputSettings.NCOLS, InputSettings.NROWS)
            .anyMatch(settings::isSet);
    if (btrim.orElse(-1) >= 0) {
      if (placed) {
        throw settings.error(
            InputSettings.BTRIM, "and a window (x0, y0, ncols, nrows) are both set. Remove one.");
      }
      int edge = btrim.orElseThrow() + 1;
      return Optional.of(
          inside(grid, edge, edge, grid.columns() - 2 * edge, grid.rows() - 2 * edge)
              .orElseThrow(
                  () ->
                      settings.error(
                          InputSettings.BTRIM, "leaves nothing of " + size(grid) + ". Lower it.")));
    }
    if (!placed && (btrim.isEmpty() || settings.isSet(InputSettings.GRIDDESC))) {
      return Optional.empty();
    }
    return Optional.of(
        inside(
                grid,
                settings.get(InputSettings.X0),
                settings.get(InputSettings.Y0),
                settings.get(InputSettings.NCOLS),
                settings.get(InputSettings.NROWS))
            .orElseThrow(
                () ->
                    settings.error(
                        InputSettings.X0,
                        "and y0, ncols and nrows reach outside "
                            + size(grid)
                            + ". Move or shrink the window.")));
  }

  private static Window locate(
      GridDesc wanted,
      Grid grid,
      Optional<Window> asked,
      Settings settings,
      Consumer<String> warnings) {
    Projection p = wanted.projection();
    Optional<Projection> actual = new GridCoordinates(grid).fit(p);
    double column = actual.map(a -> (p.xorig() - a.xorig()) / p.xcell()).orElse(Double.NaN);
    double row = actual.map(a -> (p.yorig() - a.yorig()) / p.ycell()).orElse(Double.NaN);
    if (Math.abs(column - Math.rint(column)) < 0.05 && Math.abs(row - Math.rint(row)) < 0.05) {
      return inside(
              grid, (int) Math.rint(column), (int) Math.rint(row), wanted.columns(), wanted.rows())
          .orElseThrow(
              () ->
                  settings.error(
                      InputSettings.GRIDDESC,
                      "has the grid '%s', which reaches outside %s. Use weather that covers it."
                          .formatted(wanted.name(), size(grid))));
    }
    // For polar and Mercator grids, the origin that MCIP writes differs from that of the true
    // projection.
    boolean inexact = p.gdtyp() == Projection.POLAR || p.gdtyp() == Projection.MERCATOR;
    if (inexact
        && asked.isPresent()
        && asked.get().columns() == wanted.columns()
        && asked.get().rows() == wanted.rows()) {
      warnings.accept(
          ("The grid '%s' does not line up with the weather's coordinates, as can happen with"
                  + " MCIP's polar and Mercator grids. Its figures are written, and the cells are"
                  + " those that btrim or the window gives.")
              .formatted(wanted.name()));
      return asked.get();
    }
    throw settings.error(
        InputSettings.GRIDDESC,
        ("has the grid '%s', whose cells are not those of the weather: the projection, the cell"
                + " size or the origin differs. %s")
            .formatted(
                wanted.name(),
                inexact
                    ? "If MCIP made it from this weather, also give MCIP's btrim or window."
                    : "Name the grid that was made from this weather."));
  }

  private static Optional<Window> inside(Grid grid, int column, int row, int columns, int rows) {
    boolean fits =
        column >= 0
            && row >= 0
            && columns > 0
            && rows > 0
            && (long) column + columns <= grid.columns()
            && (long) row + rows <= grid.rows();
    return fits
        ? Optional.of(new Window(column, row, columns, rows, grid.columns()))
        : Optional.empty();
  }

  private static String size(Grid grid) {
    return "the weather's " + grid.columns() + " by " + grid.rows() + " cells";
  }
}
