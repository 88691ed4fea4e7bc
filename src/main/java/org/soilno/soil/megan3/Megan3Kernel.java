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
   * the season. {@code emits} is 1 in cells that emit at all, and {@code offSeason} is 1 in cells
   * that are out of season.
   */
  private LocalDate today = LocalDate.MIN;

  private final float[] fertilizer;
  private final float[] emits;
  private final float[] offSeason;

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

  private final float[] porosity;

  /** g from the air alone, where anything is emitted, and where crops are out of season. */
  private final float[] airFactor;

  private final float[] g;
  private final float[] offSeasonG;

  /** V is the sum of the first two. */
  private final float[] cuticle;

  private final float[] stomata;
  private final float[] canopy;

  /** The terms of the formula. See {@link Crops}. */
  private final float[] warmthC;

  private final float[] wetSoil;
  private final float[] cfv;
  private final float[] background;
  private final float[] pulseExcess;

  Megan3Kernel(Rules rules, float[] latitude) {
    int count = latitude.length;
    this.rules = rules;
    this.latitude = latitude;
    pulses = new SlotPulse(rules.pulses, count);
    fertilizer = new float[count];
    emits = new float[count];
    offSeason = new float[count];
    wetness = new float[count];
    drained = new float[count];
    known = new float[count];
    notWater = new float[count];
    porosity = new float[count];
    airFactor = new float[count];
    g = new float[count];
    offSeasonG = new float[count];
    cuticle = new float[count];
    stomata = new float[count];
    canopy = new float[count];
    warmthC = new float[count];
    wetSoil = new float[count];
    cfv = new float[count];
    background = new float[count];
    pulseExcess = new float[count];
  }

  private void readSoil(Weather weather) {
    if (soilStep == weather.step()) {
      return;
    }
    soilStep = weather.step();
    float[] moisture = weather.get(Field.SOIL_MOISTURE);
    float[] type = weather.get(Field.SOIL_TYPE);
    float[] pores = rules.porosity.at(weather, porosity);
    Lanes.divide(moisture, pores, wetness);
    if (!Arrays.equals(type, lastType)) {
      lastType = type.clone();
      for (int i = 0; i < type.length; i++) {
        known[i] = type[i] <= LAST_SOIL ? 1 : 0;
        notWater[i] = rules.landModel && type[i] == WATER_SOIL ? 0 : 1;
      }
    }
    drain(moisture, rules.landModel ? rules.saturation : NEVER, pores, notWater, drained);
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
      offSeason[i] = season.day() == 0 ? 1 : 0;
      fertilizer[i] = emits[i] * (1 - offSeason[i]) * season.fertilizer(rules.fullDays);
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
    rules.airFactor.fill(weather.get(Field.AIR_TEMPERATURE), airFactor);
    Lanes.multiply(airFactor, emits, g);
    sum.add(rules.terms.others, g);
    Lanes.multiply(g, offSeason, offSeasonG);
    sum.add(rules.terms.bare, offSeasonG);

    rules.cuticle.fill(weather.get(Field.LEAF_AREA), cuticle);
    rules.stomata.fill(weather.get(Field.LEAF_AREA), stomata);
    Lanes.addScaled(cuticle, 1, stomata, canopy);
    CropSoil.warmthC(weather.get(Field.SOIL_TEMPERATURE), warmthC);
    CropSoil.WET.fill(warmthC, wetSoil);
    fillCfv();
    // After a cold start later than 00 UTC, P is 0 until midnight, as in MEGAN. Its authors meant
    // 1.
    float[] pulse =
        weather.step() < hour(weather)
            ? pulses.fixed(0)
            : pulses.factor((int) weather.step(), drained);
    split(pulse);
    sum.add(rules.terms.pulse, pulseExcess);
    sum.add(rules.terms.crops, background);
  }

  private void fillCfv() {
    for (int i = 0; i < cfv.length; i++) {
      cfv[i] =
          Crops.cfv(
              Crops.c(warmthC[i], wetSoil[i], wetness[i], known[i]), fertilizer[i], canopy[i]);
    }
  }

  private void split(float[] p) {
    for (int i = 0; i < cfv.length; i++) {
      pulseExcess[i] = Crops.pulse(cfv[i], p[i]);
      background[i] = Crops.background(cfv[i], p[i], offSeasonG[i]);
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
