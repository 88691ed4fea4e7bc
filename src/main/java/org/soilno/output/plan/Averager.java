package org.soilno.output.plan;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.soilno.output.format.Format;
import org.soilno.output.format.RunDescription;
import org.soilno.spi.Flux;
import org.soilno.spi.Times;

/** Turns steps into a format's records, which are the steps themselves or means of them. */
public final class Averager {
  private final Format.Timing timing;
  private final Instant end;

  /** The time of every record. A mean covers the time from one to the next. */
  private final NavigableSet<Instant> records;

  /** For HOURLY_MEANS, the previous step. For MEAN_DAY, a sum for each hour of the day. */
  private final float[][] kept;

  private final int[] counts = new int[24];

  /** For MEANS, the sums so far: first the total, then each category, then each part. */
  private final double[][] sums;

  private final Flux mean;

  /** {@code end} is the step at which the last mean ends. */
  public Averager(
      Format.Timing timing,
      NavigableSet<Instant> records,
      Instant end,
      Format format,
      RunDescription run) {
    this.timing = timing;
    this.records = records;
    this.end = end;
    int cells =
        timing == Format.Timing.INSTANTS || timing == Format.Timing.SHARED_INSTANTS
            ? 0
            : run.computed().grid().cells();
    kept =
        new float
            [timing == Format.Timing.MEAN_DAY ? 24 : timing == Format.Timing.HOURLY_MEANS ? 1 : 0]
            [cells];
    mean =
        new Flux(
            new float[cells],
            new float[format.categories().size()][cells],
            new float[format.parts().size()][cells],
            false);
    sums = new double[timing == Format.Timing.MEANS ? arrays(mean).size() : 0][cells];
  }

  public Format.Timing timing() {
    return timing;
  }

  /** Takes the next step, and passes on each record that it completes. */
  public void accept(Instant step, Flux flux, BiConsumer<Instant, Flux> sink) {
    switch (timing) {
      case INSTANTS, SHARED_INSTANTS -> sink.accept(step, flux);
      case HOURLY_MEANS -> {
        if (counts[0]++ > 0) {
          mean(kept[0], flux.total(), mean.total());
          sink.accept(step.minusSeconds(3600), mean);
        }
        System.arraycopy(flux.total(), 0, kept[0], 0, kept[0].length);
      }
      case MEAN_DAY -> meanDay(step, flux.total(), sink);
      case MEANS -> means(step, flux, sink);
    }
  }

  private static void mean(float[] a, float[] b, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = mean(a[i], b[i]);
    }
  }

  public static float mean(float a, float b) {
    return (a + b) * 0.5f;
  }

  /** The arrays of a flux that this output writes. The flux may have more, for other outputs. */
  private List<float[]> arrays(Flux flux) {
    List<float[]> arrays = new ArrayList<>(List.of(flux.total()));
    arrays.addAll(List.of(flux.byCategory()).subList(0, mean.byCategory().length));
    arrays.addAll(List.of(flux.byPart()).subList(0, mean.byPart().length));
    return arrays;
  }

  /**
   * Adds a step to its record's mean. As in the budget, the run's last step is left out, unless a
   * record starts at that step.
   */
  private void means(Instant step, Flux flux, BiConsumer<Instant, Flux> sink) {
    Instant record = records.floor(step);
    if (record == null || step.isAfter(end) || (step.equals(end) && !record.equals(end))) {
      return;
    }
    List<float[]> values = arrays(flux);
    for (int k = 0; k < sums.length; k++) {
      add(sums[k], values.get(k));
    }
    counts[0]++;
    Instant next = step.plusSeconds(3600);
    if (records.contains(next) || !next.isBefore(end)) {
      List<float[]> means = arrays(mean);
      for (int k = 0; k < sums.length; k++) {
        for (int i = 0; i < sums[k].length; i++) {
          means.get(k)[i] = (float) (sums[k][i] / counts[0]);
        }
        Arrays.fill(sums[k], 0);
      }
      counts[0] = 0;
      sink.accept(record, mean);
    }
  }

  private static void add(double[] sum, float[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += values[i];
    }
  }

  /**
   * Sums the steps by hour of the day. The run's last step is not added, and triggers the output.
   */
  private void meanDay(Instant step, float[] values, BiConsumer<Instant, Flux> sink) {
    if (step.isBefore(end)) {
      int hour = Times.utc(step).getHour();
      counts[hour]++;
      for (int i = 0; i < values.length; i++) {
        kept[hour][i] += values[i];
      }
      return;
    }
    for (Instant record : records) {
      int from = Times.utc(record).getHour();
      int to =
          Optional.ofNullable(records.higher(record))
              .map(next -> Times.utc(next).getHour())
              .orElse(24);
      Arrays.fill(mean.total(), 0);
      for (int hour = from; hour < to; hour++) {
        for (int i = 0; i < values.length; i++) {
          mean.total()[i] += kept[hour][i] / (counts[hour] * (to - from));
        }
      }
      sink.accept(record, mean);
    }
  }
}
