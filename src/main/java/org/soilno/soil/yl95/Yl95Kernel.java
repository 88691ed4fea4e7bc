package org.soilno.soil.yl95;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.soilno.numerics.Curve;
import org.soilno.numerics.Lanes;
import org.soilno.soil.Kernel;
import org.soilno.soil.Sum;
import org.soilno.soil.Term;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Weather;

/**
 * Computes equation 2 at each step: the temperature function, the pulse, and the canopy reduction
 * if it follows the leaf area.
 */
final class Yl95Kernel implements Kernel {
  /** A term with the curves that it needs, looked up once for all blocks. */
  record Line(
      Term term, Response.Kind kind, Curve curve, Optional<Equations.CanopyReduction> canopy) {}

  private final List<Line> lines;
  private final Curves curves;
  private final Field air;
  private final RainHistory history;

  /**
   * {@code hasMeanG} is 1 in the cells whose ḡ is known, and {@code perMeanG} is 1 / ḡ there. Both
   * are empty without a climatology.
   */
  private final float[] hasMeanG;

  private final float[] perMeanG;
  private final float[] agriculture;
  private final float[] response;
  private final float[] scratch;
  private final float[] canopy;

  Yl95Kernel(
      List<Line> lines,
      Curves curves,
      Field air,
      RainHistory.Rules rules,
      Optional<float[]> perMeanG,
      Cells cells) {
    this.lines = lines;
    this.curves = curves;
    this.air = air;
    this.perMeanG = perMeanG.map(cells::slice).orElse(new float[0]);
    hasMeanG = new float[this.perMeanG.length];
    for (int i = 0; i < hasMeanG.length; i++) {
      hasMeanG[i] = Float.isNaN(this.perMeanG[i]) ? 0 : 1;
      this.perMeanG[i] = hasMeanG[i] > 0 ? this.perMeanG[i] : 0;
    }
    history = new RainHistory(rules, cells.count());
    agriculture = new float[cells.count()];
    response = new float[cells.count()];
    scratch = new float[cells.count()];
    canopy = new float[!lines.isEmpty() && lines.get(0).canopy.isPresent() ? cells.count() : 0];
  }

  @Override
  public void advance(Weather weather) {
    history.advance(weather);
  }

  @Override
  public void respond(Weather weather, Sum sum) {
    float[] kelvin = weather.get(curves.field);
    float[] dry = history.wetness.dryMask();
    sum.pulse(history.pulse.factor());
    boolean hasAgriculture = false;
    for (Line line : lines) {
      if (!sum.uses(line.term)) {
        continue;
      }
      if (!hasAgriculture
          && (line.kind == Response.Kind.AGRICULTURE || line.kind == Response.Kind.FERTILIZER)) {
        curves.agriculture(kelvin, dry, scratch, agriculture);
        hasAgriculture = true;
      }
      switch (line.kind) {
        case WET -> {
          line.curve.fill(kelvin, response);
          Lanes.unless(dry, response);
        }
        case DRY -> {
          line.curve.fill(kelvin, response);
          Lanes.multiply(response, dry, response);
        }
        case AGRICULTURE -> {}
        // The paper's rain forest never freezes. Ours is chosen by latitude and can freeze, so the
        // flux stops at 0 °C.
        case RAIN_FOREST -> Lanes.above(weather.get(air), 273.15f, response);
        case FERTILIZER -> fertilizerTiming();
      }
      float[] values = line.kind == Response.Kind.AGRICULTURE ? agriculture : response;
      if (line.canopy.isPresent()) {
        line.canopy.get().fill(weather.get(Field.LEAF_AREA), scratch, canopy);
        Lanes.multiply(values, canopy, response);
        values = response;
      }
      sum.add(line.term, values);
    }
  }

  /** Equation 8: g / ḡ. Where ḡ is unknown, an even rate while the soil is thawed. */
  private void fertilizerTiming() {
    Lanes.above(agriculture, 0, response);
    if (perMeanG.length > 0) {
      Lanes.multiply(agriculture, history.pulse.factor(), scratch);
      Lanes.multiply(scratch, perMeanG, scratch);
      Lanes.choose(hasMeanG, scratch, response, response);
    }
  }

  @Override
  public List<State> state() {
    return history.state();
  }

  @Override
  public List<String> explain(Weather weather) {
    curves.agriculture(weather.get(curves.field), history.wetness.dryMask(), scratch, agriculture);
    List<String> text = new ArrayList<>(history.explain());
    text.add(1, curves.explain(weather.get(curves.field)[0], history.wetness.dryMask()[0] > 0));
    text.add(
        "fertiliser timing: %s"
            .formatted(
                hasMeanG.length == 0 || hasMeanG[0] == 0
                    ? "even, with no climatology"
                    : "g = %s against the season's mean of %s"
                        .formatted(
                            Text.number(agriculture[0] * history.pulse.factor()[0]),
                            Text.number(perMeanG[0] == 0 ? 0 : 1 / perMeanG[0]))));
    return text;
  }
}
