package org.soilno.input.maps;

import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.cf.LatLonAxes;
import org.soilno.netcdf.common.Packing;
import org.soilno.netcdf.common.Variable;

/** A NetCDF variable on one-dimensional latitude and longitude. */
final class NetcdfPixels implements Pixels {
  private static final int TILE = 1024;

  private final NcFile file;
  private final Variable variable;
  private final LatLonAxes axes;

  NetcdfPixels(NcFile file, Variable variable, LatLonAxes axes) {
    this.file = file;
    this.variable = variable;
    this.axes = axes;
  }

  @Override
  public double[] xEdges() {
    return axes.boundedLonEdges();
  }

  @Override
  public double[] yEdges() {
    return axes.boundedLatEdges();
  }

  @Override
  public int[] columnCuts() {
    return Pixels.cuts(axes.lon.length, tile(axes.lonFirst ? -2 : -1), axes.storedColumn(0) > 0);
  }

  @Override
  public int[] rowCuts() {
    return Pixels.cuts(axes.lat.length, tile(axes.lonFirst ? -1 : -2), axes.storedRow(0) > 0);
  }

  /**
   * A tile's length along an axis. Tiles hold whole chunks, so that no chunk is inflated twice.
   * Very large chunks are the exception.
   */
  private int tile(int axis) {
    long area = (long) chunk(-1) * chunk(-2);
    int chunk = area > 8 * TILE * TILE ? 1 : chunk(axis);
    long other = area > 8 * TILE * TILE ? 1 : area / chunk;
    return (int) (chunk * Math.max(1, (long) TILE * TILE / Math.max(TILE, other) / chunk));
  }

  private int chunk(int axis) {
    return file.chunking(variable).map(chunks -> chunks.length(axis)).orElse(1);
  }

  @Override
  public float[] read(int layer, Box tile) {
    int row =
        Math.min(axes.storedRow(tile.south()), axes.storedRow(tile.south() + tile.rows() - 1));
    int column =
        Math.min(
            axes.storedColumn(tile.west()), axes.storedColumn(tile.west() + tile.columns() - 1));
    float[] stored =
        axes.lonFirst
            ? file.readBox(variable, layer, column, row, tile.columns(), tile.rows())
            : file.readBox(variable, layer, row, column, tile.rows(), tile.columns());
    float[] values = new float[stored.length];
    for (int j = 0; j < tile.rows(); j++) {
      int r = axes.storedRow(tile.south() + j) - row;
      int c = axes.storedColumn(tile.west()) - column;
      copy(
          stored,
          axes.lonFirst ? c * tile.rows() + r : r * tile.columns() + c,
          (c > 0 ? -1 : 1) * (axes.lonFirst ? tile.rows() : 1),
          values,
          j * tile.columns(),
          tile.columns());
    }
    return values;
  }

  private static void copy(float[] stored, int from, int step, float[] into, int to, int count) {
    for (int i = 0; i < count; i++) {
      float value = stored[from + i * step];
      into[to + i] = Packing.isMissing(value) ? Float.NaN : value;
    }
  }
}
