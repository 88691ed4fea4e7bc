package org.soilno.netcdf.common;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A file's dimensions, variables and global attributes: as read, or as declared for writing. */
public final class Header {
  private final Map<String, Dimension> dimensions = new LinkedHashMap<>();
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final Attributes attributes = new Attributes();

  private final List<String> groups = new ArrayList<>();

  /** The names of a NetCDF-4 file's groups, whose contents are not read. */
  public List<String> groups() {
    return groups;
  }

  /**
   * A copy that plain NetCDF-3 can hold, with some dimensions at new lengths. Only {@code records}
   * can stay unlimited. Unless {@code wide}, 64-bit integers become ints where they fit, else
   * doubles.
   */
  public Header copy(String records, Map<String, Integer> lengths, boolean wide) {
    Header copy = new Header();
    Function<Dimension, Dimension> axis =
        old ->
            copy.dimensions.computeIfAbsent(
                old.name(),
                name ->
                    new Dimension(
                        name,
                        lengths.getOrDefault(name, old.length()),
                        old.unlimited() && name.equals(records)));
    dimensions.values().stream()
        .filter(d -> d.length() > 0)
        .forEachOrdered(d -> copy.add(axis.apply(d)));
    copy(attributes, copy.attributes, wide);
    for (Variable v : variables.values()) {
      if (v.sizeFrom(0) > 0) {
        copy(
            v.attributes(),
            copy.variable(
                v.name(),
                wide || !v.type().isWide() ? v.type() : Type.DOUBLE,
                v.dimensions().stream().map(axis).toArray(Dimension[]::new)),
            wide);
      }
    }
    return copy;
  }

  private static void copy(Attributes from, Attributes into, boolean wide) {
    from.all()
        .forEach(
            (name, value) -> {
              if (wide || !value.type().isWide()) {
                into.put(name, value);
              } else {
                double[] numbers =
                    IntStream.range(0, value.length()).mapToDouble(value::number).toArray();
                boolean fits =
                    !name.equals("_FillValue")
                        && Arrays.stream(numbers).allMatch(n -> n == (int) n);
                into.put(name, Attribute.of(fits ? Type.INT : Type.DOUBLE, numbers));
              }
            });
  }

  public Dimension dimension(String name, int length) {
    return add(new Dimension(name, length, false));
  }

  /** Looks up a dimension that has been declared. */
  public Dimension dimension(String name) {
    return requireNonNull(dimensions.get(name), name);
  }

  public Dimension records(String name, int count) {
    return add(new Dimension(name, count, true));
  }

  public Dimension add(Dimension dimension) {
    dimensions.put(dimension.name(), dimension);
    return dimension;
  }

  /** Declares a variable, and returns its attributes to be filled. */
  public Attributes variable(String name, Type type, Dimension... axes) {
    Variable variable = new Variable(name, type, List.of(axes), new Attributes());
    variables.put(name, variable);
    return variable.attributes();
  }

  public List<Dimension> dimensions() {
    return List.copyOf(dimensions.values());
  }

  public List<Variable> variables() {
    return List.copyOf(variables.values());
  }

  public Attributes attributes() {
    return attributes;
  }

  public Optional<Variable> find(String name) {
    return Optional.ofNullable(variables.get(name));
  }

  public boolean has(String variable) {
    return variables.containsKey(variable);
  }

  /** A dimension's length, or 0 if there is none of that name. */
  public int length(String dimension) {
    Dimension found = dimensions.get(dimension);
    return found == null ? 0 : found.length();
  }
}
