package org.soilno.input.maps;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.files.Shell;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.PlaneReader;
import org.soilno.netcdf.cf.LatLonAxes;
import org.soilno.netcdf.common.Packing;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;
import org.soilno.spi.Window;

/**
 * One of the user's maps, open: a GeoTIFF, NetCDF on latitude and longitude, or NetCDF on the
 * model's grid.
 */
final class MapFile implements AutoCloseable {
  private static final String NO_MAP =
      "(?i)e?tflag|x?lat(itude|_m)?|x?lon(g|gitude|g_m)?|.*_(bnds|bounds)|(cell_)?area|times?";

  private final Optional<NcFile> netcdf;
  private final Optional<GeoTiff> tiff;
  private final FileVariable map;

  MapFile(FileVariable map) {
    this.map = map;
    tiff = GeoTiff.open(map);
    netcdf = tiff.isPresent() ? Optional.empty() : Optional.of(NcFile.open(map.file()));
  }

  /**
   * The variables of a file that could be maps. They are numeric, have at least two dimensions, and
   * are not coordinates.
   */
  static List<Variable> mapsIn(NcFile file) {
    Set<String> helpers =
        file.header().variables().stream()
            .flatMap(
                v -> Stream.of("bounds", "climatology", "coordinates").map(v.attributes()::text))
            .flatMap(names -> Stream.of(names.split("\\s+", -1)))
            .collect(Collectors.toSet());
    return file.header().variables().stream()
        .filter(v -> v.rank() >= 2 && v.type() != Type.CHAR && v.type() != Type.OTHER)
        .filter(v -> !v.name().matches(NO_MAP) && !helpers.contains(v.name()))
        .toList();
  }

  private Variable variable() {
    NcFile file = netcdf.orElseThrow();
    if (!map.variable().isEmpty()) {
      return file.variable(map.variable());
    }
    List<String> names = mapsIn(file).stream().map(Variable::name).toList();
    if (names.size() != 1) {
      throw new InputException(
          map
              + (names.isEmpty()
                  ? ": holds no variable that looks like a map. Name one, as in '"
                      + map
                      + ":VARIABLE'."
                  : ": holds %s maps: %s. Name one, as in '%s:%s'."
                      .formatted(
                          names.size(),
                          names.stream().limit(30).collect(joining(", ")),
                          map,
                          names.get(0))));
    }
    return file.variable(names.get(0));
  }

  /** The variable's name, or the band's if the user gave one. */
  String name() {
    return tiff.isPresent() ? map.variable().replaceFirst("^\\d+$", "") : variable().name();
  }

  /** Empty for a map on the model's grid. */
  Optional<Pixels> pixels() {
    return tiff.isPresent()
        ? Optional.of(tiff.get())
        : LatLonAxes.of(netcdf.orElseThrow(), variable())
            .map(axes -> new NetcdfPixels(netcdf.orElseThrow(), variable(), axes));
  }

  float[] onGrid(OnGridReader reader, int layer) {
    return reader.layer(netcdf.orElseThrow(), variable(), layer);
  }

  int layers() {
    return tiff.map(GeoTiff::layers).orElseGet(() -> LayerAxes.count(variable()));
  }

  /**
   * The layer that holds a month. Both count from 0. The layers start with January, unless their
   * times say otherwise.
   */
  int layerOfMonth(int month) {
    MonthlyLayers.Axis axis =
        (tiff.isPresent() ? tiff.get().times() : LayerAxes.times(netcdf.orElseThrow(), variable()))
            .orElse(null);
    if (axis == null) {
      return month;
    }
    return MonthlyLayers.of(axis)
        .orElseThrow(
            () ->
                new InputException(
                    ("%s has 12 layers, but %s does not run through the 12 months. Check its units"
                            + " and its calendar.%s")
                        .formatted(
                            map,
                            axis.name(),
                            tiff.isPresent()
                                ? " " + pickOne()
                                : " If the layers are January to December, drop it: ncks -C -x -v %s%s"
                                    .formatted(axis.name(), Shell.inOut(map.file())))))
        .indexOf(month);
  }

  private String pickOne() {
    return tiff.map(GeoTiff::pickOne)
        .orElseGet(() -> LayerAxes.pickOne(netcdf.orElseThrow(), variable()));
  }

  void requireLayers(int count) {
    if (layers() != count) {
      throw new InputException(
          map
              + (count == 1
                  ? " must be a single two-dimensional map. " + pickOne()
                  : " has %s layers, and must have %s. Check that it is the right file."
                      .formatted(layers(), count)));
    }
  }

  /** An attribute's value as text. Several numbers are separated by blanks. */
  Optional<String> attribute(String name) {
    if (tiff.isPresent()) {
      return tiff.get().attribute(name);
    }
    // The user need not name a file's only map. Units and flags then come from that variable, not
    // from the file.
    boolean ofTheFile =
        map.variable().isEmpty()
            && !(name.matches("units|flag_.*") && mapsIn(netcdf.orElseThrow()).size() == 1);
    return (ofTheFile ? netcdf.orElseThrow().attributes() : variable().attributes())
        .find(name)
        .map(
            a ->
                a.type() == Type.CHAR
                    ? a.text()
                    : IntStream.range(0, a.length())
                        .mapToObj(i -> Text.number(a.number(i), 9))
                        .collect(joining(" ")));
  }

  /** The largest value anywhere in the first layer, under the domain or not. */
  double largest() {
    Pixels pixels = pixels().orElse(null);
    if (pixels == null) {
      return largest(
          new PlaneReader(Window.whole(variable().length(-1), variable().length(-2)))
              .read(netcdf.orElseThrow(), variable(), 0));
    }
    int[] rows = pixels.rowCuts();
    int[] columns = pixels.columnCuts();
    double largest = Double.NEGATIVE_INFINITY;
    for (int j = 1; j < rows.length; j++) {
      for (int i = 1; i < columns.length; i++) {
        largest =
            Math.max(largest, largest(pixels.read(0, Pixels.Box.of(rows, columns, j - 1, i - 1))));
      }
    }
    return largest;
  }

  private static double largest(float[] values) {
    float largest = Float.NEGATIVE_INFINITY;
    for (float value : values) {
      largest = value > largest && !Packing.isMissing(value) ? value : largest;
    }
    return largest;
  }

  @Override
  public void close() {
    tiff.ifPresent(GeoTiff::close);
    netcdf.ifPresent(NcFile::close);
  }
}
