package org.soilno.spi;

import java.net.URL;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.configuration2.CompositeConfiguration;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.commons.configuration2.interpol.ConfigurationInterpolator;
import org.apache.commons.configuration2.interpol.DefaultLookups;
import org.jspecify.annotations.Nullable;

/**
 * Checks each layer of settings against the declared keys, and finds which layer wins for a key.
 */
final class Binder {
  private static final String ENV = "${env:";

  private final Map<String, SettingGroup> groups = new LinkedHashMap<>();

  /** The layers, with the one that wins first. Each maps a full key to a {@link Given}. */
  private final CompositeConfiguration stack = new CompositeConfiguration();

  private final Function<URL, Layer> packaged;
  private final Set<String> loaded = new HashSet<>();
  private final Map<String, Integer> appearances = new HashMap<>();

  Binder(List<SettingGroup> declared, Function<URL, Layer> packaged, List<Layer> layers) {
    this.packaged = packaged;
    for (SettingGroup group : declared) {
      if (groups.put(group.name(), group) != null) {
        throw new InputException(
            "Two plugins or schemes declare &" + group.name() + ". Remove one of their jars.");
      }
    }
    for (Layer layer : layers) {
      Map<String, Given> bound = new LinkedHashMap<>();
      stack.addConfigurationFirst(new MapConfiguration(bound));
      bindAll(layer, bound);
    }
  }

  /**
   * Reads a group's defaults from the jar when they are first needed. A run needs only a few
   * groups.
   */
  void load(String name) {
    SettingGroup group = groups.get(name);
    if (group != null && loaded.add(name)) {
      group
          .defaults()
          .map(packaged)
          .ifPresent(
              layer -> {
                Map<String, Given> bound = new LinkedHashMap<>();
                stack.addConfiguration(new MapConfiguration(bound));
                bindAll(layer, bound);
              });
    }
  }

  /** The winning value of a full key, such as {@code yl95.tundra%aw} or {@code output(2).file}. */
  @Nullable Given given(String key) {
    return (Given) stack.getProperty(key);
  }

  /** Every full key of the layers so far. */
  List<String> keys() {
    List<String> keys = new ArrayList<>();
    stack.getKeys().forEachRemaining(keys::add);
    return keys;
  }

  private void bindAll(Layer layer, Map<String, Given> bound) {
    layer.values().getKeys().forEachRemaining(key -> bind(layer, key, bound));
  }

  /** How often the user's layers hold a group. */
  int appearances(String group) {
    return appearances.getOrDefault(group, 0);
  }

  static String prefix(String group, int appearance) {
    return appearance == 1 ? group + "." : group + "(" + appearance + ").";
  }

  private void bind(Layer layer, String key, Map<String, Given> bound) {
    int dot = key.indexOf('.');
    String head = dot < 0 ? key : key.substring(0, dot);
    SettingGroup group = groups.get(withoutIndex(head));
    if (group == null) {
      throw fault(
          layer,
          key,
          "there is no group &%s. %s"
              .formatted(withoutIndex(head), Text.suggest(withoutIndex(head), groups.keySet())));
    }
    load(group.name());
    int appearance = group.repeats() ? index(layer, key, head).orElse(1) : 1;
    if (appearance < 1
        || appearance > appearances(group.name()) + (appearances(group.name()) == 0 ? 2 : 1)) {
      throw fault(
          layer,
          key,
          "there is no &%s number %s. Count them from 1, in order."
              .formatted(group.name(), appearance));
    }
    if (!layer.packaged()) {
      appearances.merge(group.name(), appearance, Math::max);
    }
    if (dot >= 0) {
      bind(layer, key, group, prefix(group.name(), appearance), key.substring(dot + 1), bound);
    }
  }

  private void bind(
      Layer layer,
      String key,
      SettingGroup group,
      String prefix,
      String target,
      Map<String, Given> bound) {
    String name = withoutIndex(target);
    Setting<?> setting = group.find(name).orElseThrow(() -> unknown(layer, key, group, name));
    OptionalInt index = index(layer, key, target);
    List<String> values = values(layer, key);
    if (values.isEmpty()) {
      return;
    }
    if (setting.isArray()) {
      for (int i = 0; i < values.size(); i++) {
        put(
            bound,
            prefix,
            name + "(" + (index.orElse(1) + i) + ")",
            setting,
            new Given(List.of(values.get(i)), layer, key));
      }
      return;
    }
    if (index.isPresent()) {
      Given earlier = given(prefix + name);
      List<String> all = new ArrayList<>(earlier == null ? List.of() : earlier.values());
      int at = index.getAsInt() - 1;
      if (!setting.type().isList() && at != 0) {
        throw fault(
            layer,
            key,
            "&%s %s takes one value. Remove the index, or a comma before the value."
                .formatted(group.name(), name));
      }
      if (at < 0 || at > all.size()) {
        throw fault(
            layer,
            key,
            target + " leaves a hole in the list. Number its elements from 1, in order.");
      }
      all.subList(at, Math.min(at + 1, all.size())).clear();
      all.addAll(at, values);
      values = all;
    }
    put(bound, prefix, name, setting, new Given(values, layer, key));
  }

  private static void put(
      Map<String, Given> bound, String prefix, String name, Setting<?> setting, Given value) {
    if (!value.layer().packaged()) {
      value.read(setting, name);
    }
    bound.put(prefix + name, value);
  }

  private InputException unknown(Layer layer, String key, SettingGroup group, String name) {
    String hint =
        groups.values().stream()
            .filter(other -> other.find(name).isPresent())
            .findFirst()
            .map(other -> "It belongs in &" + other.name() + ".")
            .orElseGet(() -> Text.suggest(name, group.keys()));
    return fault(layer, key, "&" + group.name() + " has no setting '" + name + "'. " + hint);
  }

  private static List<String> values(Layer layer, String key) {
    Object raw = layer.values().getProperty(key);
    List<String> values = new ArrayList<>();
    for (Object value : raw instanceof Collection<?> many ? many : List.of(raw)) {
      // As in Fortran, a string that spans lines holds no line break, and padding does not count.
      values.add(
          expand(layer, key, value.toString().replace("\n", "").replace('\u00A0', ' ').strip()));
    }
    return values;
  }

  private static String expand(Layer layer, String key, String text) {
    if (!text.contains(ENV)) {
      return text;
    }
    ConfigurationInterpolator lookups = new ConfigurationInterpolator();
    lookups.registerLookup(
        "env",
        name ->
            Optional.ofNullable(DefaultLookups.ENVIRONMENT.getLookup().lookup(name))
                .orElseThrow(
                    () ->
                        fault(
                            layer,
                            key,
                            "the environment variable " + name + " is not set. Export it.")));
    try {
      return String.valueOf(lookups.interpolate(text));
    } catch (IllegalStateException cycle) {
      throw fault(layer, key, "an environment variable in it refers to itself. Mend the variable.");
    }
  }

  private static String withoutIndex(String name) {
    return name.endsWith(")") && name.indexOf('(') > 0
        ? name.substring(0, name.lastIndexOf('('))
        : name;
  }

  private static OptionalInt index(Layer layer, String key, String name) {
    int open = withoutIndex(name).length();
    try {
      return open == name.length()
          ? OptionalInt.empty()
          : OptionalInt.of(Integer.parseInt(name.substring(open + 1, name.length() - 1)));
    } catch (NumberFormatException e) {
      throw fault(layer, key, "'" + name + "' has a bad index. Give one whole number.");
    }
  }

  private static InputException fault(Layer layer, String key, String message) {
    return new InputException(layer.place().apply(key) + ": " + message);
  }
}
