package org.soilno.soil.bdsnp;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.soilno.soil.common.Lanes;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.Grid;
import org.soilno.spi.Times;
import org.soilno.spi.Weather;

/** What the canopy reduction needs of one step's weather, whatever the biome. */
final class CanopyAir {
  private static final double ZERO_C = 273.15;

  /** Above this, frost's resistance is below a millionth of 1 s m-1. */
  private static final float WARM_K = 290;

  /** ρ: the resistance that frost adds. */
  final float[] cold;

  final float[] perLai;

  /** X Y: by how much temperature and darkness close the stomata. */
  final float[] closure;

  final float[] convective;

  /** The ventilation velocity v times γ, in m s-1. */
  final float[] ventilation;

  /** Masks. */
  final float[] hasLeaves;

  final float[] snow;

  private final boolean cloudIsFixed;
  private final boolean hasSnow;
  private final float[] sinLat;
  private final float[] cosLatCosLon;
  private final float[] cosLatSinLon;
  private final float[] sun;
  private final float[] leaves;
  private final float[] cloud;

  CanopyAir(Cells cells, Grid grid, OptionalDouble fixedCloud, boolean hasSnow) {
    int count = cells.count();
    this.cloudIsFixed = fixedCloud.isPresent();
    this.hasSnow = hasSnow;
    cold = new float[count];
    perLai = new float[count];
    closure = new float[count];
    convective = new float[count];
    ventilation = new float[count];
    hasLeaves = new float[count];
    snow = new float[hasSnow ? count : 0];
    sun = new float[count];
    leaves = new float[count];
    cloud = new float[count];
    Arrays.fill(cloud, (float) fixedCloud.orElse(0));
    sinLat = new float[count];
    cosLatCosLon = new float[count];
    cosLatSinLon = new float[count];
    for (int i = 0; i < count; i++) {
      double lat = Math.toRadians(grid.latitude()[cells.first() + i]);
      double lon = Math.toRadians(grid.longitude()[cells.first() + i]);
      sinLat[i] = (float) Math.sin(lat);
      cosLatCosLon[i] = (float) (Math.cos(lat) * Math.cos(lon));
      cosLatSinLon[i] = (float) (Math.cos(lat) * Math.sin(lon));
    }
  }

  void update(Weather weather) {
    float[] lai = weather.get(Field.LEAF_AREA);
    float[] shortwave = weather.get(Field.SHORTWAVE);
    cosineOfZenith(weather.time());
    Lanes.above(lai, 0, hasLeaves);
    Lanes.clamp(lai, 1e-12f, Float.MAX_VALUE, leaves);
    invert(1, leaves, 0, 0, perLai);
    invert(100 * 1000, shortwave, 10, 100, convective);
    // v = v0 (u / 3) √(7 / L) 4 / γ, with v0 0.01 by day and 0.002 by night.
    Lanes.above(sun, 0, ventilation);
    Lanes.linear(0.008f * 4 / 3, ventilation, 0.002f * 4 / 3, ventilation);
    ventilate(ventilation, weather.get(Field.WIND_SPEED), perLai);
    // Without leaves all escapes, even in calm air.
    Lanes.linear(-1, hasLeaves, 1, leaves);
    Lanes.addScaled(ventilation, 1, leaves, ventilation);
    if (!cloudIsFixed) {
      Lanes.clamp(weather.get(Field.CLOUD_FRACTION), 0, 1, cloud);
    }
    Lanes.clamp(lai, 0.2f, 11, leaves);
    Lanes.linear(1f / 11, leaves, 0, leaves);
    Lanes.clamp(sun, 0.05f, 1, sun);
    light(leaves, sun, cloud, closure);
    Lanes.clamp(closure, 0.1f, Float.MAX_VALUE, closure);
    heatAndFrost(weather.get(Field.AIR_TEMPERATURE), shortwave);
    if (hasSnow) {
      Lanes.above(weather.get(Field.SNOW_COVER), Math.nextDown(0.5f), snow);
    }
  }

  /** μ. */
  private void cosineOfZenith(Instant instant) {
    LocalDateTime time = Times.utc(instant);
    double declination =
        Math.toRadians(-23.44 * Math.cos(2 * Math.PI * (time.getDayOfYear() + 10) / 365));
    double hourAngle = Math.toRadians(15 * (time.getHour() - 12));
    Lanes.linear((float) Math.sin(declination), sinLat, 0, sun);
    Lanes.addScaled(sun, (float) (Math.cos(declination) * Math.cos(hourAngle)), cosLatCosLon, sun);
    Lanes.addScaled(sun, (float) (-Math.cos(declination) * Math.sin(hourAngle)), cosLatSinLon, sun);
  }

  /** Turns B into X Y, and fills ρ. */
  private void heatAndFrost(float[] airK, float[] shortwave) {
    for (int i = 0; i < cold.length; i++) {
      double airC = airK[i] - ZERO_C;
      double perHeat = airC > 0 && airC < 40 ? airC * (40 - airC) * (1.0 / 400) : 0.01;
      closure[i] = 1 / ((float) perHeat * (shortwave[i] > 0 ? closure[i] : 0.01f));
      cold[i] =
          airK[i] > WARM_K ? 1e-6f : airC < -20 ? 1e10f : (float) (1000 * Math.exp(-airC - 4));
    }
  }

  /** B: the light in the canopy, a cubic in leaf area l, sun m and cloud q, with CMAQ's terms. */
  private static void light(float[] l, float[] m, float[] q, float[] b) {
    for (int i = 0; i < b.length; i++) {
      b[i] = -3.66f + 1.14f * l[i] - 2.19f * m[i] + 0.261f * q[i];
    }
    for (int i = 0; i < b.length; i++) {
      b[i] = 3.02f + l[i] * b[i] + m[i] * (12.0f - 4.62f * m[i] + 0.685f * q[i]);
    }
    for (int i = 0; i < b.length; i++) {
      b[i] = -0.358f + l[i] * (b[i] + q[i] * (0.252f - 0.254f * q[i]));
    }
    for (int i = 0; i < b.length; i++) {
      b[i] += m[i] * (3.85f + m[i] * (-7.8f + 4.37f * m[i] - 0.266f * q[i]));
    }
    for (int i = 0; i < b.length; i++) {
      b[i] += q[i] * (-0.0978f + m[i] * (0.226f - 0.159f * q[i]) + q[i] * (0.274f - 0.206f * q[i]));
    }
  }

  /** top / (a + shift) + offset. */
  private static void invert(float top, float[] a, float shift, float offset, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = top / (a[i] + shift) + offset;
    }
  }

  private static void ventilate(float[] velocity, float[] wind, float[] perLai) {
    for (int i = 0; i < velocity.length; i++) {
      velocity[i] *= wind[i] * (float) Math.sqrt(7 * perLai[i]);
    }
  }
}
