package org.soilno.input;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.soilno.input.dialect.Dialect;
import org.soilno.input.dialect.Recipe;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.Variable;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/**
 * What one file's header shows.
 *
 * @param runStart when the model run began; {@link Instant#MIN} if the file does not say
 * @param faults why fields that the file holds cannot be used
 */
public record FileSummary(
    Path path,
    Dialect dialect,
    Map<String, Double> signature,
    List<Instant> times,
    Instant runStart,
    Map<Field, Recipe> recipes,
    Map<Field, String> faults,
    boolean isInitialState) {

  static FileSummary read(Path path, List<Dialect> dialects) {
    try (NcFile file = NcFile.open(path)) {
      Dialect dialect =
          dialects.stream()
              .filter(d -> d.recognises(file))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          path
                              + ": this is not weather from "
                              + dialects.stream().map(Dialect::name).collect(joining(" or "))
                              + ". Check the name, or narrow the glob."));
      List<Instant> times = snapped(dialect.times(file));
      Map<String, Double> signature = dialect.signature(file);
      Map<Field, Recipe> recipes = new EnumMap<>(Field.class);
      Map<Field, String> faults = new EnumMap<>(Field.class);
      for (Field field : Field.values()) {
        try {
          dialect
              .recipe(field, file)
              .ifPresent(
                  recipe ->
                      recipes.put(
                          field,
                          checked(
                              recipe,
                              field,
                              file,
                              times.size(),
                              signature.getOrDefault("columns", 0.0)
                                  * signature.getOrDefault("rows", 0.0))));
        } catch (InputException e) {
          faults.put(field, String.valueOf(e.getMessage()));
        }
      }
      return new FileSummary(
          path,
          dialect,
          signature,
          times,
          dialect.runStart(file).orElse(Instant.MIN),
          recipes,
          faults,
          dialect.isInitialState(file) && !recipes.containsKey(Field.RAIN));
    }
  }

  private static Recipe checked(
      Recipe recipe, Field field, NcFile file, int records, double cells) {
    for (Recipe.Part part : recipe.parts()) {
      Variable v = file.variable(part.variable());
      boolean timed = v.rank() > 2 && v.dimensions().get(0).name().equals(recipe.timeDimension());
      boolean misplaced =
          !timed && v.dimensions().stream().anyMatch(d -> d.name().equals(recipe.timeDimension()));
      boolean mustVary = records > 1 && (field == Field.AIR_TEMPERATURE || field == Field.RAIN);
      boolean swapped =
          v.rank() >= 2
              && List.of("south_north", "ROW", "ny")
                  .contains(v.dimensions().get(v.rank() - 1).name());
      if (v.rank() < 2
          || (double) v.sizeFrom(v.rank() - 2) != cells
          || misplaced
          || swapped
          || (mustVary && !timed)) {
        throw new InputException(
            file.path()
                + ": "
                + v.name()
                + " must have the dimensions ("
                + recipe.timeDimension()
                + ", row, column), in that order. Reorder them with ncpdq.");
      }
    }
    return recipe;
  }

  /** A model with an adaptive time step stamps its records a little late or early. */
  private static List<Instant> snapped(List<Instant> times) {
    long spacing =
        times.size() < 2
            ? 3600
            : Math.abs(Duration.between(times.get(0), times.get(1)).toSeconds());
    long slack = Math.min(120, spacing / 4);
    List<Instant> snapped = new ArrayList<>();
    for (Instant time : times) {
      long second = time.getEpochSecond();
      long hour = Math.floorDiv(second + 1800, 3600) * 3600;
      snapped.add(
          Instant.ofEpochSecond(
              Math.abs(second - hour) <= slack ? hour : Math.floorDiv(second + 30, 60) * 60));
    }
    return snapped;
  }

  public boolean holds(Field field) {
    return recipes.containsKey(field) || faults.containsKey(field);
  }

  public Recipe recipe(Field field) {
    Recipe recipe = recipes.get(field);
    if (recipe == null) {
      throw new InputException(
          faults.getOrDefault(
              field,
              path
                  + ": has no "
                  + field.meaning()
                  + " ("
                  + dialect.usualVariables(field)
                  + "), which this run needs. Use files that hold it, or a scheme or setting that"
                  + " does without."));
    }
    return recipe;
  }

  void requireSameDomain(FileSummary first) {
    if (!dialect.name().equals(first.dialect.name())) {
      throw new InputException(
          path
              + " is a "
              + dialect.name()
              + " file, but "
              + first.path
              + " is a "
              + first.dialect.name()
              + " file. Give files of one kind.");
    }
    signature.forEach(
        (name, value) -> {
          double other = first.signature.getOrDefault(name, Double.NaN);
          if (Math.abs(value - other) > 5e-4 + 2e-6 * Math.abs(other)) {
            throw new InputException(
                path
                    + " is of another domain than "
                    + first.path
                    + ": "
                    + name
                    + " is "
                    + Text.number(value, 9)
                    + ", not "
                    + Text.number(other, 9)
                    + ". Narrow the glob to one domain.");
          }
        });
  }
}
