package org.soilno.input;

import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.soilno.input.common.FieldDefinition;
import org.soilno.spi.Field;

/**
 * One record of one field.
 *
 * @param run when the accumulation or the model run began; {@link Instant#MIN} if unknown
 * @param modelRun when the WRF run or the forecast began; {@link Instant#MIN} if unknown
 * @param repeated whether it is a record of 28 February that stands in for 29 February
 */
public record Sample(
    Field field,
    Instant time,
    Path file,
    int index,
    Instant run,
    FieldDefinition definition,
    Instant modelRun,
    boolean repeated) {
  /** A record that is read alone, and is compared with no other. */
  public Sample(Field field, Instant time, Path file, int index, FieldDefinition definition) {
    this(field, time, file, index, Instant.MIN, definition, Instant.MIN, false);
  }

  /** Whether the file says which model run made this record. */
  public boolean namesItsRun() {
    return !modelRun.equals(Instant.MIN);
  }

  /** Whether two records are known to be of one model run, by its start or by their file. */
  public boolean isOfTheRunOf(Sample other) {
    return modelRun.equals(other.modelRun) && (namesItsRun() || file.equals(other.file));
  }

  // These few components identify a sample. Comparing the definition too would be much slower.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sample s
        && field == s.field
        && index == s.index
        && repeated == s.repeated
        && file.equals(s.file);
  }

  @Override
  public int hashCode() {
    return time.hashCode() * 31 + field.hashCode();
  }

  /**
   * The start of the interval that the record's rain covers. If the file does not say, it is the
   * record's own time.
   */
  public Instant start() {
    return definition.kind() == FieldDefinition.Kind.BOUNDED
        ? run
        : time.minusSeconds(definition.intervalSeconds());
  }
}
