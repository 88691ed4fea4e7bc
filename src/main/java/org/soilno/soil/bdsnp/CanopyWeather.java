package org.soilno.soil.bdsnp;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.Grid;
import org.soilno.spi.Weather;

/** One step's weather in a block, as the {@link Canopy} of each cell meets it. */
final class CanopyWeather {
  private final OptionalDouble fixedCloud;
  private final boolean hasSnow;
  private final double[] up;
  private double[] toSun = new double[3];
  private float[] airK = {};
  private float[] lai = {};
  private float[] shortwave = {};
  private float[] wind = {};
  private float[] cloud;
  private float[] snowCover;

  CanopyWeather(Cells cells, Grid grid, OptionalDouble fixedCloud, boolean hasSnow) {
    this.fixedCloud = fixedCloud;
    this.hasSnow = hasSnow;
    cloud = new float[cells.count()];
    Arrays.fill(cloud, (float) fixedCloud.orElse(0));
    snowCover = new float[cells.count()];
    up = new double[3 * cells.count()];
    for (int i = 0; i < cells.count(); i++) {
      int cell = cells.first() + i;
      System.arraycopy(
          Sun.up(Math.toRadians(grid.latitude()[cell]), Math.toRadians(grid.longitude()[cell])),
          0,
          up,
          3 * i,
          3);
    }
  }

  void update(Weather weather, Sun sun) {
    toSun = sun.direction();
    airK = weather.get(Field.AIR_TEMPERATURE);
    lai = weather.get(Field.LEAF_AREA);
    shortwave = weather.get(Field.SHORTWAVE);
    wind = weather.get(Field.WIND_SPEED);
    cloud = fixedCloud.isPresent() ? cloud : weather.get(Field.CLOUD_FRACTION);
    snowCover = hasSnow ? weather.get(Field.SNOW_COVER) : snowCover;
  }

  /** Without leaves all NO escapes, even in calm air. */
  boolean hasLeaves(int i) {
    return lai[i] > 0;
  }

  float snowCover(int i) {
    return snowCover[i];
  }

  Canopy.Air air(int i) {
    double cosZenith = up[3 * i] * toSun[0] + up[3 * i + 1] * toSun[1] + up[3 * i + 2] * toSun[2];
    return Canopy.Air.of(airK[i] - 273.15, lai[i], shortwave[i], cosZenith, cloud[i], wind[i]);
  }
}
