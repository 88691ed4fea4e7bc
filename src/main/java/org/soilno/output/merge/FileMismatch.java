package org.soilno.output.merge;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.format.FormatReader;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.output.result.ResultFile;
import org.soilno.output.result.ResultGrid;
import org.soilno.output.result.RunIdentity;
import org.soilno.spi.Grid;
import org.soilno.spi.Projection;
import org.soilno.spi.Text;

/** Compares the method, layout and grid of an older file with those of this run. */
final class FileMismatch {
  private FileMismatch() {}

  /** The reason why the older file's records cannot share a file with ours. Empty if they can. */
  static Optional<String> between(
      ResultFile older, RunIdentity identity, Header header, Grid grid) {
    Attributes theirs = older.file().attributes();
    List<String> differences = identity.differences(SoilnoAttribute.SETTINGS.in(theirs));
    Set<String> then = layout(older.file().header(), older);
    Set<String> now = layout(header, older);
    if (!SoilnoAttribute.SCHEME.in(theirs).equals(identity.program().scheme())) {
      return Optional.of(
          SoilnoAttribute.SCHEME.isIn(theirs)
              ? "its scheme is " + SoilnoAttribute.SCHEME.in(theirs)
              : "its settings are not known");
    } else if (!differences.isEmpty()) {
      return Optional.of(RunIdentity.summary(differences));
    } else if (!then.equals(now)) {
      return Optional.of(
          "its format, variables, units or grid differ: it has %s for %s"
              .formatted(firstOnlyIn(then, now), firstOnlyIn(now, then)));
    } else if (older.projection().isEmpty()
        && older.grid().filter(other -> !ResultGrid.areSame(grid, other)).isPresent()) {
      return Optional.of("its coordinates differ");
    } else if (FormatReader.plane(older.file(), older.flux(), "cell_area")
        .filter(
            areas ->
                IntStream.range(0, areas.length)
                    .anyMatch(cell -> Math.abs(areas[cell] / grid.areaM2()[cell] - 1) > 1e-4))
        .filter(areas -> !older.isAddedTo())
        .isPresent()) {
      return Optional.of("its cell areas differ");
    }
    return Optional.empty();
  }

  private static String firstOnlyIn(Set<String> one, Set<String> other) {
    return one.stream().filter(item -> !other.contains(item)).findFirst().orElse("nothing");
  }

  /**
   * Describes a header for comparison: the shape and unit of each variable with a time dimension,
   * and the grid's attributes.
   */
  private static Set<String> layout(Header header, ResultFile older) {
    String records = older.flux().dimensions().get(0).name();
    Set<String> layout = new LinkedHashSet<>();
    for (Variable v : header.variables()) {
      if (v.axis(records) == 0 && !v.name().equals("time")) {
        layout.add(
            v.type().name().toLowerCase(Locale.ROOT)
                + " "
                + v.name()
                + v.dimensions().stream().skip(1).map(d -> d.name() + "=" + d.length()).toList()
                + " in '"
                + v.units().replace("ngN", "ng")
                + "'");
      }
    }
    Stream.concat(
            Projection.ATTRIBUTES.stream(),
            Stream.of("GDTYP", "ITZON", "MAP_PROJ", "DX", "CEN_LAT", "CEN_LON"))
        .forEach(
            name -> layout.add(name + " = " + Text.number(header.attributes().number(name), 6)));
    return layout;
  }
}
