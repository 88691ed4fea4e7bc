package org.soilno.soil.beis4;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.soilno.soil.Kernel;
import org.soilno.soil.Sum;
import org.soilno.soil.common.Lanes;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.spi.Weather;

/** One step of BEIS4. Farmland emits the larger of its growing and its resting flux. */
final class Beis4Kernel implements Kernel {
  private static final float COLDEST_AIR_K = 200;
  private static final float WATER_SOIL = 14;

  private final Beis4Rules rules;
  private final Factors factors;
  private final Cells cells;
  private final Grid grid;
  private final Beis4Pulse pulses;
  private final float[] restingPerGrowing;
  private final float[] ones;

  /** Masks of soil that is not water, and not saturated either; and θ / θs, or a half. */
  private final float[] isSoil;

  private final float[] drained;
  private final float[] wetness;
  private long soilStep = -1;

  private final float[] g;
  private final float[] warmth;
  private final float[] calm;
  private final float[] pulsed;
  private final float[] floor;
  private final float[] grows;
  private final float[] response;

  Beis4Kernel(Beis4Rules rules, Factors factors, Cells cells, Grid grid) {
    this.rules = rules;
    this.factors = factors;
    this.cells = cells;
    this.grid = grid;
    int count = cells.count();
    pulses = new Beis4Pulse(rules, count);
    restingPerGrowing = cells.slice(factors.w);
    for (int i = 0; i < count; i++) {
      float growing = factors.g[cells.first() + i];
      restingPerGrowing[i] = growing > 0 ? Math.min(1e20f, restingPerGrowing[i] / growing) : 1e20f;
    }
    ones = new float[count];
    Arrays.fill(ones, 1);
    isSoil = ones.clone();
    drained = ones.clone();
    wetness = new float[count];
    Arrays.fill(wetness, 0.5f);
    g = new float[count];
    warmth = new float[count];
    calm = new float[count];
    pulsed = new float[count];
    floor = new float[count];
    grows = new float[count];
    response = new float[count];
  }

  /** In PX mode, takes in the model's soil. */
  private void readSoil(Weather weather) {
    if (rules.px.isPresent() && soilStep != weather.step()) {
      soilStep = weather.step();
      float[] moisture = weather.get(Field.SOIL_MOISTURE);
      rules.px.get().fill(weather, response);
      Lanes.divide(moisture, response, wetness);
      Lanes.linear(1, weather.get(Field.SOIL_TYPE), -WATER_SOIL, isSoil);
      Lanes.multiply(isSoil, isSoil, isSoil);
      Lanes.above(isSoil, 0, isSoil);
      Lanes.linear(rules.saturation, response, 0, response);
      Lanes.above(response, moisture, drained);
      Lanes.multiply(drained, isSoil, drained);
    }
  }

  @Override
  public void advance(Weather weather) {
    readSoil(weather);
    pulses.advance(weather, drained);
  }

  @Override
  public void respond(Weather weather, Sum sum) {
    float[] airK = weather.get(Field.AIR_TEMPERATURE);
    requireWarmerThanSmokeAllows(airK, weather.time());
    rules.airFactor.fill(airK, g);
    int day = rules.seasonDay(weather.time());
    if (day == 0) {
      sum.add(factors.resting, g);
    } else {
      growingSeason(weather, day, sum);
    }
    sum.add(factors.other, g);
  }

  private void requireWarmerThanSmokeAllows(float[] airK, Instant time) {
    Lanes.above(airK, Math.nextDown(COLDEST_AIR_K), response);
    for (int i = Arrays.mismatch(response, ones); i >= 0 && i < airK.length; i++) {
      if (airK[i] < COLDEST_AIR_K && factors.cover.landShare(cells.first() + i) > 0) {
        throw new InputException(
            "The air temperature is "
                + airK[i]
                + " K at "
                + Times.text(time)
                + ", "
                + grid.place(cells.first() + i)
                + ". Like SMOKE, beis4 stops below 200 K: mend the weather, or use another"
                + " scheme.");
      }
    }
  }

  private void growingSeason(Weather weather, int day, Sum sum) {
    readSoil(weather);
    rules.warmth(weather, warmth);
    Lanes.multiply(warmth, isSoil, warmth);
    // Nothing at all leaves frozen soil.
    Lanes.above(warmth, 0, response);
    Lanes.multiply(g, response, g);
    // Both sides of max(G C F V P, W g), per unit of G.
    rules.soilFactor(warmth, wetness, rules.fertilizer(day) * rules.canopy(day), calm);
    Lanes.multiply(calm, pulses.factor((int) weather.step(), drained), pulsed);
    Lanes.multiply(restingPerGrowing, g, floor);
    Lanes.above(pulsed, floor, grows);
    // Where growth wins, what would be emitted without the pulse is background.
    Lanes.clamp(calm, floor, pulsed, floor);
    Lanes.multiply(floor, grows, response);
    sum.add(factors.growing, response);
    Lanes.addScaled(pulsed, -1, floor, response);
    Lanes.multiply(response, grows, response);
    sum.add(factors.pulse, response);
    Lanes.linear(-1, grows, 1, response);
    Lanes.multiply(response, g, response);
    sum.add(factors.resting, response);
  }

  @Override
  public List<State> state() {
    return pulses.state();
  }

  @Override
  public List<String> explain(Weather weather) {
    int day = rules.seasonDay(weather.time());
    if (day == 0) {
      return List.of(
          "outside the growing season: E = g (W + N), with no pulse, fertiliser or canopy");
    }
    return List.of(
        "day " + day + " of the growing season: E = max(G C F V P, W g) + N g",
        "soil temperature: s = "
            + Text.number(warmth[0])
            + " C, "
            + Text.number(wetness[0])
            + " of the way from dry to wet; C F V = "
            + Text.number(calm[0]),
        pulses.explain(),
        "fertiliser: F = "
            + Text.number(rules.fertilizer(day))
            + "; canopy: V = "
            + Text.number(rules.canopy(day)));
  }
}
