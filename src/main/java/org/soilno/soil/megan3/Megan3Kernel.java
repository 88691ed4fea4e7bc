package org.soilno.soil.megan3;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.soilno.numerics.Curve;
import org.soilno.numerics.Lanes;
import org.soilno.soil.Kernel;
import org.soilno.soil.Sum;
import org.soilno.soil.Term;
import org.soilno.soil.common.CropSoil;
import org.soilno.soil.common.Porosity;
import org.soilno.soil.common.SlotPulse;
import org.soilno.spi.Field;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.spi.Weather;

/** One step of MEGAN's Yienger-Levy option. */
final class Megan3Kernel implements Kernel {
  private static final float WATER_SOIL = 14;
  private static final float LAST_SOIL = 16;

  /** A saturation that no soil reaches. */
  private static final float NEVER = 1000;

  /**
   * The scheme's terms. {@code bare} is for cells that have an emission factor but no plant cover.
   */
  record Terms(Term others, Term crops, Term pulse, Term bare) {}

  /** The settings, read once for all blocks. V is the sum of the two uptake curves. */
  record Rules(
      Terms terms,
      Curve airFactor,
      Curve cuticle,
      Curve stomata,
      Porosity porosity,
      boolean landModel,
      float saturation,
      int fullDays,
      SlotPulse.Rules pulses) {}

  private final Rules rules;
  private final float[] latitude;
  private final SlotPulse pulses;

  /**
   * The day for which the next three arrays were computed. {@code fertilizer} is F, or 0 outside
   * the season. {@code emits} is 1 in cells that emit at all, and {@code resting} is 1 in cells
   * that are out of season.
   */
  private LocalDate today = LocalDate.MIN;

  private final float[] fertilizer;
  private final float[] emits;
  private final float[] resting;

  /**
   * The step for which the next arrays were computed. {@code wetness} is moisture / porosity.
   * {@code drained} is 1 where the soil can pulse, and {@code known} is 1 where MEGAN knows the
   * soil type.
   */
  private long soilStep = -1;

  private final float[] wetness;
  private final float[] drained;
  private final float[] known;
  private final float[] notWater;
  private float[] lastType = {};

  private final float[] g;
  private final float[] warmthC;
  private final float[] canopy;
  private final float[] crops;
  private final float[] scratch;

  Megan3Kernel(Rules rules, float[] latitude) {
    int count = latitude.length;
    this.rules = rules;
    this.latitude = latitude;
    pulses = new SlotPulse(rules.pulses, count);
    fertilizer = new float[count];
    emits = new float[count];
    resting = new float[count];
    wetness = new float[count];
    drained = new float[count];
    known = new float[count];
    notWater = new float[count];
    g = new float[count];
    warmthC = new float[count];
    canopy = new float[count];
    crops = new float[count];
    scratch = new float[count];
  }

  private void readSoil(Weather weather) {
    if (soilStep == weather.step()) {
      return;
    }
    soilStep = weather.step();
    float[] moisture = weather.get(Field.SOIL_MOISTURE);
    float[] type = weather.get(Field.SOIL_TYPE);
    float[] porosity = rules.porosity.at(weather, scratch);
    Lanes.divide(moisture, porosity, wetness);
    if (!Arrays.equals(type, lastType)) {
      lastType = type.clone();
      for (int i = 0; i < type.length; i++) {
        known[i] = type[i] <= LAST_SOIL ? 1 : 0;
        notWater[i] = rules.landModel && type[i] == WATER_SOIL ? 0 : 1;
      }
    }
    drain(moisture, rules.landModel ? rules.saturation : NEVER, porosity, notWater, drained);
  }

  private static void drain(
      float[] moisture, float saturation, float[] porosity, float[] notWater, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = notWater[i] * Lanes.isPositive(saturation * porosity[i] - moisture[i]);
    }
  }

  private void readSeason(LocalDate date) {
    for (int i = 0; !date.equals(today) && i < latitude.length; i++) {
      MeganSeason season = MeganSeason.of(date, latitude[i]);
      emits[i] = season.isPastTheYear() ? 0 : 1;
      resting[i] = season.day() == 0 ? 1 : 0;
      fertilizer[i] = emits[i] * (1 - resting[i]) * season.fertilizer(rules.fullDays);
    }
    today = date;
  }

  private static int hour(Weather weather) {
    return Times.utc(weather.time()).getHour();
  }

  /**
   * Whether the step is on the UTC day of the cold start. Rain is stored on that day, but starts no
   * pulse.
   */
  private static boolean isFirstDay(Weather weather) {
    return weather.step() <= hour(weather);
  }

  @Override
  public void advance(Weather weather) {
    // The slots are summed from 01 UTC to 00 UTC.
    pulses.store((hour(weather) + SlotPulse.SLOTS - 1) % SlotPulse.SLOTS, weather.get(Field.RAIN));
    if (!isFirstDay(weather)) {
      readSoil(weather);
      pulses.advance((int) weather.step(), drained);
    }
  }

  @Override
  public void respond(Weather weather, Sum sum) {
    readSoil(weather);
    readSeason(Times.utc(weather.time()).toLocalDate());
    rules.airFactor.fill(weather.get(Field.AIR_TEMPERATURE), g);
    Lanes.multiply(g, emits, g);
    sum.add(rules.terms.others, g);
    Lanes.multiply(g, resting, g);
    sum.add(rules.terms.bare, g);

    rules.cuticle.fill(weather.get(Field.LEAF_AREA), canopy);
    rules.stomata.fill(weather.get(Field.LEAF_AREA), scratch);
    Lanes.addScaled(canopy, 1, scratch, canopy);
    CropSoil.warmthC(weather.get(Field.SOIL_TEMPERATURE), warmthC);
    CropSoil.WET.fill(warmthC, crops);
    grow();
    // After a cold start later than 00 UTC, P is 0 until midnight, as in MEGAN. Its authors meant
    // 1.
    float[] pulse =
        weather.step() < hour(weather)
            ? pulses.fixed(0)
            : pulses.factor((int) weather.step(), drained);
    split(pulse);
    sum.add(rules.terms.pulse, scratch);
    sum.add(rules.terms.crops, crops);
  }

  /** Turns wet soil's factor into max(0, C F V). */
  private void grow() {
    for (int i = 0; i < crops.length; i++) {
      float c = CropSoil.factor(warmthC[i], crops[i], wetness[i]) * known[i];
      crops[i] = Math.max(0, c * fertilizer[i] * canopy[i]);
    }
  }

  /**
   * Puts the pulse's extra flux in {@code scratch}. Leaves the rest in {@code crops}, and adds the
   * out-of-season flux to it.
   */
  private void split(float[] pulse) {
    for (int i = 0; i < crops.length; i++) {
      float calm = crops[i];
      scratch[i] = calm * Math.max(0, pulse[i] - 1);
      crops[i] = calm * Math.min(1, pulse[i]) + g[i];
    }
  }

  @Override
  public List<State> state() {
    return pulses.state();
  }

  @Override
  public List<String> explain(Weather weather) {
    MeganSeason season = MeganSeason.of(today, latitude[0]);
    return season.day() == 0
        ? List.of("outside the growing season: every cover emits by g")
        : season.isPastTheYear()
            ? List.of(
                "day "
                    + season.day()
                    + " of the season is past the year's end, so nothing is emitted")
            : List.of(
                "day %s of a season of %s: F = %s; canopy: V = %s"
                    .formatted(
                        season.day(),
                        season.length(),
                        Text.number(fertilizer[0]),
                        Text.number(canopy[0])),
                "soil temperature: s = %s C, %s of the way from dry to wet"
                    .formatted(Text.number(warmthC[0]), Text.number(wetness[0])),
                pulses.explain());
  }
}
