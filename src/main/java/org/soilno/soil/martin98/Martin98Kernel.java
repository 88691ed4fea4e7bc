package org.soilno.soil.martin98;

import java.util.List;
import java.util.OptionalInt;
import org.soilno.numerics.Curve;
import org.soilno.numerics.Lanes;
import org.soilno.soil.Kernel;
import org.soilno.soil.Sum;
import org.soilno.soil.Term;
import org.soilno.soil.common.DailyRain;
import org.soilno.spi.Field;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Weather;

/** F = max(B, min(8 B, ceiling)) on thawed soil for a day after rain, and B otherwise. */
final class Martin98Kernel implements Kernel {
  /** The settings, read once for all blocks. */
  record Rules(
      Term base,
      Term wetting,
      Field temperature,
      Curve thawed,
      Curve coarse,
      Curve fine,
      OptionalInt lastCoarseType,
      int wettingUm,
      float wettingFactor,
      float ceiling) {}

  private final Rules rules;
  private final DailyRain rain;
  private final float[] base;
  private final float[] excess;
  private final float[] mask;

  Martin98Kernel(Rules rules, int cells) {
    this.rules = rules;
    rain = new DailyRain(cells);
    base = new float[cells];
    excess = new float[cells];
    mask = new float[cells];
  }

  @Override
  public void advance(Weather weather) {
    rain.advance(weather);
  }

  @Override
  public void respond(Weather weather, Sum sum) {
    float[] kelvin = weather.get(rules.temperature);
    rules.fine.fill(kelvin, base);
    if (rules.lastCoarseType.isPresent()) {
      rules.coarse.fill(kelvin, excess);
      Lanes.above(weather.get(Field.SOIL_TYPE), rules.lastCoarseType.getAsInt() + 0.5f, mask);
      Lanes.choose(mask, base, excess, base);
    }
    rules.thawed.fill(kelvin, mask);
    int[] dayUm = rain.dayUm();
    for (int i = 0; i < base.length; i++) {
      boolean wetted = dayUm[i] >= rules.wettingUm && mask[i] > 0;
      excess[i] =
          wetted
              ? Math.max(base[i], Math.min(rules.wettingFactor * base[i], rules.ceiling)) - base[i]
              : 0;
    }
    sum.add(rules.base, base);
    sum.add(rules.wetting, excess);
  }

  @Override
  public List<State> state() {
    return rain.state();
  }

  @Override
  public List<String> explain(Weather weather) {
    return List.of(
        "soil temperature: "
            + Text.number(rules.thawed.argument(weather.get(rules.temperature)[0]))
            + " C",
        rain.explain(),
        "pulse: " + (excess[0] > 0 ? "the soil has been wetted" : "none"));
  }
}
