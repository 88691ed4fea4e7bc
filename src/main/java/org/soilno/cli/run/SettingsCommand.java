package org.soilno.cli.run;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.cli.common.PluginOptions;
import org.soilno.cli.common.Subcommand;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugin;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Print every setting with its type, default, unit and meaning, as Markdown.")
public final class SettingsCommand extends Subcommand {
  private static final String INTRODUCTION =
      """
      # Settings

      Look up any namelist key here. `soilno settings` prints this page, and [The namelist](namelist.md) has the syntax.

      - `ROW%aw` is a column of a table. Write a row's name in place of `ROW`, as in `grassland%aw`.
      - `map(N)` is an array. Write a number in place of `N`.
      - "Unset:" says what happens if you give no value.
      - "(choice)" marks a value that the scheme's source leaves open. [Schemes](schemes.md) explains the symbols.\
      """;

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() {
    List<Plugin> loaded = plugins.load();
    Settings defaults = Case.defaults(loaded, List.of());
    out().println(INTRODUCTION);
    Map<List<String>, String> firstWithKeys = new HashMap<>();
    for (SettingGroup group : Case.groups(loaded)) {
      out().println("\n## &" + group.name() + "\n\n" + group.meaning() + "\n");
      // The land-use tables all have the same keys, and their values are too many to show.
      boolean arrays = group.settings().stream().allMatch(Setting::isArray);
      List<String> keys = group.settings().stream().map(s -> s.name() + s.meaning()).toList();
      String same =
          arrays && !keys.isEmpty() ? firstWithKeys.putIfAbsent(keys, group.name()) : null;
      if (same != null) {
        out().println("It has the same keys as `&" + same + "`.");
        continue;
      }
      out().println("| Key | Accepts | Default | Unit | Meaning |\n|---|---|---|---|---|");
      group.settings().forEach(setting -> out().println(row(setting, defaults)));
    }
    return 0;
  }

  private static String row(Setting<?> setting, Settings defaults) {
    String key =
        setting.isArray()
            ? setting.name() + "(N)"
            : setting.rows().isEmpty() ? setting.name() : "ROW%" + setting.name();
    String fallback;
    if (setting.isArray()) {
      fallback = defaults.indices(setting).isEmpty() ? "" : "see `namelists/`";
    } else if (setting.rows().isEmpty()) {
      fallback = text(setting, defaults).map(value -> "`" + value + "`").orElse("");
    } else {
      Map<String, List<String>> rowsByValue = new LinkedHashMap<>();
      setting
          .rows()
          .forEach(
              row ->
                  rowsByValue
                      .computeIfAbsent(
                          text(setting.row(row), defaults)
                              .map(value -> "`" + value + "`")
                              .orElse("unset"),
                          v -> new ArrayList<>())
                      .add(row));
      fallback =
          rowsByValue.entrySet().stream()
              .map(e -> String.join(", ", e.getValue()) + ": " + e.getKey())
              .collect(joining("; "));
    }
    return Stream.of(
            "`" + key + "`",
            setting.type().description(),
            fallback,
            setting.unit(),
            setting.meaning())
        .map(cell -> cell.replace("|", "\\|").replace("<", "&lt;"))
        .collect(joining(" | ", "| ", " |"));
  }

  private static Optional<String> text(Setting<?> setting, Settings defaults) {
    return defaults
        .find(setting)
        .flatMap(
            value ->
                defaults.inEffect().stream()
                    .filter(e -> e.key().equals(setting.group() + "." + setting.name()))
                    .map(Settings.Entry::value)
                    .findFirst());
  }
}
