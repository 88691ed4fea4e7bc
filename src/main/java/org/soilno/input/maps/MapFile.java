package org.soilno.input.maps;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.stream.IntStream;
import org.soilno.netcdf.LatLonAxes;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.Raster;
import org.soilno.netcdf.Type;
import org.soilno.netcdf.Variable;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;
import org.soilno.spi.Window;

/**
 * One of the user's maps, open: a GeoTIFF, NetCDF on latitude and longitude, or NetCDF on the
 * model's grid.
 */
final class MapFile implements AutoCloseable {
  private final Optional<NcFile> netcdf;
  private final Optional<GeoTiff> tiff;
  private final FileVariable map;

  MapFile(FileVariable map) {
    this.map = map;
    tiff = GeoTiff.open(map);
    netcdf = tiff.isPresent() ? Optional.empty() : Optional.of(NcFile.open(map.file()));
  }

  private Variable variable() {
    return netcdf.orElseThrow().variable(map.variable());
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
    return tiff.map(GeoTiff::layers).orElseGet(() -> Layering.count(variable()));
  }

  /** The layer of a month, from 0, in a map of twelve. */
  int layerOfMonth(int month) {
    return tiff.isPresent() ? month : Layering.ofMonth(netcdf.orElseThrow(), variable(), month);
  }

  void requireLayers(int count) {
    if (layers() != count) {
      throw new InputException(
          map
              + (count == 1
                  ? " must be a single two-dimensional map. "
                      + tiff.map(GeoTiff::pickOne)
                          .orElseGet(() -> Layering.pickOne(netcdf.orElseThrow(), variable()))
                  : " has "
                      + layers()
                      + " layers, and must have "
                      + count
                      + ". Check that it is the right file."));
    }
  }

  /** Text as it is; numbers separated by blanks. */
  Optional<String> attribute(String name) {
    if (tiff.isPresent()) {
      return tiff.get().attribute(name);
    }
    return (map.variable().isEmpty() ? netcdf.orElseThrow().attributes() : variable().attributes())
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
          new Raster(Window.whole(variable().length(-1), variable().length(-2)))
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
      largest = value > largest && !NcFile.isMissing(value) ? value : largest;
    }
    return largest;
  }

  @Override
  public void close() {
    tiff.ifPresent(GeoTiff::close);
    netcdf.ifPresent(NcFile::close);
  }
}
