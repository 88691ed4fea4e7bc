package org.soilno.soil.common;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.soilno.soil.Land;
import org.soilno.spi.Field;
import org.soilno.spi.Settings;
import org.soilno.spi.State;
import org.soilno.spi.Weather;

/**
 * Says where a rise in soil moisture is real wetting, which may start a pulse. The moisture also
 * jumps where the weather passes from one model run to the next, and that is not wetting.
 */
public final class Wetting {
  private static final int RECENT_HOURS = 24;

  private final boolean needsRain;

  /** The count stops at {@link #RECENT_HOURS}. It is kept only if a pulse needs rain. */
  private final int[] hoursSinceRain;

  private boolean join;
  private boolean coldStart;

  /** The weather that is needed beside the soil moisture. */
  public static List<Field> fields(Settings settings) {
    return Land.pulseNeedsRain(settings) ? List.of(Field.RAIN) : List.of();
  }

  public Wetting(boolean needsRain, int cells) {
    this.needsRain = needsRain;
    hoursSinceRain = new int[needsRain ? cells : 0];
    Arrays.fill(hoursSinceRain, RECENT_HOURS);
  }

  /** Call it at each step, before {@link #isReal}. */
  public void advance(Weather weather) {
    join = weather.isJoin();
    coldStart = weather.step() == 0;
    if (needsRain) {
      float[] rain = weather.get(Field.RAIN);
      for (int i = 0; i < hoursSinceRain.length; i++) {
        hoursSinceRain[i] = rain[i] > 0 ? 0 : Math.min(RECENT_HOURS, hoursSinceRain[i] + 1);
      }
    }
  }

  /**
   * Whether a rise in this cell at this step is wetting. The rise from nothing at a cold start
   * always is, because the schemes begin their count of dry hours with it.
   */
  public boolean isReal(int cell) {
    return coldStart || (!join && (!needsRain || hoursSinceRain[cell] < RECENT_HOURS));
  }

  /** A scheme's own state, followed by this one's. */
  public List<State> stateAfter(State... own) {
    return Stream.concat(
            Stream.of(own),
            needsRain
                ? Stream.of(State.of("hours_since_rain", hoursSinceRain).optional())
                : Stream.empty())
        .toList();
  }
}
