package org.soilno.spi;

import static java.util.Objects.requireNonNull;

import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The values of the user's settings and of the defaults, already checked.
 *
 * <p>It remembers which settings have been read. The host records those in its output, and warns
 * the user about the others. So read a setting only if you use it, and do so before the first block
 * is made.
 */
public final class Settings {
  /** A setting's key, its text, and where that was given. */
  public record Entry(String key, String value, String place, boolean byUser) {}

  private final Binder binder;
  private final int appearance;
  private final Map<String, Entry> read;

  /**
   * Checks and combines layers of settings. A later layer overrides an earlier one.
   *
   * @param packaged reads the namelist with a group's defaults. Every layer overrides those.
   * @throws InputException for an unknown group or key, a wrong type or a value out of range
   */
  public Settings(List<SettingGroup> groups, Function<URL, Layer> packaged, List<Layer> layers) {
    this(new Binder(groups, packaged, layers), 1, new LinkedHashMap<>());
  }

  private Settings(Binder binder, int appearance, Map<String, Entry> read) {
    this.binder = binder;
    this.appearance = appearance;
    this.read = read;
  }

  /**
   * The value of a setting. If it has no value and no default, this throws an {@link
   * InputException} that asks for one.
   */
  public <T> T get(Setting<T> setting) {
    return find(setting)
        .orElseThrow(
            () ->
                new InputException(
                    "&%s needs %s: %s Set it to %s."
                        .formatted(
                            setting.group(),
                            setting.name(),
                            setting.meaning(),
                            setting.type().description())));
  }

  /** The value, if it was given or has a default. */
  public <T> Optional<T> find(Setting<T> setting) {
    String key = key(setting);
    Given given = binder.given(key);
    if (given != null) {
      read.put(key, entry(key, given));
      return Optional.of(given.read(setting, setting.name()));
    }
    if (setting.fallback().isEmpty()) {
      return Optional.empty();
    }
    read.put(key, new Entry(key, setting.fallback(), "default", false));
    return Optional.of(setting.type().read(List.of(setting.fallback()), Path.of("")));
  }

  /** The indices at which an array has been set. */
  public SortedSet<Integer> indices(Setting<?> array) {
    String start = key(array) + "(";
    SortedSet<Integer> indices = new TreeSet<>();
    for (String key : binder.keys()) {
      if (key.startsWith(start)) {
        indices.add(Integer.parseInt(key.substring(start.length(), key.length() - 1)));
      }
    }
    return indices;
  }

  /** Whether the user, rather than a default, gave the value. */
  public boolean isSet(Setting<?> setting) {
    Given given = binder.given(key(setting));
    return given != null && !given.layer().packaged();
  }

  /** Whether the user's settings hold the group at all. */
  public boolean mentions(SettingGroup group) {
    return binder.appearances(group.name()) > 0;
  }

  /**
   * The settings of each appearance of a {@link SettingGroup#repeating repeating} group. If the
   * group never appears, the list has one item, with the defaults.
   */
  public List<Settings> each(SettingGroup group) {
    return IntStream.rangeClosed(1, Math.max(1, binder.appearances(group.name())))
        .mapToObj(n -> new Settings(binder, n, read))
        .toList();
  }

  /** An error that names the setting and where it was given, followed by the message. */
  public InputException error(Setting<?> setting, String message) {
    Given given = binder.given(key(setting));
    return new InputException(
        (given == null ? "" : given.place() + ": ")
            + "&"
            + setting.group()
            + " "
            + setting.name()
            + " "
            + message);
  }

  /** The settings read so far. */
  public List<Entry> inEffect() {
    return List.copyOf(read.values());
  }

  /** The user's settings that nothing has read. */
  public List<Entry> ignored() {
    List<Entry> ignored = new ArrayList<>();
    for (String key : binder.keys()) {
      Given given = requireNonNull(binder.given(key));
      if (!given.layer().packaged() && !read.containsKey(key)) {
        ignored.add(entry(key, given));
      }
    }
    return ignored;
  }

  private static Entry entry(String key, Given given) {
    return new Entry(
        key, String.join(", ", given.values()), given.place(), !given.layer().packaged());
  }

  private String key(Setting<?> setting) {
    binder.load(setting.group());
    return Binder.prefix(setting.group(), appearance) + setting.name();
  }
}
