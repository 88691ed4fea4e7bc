package org.soilno.output;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.BiConsumer;
import org.soilno.output.format.Format;
import org.soilno.output.format.RunDescription;
import org.soilno.spi.Flux;
import org.soilno.spi.Times;

/** Turns steps into a format's records, which are the steps themselves or means of them. */
final class Averager {
  private final Format.Timing timing;
  private final Instant start;
  private final Instant end;
  private final float[][] kept;
  private final int[] counts = new int[24];
  private final float[] mean;

  Averager(Format.Timing timing, RunDescription run) {
    this.timing = timing;
    start = run.start();
    end = run.end();
    int arrays =
        timing == Format.Timing.MEAN_DAY ? 24 : timing == Format.Timing.HOURLY_MEANS ? 1 : 0;
    kept = new float[arrays][run.computed().grid().cells()];
    mean = new float[arrays == 0 ? 0 : kept[0].length];
  }

  /** Takes the next step, and passes on each record that it completes. */
  void accept(Instant step, Flux flux, BiConsumer<Instant, Flux> records) {
    switch (timing) {
      case INSTANTS, SHARED_INSTANTS -> records.accept(step, flux);
      case HOURLY_MEANS -> {
        if (counts[0]++ > 0) {
          mean(kept[0], flux.total(), mean);
          records.accept(step.minusSeconds(3600), meanFlux());
        }
        System.arraycopy(flux.total(), 0, kept[0], 0, mean.length);
      }
      case MEAN_DAY -> meanDay(step, flux.total(), records);
    }
  }

  private static void mean(float[] a, float[] b, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = mean(a[i], b[i]);
    }
  }

  static float mean(float a, float b) {
    return (a + b) * 0.5f;
  }

  /** As in the budget, the last step does not count. */
  private void meanDay(Instant step, float[] values, BiConsumer<Instant, Flux> records) {
    if (step.isBefore(end)) {
      int hour = Times.utc(step).getHour();
      counts[hour]++;
      for (int i = 0; i < values.length; i++) {
        kept[hour][i] += values[i];
      }
      return;
    }
    for (int hour = 0; hour < 24; hour++) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] = kept[hour][i] / counts[hour];
      }
      records.accept(start.truncatedTo(ChronoUnit.DAYS).plusSeconds(3600L * hour), meanFlux());
    }
  }

  private Flux meanFlux() {
    return new Flux(mean, new float[0][], new float[0][], false);
  }
}
