package org.soilno.host.draft;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.soilno.spi.Text;

/**
 * A namelist being written: settings in order, each with a remark, and what the user should be
 * told.
 */
final class Draft {
  private record Line(String key, List<String> values, String remark, boolean active) {}

  private final Map<String, Map<String, Line>> groups = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private int outputs;

  /** Text is quoted, and anything else is written as it prints. */
  void set(String group, String key, Object value, String remark) {
    put(group, key, value, remark, true);
  }

  /** The same, as a comment, unless the key is set. */
  void suggest(String group, String key, Object value, String remark) {
    if (!has(group, key)) {
      put(group, key, value, remark, false);
    }
  }

  boolean has(String group, String key) {
    return groups.getOrDefault(group, Map.of()).containsKey(key);
  }

  private void put(String group, String key, Object value, String remark, boolean active) {
    List<String> values =
        (value instanceof List<?> many ? many : List.of(value))
            .stream().map(Draft::spelled).toList();
    groups
        .computeIfAbsent(group, g -> new LinkedHashMap<>())
        .put(key, new Line(key, values, remark, active));
  }

  /** A value or a list, as a namelist spells it. */
  static String values(Object value) {
    return (value instanceof List<?> many ? many : List.of(value))
        .stream().map(Draft::spelled).collect(joining(", "));
  }

  private static String spelled(Object value) {
    return value instanceof Boolean flag
        ? "." + flag + "."
        : value instanceof Number n
            ? Text.number(n.doubleValue(), 9)
            : "'" + value.toString().replace("'", "''") + "'";
  }

  /** Adds an output, and returns its group's name. */
  String output(String format, String file, String remark) {
    String group = ++outputs == 1 ? "output" : "output(" + outputs + ")";
    set(group, "file", file, remark);
    set(group, "format", format, "");
    return group;
  }

  boolean hasOutput() {
    return outputs > 0;
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  List<String> warnings() {
    return warnings;
  }

  String text() {
    StringBuilder text = new StringBuilder();
    groups.forEach(
        (group, lines) -> {
          text.append("&").append(group.replaceFirst("\\(.*", "")).append("\n");
          for (Line line : lines.values()) {
            String setting =
                (line.active ? "  " : "  ! ")
                    + line.key
                    + " = "
                    + String.join(",\n    ", line.values);
            text.append(setting)
                .append(
                    line.remark.isEmpty()
                        ? ""
                        : " ".repeat(Math.max(2, 38 - setting.length())) + "! " + line.remark)
                .append("\n");
          }
          text.append("/\n");
        });
    return text.toString();
  }

  /** The {@code group.key=value} overrides that turn another draft into this one. */
  List<String> overrides(Draft base) {
    List<String> overrides = new ArrayList<>();
    groups.forEach(
        (group, lines) ->
            lines.values().stream()
                .filter(
                    line ->
                        line.active
                            && Optional.ofNullable(
                                    base.groups.getOrDefault(group, Map.of()).get(line.key))
                                .filter(other -> other.active && other.values.equals(line.values))
                                .isEmpty())
                .forEach(
                    line ->
                        overrides.add(
                            group + "." + line.key + "=" + String.join(",", line.values))));
    return overrides;
  }
}
