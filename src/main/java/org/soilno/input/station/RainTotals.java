package org.soilno.input.station;

import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.input.common.FieldLimits;
import org.soilno.input.common.RainPattern;
import org.soilno.spi.Text;

/**
 * Turns a gauge's totals into each step's rain. The rain of a gap goes to the first row after it.
 */
final class RainTotals {
  /**
   * If a total returns to its old value within this time, the sensor dropped out. The gauge was not
   * emptied.
   */
  private static final long DROPOUT_SECONDS = 86_400;

  private static final double NOISE_CM = FieldLimits.RAIN_NOISE_CM * 1.01;

  private final RainGauge gauge;
  private final long period;
  private final long usualPhase;
  private final NavigableSet<Long> restarts = new TreeSet<>();
  private long lastTime = Long.MIN_VALUE;
  private float peak = Float.NaN;

  RainTotals(RainGauge gauge, RainPattern seen, long step) {
    this.gauge = gauge;
    period = gauge.accumulation().periodSeconds();
    usualPhase = period == 0 ? 0 : seen.phase(period).orElse(step);
    seen.falls().stream()
        .filter(time -> period > 0 && RainPattern.isNear(time, period, usualPhase))
        .forEach(restarts::add);
  }

  /**
   * Replaces one file's totals by their differences. Call it for the files in order of time. {@code
   * offset} is the seconds to add to UTC to get the clock that {@link RainPattern} was given.
   */
  void subtract(StationSeries rain, long offset, Consumer<String> warnings) {
    int strayFalls = 0;
    for (int k = 0; k < rain.values.length; k++) {
      long time = rain.axis.times.get(k).getEpochSecond() + offset;
      float total = rain.values[k];
      if (Float.isNaN(total)) {
        continue;
      }
      if (time <= lastTime) {
        rain.values[k] = 0; // where files overlap, the earlier is used
        continue;
      }
      peak = restartsBefore(time) ? 0 : peak;
      lastTime = time;
      boolean fell = total < peak - NOISE_CM;
      if (fell && rain.isNeeded(k)) {
        requireFallsAllowed(rain, k, peak - total);
        strayFalls++;
      }
      rain.values[k] = total > peak ? total - peak : 0;
      peak = !(peak > total) || (fell && !recovers(rain, k)) ? total : peak;
    }
    if (strayFalls > 0) {
      warnings.accept(
          ("%s: %s falls %s time(s) where it should not. Each fall was taken as no rain, and so was"
                  + " a return to the old value within a day.")
              .formatted(rain.table.sheet.path(), rain.header(), strayFalls));
    }
  }

  /**
   * Whether the total was reset between the last row and this time. The hour of the reset can
   * change with the season, so it is taken from the nearest reset that was seen.
   */
  private boolean restartsBefore(long time) {
    if (period == 0 || lastTime == Long.MIN_VALUE) {
      return false;
    }
    long phase =
        Stream.of(restarts.floor(time), restarts.ceiling(time))
            .filter(Objects::nonNull)
            .min(Comparator.comparingLong(seen -> Math.abs(seen - time)))
            .orElse(usualPhase);
    return Math.floorDiv(time - phase, period) > Math.floorDiv(lastTime - phase, period);
  }

  private boolean recovers(StationSeries rain, int at) {
    long end = Math.min(rain.values.length, at + 1 + DROPOUT_SECONDS / rain.axis.step);
    return IntStream.range(at + 1, (int) end).anyMatch(k -> rain.values[k] >= peak - NOISE_CM);
  }

  private void requireFallsAllowed(StationSeries rain, int at, double cm) {
    if (!gauge.allowsFalls().getAsBoolean()) {
      throw rain.table.sheet.error(
          rain.axis.rowFrom(at),
          ("%s falls by %s mm, which a total that is '%s' cannot do here. If each row holds its own"
                  + " rain, remove rain_accumulation from &station. If the gauge was emptied or"
                  + " dropped out, set falling_rain = 'zero' in &run.")
              .formatted(rain.header(), Text.number(10 * cm, 3), gauge.accumulation().word()));
    }
  }
}
