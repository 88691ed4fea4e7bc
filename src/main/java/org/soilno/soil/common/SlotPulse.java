package org.soilno.soil.common;

import java.util.Arrays;
import java.util.List;
import org.soilno.numerics.Lanes;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.ValueType;

/**
 * The rain pulse factor P of BEIS and MEGAN. The last day's rain is kept in 24 hourly slots. A
 * pulse needs no dry spell before it, and a new one can start as soon as the last has ended.
 */
public final class SlotPulse {
  public static final int SLOTS = 24;

  /** Declares the pulse's settings in a scheme's namelist group. */
  public static final class Keys {
    private final Setting<Double> rainCm;
    private final PulseTable table;

    public Keys(SettingGroup group) {
      rainCm =
          group.column(
              PulseTable.NAMES,
              "rain_cm",
              ValueType.real(1e-4, 100),
              "cm",
              "The rain in 24 hours from which this pulse starts.");
      table = new PulseTable(group);
    }
  }

  /**
   * The settings, read once for all blocks. The arrays are indexed by pulse class. Class 4 has an
   * infinite threshold, so it is never reached.
   */
  public static final class Rules {
    private final float[] startCm = {0, 0, 0, 0, Float.POSITIVE_INFINITY};
    private final int[] pulseHours;
    private final float[] pulseFactor;

    public Rules(Settings s, Keys keys) {
      pulseFactor = keys.table.factors(s);
      pulseHours = keys.table.lengths(s);
      PulseTable.requireRising(s, keys.rainCm);
      for (int k = 1; k <= 3; k++) {
        startCm[k] = s.get(keys.rainCm.row(PulseTable.NAMES.get(k - 1))).floatValue();
      }
    }
  }

  private final Rules rules;
  private final float[][] slotsCm;
  private final int[] pulseClass;
  private final int[] startStep;

  private final float[] factor;

  /**
   * A cell's pulse cannot change until {@code roomCm} more rain has fallen, or step {@code due} is
   * reached. Both arrays are a cache. They are not saved in restart files, and are safe to reset to
   * 0.
   */
  private final float[] roomCm;

  private final int[] due;

  public SlotPulse(Rules rules, int cells) {
    this.rules = rules;
    slotsCm = new float[SLOTS][cells];
    pulseClass = new int[cells];
    startStep = new int[cells];

    factor = new float[cells];
    roomCm = new float[cells];
    due = new int[cells];
  }

  /** Takes in an hour's rain. */
  public void store(int slot, float[] rainCm) {
    System.arraycopy(rainCm, 0, slotsCm[slot], 0, rainCm.length);
    Lanes.addScaled(roomCm, -1, rainCm, roomCm);
  }

  /**
   * The last 24 hours' rain. The slots must be added in this order: another order rounds
   * differently, and can cross a threshold.
   */
  private static float sum(float[][] slots, int i) {
    float sum = 0;
    for (float[] slot : slots) {
      sum += slot[i];
    }
    return sum;
  }

  /**
   * Starts and ends pulses. Cells where {@code drained} is 0, which are saturated or water, are
   * left unchanged.
   */
  public void advance(int step, float[] drained) {

    for (int i = nextDue(step, 0); i < due.length; i = nextDue(step, i + 1)) {
      if (drained[i] > 0) {
        startOrEnd(i, step);
      }
    }
  }

  private int nextDue(int step, int from) {
    for (int i = from; i < due.length; i++) {
      if (due[i] <= step || roomCm[i] <= 0) {
        return i;
      }
    }
    return due.length;
  }

  private void startOrEnd(int i, int step) {
    int before = pulseClass[i];
    float dayCm = sum(slotsCm, i);
    while (dayCm >= rules.startCm[pulseClass[i] + 1]) {
      pulseClass[i]++;
      startStep[i] = step;
    }
    int end = startStep[i] + rules.pulseHours[pulseClass[i]];
    if (pulseClass[i] == before && step >= end) {
      pulseClass[i] = 0;
    }
    due[i] = pulseClass[i] > 0 ? end : Integer.MAX_VALUE;
    roomCm[i] = 0.999f * rules.startCm[pulseClass[i] + 1] - dayCm;
  }

  /** P, which is 0 where the soil is not drained. */
  public float[] factor(int step, float[] drained) {
    lookUp(rules.pulseFactor, pulseClass, startStep, step, factor);
    Lanes.multiply(factor, drained, factor);
    return factor;
  }

  /** The same P in every cell, as the models have on a cold start's first day. */
  public float[] fixed(float value) {
    Arrays.fill(factor, value);
    return factor;
  }

  /**
   * Looks up P, with the age taken modulo {@link PulseTable#AGES}. Only a cell that is not drained
   * can keep a pulse that long. Its P is set to 0 afterwards, so the wrong age does no harm.
   */
  private static void lookUp(float[] table, int[] classes, int[] starts, int step, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = table[classes[i] * PulseTable.AGES + ((step - starts[i]) & (PulseTable.AGES - 1))];
    }
  }

  public List<State> state() {
    return List.of(
        State.of("rain_slots_cm", slotsCm),
        State.of("pulse_class", pulseClass),
        State.of("pulse_start_step", startStep));
  }

  public String explain() {
    return "rain in the last 24 hours: %s mm; pulse class %s, P = %s"
        .formatted(Text.number(sum(slotsCm, 0) * 10), pulseClass[0], Text.number(factor[0]));
  }
}
