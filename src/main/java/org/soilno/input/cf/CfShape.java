package org.soilno.input.cf;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.files.Shell;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcoCommands;
import org.soilno.netcdf.PlaneReader;
import org.soilno.netcdf.cf.CfGrid;
import org.soilno.netcdf.cf.CfTimes;
import org.soilno.netcdf.cf.PointView;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Variable;
import org.soilno.spi.InputException;

/**
 * Refuses a CF variable whose dimensions are not time, row and column, and says how to fix the
 * file.
 */
final class CfShape {
  private CfShape() {}

  /**
   * Refuses a variable that has time as one of its last two dimensions, or that holds a list of
   * places.
   */
  static void requireTimeBeforePlace(NcFile file, Variable variable) {
    if (variable.rank() < 2 || CfGrid.isPlaced(file, variable)) {
      return;
    }
    List<String> names = variable.dimensions().stream().map(Dimension::name).toList();
    List<String> times = names.stream().filter(name -> isTime(file, name)).toList();
    Optional<Dimension> places = PointView.places(file).filter(d -> names.contains(d.name()));
    if (places.isPresent() && !times.isEmpty()) {
      throw new InputException(
          ("%s: %s holds a list of %s places, and a run takes one place or a grid. This keeps the"
                  + " first: ncks -d %s,0%s")
              .formatted(
                  file.path(),
                  variable.name(),
                  places.get().length(),
                  places.get().name(),
                  Shell.inOut(file.path())));
    }
    if (names.size() - times.size() >= 2
        && variable.rowAndColumn().stream().anyMatch(times::contains)) {
      throw new InputException(
          "%s: %s is stored by %s, and time must come before the row and the column. %s"
              .formatted(
                  file.path(),
                  variable.name(),
                  String.join(", ", names),
                  NcoCommands.reorder(
                      file, Stream.concat(times.stream(), names.stream()).distinct().toList())));
    }
  }

  private static boolean isTime(NcFile file, String dimension) {
    return file.header().variables().stream()
        .anyMatch(v -> v.rank() == 1 && v.axis(dimension) == 0 && CfTimes.isTime(v));
  }

  /**
   * Refuses a variable that is on another grid, or has an extra dimension such as levels. {@code
   * plane} names the row and column dimensions of the other fields.
   */
  static void requireOneSeries(
      NcFile file, Variable variable, CfTimeAxis axis, List<String> plane) {
    if (variable.rank() < 2 || !variable.rowAndColumn().equals(plane)) {
      throw new InputException(
          "%s: %s must have %s as its last dimensions, like the other fields. %s"
              .formatted(
                  file.path(),
                  variable.name(),
                  String.join(" and ", plane),
                  plane.stream().allMatch(name -> variable.axis(name) >= 0)
                      ? NcoCommands.reorder(file, plane)
                      : "Put it on their grid."));
    }
    List<Dimension> surplus =
        variable.dimensions().subList(0, variable.rank() - 2).stream()
            .filter(
                d ->
                    d.length() != 1
                        && !axis.dimensions().contains(d)
                        && !(d.name().equals(PlaneReader.VERSIONS)
                            && variable.axis(d.name()) == variable.rank() - 3))
            .toList();
    if (!surplus.isEmpty() && axis.exists()) {
      throw new InputException(
          "%s: %s must be by time, row and column alone. %s"
              .formatted(
                  file.path(), variable.name(), NcoCommands.pickOne(file, variable, surplus)));
    } else if (!surplus.isEmpty()) {
      throw new InputException(
          ("%s: %s runs along %s, which has no times. Give that coordinate units such as 'hours"
                  + " since 2019-01-01'.")
              .formatted(file.path(), variable.name(), surplus.get(0).name()));
    }
  }
}
