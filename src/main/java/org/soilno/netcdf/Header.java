package org.soilno.netcdf;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A file's dimensions, variables and global attributes: as read, or as declared for writing. */
public final class Header {
  private final Map<String, Dimension> dimensions = new LinkedHashMap<>();
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final Attributes attributes = new Attributes();

  public Dimension dimension(String name, int length) {
    return add(new Dimension(name, length, false));
  }

  /** One that has been declared. */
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
