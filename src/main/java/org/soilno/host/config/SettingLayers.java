package org.soilno.host.config;

import java.io.File;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.configuration2.MapConfiguration;
import org.soilno.namelist.NamelistConfiguration;
import org.soilno.spi.InputException;
import org.soilno.spi.Layer;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;

/** The sources of settings, each as a layer. */
public final class SettingLayers {
  private SettingLayers() {}

  /** Checked settings: the layers over the packaged tables. */
  public static Settings settings(List<SettingGroup> groups, List<Layer> layers) {
    return new Settings(groups, SettingLayers::packaged, layers);
  }

  private static Layer packaged(URL url) {
    String path = url.getPath();
    NamelistConfiguration table =
        NamelistConfiguration.of(
            path.substring(Math.max(path.lastIndexOf("!/") + 2, path.lastIndexOf("namelists/"))),
            Resources.text(url));
    return new Layer(table, Path.of(""), table::placeOf, true);
  }

  public static Layer of(NamelistConfiguration namelist, Path folder) {
    return new Layer(namelist, folder, namelist::placeOf, false);
  }

  /** One {@code --set group.key=value}. */
  static Layer override(String text, List<SettingGroup> groups) {
    int equals = text.indexOf('=');
    String key = text.substring(0, Math.max(0, equals)).replace(" ", "").toLowerCase(Locale.ROOT);
    String value = text.substring(equals + 1).strip();
    if (!key.contains(".") || value.isEmpty()) {
      throw new InputException(
          "--set " + text + ": write it as group.key=value, such as --set run.threads=2.");
    }
    return new Layer(
        new MapConfiguration(Map.of(key, values(key, value, groups))),
        Path.of(""),
        k -> "--set " + key,
        false);
  }

  /** The values that follow the = of a {@code --set}. */
  public static List<?> values(String key, String value, List<SettingGroup> groups) {
    if (value.startsWith("'") || value.startsWith("\"")) {
      return (List<?>)
          NamelistConfiguration.of("--set " + key, "&set value = " + value + "\n/")
              .getProperty("set.value");
    }
    return isList(key, groups) && !value.contains("{") && !new File(value).exists()
        ? List.of(value.split(",", -1))
        : List.of(value);
  }

  private static boolean isList(String key, List<SettingGroup> groups) {
    return groups.stream()
        .flatMap(g -> g.settings().stream())
        .anyMatch(s -> s.type().isList() && key.equals(s.group() + "." + s.name()));
  }
}
