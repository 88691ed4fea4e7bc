package org.soilno.cli.results;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.cli.common.ForceOption;
import org.soilno.cli.common.PluginOptions;
import org.soilno.cli.common.Subcommand;
import org.soilno.files.PendingFile;
import org.soilno.host.OutputPaths;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugin;
import org.soilno.output.merge.FileKind;
import org.soilno.soil.Scheme;
import org.soilno.soil.SoilPlugin;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.tools.budget.TableFormat;
import org.soilno.tools.report.SchemeComparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "List the schemes, each with its source and the fields it needs. Given a case, run them all"
            + " on it, and print their totals with the median and the range. No emissions file is"
            + " written.")
public final class SchemesCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "CASE.nml", description = "The namelist.")
  private @Nullable Path namelist;

  @Option(
      names = "--set",
      paramLabel = "group.key=value",
      description = "Overrides a setting of the case.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "SCHEME",
      description =
          "The schemes to run, all of which count in the range. Default: every scheme runs, and"
              + " those meant for all land count.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "report.html",
      description = "Also write a report, with a figure of every scheme's map.")
  private @Nullable Path page;

  @Mixin private TotalsOptions table = new TotalsOptions();
  @Mixin private RegionOptions regions = new RegionOptions();
  @Mixin private ForceOption force = new ForceOption();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() {
    List<Plugin> loaded = plugins.load();
    for (Plugin plugin : loaded) {
      if (plugin.code() instanceof SoilPlugin soil) {
        if (namelist != null) {
          compare(namelist, chosen(soil.schemes()), loaded);
        } else if (page != null
            || table.by().isPresent()
            || table.format() != TableFormat.TABLE
            || regions.choice().isPresent()) {
          throw new InputException(
              "--by, --regions, --format and -o need a case. Name its namelist.");
        } else {
          chosen(soil.schemes()).forEach(scheme -> describe(scheme, loaded));
        }
      }
    }
    return 0;
  }

  private List<Scheme> chosen(List<Scheme> all) {
    List<String> names = all.stream().map(scheme -> scheme.settings().name()).toList();
    List<Scheme> chosen = new ArrayList<>();
    for (String given : only) {
      String name = given.strip().toLowerCase(Locale.ROOT);
      if (!names.contains(name)) {
        throw new InputException(
            "--only: there is no scheme '" + given + "'. " + Text.suggest(name, names));
      }
      chosen.add(all.get(names.indexOf(name)));
    }
    return only.isEmpty() ? all : chosen.stream().distinct().toList();
  }

  private void compare(Path file, List<Scheme> schemes, List<Plugin> loaded) {
    Optional<Path> report = Optional.ofNullable(page);
    Set<String> notes = new LinkedHashSet<>();
    SchemeComparison spread =
        new SchemeComparison(
            new SchemeComparison.Request(table.by(), regions.choice(), report.isPresent()),
            notes::add);
    SchemeRuns runs =
        new SchemeRuns(
            spread,
            !only.isEmpty(),
            run ->
                report.ifPresent(
                    path -> {
                      OutputPaths.check(run, path);
                      OutputPaths.check(path, regions.files());
                      FileKind.PAGE.requireReplaceable(path, force.isSet());
                    }));
    for (Scheme scheme : schemes) {
      String choice = "soil_no.scheme=" + scheme.settings().name();
      runs.add(
          scheme,
          Case.read(file, Stream.concat(overrides.stream(), Stream.of(choice)).toList(), loaded));
    }
    List<String> faults = runs.faults();
    runs.account().forEach(err()::println);
    report.ifPresent(path -> PendingFile.write(path, spread.html(faults)));
    print(spread.lines(table.format()));
    if (table.format() == TableFormat.TABLE) {
      print(faults);
    } else {
      warn(faults);
    }
    warn(runs.warnings());
    warn(List.copyOf(notes));
    report.ifPresent(
        path -> (table.format() == TableFormat.TABLE ? out() : err()).println("Wrote " + path));
  }

  private void describe(Scheme scheme, List<Plugin> loaded) {
    SettingGroup group = scheme.settings();
    Settings defaults = Case.defaults(loaded, List.of());
    Set<Field> needed = scheme.fields(defaults, Set.of());
    out()
        .println(
            "%s\n  %s\n  needs: %s"
                .formatted(
                    group.name(),
                    group.meaning(),
                    needed.isEmpty() ? "no weather but its times" : names(needed, Set.of())));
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
