package org.soilno.soil.yl95;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.soilno.soil.common.Curve;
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

  /** The settings, read once for all blocks. Pulse classes count from 1. */
  static final class Rules {
    final int blocks;
    final int dryUm;
    final int antecedentUm;
    final int[] startUm = new int[4];
    final float[][] factorByAge;

    Rules(Settings s) {
      blocks = BLOCKS_PER_DAY * s.get(Yl95Settings.DRY_DAYS);
      dryUm = DailyRain.micrometres(s.get(Yl95Settings.DRY_RAIN));
      antecedentUm = DailyRain.micrometres(s.get(Yl95Settings.ANTECEDENT));
      factorByAge = Yl95Settings.PULSE_TABLE.factorsByAge(s);
      for (int k = 1; k <= 3; k++) {
        String row = PulseTable.NAMES.get(k - 1);
        startUm[k] = DailyRain.micrometres(s.get(Yl95Settings.PULSE_RAIN.row(row)));
        if (startUm[k] < startUm[k - 1]) {
          throw s.error(
              Yl95Settings.PULSE_RAIN.row(row),
              "is below that of the class before it. Put the classes in rising order.");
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

  private final int[] pulseClass;
  private final int[] pulseAgeHours;

  Wetness(Rules rules, int cells) {
    this.rules = rules;
    rain = new DailyRain(cells);
    blocksUm = new int[rules.blocks][cells];
    openBlockUm = new int[cells];
    windowUm = new int[cells];
    dryHistory = new int[cells];
    pulseClass = new int[cells];
    pulseAgeHours = new int[cells];
  }

  void advance(Weather weather) {
    long second = weather.time().getEpochSecond();
    long lastBlock = Math.floorDiv(second, BLOCK_SECONDS);
    if (weather.step() == 0) {
      coldStart();
      return;
    }
    rain.advance(weather);
    add(openBlockUm, rain.hourUm());
    if (second % BLOCK_SECONDS == 0) {
      closeBlock(blocksUm[Math.floorMod(lastBlock, rules.blocks)]);
    }
    advancePulses(rain.hourUm(), rain.dayUm());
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

  private static void add(int[] sum, int[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += values[i];
    }
  }

  private void closeBlock(int[] oldestUm) {
    for (int i = 0; i < oldestUm.length; i++) {
      windowUm[i] += openBlockUm[i] - oldestUm[i];
      oldestUm[i] = openBlockUm[i];
      openBlockUm[i] = 0;
      dryHistory[i] =
          ((dryHistory[i] << 1) & DRY_ALL_DAY) | (windowUm[i] < rules.dryUm ? DRY_NOW : 0);
    }
  }

  private void advancePulses(int[] hourUm, int[] dayUm) {
    int[] startUm = rules.startUm;
    for (int i = 0; i < hourUm.length; i++) {
      if (pulseClass[i] > 0 && ++pulseAgeHours[i] >= rules.factorByAge[pulseClass[i]].length) {
        pulseClass[i] = 0;
        pulseAgeHours[i] = 0;
      }
      if (hourUm[i] > 0 && (dryHistory[i] & DRY_A_DAY_AGO) != 0) {
        int rainClass =
            dayUm[i] >= startUm[3]
                ? 3
                : dayUm[i] >= startUm[2] ? 2 : dayUm[i] >= startUm[1] ? 1 : 0;
        if (rainClass > pulseClass[i]) {
          pulseClass[i] = rainClass;
          pulseAgeHours[i] = 0;
        }
      }
    }
  }

  boolean isDry(int i) {
    return (dryHistory[i] & DRY_NOW) != 0;
  }

  /** P in each cell. */
  void fillPulse(float[] into) {
    for (int i = 0; i < into.length; i++) {
      float[] byAge = rules.factorByAge[pulseClass[i]];
      // A restart file can hold a pulse older than the settings now allow.
      into[i] = pulseAgeHours[i] < byAge.length ? byAge[pulseAgeHours[i]] : 1;
    }
  }

  /** One curve where the soil is wet, another where it is dry. */
  void fill(float[] kelvin, Curve wet, Curve dry, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = (isDry(i) ? dry : wet).at(kelvin[i]);
    }
  }

  /** A curve where the soil is in the given state, and 0 elsewhere. */
  void fillWhere(boolean dry, float[] kelvin, Curve curve, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = isDry(i) == dry ? curve.at(kelvin[i]) : 0;
    }
  }

  List<State> state() {
    List<State> state = new ArrayList<>(rain.state());
    state.addAll(
        List.of(
            State.of("block_rain_um", blocksUm),
            State.of("open_block_rain_um", openBlockUm),
            State.of("window_rain_um", windowUm),
            State.of("dry_history", dryHistory),
            State.of("pulse_class", pulseClass),
            State.of("pulse_age_hours", pulseAgeHours)));
    return state;
  }

  List<String> explain(float pulse) {
    return List.of(
        "the soil is "
            + (isDry(0) ? "dry" : "wet")
            + ": "
            + Text.number(windowUm[0] / 1000.0)
            + " mm in "
            + rules.blocks / BLOCKS_PER_DAY
            + " days, against "
            + Text.number(rules.dryUm / 1000.0),
        rain.explain(),
        pulseClass[0] == 0
            ? "pulse: none"
            : "pulse: "
                + PulseTable.NAMES.get(pulseClass[0] - 1)
                + ", "
                + pulseAgeHours[0]
                + " hours old, P = "
                + Text.number(pulse));
  }
}
