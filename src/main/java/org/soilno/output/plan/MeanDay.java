package org.soilno.output.plan;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/**
 * A record for each hour of the day: the mean over the run's days, of which there must be one or
 * more. WRF-Chem reads it from two files of 12 hours. If they have fewer records, each is the mean
 * of the hours until the next.
 */
public record MeanDay(TimeSpan run) implements Averaging {
  @Override
  public PlannedRecord record(Instant time) {
    return new PlannedRecord(TimeSpan.hourFrom(time), TimeSpan.hourFrom(time), run, false);
  }

  @Override
  public List<PlannedFile> files(FileSchedule schedule, TimeSpan written) {
    Instant midnight = written.start().truncatedTo(ChronoUnit.DAYS);
    List<PlannedRecord> day =
        IntStream.range(0, 24)
            .mapToObj(hour -> record(midnight.plusSeconds(3600L * hour)))
            .toList();
    Path morning = schedule.pattern().at(midnight);
    Path afternoon = schedule.pattern().at(day.get(12).time());
    if (morning.equals(afternoon)) {
      throw schedule
          .badName()
          .apply("must name two files for io_style_emissions = 1. Write it as 'wrfchemi_%Hz_d01'.");
    }
    return List.of(
        new PlannedFile(morning, day.subList(0, 12), Optional.empty()),
        new PlannedFile(afternoon, day.subList(12, 24), Optional.empty()));
  }

  /**
   * Sums the steps by hour of the day. The run's last step is not added, and triggers the output.
   */
  @Override
  public BiConsumer<Instant, float[][]> averager(
      NavigableMap<Instant, PlannedRecord> records,
      int fields,
      int cells,
      BiConsumer<Instant, float[][]> sink) {
    float[][][] sums = new float[24][fields][cells];
    int[] days = new int[24];
    return (step, flux) -> {
      if (step.isBefore(run.end())) {
        int hour = Times.utc(step).getHour();
        days[hour]++;
        add(sums[hour], flux, 1);
        return;
      }
      for (Instant time : records.keySet()) {
        Instant next = records.higherKey(time);
        int from = Times.utc(time).getHour();
        int to = next == null ? 24 : Times.utc(next).getHour();
        float[][] mean = new float[fields][cells];
        for (int hour = from; hour < to; hour++) {
          add(mean, sums[hour], days[hour] * (to - from));
        }
        sink.accept(time, mean);
      }
    };
  }

  private static void add(float[][] sums, float[][] values, float divisor) {
    for (int k = 0; k < sums.length; k++) {
      for (int i = 0; i < sums[k].length; i++) {
        sums[k][i] += values[k][i] / divisor;
      }
    }
  }

  @Override
  public String describe(List<Float> molM2S, Function<Float, String> inUnit) {
    return inUnit.apply(molM2S.get(0)) + ", to be averaged with this hour of the other days";
  }
}
