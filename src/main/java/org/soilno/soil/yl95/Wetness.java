package org.soilno.soil.yl95;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.soilno.soil.common.DailyRain;
import org.soilno.spi.Settings;
import org.soilno.spi.State;
import org.soilno.spi.Text;

/**
 * Section 4.1: soil is dry if the last two weeks had less than 1 cm of rain. The rain is summed in
 * six-hour blocks, and the test is made when a block ends.
 */
final class Wetness {
  private static final int BLOCK_SECONDS = 6 * 3600;
  private static final int BLOCKS_PER_DAY = 4;
  private static final int DRY_NOW = 1;
  private static final int DRY_A_DAY_AGO = 1 << BLOCKS_PER_DAY;
  private static final int DRY_ALL_DAY = 2 * DRY_A_DAY_AGO - 1;

  /** The settings, read once for all blocks. */
  static final class Rules {
    final int blocks;
    final int dryUm;
    final int antecedentUm;

    Rules(Settings s) {
      blocks = BLOCKS_PER_DAY * s.get(Yl95Settings.DRY_DAYS);
      dryUm = DailyRain.micrometres(s.get(Yl95Settings.DRY_RAIN));
      antecedentUm = DailyRain.micrometres(s.get(Yl95Settings.ANTECEDENT));
    }
  }

  private final Rules rules;

  private final int[][] blocksUm;
  private final int[] openBlockUm;
  private final int[] windowUm;

  /** Bit k is set if the soil was dry k six-hour blocks ago. */
  private final int[] dryHistory;

  private final float[] dryMask;
  private boolean maskIsFresh;

  Wetness(Rules rules, int cells) {
    this.rules = rules;

    blocksUm = new int[rules.blocks][cells];
    openBlockUm = new int[cells];
    windowUm = new int[cells];
    dryHistory = new int[cells];

    dryMask = new float[cells];
  }

  void advance(Instant time, DailyRain rain) {
    long second = time.getEpochSecond();
    for (int k = 0; k < rain.rainyCount(); k++) {
      openBlockUm[rain.rainyCell(k)] += rain.hourUm()[rain.rainyCell(k)];
    }
    if (second % BLOCK_SECONDS == 0) {
      closeBlock(
          blocksUm[Math.floorMod(second / BLOCK_SECONDS, rules.blocks)], openBlockUm, windowUm);
      judge(windowUm, rules.dryUm, dryHistory);
      maskIsFresh = false;
    }
  }

  /** Spreads {@code antecedent_rain_mm} evenly over the past blocks, in whole micrometres. */
  void coldStart() {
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

  /**
   * Shifts each cell's history, and sets bit 0 if the soil is dry. The sign bit of {@code windowUm
   * - dryUm} gives that without a branch.
   */
  private static void judge(int[] windowUm, int dryUm, int[] history) {
    for (int i = 0; i < history.length; i++) {
      history[i] = ((history[i] << 1) & DRY_ALL_DAY) | ((windowUm[i] - dryUm) >>> 31);
    }
  }

  boolean wasDryADayAgo(int i) {
    return (dryHistory[i] & DRY_A_DAY_AGO) != 0;
  }

  /** 1 where the soil is dry, 0 where it is wet. */
  float[] dryMask() {
    if (!maskIsFresh) {
      for (int i = 0; i < dryMask.length; i++) {
        dryMask[i] = (float) (dryHistory[i] & DRY_NOW);
      }
      maskIsFresh = true;
    }
    return dryMask;
  }

  List<State> state() {
    return List.of(
        State.of("block_rain_um", blocksUm),
        State.of("open_block_rain_um", openBlockUm),
        State.of("window_rain_um", windowUm),
        State.of("dry_history", dryHistory));
  }

  String explain() {
    return "the soil is %s: %s mm in %s days, against %s"
        .formatted(
            dryMask()[0] > 0 ? "dry" : "wet",
            Text.number(windowUm[0] / 1000.0),
            rules.blocks / BLOCKS_PER_DAY,
            Text.number(rules.dryUm / 1000.0));
  }
}
