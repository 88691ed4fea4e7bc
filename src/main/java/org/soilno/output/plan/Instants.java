package org.soilno.output.plan;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.soilno.units.TimeSpan;

/**
 * A record for each step. It counts for the hour after it, unless the run ends there.
 *
 * @param overlap whether each file ends with the first instant of the next
 */
public record Instants(TimeSpan run, boolean overlap) implements Averaging {
  @Override
  public PlannedRecord record(Instant time) {
    TimeSpan at = TimeSpan.at(time);
    return new PlannedRecord(at, run.holds(time) ? TimeSpan.hourFrom(time) : at, at, false);
  }

  @Override
  public List<PlannedFile> files(FileSchedule schedule, TimeSpan written) {
    // The run's last instant may start a new file only if no earlier file ends with it.
    if (overlap && written.hours() > 0) {
      return Averaging.super.files(schedule, written).stream().map(Instants::closed).toList();
    }
    return schedule.divide(
        Stream.iterate(written.start(), time -> time.plusSeconds(3600))
            .limit(written.hours() + 1)
            .map(this::record));
  }

  /** Adds the instant at which a file's hours end. It counts for no hour in this file. */
  private static PlannedFile closed(PlannedFile file) {
    TimeSpan end = TimeSpan.at(file.counted().end());
    List<PlannedRecord> records = new ArrayList<>(file.records());
    records.add(new PlannedRecord(end, end, end, false));
    return new PlannedFile(file.path(), List.copyOf(records), file.addTo());
  }

  @Override
  public int recordsInADay() {
    return overlap ? 25 : 24;
  }

  @Override
  public BiConsumer<Instant, float[][]> averager(
      NavigableMap<Instant, PlannedRecord> records,
      int fields,
      int cells,
      BiConsumer<Instant, float[][]> sink) {
    return sink;
  }

  @Override
  public String describe(List<Float> molM2S, Function<Float, String> inUnit) {
    return inUnit.apply(molM2S.get(0));
  }
}
