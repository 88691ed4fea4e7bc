package org.soilno.soil.common;

import java.util.List;
import org.soilno.soil.Land;
import org.soilno.spi.Grid;
import org.soilno.spi.Text;

/** Warns where a fit to one site is used far from it. */
public final class Sites {
  private static final double NEAR_KM = 500;

  private Sites() {}

  public static void caution(Land land, List<String> emitting, double lat, double lon, String fit) {
    Grid grid = land.domain().grid();
    float[] share = land.cover().share(emitting);
    land.caution(
        land.cover(),
        cell ->
            grid.cellsFrom(cell, lat, lon) * Math.sqrt(grid.areaM2()[cell]) > 1000 * NEAR_KM
                ? share[cell]
                : 0,
        fit + ", more than " + Text.number(NEAR_KM) + " km away.");
  }
}
