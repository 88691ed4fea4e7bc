package org.soilno.output.plan;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.soilno.units.TimeSpan;

/**
 * A file that a run will write.
 *
 * @param addTo the user's file that it is a copy of, if any
 */
public record PlannedFile(Path path, List<PlannedRecord> records, Optional<Path> addTo) {
  public PlannedRecord first() {
    return records.get(0);
  }

  PlannedRecord last() {
    return records.get(records.size() - 1);
  }

  public List<Instant> times() {
    return records.stream().map(PlannedRecord::time).toList();
  }

  public List<TimeSpan> spans() {
    return records.stream().map(PlannedRecord::span).toList();
  }

  /** The hours that its records count for. */
  public TimeSpan counted() {
    return new TimeSpan(first().counted().start(), last().counted().end());
  }

  /** The first step that goes into it. */
  public Instant firstStep() {
    return first().steps().start();
  }

  /** The step after which it is complete. */
  public Instant lastStep() {
    return last().steps().end();
  }
}
