package org.soilno.host.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.soilno.input.common.CfSettings;
import org.soilno.input.station.StationSettings;
import org.soilno.namelist.NamelistConfiguration;
import org.soilno.output.format.OutputSettings;
import org.soilno.spi.InputException;
import org.soilno.spi.Layer;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;

/**
 * A namelist, layered between the packaged defaults and the command line, and the plugin it runs.
 *
 * @param namelists the file itself, then those that it includes
 */
public record Case(List<Path> namelists, Settings settings, Plugin plugin, List<String> warnings) {

  /** Every group that a namelist may hold. */
  public static List<SettingGroup> groups(List<Plugin> plugins) {
    List<SettingGroup> groups =
        new ArrayList<>(
            List.of(
                RunSettings.GROUP, OutputSettings.GROUP, CfSettings.GROUP, StationSettings.GROUP));
    plugins.forEach(plugin -> groups.addAll(plugin.code().settings()));
    return groups;
  }

  /** The packaged defaults under some overrides, with no namelist. */
  public static Settings defaults(List<Plugin> plugins, List<String> overrides) {
    List<SettingGroup> groups = groups(plugins);
    return SettingLayers.settings(
        groups, overrides.stream().map(text -> SettingLayers.override(text, groups)).toList());
  }

  public static Case read(Path file, List<String> overrides, List<Plugin> plugins) {
    return read(file, overrides, plugins, key -> false);
  }

  /** The same, as if the namelists lacked the keys that are {@code dropped}. */
  public static Case read(
      Path file, List<String> overrides, List<Plugin> plugins, Predicate<String> dropped) {
    List<SettingGroup> groups = groups(plugins);
    List<String> warnings = new ArrayList<>();
    List<Layer> own = new ArrayList<>(List.of(layer(file, dropped, warnings)));
    overrides.forEach(text -> own.add(SettingLayers.override(text, groups)));
    Settings settings = SettingLayers.settings(groups, own);
    List<Path> included = settings.find(RunSettings.INCLUDE).orElse(List.of());
    List<Layer> layers = new ArrayList<>();
    for (Path path : included) {
      Layer layer = layer(path, dropped, warnings);
      if (layer.values().containsKey("run.include")) {
        throw new InputException(
            "%s: an included file cannot include others. List them all in %s."
                .formatted(layer.place().apply("run.include"), file));
      }
      layers.add(layer);
    }
    if (!layers.isEmpty()) {
      layers.addAll(own);
      settings = SettingLayers.settings(groups, layers);
      settings.find(RunSettings.INCLUDE);
    }
    if (!settings.mentions(RunSettings.GROUP)) {
      throw new InputException(
          file
              + ": has no &run group, which names the weather in met_files. Add one; 'soilno init'"
              + " writes a namelist to start from.");
    }
    return new Case(
        Stream.concat(Stream.of(file), included.stream()).toList(),
        settings,
        choose(settings, plugins),
        warnings);
  }

  private static Layer layer(Path file, Predicate<String> dropped, List<String> warnings) {
    NamelistConfiguration namelist = NamelistConfiguration.of(file);
    List<String> keys = new ArrayList<>();
    namelist.getKeys().forEachRemaining(keys::add);
    keys.stream().filter(dropped).forEach(namelist::clearProperty);
    namelist
        .strayLines()
        .forEach(
            place ->
                warnings.add(
                    place
                        + ": this line stands outside every group, and is ignored. Move it above"
                        + " the closing '/', or start it with '!'."));
    return SettingLayers.of(namelist, folderOf(file));
  }

  public static Path folderOf(Path file) {
    return Objects.requireNonNullElse(file.getParent(), Path.of(""));
  }

  private static Plugin choose(Settings settings, List<Plugin> plugins) {
    List<String> ids = plugins.stream().map(Plugin::id).toList();
    Optional<String> named = settings.find(RunSettings.PLUGIN);
    if (named.isPresent()) {
      if (!ids.contains(named.get())) {
        throw settings.error(
            RunSettings.PLUGIN,
            "'%s' is not loaded; give its jar with --plugins. %s"
                .formatted(named.get(), Text.suggest(named.get(), ids)));
      }
      return plugins.get(ids.indexOf(named.get()));
    }
    List<Plugin> mentioned =
        plugins.stream()
            .filter(p -> p.code().settings().stream().anyMatch(settings::mentions))
            .toList();
    if (mentioned.size() > 1 || plugins.isEmpty()) {
      throw settings.error(RunSettings.PLUGIN, "must say which one plugin to run, of " + ids + ".");
    }
    return (mentioned.isEmpty() ? plugins : mentioned).get(0);
  }
}
