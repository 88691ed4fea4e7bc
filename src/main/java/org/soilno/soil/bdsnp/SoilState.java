package org.soilno.soil.bdsnp;

import java.util.Arrays;
import java.util.List;
import org.soilno.soil.Land;
import org.soilno.soil.common.Porosity;
import org.soilno.soil.common.Wetting;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.Settings;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.spi.Weather;

/**
 * The soil's state: deposited nitrogen, dry hours and the pulse. It is stored in single precision.
 */
final class SoilState {
  /** From ng N to kg NO, with HEMCO's molar masses. */
  static final double KG_NO_PER_NG_N = 1e-12 * 30 / 14;

  private static final float MOST_DRY_HOURS = 8760;

  /** The settings, read once for all blocks. */
  record Rules(
      Porosity porosity,
      double dry,
      double rise,
      boolean needsRain,
      double pulseSlope,
      double pulseOffset,
      double pulseKept,
      double lifetimeSeconds,
      float coldReservoir) {
    static Rules of(Land land) {
      Settings s = land.settings();
      return new Rules(
          new Porosity(land, BdsnpSettings.POROSITY),
          s.get(BdsnpSettings.DRY_WETNESS),
          s.get(BdsnpSettings.PULSE_WETTING),
          Land.pulseNeedsRain(s),
          s.get(BdsnpSettings.PULSE_SLOPE),
          s.get(BdsnpSettings.PULSE_OFFSET),
          StrictMath.exp(-s.get(BdsnpSettings.PULSE_DECAY)),
          s.get(BdsnpSettings.LIFETIME) * 86_400,
          s.get(BdsnpSettings.COLD_RESERVOIR).floatValue());
    }

    /** The pulse factor P when wetting ends a dry spell, as in HEMCO's Pulsing. */
    float pulseAfter(float dryHours) {
      return dryHours == 0
          ? 1
          : Math.max(1, (float) (pulseSlope * (float) StrictMath.log(dryHours) - pulseOffset));
    }
  }

  final float[] reservoirKgNoM2;
  final float[] pulse;

  /**
   * The wetness θ (moisture / porosity) at the last step read. {@code isDry} is 1 where that is
   * dry, else 0.
   */
  final float[] theta;

  final float[] isDry;

  private final Rules rules;
  private final Wetting wetting;
  private final float[] dryHours;
  private final float[] lastWetness;
  private final Surface surface;
  private final int first;
  private final float[] porosity;
  private final double[] wetness;
  private final double reservoirKept;
  private long wetnessStep = -1;

  SoilState(Rules rules, Surface surface, Cells block) {
    int cells = block.count();
    this.rules = rules;
    wetting = new Wetting(rules.needsRain, cells);
    this.surface = surface;
    first = block.first();
    reservoirKept = StrictMath.exp(-3600 / rules.lifetimeSeconds);
    reservoirKgNoM2 = new float[cells];
    Arrays.fill(reservoirKgNoM2, rules.coldReservoir);
    pulse = new float[cells];
    Arrays.fill(pulse, 1);
    dryHours = new float[cells];
    lastWetness = new float[cells];
    porosity = new float[cells];
    wetness = new double[cells];
    theta = new float[cells];
    isDry = new float[cells];
  }

  /**
   * Computes θ, once for each step. It is compared with thresholds in double precision, because
   * real data can fall right on the threshold of 0.3.
   */
  void readWetness(Weather weather) {
    if (wetnessStep != weather.step()) {
      wetnessStep = weather.step();
      float[] pores = rules.porosity.at(weather, porosity);
      float[] moisture = weather.get(Field.SOIL_MOISTURE);
      for (int i = 0; i < wetness.length; i++) {
        double share = (double) moisture[i] / pores[i];
        wetness[i] = share < 1 ? share : 1;
        theta[i] = (float) wetness[i];
        isDry[i] = share < rules.dry ? 1 : 0;
      }
    }
  }

  void advance(Weather weather) {
    readWetness(weather);
    wetting.advance(weather);
    float[] deposition = surface.deposition.apply(Times.utc(weather.time()).toLocalDate());
    decay(
        reservoirKgNoM2,
        reservoirKept,
        deposition,
        first,
        surface.toNgM2S,
        KG_NO_PER_NG_N * rules.lifetimeSeconds * (1 - reservoirKept));
    for (int i = 0; i < theta.length; i++) {
      // Most cells have no pulse and no wetting, and only count their dry hours.
      if (pulse[i] > 1 || wetness[i] - lastWetness[i] > rules.rise) {
        advancePulse(i, isDry[i] > 0);
      } else {
        dryHours[i] = (dryHours[i] < MOST_DRY_HOURS ? dryHours[i] : MOST_DRY_HOURS) + isDry[i];
      }
    }
    System.arraycopy(theta, 0, lastWetness, 0, theta.length);
  }

  private static void decay(
      float[] reservoir, double kept, float[] deposition, int first, float toNgM2S, double gain) {
    for (int i = 0; i < reservoir.length; i++) {
      reservoir[i] = (float) (reservoir[i] * kept + deposition[first + i] * toNgM2S * gain);
    }
  }

  private void advancePulse(int i, boolean dry) {
    float hours = dryHours[i] < MOST_DRY_HOURS ? dryHours[i] : MOST_DRY_HOURS;
    if (pulse[i] > 1) {
      pulse[i] = Math.max(1, (float) (pulse[i] * rules.pulseKept));
      hours += dry ? 1 : 0;
    } else if (dry && wetness[i] - lastWetness[i] > rules.rise && wetting.isReal(i)) {
      pulse[i] = rules.pulseAfter(hours);
      hours = 0;
    } else if (dry) {
      hours += 1;
    }
    dryHours[i] = hours;
  }

  List<State> state() {
    return wetting.stateAfter(
        State.of("reservoir_kg_no_m2", reservoirKgNoM2),
        State.of("pulse", pulse),
        State.of("dry_hours", dryHours),
        State.of("last_wetness", lastWetness));
  }

  String explain() {
    return "pulse: P = %s, with %s dry hours counted"
        .formatted(Text.number(pulse[0]), Text.number(dryHours[0]));
  }
}
