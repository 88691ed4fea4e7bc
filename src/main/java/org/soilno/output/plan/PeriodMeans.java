package org.soilno.output.plan;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/**
 * A record for each longer period. As in the budget, it is the mean of the period's steps without
 * the step at its end. A record that starts at the run's end holds that one step.
 *
 * @param periodEnd the end of the period that a time lies in, if the run went on for long enough
 * @param hasBounds whether the file states both ends of a period, or only its start
 */
public record PeriodMeans(TimeSpan run, UnaryOperator<Instant> periodEnd, boolean hasBounds)
    implements Averaging {
  /** Means over each "day" or "month", or else the run. Days begin at {@code dayStart} UTC. */
  public static PeriodMeans over(String period, int dayStart, TimeSpan run) {
    return new PeriodMeans(
        run,
        time -> {
          LocalDate day = Times.utc(time).minusHours(dayStart).toLocalDate();
          return switch (period) {
            case "day" -> day.plusDays(1).atTime(dayStart, 0).toInstant(ZoneOffset.UTC);
            case "month" ->
                day.withDayOfMonth(1).plusMonths(1).atTime(dayStart, 0).toInstant(ZoneOffset.UTC);
            default -> run.end();
          };
        },
        true);
  }

  /** Means for a model that reads a record every few hours, and uses it until the next. */
  public static PeriodMeans every(long hours, TimeSpan run) {
    return new PeriodMeans(run, time -> time.plusSeconds(3600 * hours), false);
  }

  @Override
  public PlannedRecord record(Instant time) {
    TimeSpan hours = new TimeSpan(time, Collections.min(List.of(periodEnd.apply(time), run.end())));
    return hasBounds
        ? PlannedRecord.mean(hours, run)
        : new PlannedRecord(TimeSpan.at(time), hours, hours, false);
  }

  @Override
  public boolean takesSavedHour() {
    return hasBounds;
  }

  @Override
  public BiConsumer<Instant, float[][]> averager(
      NavigableMap<Instant, PlannedRecord> records,
      int fields,
      int cells,
      BiConsumer<Instant, float[][]> sink) {
    double[][] sums = new double[fields][cells];
    float[][] mean = new float[fields][cells];
    return new BiConsumer<>() {
      private int count;

      @Override
      public void accept(Instant step, float[][] flux) {
        Map.Entry<Instant, PlannedRecord> record = records.floorEntry(step);
        if (record == null
            || !(record.getValue().steps().holds(step) || record.getKey().equals(step))) {
          return;
        }
        for (int k = 0; k < fields; k++) {
          add(sums[k], flux[k]);
        }
        count++;
        if (!record.getValue().steps().holds(step.plusSeconds(3600))) {
          for (int k = 0; k < fields; k++) {
            for (int i = 0; i < cells; i++) {
              mean[k][i] = (float) (sums[k][i] / count);
            }
            Arrays.fill(sums[k], 0);
          }
          count = 0;
          sink.accept(record.getKey(), mean);
        }
      }
    };
  }

  private static void add(double[] sum, float[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += values[i];
    }
  }

  @Override
  public String describe(List<Float> molM2S, Function<Float, String> inUnit) {
    return inUnit.apply(molM2S.get(0)) + ", to be averaged with the other steps of its record";
  }
}
