package org.soilno.soil.beis4;

import java.util.Arrays;
import java.util.List;
import org.soilno.spi.Field;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Weather;

/** The pulse factor P. It needs no dry spell, and an expired pulse can start again at once. */
final class Beis4Pulse {
  private static final int SLOTS = 24;
  private static final float WATER_SOIL = 14;

  private final Beis4Rules rules;
  private final float[][] slotsCm;
  private final int[] pulseClass;
  private final int[] startStep;
  private final float[] dayCm;
  private final float[] porosity;

  Beis4Pulse(Beis4Rules rules, int cells) {
    this.rules = rules;
    slotsCm = new float[SLOTS][cells];
    pulseClass = new int[cells];
    startStep = new int[cells];
    dayCm = new float[cells];
    porosity = new float[cells];
  }

  void advance(Weather weather) {
    int step = (int) weather.step();
    System.arraycopy(weather.get(Field.RAIN), 0, slotsCm[step % SLOTS], 0, dayCm.length);
    if (step < SLOTS || rules.seasonDay(weather.time()) == 0) {
      return;
    }
    addSlots();
    boolean px = rules.px.isPresent();
    float[] moisture = px ? weather.get(Field.SOIL_MOISTURE) : dayCm;
    float[] soilType = px ? weather.get(Field.SOIL_TYPE) : dayCm;
    float[] saturatedAt = porosity(weather);
    float[] startCm = rules.startCm;
    for (int i = 0; i < dayCm.length; i++) {
      if ((pulseClass[i] == 0 && dayCm[i] == 0)
          || (px && isFlooded(soilType[i], moisture[i], saturatedAt[i]))) {
        continue;
      }
      int rainClass =
          dayCm[i] >= startCm[3] ? 3 : dayCm[i] >= startCm[2] ? 2 : dayCm[i] >= startCm[1] ? 1 : 0;
      if (rainClass > pulseClass[i]) {
        pulseClass[i] = rainClass;
        startStep[i] = step;
      }
      if (step - startStep[i] >= rules.pulseByAge[pulseClass[i]].length) {
        pulseClass[i] = 0;
      }
    }
  }

  /** R, in slot order: a sum in any other order can fall on the other side of a threshold. */
  private void addSlots() {
    Arrays.fill(dayCm, 0);
    for (int slot = 0; slot < SLOTS; slot += 4) {
      addFour(dayCm, slotsCm[slot], slotsCm[slot + 1], slotsCm[slot + 2], slotsCm[slot + 3]);
    }
  }

  private static void addFour(float[] sum, float[] a, float[] b, float[] c, float[] d) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = sum[i] + a[i] + b[i] + c[i] + d[i];
    }
  }

  float[] porosity(Weather weather) {
    rules.px.ifPresent(source -> source.fill(weather, porosity));
    return porosity;
  }

  static boolean isWater(float soilType) {
    return soilType == WATER_SOIL;
  }

  boolean isFlooded(float soilType, float moisture, float saturatedAt) {
    return isWater(soilType) || moisture >= rules.saturation * saturatedAt;
  }

  /** P in the growing season. */
  float factor(int i, int step, boolean flooded) {
    if (step < SLOTS) {
      return 1;
    } else if (flooded) {
      return 0;
    }
    float[] byAge = rules.pulseByAge[pulseClass[i]];
    return pulseClass[i] == 0 || step - startStep[i] >= byAge.length
        ? 1
        : byAge[step - startStep[i]];
  }

  List<State> state() {
    return List.of(
        State.of("rain_slots_cm", slotsCm),
        State.of("pulse_class", pulseClass),
        State.of("pulse_start_step", startStep));
  }

  String explain() {
    addSlots();
    return "rain in the last 24 hours: "
        + Text.number(dayCm[0] * 10)
        + " mm; pulse class "
        + pulseClass[0];
  }
}
