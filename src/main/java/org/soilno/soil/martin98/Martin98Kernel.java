package org.soilno.soil.martin98;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.soilno.soil.Kernel;
import org.soilno.soil.Sum;
import org.soilno.soil.Term;
import org.soilno.soil.common.Curve;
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
      DoubleUnaryOperator soilC,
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

  Martin98Kernel(Rules rules, int cells) {
    this.rules = rules;
    rain = new DailyRain(cells);
    base = new float[cells];
    excess = new float[cells];
  }

  @Override
  public void advance(Weather weather) {
    rain.advance(weather);
  }

  @Override
  public void respond(Weather weather, Sum sum) {
    float[] kelvin = weather.get(rules.temperature);
    float[] soilType = rules.lastCoarseType.isPresent() ? weather.get(Field.SOIL_TYPE) : null;
    float coarseBelow = rules.lastCoarseType.orElse(0) + 0.5f;
    int[] dayUm = rain.dayUm();
    for (int i = 0; i < base.length; i++) {
      float b =
          (soilType != null && soilType[i] < coarseBelow ? rules.coarse : rules.fine).at(kelvin[i]);
      boolean wetted = dayUm[i] >= rules.wettingUm && rules.soilC.applyAsDouble(kelvin[i]) > 0;
      base[i] = b;
      excess[i] = wetted ? Math.max(b, Math.min(rules.wettingFactor * b, rules.ceiling)) - b : 0;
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
            + Text.number(rules.soilC.applyAsDouble(weather.get(rules.temperature)[0]))
            + " C",
        rain.explain(),
        "pulse: " + (excess[0] > 0 ? "the soil has been wetted" : "none"));
  }
}
