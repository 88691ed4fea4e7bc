package org.soilno.host.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.geo.crs.GridDesc;
import org.soilno.input.CamxControl;
import org.soilno.input.ModelNamelist;
import org.soilno.netcdf.common.Attributes;
import org.soilno.output.Output;
import org.soilno.output.format.OutputSettings;
import org.soilno.spi.Projection;
import org.soilno.spi.Text;

/** Compares the grid of our files with those of CAMx.in, as CAMx does when it opens a file. */
final class CamxGrids {
  private static final String KEY = "camx_control.master_grid_columns";

  /** How far CAMx lets a file's origin lie from its own. */
  private static final double SLACK_M = 0.01;

  private final Attributes file;

  /** A copy of the user's file keeps that file's origin. */
  private final boolean hasOurOrigin;

  /** None if the file describes no grid. */
  private final List<GridDesc> grids;

  CamxGrids(ModelNamelist in, Output output) {
    file = output.gridAttributes();
    hasOurOrigin = !output.settings().isSet(OutputSettings.ADD_TO);
    grids =
        in.text(KEY, 1).isEmpty() ? List.of() : List.copyOf(CamxControl.grids(in.file()).values());
  }

  /**
   * The number of the grid that our files are on, or else of one with their size. If there is none,
   * it is {@code named}.
   */
  int matching(int named) {
    List<Integer> numbers =
        IntStream.concat(IntStream.of(named), IntStream.rangeClosed(1, grids.size()))
            .filter(number -> number >= 1 && number <= grids.size())
            .boxed()
            .toList();
    return Stream.concat(
            numbers.stream().filter(number -> difference(number).isEmpty()),
            numbers.stream().filter(this::hasItsSize))
        .findFirst()
        .orElse(named);
  }

  /** A nest's file may include the ring of buffer cells. */
  private int ring(int number) {
    return number > 1 && file.number("NCOLS") == grids.get(number - 1).columns() + 2 ? 1 : 0;
  }

  private boolean hasItsSize(int number) {
    GridDesc grid = grids.get(number - 1);
    return file.number("NCOLS") == grid.columns() + 2 * ring(number)
        && file.number("NROWS") == grid.rows() + 2 * ring(number);
  }

  ControlFileRule rule(int number) {
    Optional<String> difference = grids.isEmpty() ? Optional.empty() : difference(number);
    return ControlFileRule.of(
        KEY,
        difference.isPresent(),
        "CAMx stops on these files, which are on another grid than its grid %s: %s. Set griddesc in"
            + " &run to this file%s.",
        number,
        difference.orElse(""),
        grids.size() > 1
            ? ", and grid_name to the weather's grid, such as 'grid%s'".formatted(number)
            : "");
  }

  private Optional<String> difference(int number) {
    if (number < 1 || number > grids.size()) {
      return Optional.of("it has no such grid");
    }
    GridDesc grid = grids.get(number - 1);
    if (!hasItsSize(number)) {
      return Optional.of(
          "they have %s by %s cells, not %s by %s"
              .formatted(
                  (int) file.number("NCOLS"),
                  (int) file.number("NROWS"),
                  grid.columns(),
                  grid.rows()));
    }
    Projection wanted = grid.projection().shifted(-ring(number), -ring(number));
    Projection ours = Projection.of((int) file.number("GDTYP"), file::number);
    double offM =
        Math.max(apartM(ours.xorig(), wanted.xorig()), apartM(ours.yorig(), wanted.yorig()));
    return wanted
        .difference(ours)
        .or(
            () ->
                Optional.of("their origin is %s m off".formatted(Text.number(offM, 2)))
                    .filter(any -> hasOurOrigin && offM > SLACK_M));
  }

  /** CAMx holds lengths as kilometres in single precision. */
  private static double apartM(double oneM, double otherM) {
    return 1000.0 * Math.abs((float) (oneM / 1000) - (float) (otherM / 1000));
  }
}
