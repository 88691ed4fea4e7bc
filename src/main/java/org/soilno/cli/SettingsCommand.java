package org.soilno.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugin;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Print every setting with its type, default, unit and meaning, as Markdown.")
final class SettingsCommand extends Subcommand {
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() {
    List<Plugin> loaded = plugins.load();
    Settings defaults = Case.defaults(loaded, List.of());
    out()
        .println(
            "# Settings\n\n"
                + "`soilno settings` prints this page from the declarations. [The"
                + " namelist](namelist.md) has the syntax.");
    for (SettingGroup group : Case.groups(loaded)) {
      out().println("\n## &" + group.name() + "\n\n" + group.meaning() + "\n");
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
