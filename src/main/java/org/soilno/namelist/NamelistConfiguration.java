package org.soilno.namelist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.FileBasedConfiguration;
import org.apache.commons.configuration2.interpol.DefaultLookups;
import org.soilno.files.FileException;
import org.soilno.files.TextFiles;

/**
 * A Fortran namelist file as a configuration.
 *
 * <p>Keys are in lower case: {@code group.name}, {@code group.name(5)} for an array element, and
 * {@code group(2).name} in a group's second appearance. A value is a list of strings. A group's own
 * name is a key too, with no values. The only lookup is {@code ${env:NAME}}.
 */
public final class NamelistConfiguration extends BaseConfiguration
    implements FileBasedConfiguration {
  private static final int LIMIT_MB = 4;

  private final String source;
  private final Map<String, Integer> lines = new HashMap<>();
  private final NavigableSet<String> elements = new TreeSet<>();
  private final List<Integer> strayLines = new ArrayList<>();

  /** An empty configuration, as Commons Configuration's builders need. */
  public NamelistConfiguration() {
    this("namelist");
  }

  private NamelistConfiguration(String source) {
    this.source = source;
    installInterpolator(Map.of("env", DefaultLookups.ENVIRONMENT.getLookup()), List.of());
  }

  /** Reads a file in UTF-8, UTF-16 or Latin-1. */
  public static NamelistConfiguration of(Path file) {
    try {
      return of(file.toString(), TextFiles.read(file, LIMIT_MB, () -> {}));
    } catch (FileException e) {
      throw new NamelistException(String.valueOf(e.getMessage()));
    }
  }

  /** Reads text; {@code source} names it in messages. */
  public static NamelistConfiguration of(String source, String text) {
    NamelistConfiguration configuration = new NamelistConfiguration(source);
    configuration.parse(text);
    return configuration;
  }

  /** Where a key was set, as {@code file:line}. */
  public String placeOf(String key) {
    Integer line = lines.get(key);
    return line == null ? source : source + ":" + line;
  }

  /** The places of lines that look like settings but stand outside every group. */
  public List<String> strayLines() {
    return strayLines.stream().map(line -> source + ":" + line).toList();
  }

  @Override
  public void read(Reader in) throws IOException {
    StringWriter text = new StringWriter();
    in.transferTo(text);
    parse(TextFiles.decode(text.toString().getBytes(UTF_8), () -> {}));
  }

  @Override
  public void write(Writer out) throws IOException {
    Map<String, StringBuilder> groups = new LinkedHashMap<>();
    for (Iterator<String> keys = getKeys(); keys.hasNext(); ) {
      String key = keys.next();
      String[] parts = key.split("\\.", 2);
      StringBuilder body = groups.computeIfAbsent(parts[0], group -> new StringBuilder());
      if (parts.length == 2) {
        Object value = getProperty(key);
        Collection<?> values = value instanceof Collection<?> many ? many : List.of(value);
        body.append("  ").append(parts[1]).append(" = ");
        body.append(
            values.stream()
                .map(v -> "'" + v.toString().replace("'", "''") + "'")
                .collect(joining(", ", "", "\n")));
      }
    }
    for (Map.Entry<String, StringBuilder> group : groups.entrySet()) {
      out.write("&" + group.getKey().replaceAll("\\(.*", "") + "\n" + group.getValue() + "/\n");
    }
  }

  private void parse(String text) {
    Cursor cursor = new Cursor(source, text);
    Parser parser = new Parser(cursor);
    Map<String, Integer> appearances = new HashMap<>();
    for (Parser.Group group : parser.groups()) {
      int n = appearances.merge(group.name(), 1, Integer::sum);
      String prefix = n == 1 ? group.name() : group.name() + "(" + n + ")";
      put(prefix, List.of(), group.line());
      for (Parser.Assignment assignment : group.assignments()) {
        try {
          assign(prefix + ".", assignment);
        } catch (IllegalArgumentException e) {
          throw cursor.error(assignment.line(), String.valueOf(e.getMessage()));
        }
      }
    }
    strayLines.addAll(parser.strayLines());
  }

  private void assign(String prefix, Parser.Assignment assignment) {
    String key = prefix + assignment.target();
    List<Optional<String>> values = assignment.values();
    List<String> given = new ArrayList<>();
    int count = 0;
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i).isPresent()) {
        given.add(values.get(i).get());
        count = i + 1;
      }
    }
    if (!key.endsWith(")") && given.size() == count) {
      if (count > 0 || !containsKey(key)) {
        // The whole-array assignment overrides the elements that it reaches.
        for (int i = 1; i <= count && !elements.isEmpty(); i++) {
          if (elements.remove(key + "(" + i + ")")) {
            clearPropertyDirect(key + "(" + i + ")");
          }
        }
        put(key, given, assignment.line());
      }
      return;
    }
    List<String> names = Subscripts.elements(assignment.target(), count);
    for (int i = 0; i < count; i++) {
      if (values.get(i).isPresent()) {
        elements.add(prefix + names.get(i));
        put(prefix + names.get(i), List.of(values.get(i).get()), assignment.line());
      }
    }
  }

  private void put(String key, List<String> values, int line) {
    clearPropertyDirect(key);
    addPropertyDirect(key, new ArrayList<>(values));
    lines.put(key, line);
  }
}
