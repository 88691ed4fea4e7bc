package org.soilno.soil.yl95;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.soilno.soil.common.DailyRain;
import org.soilno.soil.common.PulseTable;
import org.soilno.spi.Settings;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Weather;

/** Section 4.1: is the soil wet or dry, and is it pulsing? */
final class Wetness {
  private static final int BLOCK_SECONDS = 6 * 3600;
  private static final int BLOCKS_PER_DAY = 4;
  private static final int DRY_NOW = 1;
  private static final int DRY_A_DAY_AGO = 1 << BLOCKS_PER_DAY;
  private static final int DRY_ALL_DAY = 2 * DRY_A_DAY_AGO - 1;

  /** A pulse is one number: its class, from 1, times this, plus its age in hours. None is 0. */
  private static final int AGES = PulseTable.AGES;

  /** The settings, read once for all blocks. */
  static final class Rules {
    final int blocks;
    final int dryUm;
    final int antecedentUm;
    final int[] startUm = new int[4];

    /** For each pulse, P, and what it is an hour later. */
    final float[] factor;

    final int[] older = new int[4 * AGES];

    Rules(Settings s) {
      blocks = BLOCKS_PER_DAY * s.get(Yl95Settings.DRY_DAYS);
      dryUm = DailyRain.micrometres(s.get(Yl95Settings.DRY_RAIN));
      antecedentUm = DailyRain.micrometres(s.get(Yl95Settings.ANTECEDENT));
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
  }

  private final Rules rules;
  private final DailyRain rain;
  private final int[][] blocksUm;
  private final int[] openBlockUm;
  private final int[] windowUm;

  /** Bit k is set if the soil was dry k six-hour blocks ago. */
  private final int[] dryHistory;

  private final int[] pulses;

  /** These follow from the state; the mask is worked out again when it has gone stale. */
  private final float[] pulseFactor;

  private final float[] dryMask;
  private boolean maskIsFresh;
  private boolean hasAdvanced;

  Wetness(Rules rules, int cells) {
    this.rules = rules;
    rain = new DailyRain(cells);
    blocksUm = new int[rules.blocks][cells];
    openBlockUm = new int[cells];
    windowUm = new int[cells];
    dryHistory = new int[cells];
    pulses = new int[cells];
    pulseFactor = new float[cells];
    dryMask = new float[cells];
  }

  void advance(Weather weather) {
    if (weather.step() == 0) {
      coldStart();
      return;
    }
    long second = weather.time().getEpochSecond();
    rain.advance(weather);
    for (int k = 0; k < rain.rainyCount(); k++) {
      openBlockUm[rain.rainyCell(k)] += rain.hourUm()[rain.rainyCell(k)];
    }
    if (second % BLOCK_SECONDS == 0) {
      closeBlock(
          blocksUm[Math.floorMod(second / BLOCK_SECONDS, rules.blocks)], openBlockUm, windowUm);
      judge(windowUm, rules.dryUm, dryHistory);
      maskIsFresh = false;
    }
    age(pulses, rules.older, rules.factor, pulseFactor);
    startPulses();
    hasAdvanced = true;
  }

  /** Every past block holds an equal share of the antecedent rain, in whole micrometres too. */
  private void coldStart() {
    int shareUm = (int) Math.rint((double) rules.antecedentUm / rules.blocks);
    for (int[] block : blocksUm) {
      Arrays.fill(block, shareUm);
    }
    Arrays.fill(windowUm, shareUm * rules.blocks);
    Arrays.fill(dryHistory, shareUm * rules.blocks < rules.dryUm ? DRY_ALL_DAY : 0);
  }

  private static void closeBlock(int[] oldestUm, int[] openUm, int[] windowUm) {
    for (int i = 0; i < oldestUm.length; i++) {
      windowUm[i] += openUm[i] - oldestUm[i];
    }
    System.arraycopy(openUm, 0, oldestUm, 0, openUm.length);
    Arrays.fill(openUm, 0);
  }

  /** The soil is dry where the window holds too little, which is the difference's sign bit. */
  private static void judge(int[] windowUm, int dryUm, int[] history) {
    for (int i = 0; i < history.length; i++) {
      history[i] = ((history[i] << 1) & DRY_ALL_DAY) | ((windowUm[i] - dryUm) >>> 31);
    }
  }

  private static void age(int[] pulses, int[] older, float[] factor, float[] into) {
    for (int i = 0; i < pulses.length; i++) {
      int pulse = older[pulses[i]];
      pulses[i] = pulse;
      into[i] = factor[pulse];
    }
  }

  /** Where it has rained on soil that was dry a day ago, a higher class takes over. */
  private void startPulses() {
    int[] startUm = rules.startUm;
    for (int k = 0; k < rain.rainyCount(); k++) {
      int i = rain.rainyCell(k);
      int dayUm = rain.dayUm()[i];
      int rainClass =
          dayUm >= startUm[3] ? 3 : dayUm >= startUm[2] ? 2 : dayUm >= startUm[1] ? 1 : 0;
      if ((dryHistory[i] & DRY_A_DAY_AGO) != 0 && rainClass > pulses[i] / AGES) {
        pulses[i] = rainClass * AGES;
        pulseFactor[i] = rules.factor[pulses[i]];
      }
    }
  }

  /** 1 where the soil is dry, 0 where it is wet. */
  float[] dryMask() {
    if (!maskIsFresh) {
      for (int i = 0; i < dryMask.length; i++) {
        dryMask[i] = (dryHistory[i] & DRY_NOW) == 0 ? 0 : 1;
      }
      maskIsFresh = true;
    }
    return dryMask;
  }

  /** P in each cell. */
  float[] pulse() {
    for (int i = 0; !hasAdvanced && i < pulses.length; i++) {
      pulseFactor[i] = rules.factor[pulses[i]];
    }
    return pulseFactor;
  }

  List<State> state() {
    List<State> state = new ArrayList<>(rain.state());
    state.addAll(
        List.of(
            State.of("block_rain_um", blocksUm),
            State.of("open_block_rain_um", openBlockUm),
            State.of("window_rain_um", windowUm),
            State.of("dry_history", dryHistory),
            State.of("pulse_class_and_age", pulses)));
    return state;
  }

  List<String> explain() {
    return List.of(
        "the soil is "
            + (dryMask()[0] > 0 ? "dry" : "wet")
            + ": "
            + Text.number(windowUm[0] / 1000.0)
            + " mm in "
            + rules.blocks / BLOCKS_PER_DAY
            + " days, against "
            + Text.number(rules.dryUm / 1000.0),
        rain.explain(),
        pulses[0] == 0
            ? "pulse: none"
            : "pulse: "
                + PulseTable.NAMES.get(pulses[0] / AGES - 1)
                + ", "
                + pulses[0] % AGES
                + " hours old, P = "
                + Text.number(pulse()[0]));
  }
}
