package org.soilno.tools.init;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.soilno.files.PendingFile;
import org.soilno.files.ScratchFolder;
import org.soilno.host.Run;
import org.soilno.host.RunPeriod;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugin;
import org.soilno.host.config.Plugins;
import org.soilno.host.config.Resources;
import org.soilno.host.config.RunSettings;
import org.soilno.input.Glob;
import org.soilno.input.WeatherCatalog;
import org.soilno.input.station.StationSurvey;
import org.soilno.netcdf.NcFile;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Settings;
import org.soilno.spi.Source;
import org.soilno.spi.Times;
import org.soilno.tables.TableFile;

/** A namelist that runs as it is on some files, as {@code soilno init} prints it. */
public final class NamelistProposal {
  private final List<Plugin> plugins = Plugins.find(List.of());
  private final Settings defaults = Case.defaults(plugins, List.of());
  private final ModelFiles models = new ModelFiles();
  private final Map<String, Object> choices;
  private final Consumer<String> warnings;

  /** A draft that has passed every check of a run, and a line on its weather. */
  private record Tried(NamelistDraft draft, String summary) {}

  /** Takes the user's own settings, by {@code group.key}. */
  public NamelistProposal(Map<String, Object> choices, Consumer<String> warnings) {
    this.choices = choices;
    this.warnings = warnings;
  }

  /** The first domain's namelist, with the command for each other domain as a comment. */
  public String namelist(List<Path> files) {
    if (TableFile.isWorkbookName(files.get(0))
        || ((files.get(0).toString().matches("(?i).*\\.([ct]sv|txt|dat)")
                || choices.keySet().stream().anyMatch(key -> key.startsWith("station.")))
            && !NcFile.isBinary(files.get(0)))) {
      return station(files);
    }
    List<Path> weather =
        files.stream()
            .map(file -> file.toAbsolutePath().normalize())
            .filter(file -> !models.take(file))
            .toList();
    if (weather.isEmpty()) {
      throw new InputException(
          files.get(0)
              + ": is the model's own file, and holds no weather. Name the wrfout or METCRO2D files"
              + " too.");
    }
    NavigableMap<Integer, List<Path>> domains = WeatherCatalog.byDomain(weather);
    Map<Integer, Tried> tried = new TreeMap<>();
    Map<Integer, InputException> faults = new TreeMap<>();
    domains.forEach(
        (domain, paths) -> {
          try {
            tried.put(
                domain,
                tryEachGrid(
                    WeatherCatalog.of(paths, defaults, tasks -> tasks.forEach(Runnable::run)),
                    domain,
                    domains.size() > 1 || domain > 1 ? "_d0" + domain : ""));
          } catch (InputException e) {
            faults.put(domain, e);
          }
        });
    if (tried.isEmpty()) {
      throw new InputException(
          "%s\nThese files give no namelist that runs. See 'soilno init --help' for what to name."
              .formatted(faults.values().iterator().next().getMessage()));
    }
    faults.forEach(
        (domain, fault) ->
            warnings.accept("Domain d0" + domain + " is left out: " + fault.getMessage()));
    tried.values().stream().flatMap(t -> t.draft.warnings().stream()).distinct().forEach(warnings);
    Tried first = tried.values().iterator().next();
    StringBuilder text =
        new StringBuilder(
            "! %s\n! 'soilno check' shows what this does, and 'soilno settings' lists every key.\n"
                .formatted(first.summary));
    if (tried.size() > 1) {
      text.append("! Each domain is a run of its own. Saved as case.nml:\n");
      tried.forEach(
          (domain, each) ->
              text.append("!   soilno run case.nml")
                  .append(
                      each.draft.overrides(first.draft).stream()
                          .map(o -> " --set \"" + o.replaceAll("[\"$`\\\\]", "\\\\$0") + "\"")
                          .collect(joining()))
                  .append("   # d0" + domain + "\n"));
      warnings.accept(
          ("These files are of %s nested domains. The namelist is for the first, and its top lines"
                  + " give the command for each.")
              .formatted(tried.size()));
    }
    return text + first.draft.text();
  }

  private static void offerScheme(NamelistDraft draft) {
    draft.set("soil_no", "scheme", "yl95", "'soilno schemes case.nml' runs them all");
    Resources.example("yl95-field-fit.nml")
        .ifPresent(
            fit ->
                draft.suggest(
                    "run", "include", fit, "farmland fitted to plots; see docs/accuracy.md"));
  }

  private void choose(NamelistDraft draft) {
    choices.forEach(
        (key, value) ->
            draft.choose(
                key.substring(0, key.indexOf('.')), key.substring(key.indexOf('.') + 1), value));
  }

  /** What the file cannot say is left as a comment, never guessed. */
  private String station(List<Path> files) {
    NamelistDraft draft = new NamelistDraft();
    draft.set(
        "run",
        "met_files",
        files.stream().map(file -> file.toAbsolutePath().normalize()).toList(),
        "");
    List<String> open = new ArrayList<>();
    for (StationSurvey.Finding finding :
        StationSurvey.of(
            files,
            Case.defaults(
                plugins,
                typed().stream().filter(setting -> setting.startsWith("station.")).toList()),
            warnings)) {
      if (finding.status() == StationSurvey.Status.KNOWN) {
        draft.set("station", finding.key(), finding.value(), finding.remark());
      } else if (!choices.containsKey("station." + finding.key())) {
        boolean needed = finding.status() == StationSurvey.Status.NEEDED;
        draft.suggest(
            "station",
            finding.key(),
            finding.value(),
            (needed ? "NEEDED: " : "") + finding.remark());
        if (needed) {
          open.add(finding.key());
        }
      }
    }
    offerScheme(draft);
    draft.suggest("soil_no", "fertilizer_kg_n_ha", 100, "per hectare of cropland");
    choose(draft);
    String format = draft.word("output", "format").orElse("csv");
    draft.set(
        draft.output(format),
        "file",
        format.equals("csv") ? "soil_no.csv" : "soil_no.nc",
        "beside this namelist");
    if (!open.isEmpty()) {
      warnings.accept(
          "The file does not say all. Fill in " + String.join(", ", open) + " in &station.");
    }
    return draft.text();
  }

  private Tried tryEachGrid(WeatherCatalog catalog, int domain, String tag) {
    List<InputException> faults = new ArrayList<>();
    for (String gridName : models.gridNames()) {
      NamelistDraft draft = draft(catalog, domain, tag, gridName);
      try (ScratchFolder scratch = new ScratchFolder()) {
        Path file = scratch.path().resolve("init.nml");
        PendingFile.write(file, draft.text());
        try (Run run = Run.prepare(Case.read(file, typed(), plugins))) {
          run.warnings().stream().filter(models::isAbout).forEach(draft::warn);
          Grid grid = run.domain().wanted().georeference().grid();
          return new Tried(
              draft,
              "%s weather on %s by %s cells, %s to %s."
                  .formatted(
                      catalog.kind(),
                      grid.columns(),
                      grid.rows(),
                      Times.text(run.period().start()),
                      Times.text(run.period().end())));
        } catch (InputException e) {
          faults.add(
              new InputException(
                  String.valueOf(e.getMessage())
                      .replaceFirst("^" + Pattern.quote(file.toString()) + ":\\d+: ", "")));
        }
      }
    }
    throw faults.get(0);
  }

  /** The user's settings as overrides, so that the trial finds their files from this folder. */
  private List<String> typed() {
    return choices.entrySet().stream()
        .map(e -> e.getKey() + "=" + NamelistDraft.values(e.getValue()))
        .toList();
  }

  private NamelistDraft draft(WeatherCatalog catalog, int domain, String tag, String gridName) {
    if (catalog.kind().equals("CF")
        && !choices.containsKey("land_use.file")
        && !choices.containsKey("station.cover")) {
      throw new InputException(
          catalog.weatherFiles().get(0)
              + ": CF weather brings no land use. Add --land-use FILE.nc:VARIABLE, and --rain"
              + " hourly for ERA5 or --rain daily for ERA5-Land.");
    }
    NamelistDraft draft = new NamelistDraft();
    draft.set("run", "met_files", names(catalog.weatherFiles()), "");
    if (!catalog.staticFiles().isEmpty()) {
      draft.set("run", "grid_files", catalog.staticFiles(), "");
    }
    offerScheme(draft);
    draft.suggest(
        "soil_no",
        "fertilizer_kg_n_ha",
        100,
        "per hectare of cropland, unless your inventory has this NO");
    choose(draft);
    models.applyTo(draft, catalog, domain, tag, gridName);
    offerSpinUp(draft, catalog);
    if (!draft.hasOutput("output")) {
      if (catalog.kind().equals("WRF")) {
        draft.suggest("run", "btrim", 0, "MCIP's BTRIM, to get the CMAQ grid");
      }
      ModelOutputs.plain(draft, catalog, domain, tag);
    }
    return draft;
  }

  /** Suggests a start that leaves the chosen scheme its spin-up, if the weather is long enough. */
  private void offerSpinUp(NamelistDraft draft, WeatherCatalog catalog) {
    Settings chosen = Case.defaults(plugins, typed());
    Source scheme = plugins.get(0).code().configure(chosen);
    int days = RunPeriod.spinUpDays(scheme);
    Instant later = catalog.times().first().plus(days, ChronoUnit.DAYS);
    draft.suggest(
        "run",
        "start",
        (later.isBefore(catalog.times().last()) ? later : catalog.times().first())
            .truncatedTo(ChronoUnit.HOURS),
        days == 0
            ? "the first hour to write"
            : "the weather before it is the spin-up; %s needs %s days"
                .formatted(scheme.name(), days));
    if (days > chosen.get(RunSettings.SPINUP_DAYS)) {
      draft.suggest("run", "spinup_days", days, "");
    }
  }

  /** A glob for each folder in which one matches these files and no others; else their names. */
  private static List<Glob> names(List<Path> paths) {
    Map<Path, List<String>> byFolder = new TreeMap<>();
    paths.forEach(
        path ->
            byFolder
                .computeIfAbsent(requireNonNull(path.getParent()), folder -> new ArrayList<>())
                .add(path.getFileName().toString()));
    List<Glob> patterns = new ArrayList<>();
    byFolder.forEach(
        (folder, names) -> {
          String start =
              names.stream()
                  .reduce(
                      names.get(0),
                      (a, b) ->
                          a.substring(
                              0,
                              a.equals(b)
                                  ? a.length()
                                  : Arrays.mismatch(a.toCharArray(), b.toCharArray())));
          long matches =
              Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                  .filter(name -> name.startsWith(start))
                  .count();
          boolean glob =
              names.size() > 1
                  && matches == names.size()
                  && start.matches("[^.*?\\[{\\\\][^*?\\[{\\\\]*");
          (glob ? List.of(start + "*") : names)
              .forEach(name -> patterns.add(new Glob(folder, List.of(name))));
        });
    return patterns;
  }
}
