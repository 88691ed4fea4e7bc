package org.soilno.output.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.spi.InputException;
import org.soilno.units.TimeSpan;

/** A made-up flux that differs by field, cell and hour. Hours count from 30 June 2019, 00 UTC. */
final class Steps {
  static final int FIELDS = 2;
  static final int CELLS = 5;
  private static final Instant ZERO = Instant.parse("2019-06-30T00:00:00Z");

  private Steps() {}

  static Instant at(int hour) {
    return ZERO.plusSeconds(3600L * hour);
  }

  static TimeSpan span(int from, int to) {
    return new TimeSpan(at(from), at(to));
  }

  static List<PlannedFile> files(Averaging averaging, String pattern, TimeSpan written) {
    return averaging.files(
        new FileSchedule(new FilePattern(Path.of(pattern)), InputException::new), written);
  }

  /** Whole numbers, so that their sums are exact. */
  private static float flux(int hour, int field, int cell) {
    return (float) ((hour * hour + 3) * (cell + 1) + 700 * field + hour % 5);
  }

  /** The plain mean of some steps, with the fields one after the other. */
  static float[] meanOf(IntStream hours) {
    int[] all = hours.toArray();
    float[] mean = new float[FIELDS * CELLS];
    for (int i = 0; i < mean.length; i++) {
      int field = i / CELLS;
      int cell = i % CELLS;
      mean[i] =
          (float)
              IntStream.of(all)
                  .mapToDouble(hour -> flux(hour, field, cell))
                  .average()
                  .orElseThrow();
    }
    return mean;
  }

  /** Passes the steps in arrays that are reused, as a run does. Returns the records by time. */
  static Map<Instant, float[]> average(
      Averaging averaging, Stream<PlannedRecord> planned, int first, int last) {
    NavigableMap<Instant, PlannedRecord> records = new TreeMap<>();
    planned.forEach(record -> records.put(record.time(), record));
    Map<Instant, float[]> got = new LinkedHashMap<>();
    BiConsumer<Instant, float[][]> averager =
        averaging.averager(
            records,
            FIELDS,
            CELLS,
            (time, fields) -> {
              float[] values = new float[FIELDS * CELLS];
              for (int field = 0; field < FIELDS; field++) {
                System.arraycopy(fields[field], 0, values, field * CELLS, CELLS);
              }
              assertThat(got.put(time, values)).isNull();
            });
    float[][] fields = new float[FIELDS][CELLS];
    for (int hour = first; hour <= last; hour++) {
      for (int i = 0; i < FIELDS * CELLS; i++) {
        fields[i / CELLS][i % CELLS] = flux(hour, i / CELLS, i % CELLS);
      }
      averager.accept(at(hour), fields);
    }
    assertThat(got.keySet()).containsExactlyElementsOf(records.keySet());
    return got;
  }

  static Map<Instant, float[]> average(Averaging averaging, int first, int last) {
    List<PlannedFile> files = files(averaging, "no_%d_%H", span(first, last));
    return average(averaging, files.stream().flatMap(file -> file.records().stream()), first, last);
  }
}
