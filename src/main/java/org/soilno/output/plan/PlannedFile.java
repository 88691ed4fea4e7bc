package org.soilno.output.plan;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.soilno.output.format.Format;
import org.soilno.units.TimeSpan;

/**
 * A file that a run will write.
 *
 * @param times its records' times
 * @param firstStep the first step that goes into it
 * @param lastStep the step after which it is complete
 * @param addTo the user's file that it is a copy of, if any
 */
public record PlannedFile(
    Path path, List<Instant> times, Instant firstStep, Instant lastStep, Optional<Path> addTo) {
  public List<TimeSpan> spans(Format format) {
    return times.stream().map(format::span).toList();
  }
}
