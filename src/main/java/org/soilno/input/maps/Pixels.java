package org.soilno.input.maps;

import java.util.Optional;
import java.util.stream.IntStream;
import org.soilno.geo.crs.MapProjection;

/** An open map: layers of pixels on a rectangular grid. One thread at a time may use it. */
interface Pixels {
  /** A rectangle of pixels, counted from the south-west. */
  record Box(int south, int west, int rows, int columns) {
    /** The tile at a row and a column of tiles. */
    static Box of(int[] rowCuts, int[] columnCuts, int row, int column) {
      return new Box(
          rowCuts[row],
          columnCuts[column],
          rowCuts[row + 1] - rowCuts[row],
          columnCuts[column + 1] - columnCuts[column]);
    }
  }

  /** The bounds between columns, ascending: longitudes, or the projection's x. */
  double[] xEdges();

  /** The bounds between rows, ascending: latitudes, or the projection's y. */
  double[] yEdges();

  default Optional<MapProjection> projection() {
    return Optional.empty();
  }

  /**
   * The first column of each tile, followed by the number of columns. Tiles are chosen to be quick
   * to read.
   */
  int[] columnCuts();

  /** The same for rows. */
  int[] rowCuts();

  /** A tile's values, row by row from the south-west, with NaN in gaps. */
  float[] read(int layer, Box tile);

  /**
   * The cuts that divide an axis into tiles of {@code size} pixels. Tiles are counted in the stored
   * order, which may be backwards.
   */
  static int[] cuts(int length, int size, boolean backwards) {
    return IntStream.rangeClosed(0, (length + size - 1) / size)
        .map(k -> (int) Math.min(length, (long) k * size))
        .map(at -> backwards ? length - at : at)
        .sorted()
        .toArray();
  }
}
