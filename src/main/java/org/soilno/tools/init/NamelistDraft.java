package org.soilno.tools.init;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.soilno.spi.Text;

/**
 * A namelist being written: settings in order, each with a remark, and what the user should be
 * told.
 */
final class NamelistDraft {
  private record Line(String key, List<String> values, String remark, boolean active) {}

  private final Map<String, Map<String, Line>> groups = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> footer = new ArrayList<>();

  /** The keys that the user gave, as group.key. Nothing else may change them. */
  private final Set<String> chosen = new HashSet<>();

  /** The output groups that a model, or the default, has been given. */
  private final Set<String> outputs = new HashSet<>();

  /** Text is quoted, and anything else is written as it prints. */
  void set(String group, String key, Object value, String remark) {
    if (!chosen.contains(group + "." + key)) {
      put(group, key, value, remark, true);
    }
  }

  /** Sets one of the user's own values. */
  void choose(String group, String key, Object value) {
    String plain = group.replace("output(1)", "output");
    put(plain, key, value, "", true);
    chosen.add(plain + "." + key);
  }

  /** The first value of a key that is set, in lower case and without quotes. */
  Optional<String> word(String group, String key) {
    return Optional.ofNullable(groups.getOrDefault(group, Map.of()).get(key))
        .filter(Line::active)
        .map(line -> line.values.get(0).replace("'", "").toLowerCase(Locale.ROOT));
  }

  /** Adds a comment after the last group. */
  void comment(String line) {
    footer.add(line);
  }

  /** Adds a setting as a comment, unless the key is set. */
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
            .stream().map(NamelistDraft::spelled).toList();
    groups
        .computeIfAbsent(group, g -> new LinkedHashMap<>())
        .put(key, new Line(key, values, remark, active));
  }

  /** A value or a list, as a namelist spells it. */
  static String values(Object value) {
    return (value instanceof List<?> many ? many : List.of(value))
        .stream().map(NamelistDraft::spelled).collect(joining(", "));
  }

  private static String spelled(Object value) {
    return value instanceof Boolean flag
        ? "." + flag + "."
        : value instanceof Number n
            ? Text.number(n.doubleValue(), 9)
            : "'" + value.toString().replace("'", "''") + "'";
  }

  /**
   * Gives a format the first output group that is free and not of another, and returns its name.
   */
  String output(String format) {
    for (int n = 1; ; n++) {
      String group = n == 1 ? "output" : "output(" + n + ")";
      if (word(group, "format").map(format::equals).orElse(true) && outputs.add(group)) {
        set(group, "format", format, "");
        return group;
      }
    }
  }

  boolean hasOutput(String group) {
    return outputs.contains(group);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  List<String> warnings() {
    return warnings;
  }

  String text() {
    StringBuilder text = new StringBuilder();
    Map<String, Map<String, Line>> inOrder = new LinkedHashMap<>(groups);
    // A namelist numbers its outputs by their order, and they come last.
    groups.keySet().stream()
        .filter(group -> group.startsWith("output"))
        .sorted()
        .forEach(group -> inOrder.put(group, requireNonNull(inOrder.remove(group))));
    inOrder.forEach(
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
    footer.forEach(line -> text.append("! ").append(line).append("\n"));
    return text.toString();
  }

  /** The {@code group.key=value} overrides that turn another draft into this one. */
  List<String> overrides(NamelistDraft base) {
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
