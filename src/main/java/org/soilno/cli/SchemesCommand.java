package org.soilno.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugin;
import org.soilno.soil.Scheme;
import org.soilno.soil.SoilPlugin;
import org.soilno.spi.Field;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "List the schemes, each with its source and the fields it needs. Given a case, run them all"
            + " on it, write nothing, and print their totals.")
final class SchemesCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "CASE.nml", description = "The namelist.")
  private @Nullable Path namelist;

  @Option(
      names = "--set",
      paramLabel = "group.key=value",
      description = "Overrides a setting of the case.")
  private List<String> overrides = new ArrayList<>();

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() {
    List<Plugin> loaded = plugins.load();
    for (Plugin plugin : loaded) {
      if (plugin.code() instanceof SoilPlugin soil) {
        Path file = namelist;
        if (file == null) {
          soil.schemes().forEach(scheme -> describe(scheme, loaded));
        } else {
          print(
              SchemeTotals.lines(
                  soil.schemes(),
                  more ->
                      Case.read(
                          file, Stream.concat(overrides.stream(), more.stream()).toList(), loaded),
                  warningsTo(err())));
        }
      }
    }
    return 0;
  }

  private void describe(Scheme scheme, List<Plugin> loaded) {
    SettingGroup group = scheme.settings();
    Settings defaults = Case.defaults(loaded, List.of());
    Set<Field> needed = scheme.fields(defaults, Set.of());
    out()
        .println(
            group.name()
                + "\n  "
                + group.meaning()
                + "\n  needs: "
                + (needed.isEmpty() ? "no weather but its times" : names(needed, Set.of())));
    printIfAny(
        "also uses, where the weather has it",
        names(scheme.fields(defaults, EnumSet.allOf(Field.class)), needed));
    List<String> options = new ArrayList<>(List.of("soil_no.soil_temperature=model"));
    for (Setting<?> setting : group.settings()) {
      if (!setting.fallback().isEmpty()) {
        setting
            .type()
            .words()
            .forEach(word -> options.add(group.name() + "." + setting.name() + "=" + word));
      }
    }
    for (String option : options) {
      printIfAny(
          "with " + option,
          names(scheme.fields(Case.defaults(loaded, List.of(option)), Set.of()), needed));
    }
  }

  private void printIfAny(String label, String fields) {
    if (!fields.isEmpty()) {
      out().println("  " + label + ": " + fields);
    }
  }

  private static String names(Set<Field> fields, Set<Field> except) {
    return fields.stream()
        .sorted()
        .filter(field -> !except.contains(field))
        .map(Field::meaning)
        .collect(joining(", "));
  }
}
