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
import org.soilno.input.common.Dialect;
import org.soilno.input.common.Recipe;
import org.soilno.input.common.Stamp;
import org.soilno.netcdf.Advice;
import org.soilno.netcdf.NcFile;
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
 * @param stepOrigin see {@link Dialect#stepOrigin}
 * @param ownStamps the record times of each field that has its own time axis
 * @param longChunks by variable name, the chunking of variables whose chunks hold several records
 * @param faults for each field that the file holds but that cannot be used, the reason
 */
public record FileSummary(
    Path path,
    Dialect dialect,
    Map<String, Double> signature,
    List<Instant> times,
    Instant runStart,
    Optional<Instant> stepOrigin,
    Map<Field, Recipe> recipes,
    Map<Field, List<Stamp>> ownStamps,
    Map<String, Chunking> longChunks,
    Map<Field, String> faults,
    boolean isInitialState) {

  private static final List<String> ROWS = List.of("south_north", "ROW", "ny");
  private static final List<String> COLUMNS = List.of("west_east", "COL", "nx");

  static FileSummary read(Path path, List<Dialect> dialects) {
    try (NcFile file = dialects.get(0).open(path)) {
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
      List<Instant> times = Stamp.snapped(dialect.times(file));
      Map<String, Double> signature = dialect.signature(file);
      Map<Field, Recipe> recipes = new EnumMap<>(Field.class);
      Map<Field, String> faults = new EnumMap<>(Field.class);
      Map<Field, List<Stamp>> ownStamps = new EnumMap<>(Field.class);
      double cells = signature.getOrDefault("columns", 0.0) * signature.getOrDefault("rows", 0.0);
      for (Field field : Field.values()) {
        try {
          Recipe recipe = dialect.recipe(field, file).orElse(null);
          if (recipe != null) {
            Optional<List<Stamp>> own = dialect.stamps(field, recipe, file);
            own.ifPresentOrElse(
                stamps -> ownStamps.put(field, stamps),
                () -> requireShape(recipe, field, file, times.size(), cells));
            recipes.put(field, recipe);
          }
        } catch (InputException | FileException e) {
          faults.put(field, String.valueOf(e.getMessage()));
        }
      }
      for (Recipe recipe : recipes.values()) {
        recipe.parts().forEach(part -> file.requireKnownStorage(file.variable(part.variable())));
      }
      return new FileSummary(
          path,
          dialect,
          signature,
          times,
          dialect.runStart(file).orElse(Instant.MIN),
          times.size() == 1 ? dialect.stepOrigin(file) : Optional.empty(),
          recipes,
          ownStamps,
          longChunks(file, recipes.values()),
          faults,
          dialect.isInitialState(file) && !recipes.containsKey(Field.RAIN));
    }
  }

  private static Map<String, Chunking> longChunks(NcFile file, Collection<Recipe> recipes) {
    Map<String, Chunking> found = new HashMap<>();
    for (Recipe recipe : recipes) {
      for (Recipe.Part part : recipe.parts()) {
        Optional<Chunking> chunking = file.chunking(file.variable(part.variable()));
        if (chunking.isPresent() && chunking.get().spansRecords(recipe.timeDimension())) {
          found.put(part.variable(), chunking.get());
        }
      }
    }
    return Map.copyOf(found);
  }

  private static void requireShape(
      Recipe recipe, Field field, NcFile file, int records, double cells) {
    for (Recipe.Part part : recipe.parts()) {
      Variable v = file.variable(part.variable());
      boolean timed = v.rank() > 2 && v.dimensions().get(0).name().equals(recipe.timeDimension());
      boolean misplaced =
          !timed && v.dimensions().stream().anyMatch(d -> d.name().equals(recipe.timeDimension()));
      boolean mustVary = records > 1 && (field == Field.AIR_TEMPERATURE || field == Field.RAIN);
      boolean swapped = v.rank() >= 2 && ROWS.contains(v.dimensions().get(v.rank() - 1).name());
      if (v.rank() < 2
          || (double) v.sizeFrom(v.rank() - 2) != cells
          || misplaced
          || swapped
          || (mustVary && !timed)) {
        throw new InputException(
            file.path()
                + ": "
                + v.name()
                + " must be by time, row and column, in that order, on the grid of the other"
                + " fields. "
                + (misplaced || swapped
                    ? Advice.reorder(file, usualOrder(v, recipe.timeDimension()))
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

  List<Stamp> stamps(Field field) {
    return ownStamps.containsKey(field) ? ownStamps.get(field) : Stamp.of(times);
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
                    + ". Narrow the glob to one domain."
                    + (name.matches("CEN_L..|.ORIG|the .*(itude|XLAT|XLONG)")
                        ? " If these are one nest, the nest moves: run on its fixed parent domain."
                        : ""));
          }
        });
  }
}
