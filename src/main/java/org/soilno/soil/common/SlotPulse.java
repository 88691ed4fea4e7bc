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
 * The pulse factor P of BEIS and MEGAN. It needs no dry spell, and an expired pulse can start again
 * at once.
 */
public final class SlotPulse {
  public static final int SLOTS = 24;

  /** Its settings, in a scheme's group. */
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
   * The settings, read once for all blocks. Arrays are by pulse class, and there is none above 3.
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

  /** The slots' sum, kept up as they change. It only tells when to add them up properly. */
  private final double[] roughCm;

  private final float[] factor;

  /**
   * The step at which each cell's pulse may next start or end. It and the sums follow from the
   * state, and are made at the first use.
   */
  private final int[] due;

  private boolean summed;

  public SlotPulse(Rules rules, int cells) {
    this.rules = rules;
    slotsCm = new float[SLOTS][cells];
    pulseClass = new int[cells];
    startStep = new int[cells];
    roughCm = new double[cells];
    factor = new float[cells];
    due = new int[cells];
  }

  /** Most cells have no rain now and had none a day ago, so their sums stand. */
  public void store(int slot, float[] rainCm) {
    float[] stored = slotsCm[slot];
    for (int i = summed ? next(stored, rainCm, 0) : stored.length;
        i < stored.length;
        i = next(stored, rainCm, i + 1)) {
      roughCm[i] += (double) rainCm[i] - stored[i];
      stored[i] = rainCm[i];
      due[i] = mayRise(i) ? 0 : due[i];
    }
    if (!summed) {
      System.arraycopy(rainCm, 0, stored, 0, stored.length);
    }
  }

  private boolean mayRise(int i) {
    return roughCm[i] >= 0.999 * rules.startCm[pulseClass[i] + 1];
  }

  private static int next(float[] a, float[] b, int from) {
    int skipped =
        from < a.length && a[from] != b[from]
            ? 0
            : Arrays.mismatch(a, from, a.length, b, from, a.length);
    return skipped < 0 ? a.length : from + skipped;
  }

  /**
   * The last 24 hours' rain, in slot order: a sum in any other order can fall on the other side of
   * a threshold.
   */
  private static float sum(float[][] slots, int i) {
    float sum = 0;
    for (float[] slot : slots) {
      sum += slot[i];
    }
    return sum;
  }

  /**
   * Starts and ends pulses. {@code drained} is 0 where the soil is saturated or water, which leaves
   * its state untouched.
   */
  public void advance(int step, float[] drained) {
    if (!summed) {
      for (float[] slot : slotsCm) {
        add(roughCm, slot);
      }
      summed = true;
    }
    for (int i = nextDue(due, step, 0); i < due.length; i = nextDue(due, step, i + 1)) {
      if (drained[i] > 0) {
        startOrEnd(i, step);
      }
    }
  }

  private static void add(double[] sum, float[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += values[i];
    }
  }

  private static int nextDue(int[] due, int step, int from) {
    for (int i = from; i < due.length; i++) {
      if (due[i] <= step) {
        return i;
      }
    }
    return due.length;
  }

  private void startOrEnd(int i, int step) {
    float dayCm = mayRise(i) ? sum(slotsCm, i) : 0;
    if (dayCm >= rules.startCm[pulseClass[i] + 1]) {
      startStep[i] = step;
      while (dayCm >= rules.startCm[pulseClass[i] + 1]) {
        pulseClass[i]++;
      }
    } else if (step - startStep[i] >= rules.pulseHours[pulseClass[i]]) {
      pulseClass[i] = 0;
    }
    due[i] =
        mayRise(i)
            ? step + 1
            : pulseClass[i] > 0
                ? startStep[i] + rules.pulseHours[pulseClass[i]]
                : Integer.MAX_VALUE;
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
   * Only a flooded cell, whose P is 0, keeps a pulse past its end: the wrap of its age is harmless.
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
    return "rain in the last 24 hours: "
        + Text.number(sum(slotsCm, 0) * 10)
        + " mm; pulse class "
        + pulseClass[0]
        + ", P = "
        + Text.number(factor[0]);
  }
}
