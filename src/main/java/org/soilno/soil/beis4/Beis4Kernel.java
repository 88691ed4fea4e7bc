package org.soilno.soil.beis4;

import java.time.Instant;
import java.util.List;
import org.soilno.soil.Kernel;
import org.soilno.soil.Sum;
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

  private final Beis4Rules rules;
  private final Factors factors;
  private final Cells cells;
  private final Grid grid;
  private final Beis4Pulse pulses;
  private final float[] restingPerGrowing;
  private final float[] growing;
  private final float[] excess;
  private final float[] resting;
  private final float[] other;
  private float firstWarmth;
  private float firstSoilFactor;
  private float firstPulse;

  Beis4Kernel(Beis4Rules rules, Factors factors, Cells cells, Grid grid) {
    this.rules = rules;
    this.factors = factors;
    this.cells = cells;
    this.grid = grid;
    int count = cells.count();
    pulses = new Beis4Pulse(rules, count);
    restingPerGrowing = cells.slice(factors.w);
    for (int i = 0; i < count; i++) {
      float g = factors.g[cells.first() + i];
      restingPerGrowing[i] = g > 0 ? restingPerGrowing[i] / g : Float.MAX_VALUE;
    }
    growing = new float[count];
    excess = new float[count];
    resting = new float[count];
    other = new float[count];
  }

  @Override
  public void advance(Weather weather) {
    pulses.advance(weather);
  }

  @Override
  public void respond(Weather weather, Sum sum) {
    float[] airK = weather.get(Field.AIR_TEMPERATURE);
    requireWarmerThanSmokeAllows(airK, weather.time());
    rules.airFactor.fill(airK, other);
    int day = rules.seasonDay(weather.time());
    if (day == 0) {
      sum.add(factors.resting, other);
    } else {
      growingSeason(weather, rules.fertilizer(day) * rules.canopy(day));
      sum.add(factors.growing, growing);
      sum.add(factors.pulse, excess);
      sum.add(factors.resting, resting);
    }
    sum.add(factors.other, other);
  }

  private void requireWarmerThanSmokeAllows(float[] airK, Instant time) {
    for (int i = 0; i < airK.length; i++) {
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

  private void growingSeason(Weather weather, float fertilizerAndCanopy) {
    boolean px = rules.px.isPresent();
    float[] kelvin = weather.get(px ? Field.SOIL_TEMPERATURE : Field.AIR_TEMPERATURE);
    float[] moisture = px ? weather.get(Field.SOIL_MOISTURE) : kelvin;
    float[] soilType = px ? weather.get(Field.SOIL_TYPE) : kelvin;
    float[] porosity = pulses.porosity(weather);
    int step = (int) weather.step();
    for (int i = 0; i < kelvin.length; i++) {
      float s =
          px && Beis4Pulse.isWater(soilType[i])
              ? 0
              : Beis4Rules.warmth(px ? kelvin[i] : rules.soilK(kelvin[i]));
      float c = rules.soilFactor(s, px ? moisture[i] / porosity[i] : 0.5f);
      float p =
          pulses.factor(i, step, px && pulses.isFlooded(soilType[i], moisture[i], porosity[i]));
      float g = s > 0 ? other[i] : 0;
      // Both sides of the maximum, per unit of G.
      float calm = c * fertilizerAndCanopy;
      float pulsed = calm * p;
      float floor = restingPerGrowing[i] * g;
      boolean grows = pulsed > floor;
      float withoutPulse = p <= 1 ? pulsed : calm > floor ? calm : floor;
      growing[i] = grows ? withoutPulse : 0;
      excess[i] = grows ? pulsed - withoutPulse : 0;
      resting[i] = grows ? 0 : g;
      other[i] = g;
      if (i == 0) {
        firstWarmth = s;
        firstSoilFactor = c;
        firstPulse = p;
      }
    }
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
            + Text.number(firstWarmth)
            + " C, "
            + (rules.px.isPresent() ? "wet by the model's moisture" : "half wet and half dry")
            + ", C = "
            + Text.number(firstSoilFactor),
        pulses.explain() + ", P = " + Text.number(firstPulse),
        "fertiliser: F = "
            + Text.number(rules.fertilizer(day))
            + "; canopy: V = "
            + Text.number(rules.canopy(day)));
  }
}
