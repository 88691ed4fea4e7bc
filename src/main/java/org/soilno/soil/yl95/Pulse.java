package org.soilno.soil.yl95;

import org.soilno.soil.common.DailyRain;
import org.soilno.soil.common.PulseTable;
import org.soilno.spi.Settings;
import org.soilno.spi.State;
import org.soilno.spi.Text;

/**
 * Section 4.1: rain on dry soil raises its flux by a factor P, which decays over days. Equations 4
 * to 6 give P for the three classes of pulse: see {@link PulseTable}, which beis4 shares.
 */
final class Pulse {
  /**
   * A pulse is stored as one number: class × AGES + age in hours. Classes start at 1, and 0 means
   * no pulse.
   */
  private static final int AGES = PulseTable.AGES;

  /** The settings, read once for all blocks. */
  static final class Rules {
    private final int[] startUm = new int[4];

    /**
     * Tables indexed by a pulse's number. {@code factor} gives P, and {@code older} the pulse's
     * number an hour later.
     */
    private final float[] factor;

    private final int[] older = new int[4 * AGES];

    Rules(Settings s) {
      factor = Yl95Settings.PULSE_TABLE.factors(s);
      int[] lengths = Yl95Settings.PULSE_TABLE.lengths(s);
      PulseTable.requireRising(s, Yl95Settings.PULSE_RAIN);
      for (int k = 1; k <= 3; k++) {
        startUm[k] =
            DailyRain.micrometres(s.get(Yl95Settings.PULSE_RAIN.row(PulseTable.NAMES.get(k - 1))));
        for (int age = 1; age < lengths[k]; age++) {
          older[k * AGES + age - 1] = k * AGES + age;
        }
      }
    }

    /** Sprinkle, shower or heavy rain (1 to 3), by the rain of the last 24 hours; else 0. */
    int rainClass(int dayUm) {
      return dayUm >= startUm[3] ? 3 : dayUm >= startUm[2] ? 2 : dayUm >= startUm[1] ? 1 : 0;
    }

    /**
     * The pulse after an hour with rain. A new pulse starts if the soil was dry a day ago, and the
     * day's rain gives a higher class than the current one.
     */
    int afterRain(int pulse, int dayUm, boolean wasDry) {
      return wasDry && rainClass(dayUm) > pulse / AGES ? rainClass(dayUm) * AGES : pulse;
    }
  }

  private final Rules rules;
  private final int[] pulses;
  private final float[] factor;
  private boolean hasAdvanced;

  Pulse(Rules rules, int cells) {
    this.rules = rules;
    pulses = new int[cells];
    factor = new float[cells];
  }

  /** Every pulse ages by an hour, and then this hour's rain may start new ones. */
  void advance(DailyRain rain, Wetness wetness) {
    age(pulses, rules.older, rules.factor, factor);
    for (int k = 0; k < rain.rainyCount(); k++) {
      int i = rain.rainyCell(k);
      pulses[i] = rules.afterRain(pulses[i], rain.dayUm()[i], wetness.wasDryADayAgo(i));
      factor[i] = rules.factor[pulses[i]];
    }
    hasAdvanced = true;
  }

  private static void age(int[] pulses, int[] older, float[] factor, float[] into) {
    for (int i = 0; i < pulses.length; i++) {
      int pulse = older[pulses[i]];
      pulses[i] = pulse;
      into[i] = factor[pulse];
    }
  }

  /** P in each cell. */
  float[] factor() {
    for (int i = 0; !hasAdvanced && i < pulses.length; i++) {
      factor[i] = rules.factor[pulses[i]];
    }
    return factor;
  }

  State state() {
    return State.of("pulse_class_and_age", pulses);
  }

  String explain() {
    return pulses[0] == 0
        ? "pulse: none"
        : "pulse: %s, %s hours old, P = %s"
            .formatted(
                PulseTable.NAMES.get(pulses[0] / AGES - 1),
                pulses[0] % AGES,
                Text.number(factor()[0]));
  }
}
