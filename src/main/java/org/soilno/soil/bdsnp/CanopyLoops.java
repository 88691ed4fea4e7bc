package org.soilno.soil.bdsnp;

import java.time.Instant;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.soilno.numerics.Lanes;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.Grid;
import org.soilno.spi.Weather;

/**
 * Applies {@link Canopy}'s functions to a block of cells. Each has its own short loop, so that the
 * compiler can vectorise it.
 */
public final class CanopyLoops {
  /** Replaces a leaf area of 0, by which the formulas would divide. */
  private static final float LEAST_LAI = 1e-12f;

  /**
   * The canopy's settings. Where the snow cover is {@code snowCovered} or more, every biome has the
   * resistances of ice.
   */
  public record Rules(
      Grid grid,
      Function<Instant, Sun> sun,
      OptionalDouble fixedCloud,
      boolean hasSnow,
      float snowCovered,
      Canopy.Resistances ice) {}

  private final Rules rules;
  private final float[][] up;
  private final float[] lai;
  private final float[] hasLeaves;
  private final float[] cosZenith;
  private final float[] cloud;
  private final float[] frost;
  private final float[] closure;
  private final float[] ventilation;
  private final float[] snow;
  private final float[] iceUptake;
  private final float[] scratch;
  private final float[] toSo2;
  private final float[] toO3;
  private float[] shortwave = {};

  private boolean anySnow;
  private boolean anyFrost;

  public CanopyLoops(Rules rules, Cells cells) {
    int count = cells.count();
    this.rules = rules;
    up = new float[3][count];
    for (int i = 0; i < count; i++) {
      int cell = cells.first() + i;
      double[] vector =
          Sun.up(
              Math.toRadians(rules.grid.latitude()[cell]),
              Math.toRadians(rules.grid.longitude()[cell]));
      for (int axis = 0; axis < 3; axis++) {
        up[axis][i] = (float) vector[axis];
      }
    }
    lai = new float[count];
    hasLeaves = new float[count];
    cosZenith = new float[count];
    cloud = new float[count];
    Arrays.fill(cloud, (float) rules.fixedCloud.orElse(0));
    frost = new float[count];
    closure = new float[count];
    ventilation = new float[count];
    snow = new float[rules.hasSnow ? count : 0];
    iceUptake = new float[snow.length];
    scratch = new float[count];
    toSo2 = new float[count];
    toO3 = new float[count];
  }

  /**
   * Computes this step's values that are the same for every biome. Call it before the other
   * methods.
   */
  public void update(Weather weather) {
    double[] toSun = rules.sun.apply(weather.time()).direction();
    Lanes.linear((float) toSun[0], up[0], 0, cosZenith);
    Lanes.addScaled(cosZenith, (float) toSun[1], up[1], cosZenith);
    Lanes.addScaled(cosZenith, (float) toSun[2], up[2], cosZenith);
    shortwave = weather.get(Field.SHORTWAVE);
    Lanes.above(weather.get(Field.LEAF_AREA), 0, hasLeaves);
    Lanes.clamp(weather.get(Field.LEAF_AREA), LEAST_LAI, Float.MAX_VALUE, lai);
    if (rules.fixedCloud.isEmpty()) {
      Lanes.clamp(weather.get(Field.CLOUD_FRACTION), 0, 1, cloud);
    }
    ventilate(weather.get(Field.WIND_SPEED), lai, cosZenith, ventilation);
    // Without leaves there is no uptake, so all NO escapes. Add 1 to the ventilation there, to
    // avoid 0 / 0 in calm air.
    Lanes.linear(-1, hasLeaves, 1, scratch);
    Lanes.addScaled(ventilation, 1, scratch, ventilation);
    leafShare(lai, scratch);
    sunHeight(cosZenith, closure);
    light(scratch, closure, cloud, closure);
    heatAndFrost(weather.get(Field.AIR_TEMPERATURE));
    anyFrost = Lanes.any(frost);
    anySnow = false;
    if (rules.hasSnow) {
      Lanes.above(weather.get(Field.SNOW_COVER), Math.nextDown(rules.snowCovered), snow);
      if (Lanes.any(snow)) {
        uptake(rules.ice, iceUptake);
        anySnow = true;
      }
    }
  }

  private void heatAndFrost(float[] airK) {

    for (int i = 0; i < airK.length; i++) {
      closure[i] = Canopy.closure(airK[i], shortwave[i], closure[i]);
      frost[i] = Canopy.frost(airK[i]);
    }
  }

  /** Each cell's uptake in m s-1 under these resistances. */
  public void uptake(Canopy.Resistances r, float[] into) {
    conductance(r.groundSo2(), 1, toSo2);
    conductance(r.groundO3(), 1, toO3);
    resultGrid(toSo2, toO3, Math.max(1, r.inCanopy()), into);
    conductance(r.lowerSo2(), 0, toSo2);
    conductance(r.lowerO3(), 0, toO3);
    addLowerCanopy(toSo2, toO3, shortwave, into);
    if (r.stomata() < Canopy.INFINITE) {
      addStomata(r.stomata(), closure, into);
    }
    if (r.cuticle() < Canopy.INFINITE) {
      addCuticles(r.cuticle(), lai, frost, into);
    }
    Lanes.multiply(into, hasLeaves, into);
    if (anySnow) {
      Lanes.choose(snow, iceUptake, into, into);
    }
  }

  /**
   * Computes 1 - C. It multiplies the uptake by the biome's γ, which is the same as dividing the
   * ventilation by γ.
   */
  public void escapeShare(float[] uptake, float gamma, float[] into) {
    float[] wind = ventilation;
    for (int i = 0; i < into.length; i++) {
      into[i] = Canopy.escapeShare(uptake[i] * gamma, wind[i]);
    }
  }

  private static void ventilate(float[] wind, float[] lai, float[] cosZenith, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = Canopy.ventilationMS(wind[i], lai[i], cosZenith[i]);
    }
  }

  private static void leafShare(float[] lai, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = Canopy.leafShare(lai[i]);
    }
  }

  private static void sunHeight(float[] cosZenith, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = Canopy.sunHeight(cosZenith[i]);
    }
  }

  private static void light(float[] leaves, float[] sun, float[] cloud, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = Canopy.light(leaves[i], sun[i], cloud[i]);
    }
  }

  /**
   * Fills in a surface's conductance. Frost adds to its resistance, and the result is raised to at
   * least {@code least} before it is inverted.
   */
  private void conductance(float resistance, float least, float[] into) {
    if (resistance >= Canopy.INFINITE || !anyFrost) {
      Arrays.fill(into, Canopy.conductance(Math.max(least, resistance)));
      return;
    }
    Lanes.linear(1, frost, resistance, into);
    if (resistance < least) {
      Lanes.clamp(into, least, Float.MAX_VALUE, into);
    }
    for (int i = 0; i < into.length; i++) {
      into[i] = Canopy.conductance(into[i]);
    }
  }

  private static void resultGrid(float[] toSo2, float[] toO3, float inCanopy, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = Canopy.resultGrid(Canopy.surface(toSo2[i], toO3[i]), inCanopy);
    }
  }

  private static void addLowerCanopy(float[] toSo2, float[] toO3, float[] shortwave, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += Canopy.lowerCanopy(Canopy.surface(toSo2[i], toO3[i]), shortwave[i]);
    }
  }

  private static void addStomata(float resistance, float[] closure, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += Canopy.stomata(resistance, closure[i]);
    }
  }

  private static void addCuticles(float resistance, float[] lai, float[] frost, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += Canopy.cuticles(resistance, lai[i], frost[i]);
    }
  }
}
