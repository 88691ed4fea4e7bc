package org.soilno.soil.yl95;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.soilno.soil.Kernel;
import org.soilno.soil.Sum;
import org.soilno.soil.Term;
import org.soilno.soil.common.Curve;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Weather;

/** Equation 2 at each step: temperature function, pulse and, from leaf area, canopy. */
final class Yl95Kernel implements Kernel {
  /** A term with the curves that it needs, looked up once for all blocks. */
  record Line(Term term, Response.Kind kind, Curve curve, Optional<Curve> canopy) {}

  private final List<Line> lines;
  private final Curves curves;
  private final Wetness wetness;
  private final float[] perMeanG;
  private final float[] pulse;
  private final float[] agriculture;
  private final float[] response;

  Yl95Kernel(List<Line> lines, Curves curves, Wetness.Rules rules, float[] perMeanG, Cells cells) {
    this.perMeanG = cells.slice(perMeanG);
    this.lines = lines;
    this.curves = curves;
    wetness = new Wetness(rules, cells.count());
    pulse = new float[cells.count()];
    agriculture = new float[cells.count()];
    response = new float[cells.count()];
  }

  @Override
  public void advance(Weather weather) {
    wetness.advance(weather);
  }

  @Override
  public void respond(Weather weather, Sum sum) {
    float[] kelvin = weather.get(curves.field);
    wetness.fillPulse(pulse);
    sum.pulse(pulse);
    wetness.fill(kelvin, curves.wetAgriculture, curves.dryAgriculture, agriculture);
    for (Line line : lines) {
      if (sum.uses(line.term)) {
        switch (line.kind) {
          case WET -> wetness.fillWhere(false, kelvin, line.curve, response);
          case DRY -> wetness.fillWhere(true, kelvin, line.curve, response);
          case AGRICULTURE -> System.arraycopy(agriculture, 0, response, 0, response.length);
          case RAIN_FOREST -> Arrays.fill(response, 1);
          case FERTILIZER -> fertilizerTiming();
        }
        if (line.canopy.isPresent()) {
          reduce(line.canopy.get(), weather.get(Field.LEAF_AREA));
        }
        sum.add(line.term, response);
      }
    }
  }

  /** Equation 8: g / ḡ. Where ḡ is unknown, an even rate while the soil is thawed. */
  private void fertilizerTiming() {
    for (int i = 0; i < response.length; i++) {
      response[i] =
          Float.isNaN(perMeanG[i])
              ? (agriculture[i] > 0 ? 1 : 0)
              : agriculture[i] * pulse[i] * perMeanG[i];
    }
  }

  private void reduce(Curve canopy, float[] lai) {
    for (int i = 0; i < response.length; i++) {
      response[i] *= canopy.at(lai[i]);
    }
  }

  @Override
  public List<State> state() {
    return wetness.state();
  }

  @Override
  public List<String> explain(Weather weather) {
    List<String> text = new ArrayList<>(wetness.explain(pulse[0]));
    text.add(1, curves.explain(weather.get(curves.field)[0], wetness.isDry(0)));
    text.add(
        "fertiliser timing: "
            + (Float.isNaN(perMeanG[0])
                ? "even, with no climatology"
                : "g = "
                    + Text.number(agriculture[0] * pulse[0])
                    + " against the season's mean of "
                    + Text.number(1 / perMeanG[0])));
    return text;
  }
}
