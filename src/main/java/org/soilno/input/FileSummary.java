package org.soilno.input;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.soilno.files.FileException;
import org.soilno.input.common.FieldDefinition;
import org.soilno.input.common.RecordTime;
import org.soilno.input.common.WeatherFormat;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcoCommands;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Variable;
import org.soilno.netcdf.hdf5.Chunking;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/**
 * What one file's header shows.
 *
 * @param runStart when the model run began; {@link Instant#MIN} if the file does not say
 * @param stepOrigin see {@link WeatherFormat#stepOrigin}
 * @param ownStamps the record times of each field that has its own time axis
 * @param longChunks by variable name, the chunking of variables whose chunks hold several records
 * @param faults for each field that the file holds but that cannot be used, the reason
 */
public record FileSummary(
    Path path,
    WeatherFormat weatherFormat,
    Map<String, Double> signature,
    List<Instant> times,
    Instant runStart,
    Optional<Instant> stepOrigin,
    Map<Field, FieldDefinition> definitions,
    Map<Field, List<RecordTime>> ownStamps,
    Map<String, Chunking> longChunks,
    Map<Field, String> faults,
    boolean isInitialState) {

  private static final List<String> ROWS = List.of("south_north", "ROW", "ny");
  private static final List<String> COLUMNS = List.of("west_east", "COL", "nx");

  static FileSummary read(Path path, List<WeatherFormat> weatherFormats) {
    try (NcFile file = weatherFormats.get(0).open(path)) {
      WeatherFormat weatherFormat =
          weatherFormats.stream()
              .filter(d -> d.recognises(file))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "%s: this is not weather from %s. Check the name, or narrow the glob."
                              .formatted(
                                  path,
                                  weatherFormats.stream()
                                      .map(WeatherFormat::name)
                                      .collect(joining(" or ")))));
      List<Instant> times = RecordTime.snapped(weatherFormat.times(file));
      Map<String, Double> signature = weatherFormat.signature(file);
      Map<Field, FieldDefinition> definitions = new EnumMap<>(Field.class);
      Map<Field, String> faults = new EnumMap<>(Field.class);
      Map<Field, List<RecordTime>> ownStamps = new EnumMap<>(Field.class);
      double cells = signature.getOrDefault("columns", 0.0) * signature.getOrDefault("rows", 0.0);
      for (Field field : Field.values()) {
        try {
          FieldDefinition definition = weatherFormat.definition(field, file).orElse(null);
          if (definition != null) {
            Optional<List<RecordTime>> own = weatherFormat.stamps(field, definition, file);
            own.ifPresentOrElse(
                stamps -> ownStamps.put(field, stamps),
                () -> requireShape(definition, field, file, times.size(), cells));
            definitions.put(field, definition);
          }
        } catch (InputException | FileException e) {
          faults.put(field, String.valueOf(e.getMessage()));
        }
      }
      for (FieldDefinition definition : definitions.values()) {
        definition
            .parts()
            .forEach(part -> file.requireKnownStorage(file.variable(part.variable())));
      }
      return new FileSummary(
          path,
          weatherFormat,
          signature,
          times,
          weatherFormat.runStart(file).orElse(Instant.MIN),
          times.size() == 1 ? weatherFormat.stepOrigin(file, times.get(0)) : Optional.empty(),
          definitions,
          ownStamps,
          longChunks(file, definitions.values()),
          faults,
          weatherFormat.isInitialState(file) && !definitions.containsKey(Field.RAIN));
    }
  }

  private static Map<String, Chunking> longChunks(
      NcFile file, Collection<FieldDefinition> definitions) {
    Map<String, Chunking> found = new HashMap<>();
    for (FieldDefinition definition : definitions) {
      for (FieldDefinition.Part part : definition.parts()) {
        Optional<Chunking> chunking = file.chunking(file.variable(part.variable()));
        if (chunking.isPresent() && chunking.get().spansRecords(definition.timeDimension())) {
          found.put(part.variable(), chunking.get());
        }
      }
    }
    return Map.copyOf(found);
  }

  private static void requireShape(
      FieldDefinition definition, Field field, NcFile file, int records, double cells) {
    for (FieldDefinition.Part part : definition.parts()) {
      Variable v = file.variable(part.variable());
      boolean timed =
          v.rank() > 2 && v.dimensions().get(0).name().equals(definition.timeDimension());
      boolean misplaced =
          !timed
              && v.dimensions().stream().anyMatch(d -> d.name().equals(definition.timeDimension()));
      boolean mustVary = records > 1 && (field == Field.AIR_TEMPERATURE || field == Field.RAIN);
      boolean swapped = v.rank() >= 2 && ROWS.contains(v.dimensions().get(v.rank() - 1).name());
      if (v.rank() < 2
          || (double) v.sizeFrom(v.rank() - 2) != cells
          || misplaced
          || swapped
          || (mustVary && !timed)) {
        throw new InputException(
            ("%s: %s must be by time, row and column, in that order, on the grid of the other"
                    + " fields. %s")
                .formatted(
                    file.path(),
                    v.name(),
                    misplaced || swapped
                        ? NcoCommands.reorder(file, usualOrder(v, definition.timeDimension()))
                        : "Use the file as its model wrote it."));
      }
    }
  }

  private static List<String> usualOrder(Variable v, String time) {
    return v.dimensions().stream()
        .map(Dimension::name)
        .sorted(
            Comparator.comparingInt(
                name ->
                    name.equals(time)
                        ? 0
                        : ROWS.contains(name) ? 2 : COLUMNS.contains(name) ? 3 : 1))
        .toList();
  }

  List<RecordTime> stamps(Field field) {
    return ownStamps.containsKey(field) ? ownStamps.get(field) : RecordTime.of(times);
  }

  public boolean holds(Field field) {
    return definitions.containsKey(field) || faults.containsKey(field);
  }

  public FieldDefinition definition(Field field) {
    FieldDefinition definition = definitions.get(field);
    if (definition == null) {
      throw new InputException(
          faults.getOrDefault(
              field,
              ("%s: has no %s (%s), which this run needs. Use files that hold it, or a scheme or"
                      + " setting that does without.")
                  .formatted(path, field.meaning(), weatherFormat.usualVariables(field))));
    }
    return definition;
  }

  void requireSameDomain(FileSummary first) {
    if (!weatherFormat.name().equals(first.weatherFormat.name())) {
      throw new InputException(
          "%s is a %s file, but %s is a %s file. Give files of one kind."
              .formatted(path, weatherFormat.name(), first.path, first.weatherFormat.name()));
    }
    signature.forEach(
        (name, value) -> {
          double other = first.signature.getOrDefault(name, Double.NaN);
          if (Math.abs(value - other) > 5e-4 + 2e-6 * Math.abs(other)) {
            throw new InputException(
                ("%s is of another domain than %s: %s is %s, not %s. Narrow the glob to one"
                        + " domain.%s")
                    .formatted(
                        path,
                        first.path,
                        name,
                        Text.number(value, 9),
                        Text.number(other, 9),
                        name.matches("CEN_L..|.ORIG|the .*(itude|XLAT|XLONG)")
                            ? " If these are one nest, the nest moves: run on its fixed parent"
                                + " domain."
                            : ""));
          }
        });
  }
}
