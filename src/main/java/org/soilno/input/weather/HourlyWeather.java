package org.soilno.input.weather;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.soilno.input.Sample;
import org.soilno.input.common.FieldDefinition;
import org.soilno.input.common.FieldLimits;
import org.soilno.numerics.Ranges;
import org.soilno.spi.Field;
import org.soilno.spi.Text;

/** One step's weather over the whole grid, made on demand from the samples around it. */
public final class HourlyWeather {
  /** A field's value is before + weight × (after - before). */
  record Blend(SampleBuffer before, SampleBuffer after, double weight) {}

  /**
   * A share of one interval's rain. That rain is {@code end} minus {@code base}, or {@code end}
   * alone if there is no base.
   */
  record Rain(RainSpans.Share share, SampleBuffer end, @Nullable SampleBuffer base) {}

  private final Instant time;
  private final boolean join;
  private final Map<Field, Blend> blends;
  private final List<Rain> rains;
  private final BadValuePolicy policy;

  HourlyWeather(
      Instant time,
      boolean join,
      Map<Field, Blend> blends,
      List<Rain> rains,
      BadValuePolicy policy) {
    this.time = time;
    this.join = join;
    this.blends = blends;
    this.rains = rains;
    this.policy = policy;
  }

  public Instant time() {
    return time;
  }

  /** See {@link org.soilno.spi.Weather#isJoin}. */
  public boolean isJoin() {
    return join;
  }

  /** Fills an array with a field's values, starting at cell {@code first}. */
  public void fill(Field field, int first, float[] into) {
    if (field == Field.RAIN) {
      fillRain(first, into);
      return;
    }
    Blend blend = requireNonNull(blends.get(field));
    System.arraycopy(blend.before.values, first, into, 0, into.length);
    if (blend.weight > 0 && field != Field.SOIL_TYPE) {
      interpolate(into, blend.after.values, first, blend.weight);
    }
    if (field == Field.SOIL_TEMPERATURE) {
      standInOverWater(into, first);
    }
  }

  private static void interpolate(float[] values, float[] after, int first, double weight) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (values[i] + weight * ((double) after[first + i] - values[i]));
    }
  }

  /**
   * Uses the air temperature where the soil temperature is missing. A cell that the model treats as
   * water has none, but can still hold some land.
   */
  private void standInOverWater(float[] soil, int first) {
    float[] air = new float[1];
    for (int i = Ranges.nextOutside(soil, 0, 0, 1000); i < soil.length; i++) {
      if (Float.isNaN(soil[i])) {
        fill(Field.AIR_TEMPERATURE, first + i, air);
        soil[i] = air[0];
      }
    }
  }

  private void fillRain(int first, float[] into) {
    if (rains.size() == 1
        && rains.get(0).share.fraction() == 1
        && rains.get(0).share.span().end().definition().kind() == FieldDefinition.Kind.AMOUNT) {
      System.arraycopy(rains.get(0).end.values, first, into, 0, into.length);
      return;
    }
    Arrays.fill(into, 0);
    for (Rain rain : rains) {
      FieldDefinition.Kind kind = rain.share.span().end().definition().kind();
      if (kind.isTotal()) {
        addDifference(rain, first, into);
      } else {
        double factor =
            rain.share.fraction()
                * (kind == FieldDefinition.Kind.RATE ? rain.share.span().seconds() : 1);
        for (int i = 0; i < into.length; i++) {
          into[i] = (float) (into[i] + factor * rain.end.values[first + i]);
        }
      }
    }
  }

  private void addDifference(Rain rain, int first, float[] into) {
    double[] end = rain.end.totals;
    double[] base = rain.base == null ? null : rain.base.totals;
    double most =
        FieldLimits.MOST_RAIN_CM_PER_HOUR * Math.max(1, rain.share.span().seconds() / 3600);
    double fraction = rain.share.fraction();
    for (int i = 0; i < into.length; i++) {
      double cm = end[first + i] - (base == null ? 0 : base[first + i]);
      if (cm > 0 && cm <= most) {
        into[i] = (float) (into[i] + fraction * cm);
      } else if (cm != 0
          && (cm > most || cm < -FieldLimits.RAIN_NOISE_CM - 1e-4 * end[first + i])
          && policy.matters(Field.RAIN, first + i)) {
        handleImpossibleChange(rain, cm, first + i);
      }
    }
  }

  /** Handles a total that decreased, or that rose by an impossible amount. */
  private void handleImpossibleChange(Rain rain, double cm, int cell) {
    Sample sample = rain.share.span().end();
    String mm = Text.number(Math.abs(cm) * 10, 4) + " mm";
    if (cm < 0 && policy.allowsFalls()) {
      // Count an interval of several hours only once, in its last hour.
      policy.falls().add(sample.time().isAfter(time) ? 0 : 1);
    } else if (cm > 0 && rain.base == null) {
      throw policy.fault(
          sample,
          "%s comes to an impossible %s in %s h"
              .formatted(
                  sample.definition().label(), mm, Text.number(rain.share.span().seconds() / 3600)),
          cell,
          "Check its units attribute, or mend the file.");
    } else {
      throw policy.fault(
          sample,
          "the running total %s %s %s"
              .formatted(sample.definition().label(), cm > 0 ? "jumps by" : "falls by", mm),
          cell,
          (sample.run().equals(Instant.MIN)
                      || sample.definition().kind() != FieldDefinition.Kind.TOTAL
                  ? "Check rain_accumulation, if these are CF files. "
                  : "If a new model run begins there, give its files apart, with their own"
                      + " SIMULATION_START_DATE. ")
              + (cm > 0
                  ? "Else mend the file."
                  : "If a nest's feedback does it, set falling_rain = 'zero' in &run."));
    }
  }
}
