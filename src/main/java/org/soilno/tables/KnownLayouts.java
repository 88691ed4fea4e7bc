package org.soilno.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.soilno.namelist.NamelistConfiguration;

/** The known layouts of tables, which are presets kept in a packaged namelist. */
public final class KnownLayouts {
  /** Matches the plain text between the special characters | * ( ) [ ] in a layout's names. */
  private static final Pattern WORDS = Pattern.compile("[^|*()\\[\\]]+");

  private final NamelistConfiguration presets;

  /** Takes the name of a file in namelists. */
  public KnownLayouts(String name) {
    String file = "namelists/" + name;
    try (InputStream in =
        requireNonNull(KnownLayouts.class.getResourceAsStream("/org/soilno/" + file))) {
      presets = NamelistConfiguration.of(file, new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Column text(String key) {
    return new Column(key, Column.Kind.TEXT, known(key), Optional.empty());
  }

  /** Dates and times. The user may name several columns for it. */
  public Column time(String key) {
    return new Column(key, Column.Kind.TIME, known(key), Optional.empty());
  }

  /** Numbers that have no unit. */
  public Column numbers(String key) {
    return new Column(key, Column.Kind.NUMBER, known(key), Optional.empty());
  }

  public Column numbers(String key, Column.Quantity quantity) {
    return new Column(key, Column.Kind.NUMBER, known(key), Optional.of(quantity));
  }

  /** The headers that the layouts have for a key, the best first. */
  private List<Column.Known> known(String key) {
    List<Column.Known> known = new ArrayList<>();
    for (Iterator<String> keys = presets.getKeys(); keys.hasNext(); ) {
      String full = keys.next();
      if (full.endsWith("." + key)) {
        String layout = full.substring(0, full.indexOf('.'));
        for (String names : presets.getStringArray(full)) {
          known.add(
              new Column.Known(
                  pattern(names),
                  presets.containsKey(layout + ".needs_unit"),
                  Optional.ofNullable(presets.getString(full + "_units")),
                  Optional.ofNullable(presets.getString(layout + ".only_beside"))
                      .map(KnownLayouts::pattern)));
        }
      }
    }
    return known;
  }

  private static Pattern pattern(String names) {
    String compact = WORDS.matcher(names).replaceAll(words -> Column.compact(words.group()));
    return Pattern.compile(compact.replace("*", ".*").replace("[", "(").replace("]", ")?"));
  }
}
