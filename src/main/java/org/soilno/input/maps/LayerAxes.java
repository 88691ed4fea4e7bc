package org.soilno.input.maps;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcoCommands;
import org.soilno.netcdf.cf.CfTimes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;

/** What the leading dimensions of a NetCDF map stand for. */
final class LayerAxes {
  private LayerAxes() {}

  static int count(Variable v) {
    return v.rank() < 2
        ? 0
        : (int) Math.min(Integer.MAX_VALUE, v.sizeFrom(0) / Math.max(1, v.sizeFrom(v.rank() - 2)));
  }

  static String pickOne(NcFile file, Variable v) {
    return NcoCommands.pickOne(file, v, v.dimensions().subList(0, Math.max(0, v.rank() - 2)));
  }

  /** The numeric coordinate variable of a map's twelve layers, if there is one. */
  static Optional<MonthlyLayers.Axis> times(NcFile file, Variable v) {
    List<Dimension> layers =
        v.dimensions().subList(0, v.rank() - 2).stream().filter(d -> d.length() == 12).toList();
    return file.header().variables().stream()
        .filter(
            c ->
                c.rank() == 1
                    && c.dimensions().equals(layers)
                    && c.type() != Type.CHAR
                    && c.type() != Type.OTHER)
        .filter(c -> c.name().equals(layers.get(0).name()) || CfTimes.isTime(c))
        .max(Comparator.comparing(CfTimes::isTime))
        .map(
            axis ->
                new MonthlyLayers.Axis(
                    axis.name(),
                    axis.units(),
                    axis.attributes().text("calendar"),
                    numbers(file, axis).toList(),
                    Stream.of("bounds", "climatology")
                        .flatMap(key -> file.header().find(axis.attributes().text(key)).stream())
                        .limit(1)
                        .flatMap(bounds -> numbers(file, bounds))
                        .toList()));
  }

  private static Stream<Double> numbers(NcFile file, Variable v) {
    return Arrays.stream(file.doubles(v)).boxed();
  }
}
