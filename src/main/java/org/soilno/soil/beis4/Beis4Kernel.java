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
 * G C F V P, and its resting flux, W g.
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

  /** W / G. The growing and the resting flux are both divided by G before they are compared. */
  private final float[] restingPerGrowing;

  /** Moisture / porosity in PX mode, and 0.5 otherwise. */
  private final float[] wetness;

  /** 0 where the model's soil is saturated or water, else 1. */
  private final float[] drained;

  private long soilStep = -1;
  private final float[] warmthC;

  /** C F V, the crops' response without a pulse. It first holds wet soil's factor. */
  private final float[] calm;

  /** 1 where the growing flux is larger than the resting flux, else 0. */
  private final float[] grows;

  /** The response of each of the four terms. */
  private final float[] other;

  private final float[] growing;
  private final float[] pulseExcess;
  private final float[] resting;

  Beis4Kernel(Rules rules, Factors factors, Cells cells, Grid grid) {
    this.rules = rules;
    this.factors = factors;
    this.cells = cells;
    this.grid = grid;
    int count = cells.count();
    pulses = new SlotPulse(rules.pulses, count);
    restingPerGrowing = cells.slice(factors.w);
    for (int i = 0; i < count; i++) {
      float g = factors.g[cells.first() + i];
      restingPerGrowing[i] = g > 0 ? Math.min(1e20f, restingPerGrowing[i] / g) : 1e20f;
    }
    wetness = new float[count];
    Arrays.fill(wetness, 0.5f);
    drained = new float[count];
    Arrays.fill(drained, 1);
    warmthC = new float[count];
    calm = new float[count];
    grows = new float[count];
    other = new float[count];
    growing = new float[count];
    pulseExcess = new float[count];
    resting = new float[count];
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
    float[] porosity = rules.px.get().at(weather, wetness);
    for (int i = 0; i < wetness.length; i++) {
      boolean water = type[i] == WATER_SOIL;
      drained[i] = water || moisture[i] >= rules.saturation * porosity[i] ? 0 : 1;
      warmthC[i] = water ? 0 : CropSoil.warmthC(soilK[i]);
      wetness[i] = moisture[i] / porosity[i];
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
    rules.airFactor.fill(airK, other);
    int day = seasonDay(weather.time());
    if (day == 0) {
      sum.add(factors.resting, other);
    } else {
      readSoil(weather);
      if (rules.px.isEmpty()) {
        warmthFromAir(airK);
      }
      CropSoil.WET.fill(warmthC, calm);
      calmCrops(rules.year.fertilizer(day) * rules.year.canopy(day));
      growOrRest(
          // P is 1 on a cold start's first day, even on saturated soil.
          weather.step() < SlotPulse.SLOTS
              ? pulses.fixed(1)
              : pulses.factor((int) weather.step(), drained));
      sum.add(factors.growing, growing);
      sum.add(factors.pulse, pulseExcess);
      sum.add(factors.resting, resting);
    }
    sum.add(factors.other, other);
  }

  private void warmthFromAir(float[] airK) {
    Lanes.clamp(airK, 0, rules.maxAirK, warmthC);
    Lanes.linear(rules.year.soilSlope(), warmthC, rules.year.soilOffsetK(), warmthC);
    CropSoil.warmthC(warmthC, warmthC);
  }

  /**
   * Computes max(G C F V P, W g). Where the growing flux is the larger, the flux that there would
   * be without a pulse counts as background, and the rest as pulse.
   */
  private void growOrRest(float[] pulse) {
    for (int i = 0; i < pulse.length; i++) {
      float pulsed = calm[i] * pulse[i];
      float rest = restingPerGrowing[i] * other[i];
      float wins = Lanes.isPositive(pulsed - rest);
      growing[i] = wins * Math.max(rest, Math.min(calm[i], pulsed));
      grows[i] = wins;
    }
    split(pulse);
  }

  private void split(float[] pulse) {
    for (int i = 0; i < pulse.length; i++) {
      pulseExcess[i] = grows[i] * (calm[i] * pulse[i]) - growing[i];
      resting[i] = (1 - grows[i]) * other[i];
    }
  }

  /**
   * Turns wet soil's factor into C F V. On frozen soil it also sets g to 0, so that nothing is
   * emitted.
   */
  private void calmCrops(float fertilizerAndCanopy) {
    for (int i = 0; i < calm.length; i++) {
      calm[i] = fertilizerAndCanopy * CropSoil.factor(warmthC[i], calm[i], wetness[i]);
      other[i] *= Lanes.isPositive(warmthC[i]);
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
            .formatted(Text.number(warmthC[0]), Text.number(wetness[0]), Text.number(calm[0])),
        pulses.explain(),
        "fertiliser: F = %s; canopy: V = %s"
            .formatted(
                Text.number(rules.year.fertilizer(day)), Text.number(rules.year.canopy(day))));
  }
}
