package org.soilno.netcdf;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.soilno.files.Shell;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Variable;

/** The NCO commands that bring a variable into a shape that can be read. */
public final class NcoCommands {
  private NcoCommands() {}

  /** How to keep one index of each of these dimensions. */
  public static String pickOne(NcFile file, Variable variable, List<Dimension> surplus) {
    return variable.rank() < 2
        ? "Name a variable by row and column."
        : "Pick one time, level or member; this keeps the first: ncks%s%s"
            .formatted(
                surplus.stream()
                    .filter(d -> d.length() != 1)
                    .map(d -> " -d " + d.name() + ",0")
                    .collect(joining()),
                Shell.inOut(file.path()));
  }

  /** How to put dimensions in this order. */
  public static String reorder(NcFile file, List<String> dimensions) {
    return "Reorder them: ncpdq -a " + String.join(",", dimensions) + Shell.inOut(file.path());
  }
}
