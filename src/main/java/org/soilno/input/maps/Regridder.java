package org.soilno.input.maps;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.soilno.grid.Outline;
import org.soilno.grid.Overlaps;
import org.soilno.netcdf.LatLonAxes;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.Variable;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/** Lays a latitude-longitude map over the model's cells. Only the tiles under them are read. */
final class Regridder {
  private static final int TILE = 1024;
  private static final int MOST_TILES = 9;
  private static final int PATCH = 16;

  /** Told of each map value under a model cell, with the share of the cell that it covers. */
  interface Visitor {
    void visit(int cell, float value, double share);
  }

  private final NcFile file;
  private final Variable variable;
  private final LatLonAxes axes;
  private final Map<Long, float[]> tiles = new LinkedHashMap<>(16, 1, true);
  private long lastKey = -1;
  private float[] lastTile = new float[0];

  Regridder(NcFile file, Variable variable, LatLonAxes axes) {
    this.file = file;
    this.variable = variable;
    this.axes = axes;
  }

  void visit(Georeference where, Visitor visitor) {
    Grid grid = where.grid();
    IntFunction<Outline> outlines = Outline.of(where);
    Overlaps overlaps = new Overlaps(LatLonAxes.edges(axes.lon), axes.sineEdges());
    // Patch by patch, so that the tiles in hand are used up before others replace them.
    for (int south = 0; south < grid.rows(); south += PATCH) {
      for (int column = 0; column < grid.columns(); column++) {
        for (int row = south; row < Math.min(grid.rows(), south + PATCH); row++) {
          int cell = row * grid.columns() + column;
          if (!(overlaps.visit(
                  outlines.apply(cell), (j, i, share) -> visitor.visit(cell, value(j, i), share))
              >= 0.999)) {
            throw new InputException(
                file.path()
                    + ": "
                    + variable.name()
                    + " does not cover the domain: its centres span "
                    + span(axes.lat)
                    + " N and "
                    + span(axes.lon)
                    + " E, but "
                    + grid.place(cell)
                    + " lies around "
                    + Text.number(grid.latitude()[cell])
                    + " N, "
                    + Text.number(grid.longitude()[cell])
                    + " E. Use a larger map.");
          }
        }
      }
    }
  }

  private static String span(double[] centres) {
    return Text.number(centres[0]) + " to " + Text.number(centres[centres.length - 1]);
  }

  private float value(int latIndex, int lonIndex) {
    int row = axes.lonFirst ? axes.storedColumn(lonIndex) : axes.storedRow(latIndex);
    int column = axes.lonFirst ? axes.storedRow(latIndex) : axes.storedColumn(lonIndex);
    int top = row / TILE * TILE;
    int left = column / TILE * TILE;
    int width = Math.min(TILE, variable.length(-1) - left);
    long key = (long) top << 32 | left;
    if (key != lastKey) {
      if (!tiles.containsKey(key) && tiles.size() == MOST_TILES) {
        tiles.remove(tiles.keySet().iterator().next());
      }
      lastTile =
          tiles.computeIfAbsent(
              key,
              k ->
                  file.readBox(
                      variable, top, left, Math.min(TILE, variable.length(-2) - top), width));
      lastKey = key;
    }
    return lastTile[(row - top) * width + column - left];
  }
}
