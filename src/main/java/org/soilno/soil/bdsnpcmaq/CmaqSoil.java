package org.soilno.soil.bdsnpcmaq;

import java.util.Arrays;
import java.util.List;
import org.soilno.soil.Land;
import org.soilno.soil.common.Porosity;
import org.soilno.soil.common.Wetting;
import org.soilno.spi.Field;
import org.soilno.spi.Settings;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Weather;

/**
 * The state of CMAQ's soil: deposited nitrogen, dry hours and the pulse, all in single precision.
 */
final class CmaqSoil {
  private static final float WATER_SOIL = 14;

  /** The settings, read once for all blocks. */
  record Rules(
      Porosity porosity,
      float dry,
      float rise,
      boolean needsRain,
      double pulseSlope,
      double pulseOffset,
      double pulseKept,
      double lifetimeSeconds) {
    static Rules of(Land land) {
      Settings s = land.settings();
      return new Rules(
          new Porosity(land, CmaqSettings.POROSITY),
          s.get(CmaqSettings.DRY_WETNESS).floatValue(),
          s.get(CmaqSettings.PULSE_RISE).floatValue(),
          Land.pulseNeedsRain(s),
          s.get(CmaqSettings.PULSE_SLOPE),
          s.get(CmaqSettings.PULSE_OFFSET),
          StrictMath.exp(-s.get(CmaqSettings.PULSE_DECAY)),
          s.get(CmaqSettings.LIFETIME) * 86_400);
    }
  }

  final float[] reservoirNgM2;
  final float[] pulse;
  private final Rules rules;
  private final Wetting wetting;
  private final float[] dryHours;
  private final float[] lastMoisture;
  private final float[] porosity;
  private final float[] theta;
  private final float[] thetaBefore;

  CmaqSoil(Rules rules, int cells) {
    this.rules = rules;
    wetting = new Wetting(rules.needsRain, cells);
    reservoirNgM2 = new float[cells];
    pulse = new float[cells];
    dryHours = new float[cells];
    lastMoisture = new float[cells];
    porosity = new float[cells];
    theta = new float[cells];
    thetaBefore = new float[cells];
    Arrays.fill(pulse, 1);
    Arrays.fill(dryHours, 0.01f);
  }

  /** θ at this step. */
  float[] wetness(Weather weather) {
    return wetness(weather, weather.get(Field.SOIL_MOISTURE), theta);
  }

  /** Moisture divided by this step's porosity. It is 0 where the soil type is water. */
  private float[] wetness(Weather weather, float[] moisture, float[] into) {
    float[] type = weather.get(Field.SOIL_TYPE);
    float[] pores = rules.porosity.at(weather, porosity);
    for (int i = 0; i < into.length; i++) {
      into[i] = type[i] == WATER_SOIL ? 0 : moisture[i] / pores[i];
    }
    return into;
  }

  void advance(Weather weather, float[] depositionNgM2S) {
    double kept = StrictMath.exp(-3600 / rules.lifetimeSeconds);
    wetting.advance(weather);
    wetness(weather);
    wetness(weather, lastMoisture, thetaBefore);
    for (int i = 0; i < theta.length; i++) {
      double settled = depositionNgM2S[i] * rules.lifetimeSeconds;
      reservoirNgM2[i] =
          (float) (weather.step() == 0 ? settled : reservoirNgM2[i] * kept + settled * (1 - kept));
      advancePulse(i, theta[i] < rules.dry);
    }
    System.arraycopy(weather.get(Field.SOIL_MOISTURE), 0, lastMoisture, 0, theta.length);
  }

  private void advancePulse(int i, boolean dry) {
    if (pulse[i] > 1) {
      pulse[i] = Math.max(1, (float) (pulse[i] * rules.pulseKept));
      dryHours[i] += dry ? 1 : 0;
    } else if (dry && theta[i] - thetaBefore[i] > rules.rise && wetting.isReal(i)) {
      pulse[i] =
          Math.max(1, (float) (rules.pulseSlope * StrictMath.log(dryHours[i]) - rules.pulseOffset));
      dryHours[i] = 0.001f;
    } else if (dry) {
      dryHours[i] += 1;
    }
  }

  List<State> state() {
    return wetting.stateAfter(
        State.of("reservoir_ng_n_m2", reservoirNgM2),
        State.of("pulse", pulse),
        State.of("dry_hours", dryHours),
        State.of("last_moisture", lastMoisture));
  }

  String explain() {
    return "wetness %s; pulse: P = %s, with %s dry hours counted"
        .formatted(Text.number(theta[0]), Text.number(pulse[0]), Text.number(dryHours[0]));
  }
}
