package org.soilno.output.plan;

import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.soilno.units.TimeSpan;

/** A record for each hour, stamped with its start: the mean of the steps at its two ends. */
public record HourlyMeans(TimeSpan run) implements Averaging {
  @Override
  public PlannedRecord record(Instant time) {
    return PlannedRecord.mean(TimeSpan.hourFrom(time), run);
  }

  @Override
  public boolean takesSavedHour() {
    return true;
  }

  @Override
  public BiConsumer<Instant, float[][]> averager(
      NavigableMap<Instant, PlannedRecord> records,
      int fields,
      int cells,
      BiConsumer<Instant, float[][]> sink) {
    float[][] before = new float[fields][cells];
    return new BiConsumer<>() {
      private boolean begun;

      @Override
      public void accept(Instant step, float[][] flux) {
        if (begun) {
          for (int k = 0; k < fields; k++) {
            averageInto(before[k], flux[k]);
          }
          sink.accept(step.minusSeconds(3600), before);
        }
        for (int k = 0; k < fields; k++) {
          System.arraycopy(flux[k], 0, before[k], 0, cells);
        }
        begun = true;
      }
    };
  }

  private static void averageInto(float[] first, float[] second) {
    for (int i = 0; i < first.length; i++) {
      first[i] = mean(first[i], second[i]);
    }
  }

  private static float mean(float a, float b) {
    return (a + b) * 0.5f;
  }

  @Override
  public String describe(List<Float> molM2S, Function<Float, String> inUnit) {
    String now = inUnit.apply(molM2S.get(0));
    return molM2S.size() < 2
        ? now + ", half of the last hour's mean"
        : "%s, the mean of %s now and the next step's value"
            .formatted(inUnit.apply(mean(molM2S.get(0), molM2S.get(1))), now);
  }
}
