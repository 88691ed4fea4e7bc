package org.soilno.input.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.soilno.geo.outlines.CellOutline;
import org.soilno.geo.outlines.PixelOverlaps;

/** Lays a map over the model's cells. Only the tiles under them are read, each once. */
final class Regridder {
  private static final int CELLS_PER_TASK = 256;

  /**
   * Receives each map value under a model cell, with the share of the cell that it covers.
   * Different cells may be visited on different threads.
   */
  interface Visitor {
    void visit(int cell, float value, double share);
  }

  private final Pixels pixels;
  private final IntFunction<CellOutline> outlines;
  private final double[] xEdges;
  private final double[] yEdges;
  private final int[] columnCuts;
  private final int[] rowCuts;
  private final boolean global;

  /** The cells' outlines must be in the map's own coordinates. */
  Regridder(Pixels pixels, IntFunction<CellOutline> outlines) {
    this.pixels = pixels;
    this.outlines = outlines;
    global = pixels.projection().isEmpty();
    xEdges = pixels.xEdges();
    yEdges = pixels.yEdges();
    if (global) {
      // A global map may repeat its first meridian at the end.
      Arrays.setAll(xEdges, i -> Math.min(xEdges[i], xEdges[0] + 360));
      Arrays.setAll(yEdges, j -> Math.sin(Math.toRadians(Math.max(-90, Math.min(90, yEdges[j])))));
    }
    columnCuts = pixels.columnCuts();
    rowCuts = pixels.rowCuts();
  }

  /** Visits one layer, and returns the share of each cell that the map covers. */
  double[] visit(int cells, int layer, Visitor visitor, Consumer<List<Runnable>> parallel) {
    PixelOverlaps ofTiles =
        new PixelOverlaps(
            Arrays.stream(columnCuts).mapToDouble(i -> xEdges[i]).toArray(),
            Arrays.stream(rowCuts).mapToDouble(j -> yEdges[j]).toArray(),
            global);
    NavigableMap<Long, BitSet> byTile = new TreeMap<>();
    for (int cell = 0; cell < cells; cell++) {
      int under = cell;
      ofTiles.visit(
          outlines.apply(cell),
          (row, west, shares) -> {
            for (int k = 0; k < shares.length; k++) {
              if (shares[k] > 0) {
                byTile
                    .computeIfAbsent((long) row << 32 | (west + k), key -> new BitSet())
                    .set(under);
              }
            }
          });
    }
    double[] covered = new double[cells];
    float[][] ahead = {
      byTile.isEmpty() ? new float[0] : pixels.read(layer, box(byTile.firstKey()))
    };
    byTile.forEach(
        (key, under) -> {
          Pixels.Box tile = box(key);
          float[] values = ahead[0];
          PixelOverlaps overlaps =
              new PixelOverlaps(
                  Arrays.copyOfRange(xEdges, tile.west(), tile.west() + tile.columns() + 1),
                  Arrays.copyOfRange(yEdges, tile.south(), tile.south() + tile.rows() + 1),
                  global);
          List<Runnable> tasks = new ArrayList<>();
          Optional.ofNullable(byTile.higherKey(key))
              .ifPresent(next -> tasks.add(() -> ahead[0] = pixels.read(layer, box(next))));
          int[] all = under.stream().toArray();
          for (int from = 0; from < all.length; from += CELLS_PER_TASK) {
            int[] some = Arrays.copyOfRange(all, from, Math.min(all.length, from + CELLS_PER_TASK));
            tasks.add(
                () -> {
                  for (int cell : some) {
                    covered[cell] +=
                        overlaps.visit(
                            outlines.apply(cell),
                            (row, west, shares) ->
                                visitRuns(
                                    cell, values, row * tile.columns() + west, shares, visitor));
                  }
                });
          }
          parallel.accept(tasks);
        });
    return covered;
  }

  /** Visits one row of pixels. Adjacent pixels with the same value are reported in one call. */
  private static void visitRuns(
      int cell, float[] values, int first, double[] shares, Visitor visitor) {
    double share = 0;
    for (int k = 0; k < shares.length; k++) {
      share += shares[k];
      if (share > 0 && (k + 1 == shares.length || values[first + k + 1] != values[first + k])) {
        visitor.visit(cell, values[first + k], share);
        share = 0;
      }
    }
  }

  private Pixels.Box box(long key) {
    return Pixels.Box.of(rowCuts, columnCuts, (int) (key >> 32), (int) key);
  }
}
