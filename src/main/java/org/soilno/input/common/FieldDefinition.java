package org.soilno.input.common;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.netcdf.NcFile;
import org.soilno.spi.Field;

/**
 * How a field is made from a file's variables.
 *
 * @param parts the variables, each with its conversion to the field's unit
 * @param timeDimension the dimension along which records run
 * @param intervalSeconds the time that an {@link Kind#AMOUNT} covers; 0 if it is the time since the
 *     record before
 */
public record FieldDefinition(
    Kind kind, List<Part> parts, String timeDimension, long intervalSeconds) {
  public enum Kind {
    /** A value at the record's instant. */
    INSTANT,
    /** The length of a vector, from its two components. */
    MAGNITUDE,
    /** Rain over the interval that ends at the record. */
    AMOUNT,
    /** Rain per second, as a mean over the interval that ends at the record. */
    RATE,
    /** Rain since the model run began. */
    TOTAL,
    /** Rain since the last midnight before the record. */
    DAILY_TOTAL,
    /** Rain since the start of the record's own time bounds. */
    BOUNDED;

    public boolean isTotal() {
      return this == TOTAL || this == DAILY_TOTAL || this == BOUNDED;
    }
  }

  /** A variable; {@code noneFlag} marks MCIP's RC, where -1 and -9e20 mean no rain. */
  public record Part(String variable, double scale, double offset, boolean noneFlag) {}

  /** The limits of one of the variables, after conversion to the field's unit. */
  public FieldLimits limits(Field field) {
    FieldLimits step = FieldLimits.of(field);
    return switch (kind) {
      case INSTANT -> step;
      case MAGNITUDE -> new FieldLimits(-step.most(), step.most(), step.harmless());
      case AMOUNT ->
          new FieldLimits(step.least(), step.most() * Math.max(1, intervalSeconds / 3600f), 0);
      case RATE -> new FieldLimits(step.least() / 3600, step.most() / 3600, 0);
      case TOTAL, DAILY_TOTAL, BOUNDED -> new FieldLimits(step.least(), 1e6f, 0);
    };
  }

  public String label() {
    return parts.stream()
        .map(Part::variable)
        .collect(joining(kind == Kind.MAGNITUDE ? " and " : " + "));
  }

  /**
   * This rain's definition for a record whose time bounds are {@code seconds} apart. A rate becomes
   * an amount.
   */
  public FieldDefinition over(long seconds) {
    double factor = kind == Kind.RATE ? (double) seconds : 1;
    return new FieldDefinition(
        Kind.BOUNDED,
        parts.stream().map(p -> new Part(p.variable, p.scale * factor, 0, false)).toList(),
        timeDimension,
        0);
  }

  /** A definition that reads the first of these variables that the file holds. */
  public static Optional<FieldDefinition> instant(
      Field field, NcFile file, String timeDimension, List<String> names) {
    return names.stream()
        .filter(file.header()::has)
        .findFirst()
        .map(
            name ->
                new FieldDefinition(
                    Kind.INSTANT,
                    List.of(FieldUnits.part(field, file, name, field.unit())),
                    timeDimension,
                    0));
  }

  /** Wind speed from its two components, if the file holds both. */
  public static Optional<FieldDefinition> wind(
      NcFile file, String timeDimension, String... components) {
    return Stream.of(components).allMatch(file.header()::has)
        ? Optional.of(
            new FieldDefinition(
                Kind.MAGNITUDE,
                Stream.of(components)
                    .map(
                        name ->
                            FieldUnits.part(Field.WIND_SPEED, file, name, Field.WIND_SPEED.unit()))
                    .toList(),
                timeDimension,
                0))
        : Optional.empty();
  }
}
