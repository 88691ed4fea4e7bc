package org.soilno.soil.beis4;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.soilno.numerics.Curve;
import org.soilno.numerics.Lanes;
import org.soilno.numerics.Ranges;
import org.soilno.soil.Kernel;
import org.soilno.soil.Sum;
import org.soilno.soil.common.CropSoil;
import org.soilno.soil.common.CropYear;
import org.soilno.soil.common.Porosity;
import org.soilno.soil.common.SlotPulse;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.spi.Weather;

/**
 * Computes one step of BEIS4. In the growing season, farmland emits the larger of its growing flux,
 * G C F V P, and its non-growing flux, W g.
 */
final class Beis4Kernel implements Kernel {
  private static final float COLDEST_AIR_K = 200;
  private static final float WATER_SOIL = 14;

  /**
   * The settings, read once for all blocks.
   *
   * @param px present in PX mode, which uses the weather model's soil
   * @param saturation the share of the porosity at which that soil counts as saturated
   */
  record Rules(
      Curve airFactor,
      float maxAirK,
      CropYear year,
      Optional<Porosity> px,
      float saturation,
      SlotPulse.Rules pulses) {}

  private final Rules rules;
  private final Factors factors;
  private final Cells cells;
  private final Grid grid;
  private final SlotPulse pulses;

  /** W / G. The growing and the non-growing flux are both divided by G before they are compared. */
  private final float[] wOverG;

  /** Moisture / porosity in PX mode, and 0.5 otherwise. */
  private final float[] wetness;

  /** 0 where the model's soil is saturated or water, else 1. */
  private final float[] drained;

  private long soilStep = -1;
  private final float[] porosity;
  private final float[] soilFromAirK;

  /** s, and the factor of wet soil that follows from it. */
  private final float[] warmthC;

  private final float[] wetSoil;

  /** The terms of the formula. See {@link Farmland}. */
  private final float[] g;

  private final float[] thawedG;
  private final float[] cfv;
  private final float[] isGrowing;

  /** The response of farmland's three terms. */
  private final float[] background;

  private final float[] pulseExcess;
  private final float[] nonGrowing;

  Beis4Kernel(Rules rules, Factors factors, Cells cells, Grid grid) {
    this.rules = rules;
    this.factors = factors;
    this.cells = cells;
    this.grid = grid;
    int count = cells.count();
    pulses = new SlotPulse(rules.pulses, count);
    wOverG = cells.slice(factors.w);
    for (int i = 0; i < count; i++) {
      float growing = factors.g[cells.first() + i];
      wOverG[i] = growing > 0 ? Math.min(1e20f, wOverG[i] / growing) : 1e20f;
    }
    wetness = new float[count];
    Arrays.fill(wetness, 0.5f);
    drained = new float[count];
    Arrays.fill(drained, 1);
    porosity = new float[rules.px.isPresent() ? count : 0];
    soilFromAirK = new float[rules.px.isEmpty() ? count : 0];
    warmthC = new float[count];
    wetSoil = new float[count];
    g = new float[count];
    thawedG = new float[count];
    cfv = new float[count];
    isGrowing = new float[count];
    background = new float[count];
    pulseExcess = new float[count];
    nonGrowing = new float[count];
  }

  /** In PX mode, reads the model's soil fields, once for each step. */
  private void readSoil(Weather weather) {
    if (rules.px.isEmpty() || soilStep == weather.step()) {
      return;
    }
    soilStep = weather.step();
    float[] moisture = weather.get(Field.SOIL_MOISTURE);
    float[] type = weather.get(Field.SOIL_TYPE);
    float[] soilK = weather.get(Field.SOIL_TEMPERATURE);
    float[] pores = rules.px.get().at(weather, porosity);
    for (int i = 0; i < wetness.length; i++) {
      boolean water = type[i] == WATER_SOIL;
      drained[i] = water || moisture[i] >= rules.saturation * pores[i] ? 0 : 1;
      warmthC[i] = water ? 0 : CropSoil.warmthC(soilK[i]);
      wetness[i] = moisture[i] / pores[i];
    }
  }

  @Override
  public void advance(Weather weather) {
    readSoil(weather);
    int step = (int) weather.step();
    pulses.store(step % SlotPulse.SLOTS, weather.get(Field.RAIN));
    if (step >= SlotPulse.SLOTS && seasonDay(weather.time()) > 0) {
      pulses.advance(step, drained);
    }
  }

  /** The day of the growing season, where 1 April is day 1. It is 0 outside the season. */
  private int seasonDay(Instant time) {
    LocalDate date = Times.utc(time).toLocalDate();
    return rules.year.seasonDay(date, LocalDate.of(date.getYear(), 3, 31).getDayOfYear());
  }

  @Override
  public void respond(Weather weather, Sum sum) {
    float[] airK = weather.get(Field.AIR_TEMPERATURE);
    requireWarmerThanSmokeAllows(airK, weather.time());
    rules.airFactor.fill(airK, g);
    int day = seasonDay(weather.time());
    if (day == 0) {
      sum.add(factors.nonGrowing, g);
      sum.add(factors.otherLand, g);
      return;
    }
    readSoil(weather);
    if (rules.px.isEmpty()) {
      warmthFromAir(airK);
    }
    CropSoil.WET.fill(warmthC, wetSoil);
    fillFactors(rules.year.fertilizer(day) * rules.year.canopy(day));
    // P is 1 on a cold start's first day, even on saturated soil.
    float[] p =
        weather.step() < SlotPulse.SLOTS
            ? pulses.fixed(1)
            : pulses.factor((int) weather.step(), drained);
    fillBackground(p);
    fillTheRest(p);
    sum.add(factors.growing, background);
    sum.add(factors.pulse, pulseExcess);
    sum.add(factors.nonGrowing, nonGrowing);
    sum.add(factors.otherLand, thawedG);
  }

  private void warmthFromAir(float[] airK) {
    Lanes.clamp(airK, 0, rules.maxAirK, soilFromAirK);
    Lanes.linear(rules.year.soilSlope(), soilFromAirK, rules.year.soilOffsetK(), soilFromAirK);
    CropSoil.warmthC(soilFromAirK, warmthC);
  }

  // These are three loops because Java vectorises only short ones.

  private void fillFactors(float fv) {
    for (int i = 0; i < cfv.length; i++) {
      cfv[i] = Farmland.cfv(fv, warmthC[i], wetSoil[i], wetness[i]);
      thawedG[i] = Farmland.unlessFrozen(g[i], warmthC[i]);
    }
  }

  private void fillBackground(float[] p) {
    for (int i = 0; i < p.length; i++) {
      float least = wOverG[i] * thawedG[i];
      float growing = Farmland.isGrowing(cfv[i], p[i], least);
      background[i] = Farmland.background(growing, cfv[i], p[i], least);
      isGrowing[i] = growing;
    }
  }

  private void fillTheRest(float[] p) {
    for (int i = 0; i < p.length; i++) {
      pulseExcess[i] = Farmland.pulse(isGrowing[i], cfv[i], p[i], background[i]);
      nonGrowing[i] = (1 - isGrowing[i]) * thawedG[i];
    }
  }

  private void requireWarmerThanSmokeAllows(float[] airK, Instant time) {
    for (int i = Ranges.nextOutside(airK, 0, COLDEST_AIR_K, 1000); i < airK.length; i++) {
      if (airK[i] < COLDEST_AIR_K && factors.cover.landShare(cells.first() + i) > 0) {
        throw new InputException(
            ("The air temperature is %s K at %s, %s. Like SMOKE, beis4 stops below 200 K: mend the"
                    + " weather, or use another scheme.")
                .formatted(airK[i], Times.text(time), grid.place(cells.first() + i)));
      }
    }
  }

  @Override
  public List<State> state() {
    return pulses.state();
  }

  @Override
  public List<String> explain(Weather weather) {
    int day = seasonDay(weather.time());
    if (day == 0) {
      return List.of(
          "outside the growing season: E = g (W + N), with no pulse, fertiliser or canopy");
    }

    return List.of(
        "day " + day + " of the growing season: E = max(G C F V P, W g) + N g",
        "soil temperature: s = %s C, %s of the way from dry to wet; C F V = %s"
            .formatted(Text.number(warmthC[0]), Text.number(wetness[0]), Text.number(cfv[0])),
        pulses.explain(),
        "fertiliser: F = %s; canopy: V = %s"
            .formatted(
                Text.number(rules.year.fertilizer(day)), Text.number(rules.year.canopy(day))));
  }
}
