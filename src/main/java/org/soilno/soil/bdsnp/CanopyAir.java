package org.soilno.soil.bdsnp;

import java.time.LocalDateTime;
import java.util.OptionalDouble;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.Grid;
import org.soilno.spi.Times;
import org.soilno.spi.Weather;

/** What the canopy reduction needs of one step's weather, whatever the biome. */
final class CanopyAir {
  private static final double ZERO_C = 273.15;

  final double[] cold;
  final double[] perLai;
  final double[] closure;
  final double[] convective;

  /** The ventilation velocity v times γ, in m s-1. */
  final double[] ventilation;

  final boolean[] snow;

  private final OptionalDouble fixedCloud;
  private final boolean hasSnow;
  private final double[] sinLat;
  private final double[] cosLatCosLon;
  private final double[] cosLatSinLon;

  CanopyAir(Cells cells, Grid grid, OptionalDouble fixedCloud, boolean hasSnow) {
    int count = cells.count();
    this.fixedCloud = fixedCloud;
    this.hasSnow = hasSnow;
    cold = new double[count];
    perLai = new double[count];
    closure = new double[count];
    convective = new double[count];
    ventilation = new double[count];
    snow = new boolean[count];
    sinLat = new double[count];
    cosLatCosLon = new double[count];
    cosLatSinLon = new double[count];
    for (int i = 0; i < count; i++) {
      double lat = Math.toRadians(grid.latitude()[cells.first() + i]);
      double lon = Math.toRadians(grid.longitude()[cells.first() + i]);
      sinLat[i] = StrictMath.sin(lat);
      cosLatCosLon[i] = StrictMath.cos(lat) * StrictMath.cos(lon);
      cosLatSinLon[i] = StrictMath.cos(lat) * StrictMath.sin(lon);
    }
  }

  void update(Weather weather) {
    LocalDateTime time = Times.utc(weather.time());
    double declination =
        Math.toRadians(-23.44 * StrictMath.cos(2 * Math.PI * (time.getDayOfYear() + 10) / 365));
    double hourAngle = Math.toRadians(15 * (time.getHour() - 12));
    double north = StrictMath.sin(declination);
    double along = StrictMath.cos(declination) * StrictMath.cos(hourAngle);
    double across = StrictMath.cos(declination) * StrictMath.sin(hourAngle);
    float[] airK = weather.get(Field.AIR_TEMPERATURE);
    float[] lai = weather.get(Field.LEAF_AREA);
    float[] wind = weather.get(Field.WIND_SPEED);
    float[] shortwave = weather.get(Field.SHORTWAVE);
    float[] cloud = fixedCloud.isPresent() ? null : weather.get(Field.CLOUD_FRACTION);
    float[] snowCover = hasSnow ? weather.get(Field.SNOW_COVER) : null;
    double usualCloud = fixedCloud.orElse(0);
    for (int i = 0; i < cold.length; i++) {
      perLai[i] = lai[i] > 0 ? 1.0 / lai[i] : 0;
      if (lai[i] > 0) {
        double airC = airK[i] - ZERO_C;
        double cosZenith = sinLat[i] * north + cosLatCosLon[i] * along - cosLatSinLon[i] * across;
        double heat = airC > 0 && airC < 40 ? 400 / (airC * (40 - airC)) : 100;
        double dark =
            shortwave[i] > 0
                ? 1
                    / clamp(
                        light(lai[i], cosZenith, cloud == null ? usualCloud : cloud[i]),
                        0.1,
                        Double.MAX_VALUE)
                : 100;
        cold[i] = 1000 * Math.exp(-airC - 4);
        closure[i] = heat * dark;
        convective[i] = 100 * (1 + 1000 / (shortwave[i] + 10.0));
        ventilation[i] =
            (cosZenith > 0 ? 0.01 : 0.002) * wind[i] * (4.0 / 3) * Math.sqrt(7 * perLai[i]);
        snow[i] = snowCover != null && snowCover[i] >= 0.5f;
      }
    }
  }

  /** B: the light in the canopy, a cubic in leaf area, sun height and cloud, with CMAQ's terms. */
  private static double light(double lai, double cosZenith, double cloud) {
    double l = clamp(lai, 0.2, 11) * (1.0 / 11);
    double m = clamp(cosZenith, 0.05, 1);
    double q = clamp(cloud, 0, 1);
    return -0.358
        + l
            * (3.02
                + l * (-3.66 + 1.14 * l - 2.19 * m + 0.261 * q)
                + m * (12.0 - 4.62 * m + 0.685 * q)
                + q * (0.252 - 0.254 * q))
        + m * (3.85 + m * (-7.8 + 4.37 * m - 0.266 * q) + q * (0.226 - 0.159 * q))
        + q * (-0.0978 + q * (0.274 - 0.206 * q));
  }

  private static double clamp(double value, double least, double most) {
    return value < least ? least : value > most ? most : value;
  }
}
