package org.soilno.output.plan;

import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.soilno.units.TimeSpan;

/**
 * How a run's hourly steps become records. A flux is passed as "fields": an array of cells for each
 * variable of the file. The arrays are reused, so whoever receives them must not keep them.
 */
public interface Averaging {
  /** Plans the record that starts at a time. */
  PlannedRecord record(Instant time);

  /** Plans the files for the hours that an output holds. */
  default List<PlannedFile> files(FileSchedule schedule, TimeSpan written) {
    return schedule.divide(
        Stream.iterate(written.start(), written::holds, time -> record(time).counted().end())
            .map(this::record));
  }

  /** Whether it can hold the saved hour; see {@link PlannedRecord#beginsWithSavedHour}. */
  default boolean takesSavedHour() {
    return false;
  }

  /** How many records an air quality model needs in the file of a whole day. */
  default int recordsInADay() {
    return 24;
  }

  /** Makes what takes each step in turn, and passes each record that it completes to the sink. */
  BiConsumer<Instant, float[][]> averager(
      NavigableMap<Instant, PlannedRecord> records,
      int fields,
      int cells,
      BiConsumer<Instant, float[][]> sink);

  /**
   * Says what becomes of one cell's flux.
   *
   * @param molM2S the flux at one step, and at the next step if there is one
   * @param inUnit writes a flux in the file's unit
   */
  String describe(List<Float> molM2S, Function<Float, String> inUnit);
}
