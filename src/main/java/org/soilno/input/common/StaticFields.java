package org.soilno.input.common;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.PlaneReader;
import org.soilno.numerics.Ranges;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/** The files that static fields are looked for in: a weather file first, then the grid files. */
public final class StaticFields implements AutoCloseable {
  private final List<Path> paths;
  private final PlaneReader planeReader;
  private final WeatherFormat weatherFormat;
  private final Map<Path, NcFile> open = new HashMap<>();

  public StaticFields(List<Path> paths, PlaneReader planeReader, WeatherFormat weatherFormat) {
    this.weatherFormat = weatherFormat;
    this.paths = paths;
    this.planeReader = planeReader;
  }

  public PlaneReader planeReader() {
    return planeReader;
  }

  public NcFile weatherFile() {
    return file(paths.get(0));
  }

  private NcFile file(Path path) {
    return open.computeIfAbsent(path, weatherFormat::open);
  }

  public Optional<NcFile> first(Predicate<NcFile> test) {
    return paths.stream().map(this::file).filter(test).findFirst();
  }

  public Optional<NcFile> holding(String variable) {
    return first(file -> file.header().has(variable));
  }

  /** The first plane of the first of these variables that any file holds. */
  public Optional<float[]> plane(String... names) {
    for (String name : names) {
      Optional<NcFile> file = holding(name);
      if (file.isPresent()) {
        return Optional.of(planeReader.read(file.get(), file.get().variable(name), 0));
      }
    }
    return Optional.empty();
  }

  /** Like {@link #plane}, for a variable whose every value must lie in a range. */
  public Optional<float[]> checked(double least, double most, String... names) {
    Optional<float[]> plane = plane(names);
    plane.ifPresent(
        values -> {
          int cell = Ranges.nextOutside(values, 0, (float) least, (float) most);
          if (cell < values.length) {
            String name =
                Stream.of(names).filter(n -> holding(n).isPresent()).findFirst().orElseThrow();
            throw new InputException(
                "%s: %s is %s at %s, outside %s to %s. Mend or remake the file."
                    .formatted(
                        holding(name).orElseThrow().path(),
                        name,
                        Text.number(values[cell]),
                        planeReader.place(cell),
                        Text.number(least),
                        Text.number(most)));
          }
        });
    return plane;
  }

  public InputException missing(String what, String hint) {
    return new InputException(
        "%s: has no %s, and neither has any grid file. Add %s to grid_files in &run."
            .formatted(paths.get(0), what, hint));
  }

  @Override
  public void close() {
    open.values().forEach(NcFile::close);
  }
}
