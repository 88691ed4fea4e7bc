package org.soilno.support;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Attribute;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;
import ucar.nc2.NetcdfFile;

/** A small NetCDF file in memory. It is read with NetCDF-Java, not with the code under test. */
public final class Nc {
  private static final class Data {
    Type type;
    List<String> dimensions;
    double[] values;
    Attributes attributes = new Attributes();
  }

  private final Map<String, Integer> dimensions = new LinkedHashMap<>();
  private final Map<String, Data> variables = new LinkedHashMap<>();
  private Attributes attributes = new Attributes();
  private String unlimited = "";

  public static Nc load(Path path) {
    Nc nc = new Nc();
    try {
      NetcdfFile file = NetcdfFile.open(path.toString());
      try {
        file.getDimensions()
            .forEach(d -> nc.dimension(d.getShortName(), d.getLength(), d.isUnlimited()));
        copy(file.getGlobalAttributes(), nc.attributes);
        for (ucar.nc2.Variable v : file.getVariables()) {
          ucar.ma2.Array values = v.read();
          nc.variable(
              v.getShortName(), type(v.getDataType()), v.getDimensionsString(), values::getDouble);
          copy(v.getAttributes(), nc.attributes(v.getShortName()));
        }
      } finally {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return nc;
  }

  private static Type type(ucar.ma2.DataType type) {
    return Type.valueOf(type.name().replace("LONG", "INT64"));
  }

  private static void copy(List<ucar.nc2.Attribute> from, Attributes into) {
    for (ucar.nc2.Attribute a : from) {
      into.put(
          a.getShortName(),
          a.isString()
              ? Objects.toString(a.getStringValue(), "")
              : Attribute.of(
                  type(a.getDataType()),
                  IntStream.range(0, a.getLength())
                      .mapToDouble(i -> a.getNumericValue(i).doubleValue())
                      .toArray()));
    }
  }

  public Nc dimension(String name, int length) {
    return dimension(name, length, false);
  }

  public Nc dimension(String name, int length, boolean isUnlimited) {
    dimensions.put(name, length);
    unlimited = isUnlimited ? name : unlimited;
    return this;
  }

  /** Adds or replaces a variable; {@code axes} are separated by blanks. */
  public Nc variable(String name, Type type, String axes, IntToDoubleFunction valueAt) {
    Data data = new Data();
    data.type = type;
    data.dimensions = axes.isEmpty() ? List.of() : List.of(axes.split(" ", -1));
    data.values =
        IntStream.range(
                0, data.dimensions.stream().mapToInt(dimensions::get).reduce(1, (a, b) -> a * b))
            .mapToDouble(valueAt)
            .toArray();
    variables.put(name, data);
    return this;
  }

  public Nc floats(String name, String axes, String units, IntToDoubleFunction valueAt) {
    return variable(name, Type.FLOAT, axes, valueAt).attribute(name, "units", units);
  }

  public Nc text(String name, String axes, String text) {
    return variable(name, Type.CHAR, axes, text::charAt);
  }

  /** Sets an attribute; a global one if the variable's name is empty. */
  public Nc attribute(String variable, String name, Object value) {
    attributes(variable).put(name, value);
    return this;
  }

  /** Removes the attributes whose names match a regular expression. */
  public Nc removeAttributes(String variable, String names) {
    Attributes rest = new Attributes();
    attributes(variable).all().entrySet().stream()
        .filter(each -> !each.getKey().matches(names))
        .forEach(each -> rest.put(each.getKey(), each.getValue()));
    if (variable.isEmpty()) {
      attributes = rest;
    } else {
      variables.get(variable).attributes = rest;
    }
    return this;
  }

  public Attributes attributes(String variable) {
    return variable.isEmpty() ? attributes : variables.get(variable).attributes;
  }

  public Nc set(String variable, int index, double value) {
    values(variable)[index] = value;
    return this;
  }

  public Nc change(String variable, DoubleUnaryOperator change) {
    Arrays.setAll(values(variable), i -> change.applyAsDouble(values(variable)[i]));
    return this;
  }

  public Nc remove(String... names) {
    variables.keySet().removeAll(List.of(names));
    return this;
  }

  public double[] values(String variable) {
    return requireNonNull(variables.get(variable), variable).values;
  }

  public String chars(String variable) {
    return Arrays.stream(values(variable))
        .mapToObj(c -> Character.toString((int) c))
        .collect(joining());
  }

  public List<String> names() {
    return List.copyOf(variables.keySet());
  }

  public List<String> axes(String variable) {
    return variables.get(variable).dimensions;
  }

  public int length(String dimension) {
    return dimensions.get(dimension);
  }

  public Path save(Path path) {
    return save(path, false);
  }

  public Path save(Path path, boolean cdf5) {
    Header header = new Header();
    Map<String, Dimension> axes = new HashMap<>();
    dimensions.forEach(
        (name, length) ->
            axes.put(name, header.add(new Dimension(name, length, name.equals(unlimited)))));
    header.attributes().putAll(attributes);
    variables.forEach(
        (name, data) ->
            header
                .variable(
                    name,
                    data.type,
                    data.dimensions.stream().map(axes::get).toArray(Dimension[]::new))
                .putAll(data.attributes));
    try (NcWriter writer = new NcWriter(path, header, cdf5)) {
      variables.forEach((name, data) -> writer.write(name, 0, data.values));
      writer.commit();
    }
    return path;
  }

  /** Asserts that two fields agree to a share of each value, and that they are not all zero. */
  public static void assertClose(double[] got, double[] want, double rtol) {
    assertThat(got).hasSameSizeAs(want);
    double peak = Arrays.stream(want).map(Math::abs).max().orElseThrow();
    assertThat(peak).isPositive();
    for (int i = 0; i < want.length; i++) {
      if (!(Math.abs(got[i] - want[i]) <= rtol * (Math.abs(want[i]) + 1e-2 * peak))) {
        throw new AssertionError("value " + i + " is " + got[i] + ", not " + want[i]);
      }
    }
  }
}
