package org.soilno.soil.beis4;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugins;
import org.soilno.soil.common.SlotPulse;

/** The pulse that skips work, held to one that adds up the day's rain in every cell and hour. */
class SlotPulseTest {
  private static final int CELLS = 40;
  private static final float[] START_CM = {0.1f, 0.5f, 1.5f};
  private static final int[] HOURS = {0, 48, 144, 312};

  @Property(tries = 25, seed = "4")
  void startsAndEndsEveryPulseInTheSameHour(@ForAll long seed) {
    Random random = new Random(seed);
    SlotPulse pulses =
        new SlotPulse(
            new SlotPulse.Rules(
                Case.defaults(Plugins.find(List.of()), List.of()), Beis4Settings.PULSES),
            CELLS);
    float[][] slots = new float[CELLS][24];
    int[] classes = new int[CELLS];
    int[] starts = new int[CELLS];
    Set<Integer> seen = new HashSet<>();
    for (int step = 0; step < 900; step++) {
      float[] rain = new float[CELLS];
      float[] drained = new float[CELLS];
      boolean inSeason = step % 400 < 330;
      for (int i = 0; i < CELLS; i++) {
        // Whole tenths of a millimetre add up to the thresholds, but for their rounding.
        rain[i] = random.nextInt(1 + i) == 0 ? 0.01f * random.nextInt(i % 4 == 0 ? 120 : 6) : 0;
        drained[i] = random.nextInt(10) == 0 ? 0 : 1;
        slots[i][step % 24] = rain[i];
        float day = 0;
        for (float slot : slots[i]) {
          day += slot;
        }
        int now = day >= START_CM[2] ? 3 : day >= START_CM[1] ? 2 : day >= START_CM[0] ? 1 : 0;
        if (inSeason && drained[i] > 0 && now > classes[i]) {
          classes[i] = now;
          starts[i] = step;
        } else if (inSeason && drained[i] > 0 && step - starts[i] >= HOURS[classes[i]]) {
          classes[i] = 0;
        }
        seen.add(classes[i]);
      }
      pulses.store(step % 24, rain);
      if (inSeason) {
        pulses.advance(step, drained);
      }
      assertThat(pulses.state().get(1).ints()[0]).as("classes at step %d", step).isEqualTo(classes);
      assertThat(pulses.state().get(2).ints()[0]).as("starts at step %d", step).isEqualTo(starts);
    }
    assertThat(seen).containsExactlyInAnyOrder(0, 1, 2, 3);
  }
}
