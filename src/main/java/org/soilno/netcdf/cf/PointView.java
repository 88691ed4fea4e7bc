package org.soilno.netcdf.cf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Storage;
import org.soilno.netcdf.common.Variable;

/**
 * Presents the time series of one place as a grid of one cell. The file's latitude and longitude
 * may be scalars, or have dimensions of length 1 in any position. Such dimensions do not change the
 * order of the values.
 */
public final class PointView implements Storage {
  private final NcFile file;
  private final Header header = new Header();

  private PointView(NcFile file, Variable lat, Variable lon) {
    this.file = file;
    header.attributes().putAll(file.attributes());
    file.header().dimensions().forEach(header::add);
    Dimension row = header.dimension("the point's row", 1);
    Dimension column = header.dimension("the point's column", 1);
    Set<String> bounds =
        file.header().variables().stream()
            .map(v -> v.attributes().text("bounds"))
            .collect(Collectors.toSet());
    for (Variable v : file.header().variables()) {
      List<Dimension> axes = new ArrayList<>(v.dimensions());
      axes.removeAll(lat.dimensions());
      axes.removeAll(lon.dimensions());
      if (v.equals(lat) || v.equals(lon)) {
        axes.add(v.equals(lat) ? row : column);
      } else if (!bounds.contains(v.name()) && !isCoordinate(v)) {
        axes.addAll(List.of(row, column));
      }
      header.variable(v.name(), v.type(), axes.toArray(Dimension[]::new)).putAll(v.attributes());
    }
  }

  private static boolean isCoordinate(Variable v) {
    return CfTimes.isTime(v)
        || v.axis(v.name()) >= 0
        || v.name().equals("step")
        || v.name().matches("height.*|s?depth.*|plev.*")
        || v.attributes().text("standard_name").matches("forecast_period|height|depth");
  }

  /**
   * A view of a file that holds one place and is not stored as a grid. Any other file is returned
   * unchanged.
   */
  public static NcFile of(NcFile file) {
    Optional<Variable> lat = coordinate(file, "lat", v -> v.sizeFrom(0) == 1);
    Optional<Variable> lon = lat.flatMap(found -> coordinate(file, "lon", v -> v.sizeFrom(0) == 1));
    if (lon.isEmpty()
        || file.header().variables().stream()
            .anyMatch(v -> CfGrid.isPlaced(file, v) && (v.rank() > 2 || v.sizeFrom(0) > 1))
        || file.header().variables().stream().noneMatch(CfTimes::isTime)) {
      return file;
    }
    return file.seenThrough(new PointView(file, lat.get(), lon.get()));
  }

  /** The dimension along which a file lists several places, such as stations. */
  public static Optional<Dimension> places(NcFile file) {
    return coordinate(file, "lat", v -> v.rank() == 1 && v.length(0) > 1)
        .filter(
            lat ->
                coordinate(file, "lon", v -> v.dimensions().equals(lat.dimensions())).isPresent())
        .map(lat -> lat.dimensions().get(0));
  }

  private static Optional<Variable> coordinate(
      NcFile file, String which, Predicate<Variable> test) {
    return file.header().variables().stream()
        .filter(v -> test.test(v) && LatLonAxes.isCoordinate(v, which))
        .findFirst();
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public void read(Variable variable, long first, ByteBuffer into) {
    file.storage().read(file.variable(variable.name()), first, into);
  }

  @Override
  public void close() {
    file.close();
  }
}
