package org.soilno.host;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.host.config.Case;
import org.soilno.host.config.IgnoredSettings;
import org.soilno.host.config.Plugin;
import org.soilno.host.config.Resources;
import org.soilno.host.config.RunSettings;
import org.soilno.host.model.ModelChecks;
import org.soilno.host.restart.Restart;
import org.soilno.host.restart.RestartChain;
import org.soilno.host.restart.RestartFiles;
import org.soilno.host.restart.Resume;
import org.soilno.input.FileDomain;
import org.soilno.input.InputSettings;
import org.soilno.input.WeatherCatalog;
import org.soilno.input.weather.WeatherFeed;
import org.soilno.output.Output;
import org.soilno.output.format.Formats;
import org.soilno.output.format.OutputSettings;
import org.soilno.output.format.RunDescription;
import org.soilno.output.merge.FileKind;
import org.soilno.output.result.RunIdentity;
import org.soilno.output.result.RunNotes;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.Model;
import org.soilno.spi.Settings;
import org.soilno.spi.Source;
import org.soilno.spi.Times;
import org.soilno.spi.Window;
import org.soilno.units.TimeSpan;

/** A case made ready: all that can be checked without computing a step has been. */
public final class Run implements AutoCloseable {
  private final Case config;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Consumer<String> listener;
  private final Source source;
  private final Workers workers;
  private final WeatherCatalog catalog;
  private final Set<Field> fields;
  private final FileDomain domain;
  private final RunIdentity identity;
  private final RestartFiles states;
  private final Optional<Restart> restart;
  private final RestartChain chain;
  private final NavigableMap<Instant, Path> restartsOut;
  private final RunPeriod period;
  private final Model model;
  private final BitSet sea;
  private final double checkpointSeconds;
  private final WeatherFeed feed;
  private final double[] budgetAreaM2;
  private final List<Output> outputs = new ArrayList<>();

  /** As they stand after the set-up, so that every file of the run gets the same. */
  private @Nullable RunNotes notesForFiles;

  /** Prepares the case as its namelist has it, and only collects the warnings. */
  public static Run prepare(Case config) {
    return prepare(config, warning -> {});
  }

  /** The same, and tells of each warning as it arises. */
  public static Run prepare(Case config, Consumer<String> listener) {
    return prepare(config, config.plugin().code().configure(config.settings()), true, listener);
  }

  /** Prepares any source on the case's weather, with or without the case's outputs. */
  public static Run prepare(
      Case config, Source source, boolean withOutputs, Consumer<String> listener) {
    Workers workers =
        new Workers(
            config
                .settings()
                .find(RunSettings.THREADS)
                .orElse(Runtime.getRuntime().availableProcessors()));
    try {
      return new Run(config, source, workers, withOutputs, listener);
    } catch (RuntimeException e) {
      workers.close();
      throw e;
    }
  }

  private Run(
      Case config, Source source, Workers workers, boolean withOutputs, Consumer<String> listener) {
    this.config = config;
    this.listener = listener;
    this.source = source;
    this.workers = workers;
    Settings settings = config.settings();
    config.warnings().forEach(this::warn);
    catalog = WeatherCatalog.read(settings, workers);
    fields = source.fields(catalog.available());
    catalog.require(fields, source.name());
    double bytesPerCell = MemoryCheck.bytesPerCell(source, fields.size(), 1, workers.threads());
    MemoryCheck.requireGrid(catalog, bytesPerCell, InputSettings.mayCut(settings));
    domain =
        new FileDomain(catalog, settings, Formats.needWholeGrid(settings), this::warn, workers);
    checkpointSeconds = settings.get(RunSettings.CHECKPOINT_SECONDS);
    states = new RestartFiles(plugin().id(), source.name(), domain.grid(), workers);
    chain = new RestartChain(settings, this::warn);
    restart = chain.toRestore(states);
    period =
        RunPeriod.choose(settings, catalog.times(fields), source.historyHours(), restart, fields);
    restartsOut =
        withOutputs ? chain.toSave(new TimeSpan(period.start(), period.end())) : new TreeMap<>();
    MemoryCheck.requireRun(domain, fields, period, bytesPerCell);
    domain.setClock(List.of(period.coldStart(), period.start(), period.end()));
    model = source.setUp(domain);
    sea = SeaMask.of(catalog, domain, model, settings);
    feed =
        new WeatherFeed(
            domain,
            fields,
            new WeatherFeed.Clock(
                period.origin(),
                period.first(),
                period.end(),
                period.coldStart(),
                restart.flatMap(Restart::weatherRun)),
            cell -> model.landShare(cell) > 0 && !sea.get(cell),
            settings);
    if (source.takesFirstRain() && !period.restarted()) {
      feed.takeFirstRain();
    }
    domain.endSetUp();
    identity = identify();
    restart.flatMap(file -> file.otherSettings(identity)).ifPresent(this::warn);
    if (period.losesSavedHour()) {
      warn(
          ("No total counts the hour from %s, since the restart file lacks weather that this run"
                  + " needs. Set start to that time.")
              .formatted(Times.text(period.origin())));
    }
    budgetAreaM2 = countedArea(domain);
    sea.stream().forEach(cell -> budgetAreaM2[cell] = 0);
    period.shortSpinUp(source, settings).ifPresent(this::warn);
    ModelChecks.ofScheme(source.name(), settings, domain.computed(), catalog).ifPresent(this::warn);
    if (withOutputs) {
      planOutputs();
      ModelChecks.ofControlFiles(
              settings, domain.computed(), domain.wanted().georeference().name(), outputs)
          .forEach(this::warn);
      MemoryCheck.requireRun(
          domain,
          fields,
          period,
          MemoryCheck.bytesPerCell(
              source, fields.size(), 1 + splitCategories() + splitParts(), workers.threads()));
      IgnoredSettings.warnings(settings, source.name()).forEach(this::warn);
      notesForFiles = notes();
    }
  }

  synchronized void warn(String warning) {
    if (warnings.add(warning)) {
      listener.accept(warning);
    }
  }

  private static double[] countedArea(FileDomain domain) {
    double[] area = new double[domain.grid().cells()];
    Window window = domain.wanted().window();
    for (int row = 0; row < window.rows(); row++) {
      int first = window.source(row * window.columns());
      System.arraycopy(domain.grid().areaM2(), first, area, first, window.columns());
    }
    return area;
  }

  private RunIdentity identify() {
    Plugin plugin = plugin();
    Map<Path, Instant> files = feed.files();
    domain.filesRead().forEach(path -> files.put(path, Instant.MIN));
    return new RunIdentity(
        new RunIdentity.Program(
            Resources.version(),
            plugin.id() + " " + plugin.version(),
            source.name(),
            plugin.species(),
            plugin.jars()),
        settings(),
        period.counted(),
        new RunIdentity.Inputs(
            restart.map(Restart::checksum).orElse(Times.text(period.coldStart())),
            domain.mapsRead(),
            domain.landUseChecksum(),
            files));
  }

  private void planOutputs() {
    RunDescription run =
        new RunDescription(
            plugin().species(),
            domain.computed(),
            domain.wanted().window(),
            domain.wanted().georeference(),
            period.counted().start(),
            period.start(),
            period.end(),
            this::landShare,
            model.categories(),
            model.parts(),
            Resources.version(),
            InputSettings.derivesCentre(settings()),
            period.restarted() || chain.searches() || InputSettings.prefersNewestRun(settings()),
            this::warn);
    Path defaultName = Case.folderOf(config.namelists().get(0)).resolve(plugin().id());
    settings()
        .each(OutputSettings.GROUP)
        .forEach(
            group ->
                outputs.add(
                    new Output(
                        group,
                        run,
                        identity,
                        () -> requireNonNull(notesForFiles),
                        defaultName,
                        ModelChecks.hoursOfARecord(settings(), domain.computed(), group))));
    OutputPaths.check(this);
  }

  /** Refuses to replace a file that is not soilno's own of its kind, unless forced. */
  public void claimFiles(boolean force) {
    outputs.forEach(output -> output.claim(force));
    restartsOut.values().forEach(path -> FileKind.RESTART.requireReplaceable(path, force));
  }

  /**
   * What goes in, as the budget will tell it. It reads the weather, so no simulation may follow.
   */
  public List<String> inputs() {
    return Stream.concat(model.notes(budgetAreaM2).stream(), WeatherMeans.preview(this).stream())
        .toList();
  }

  /** What a reader of the results should know, with the warnings so far. */
  public RunNotes notes() {
    return RunNotesBuilder.of(this);
  }

  public Settings settings() {
    return config.settings();
  }

  public Plugin plugin() {
    return config.plugin();
  }

  public Source source() {
    return source;
  }

  public WeatherCatalog catalog() {
    return catalog;
  }

  public FileDomain domain() {
    return domain;
  }

  public RunPeriod period() {
    return period;
  }

  public WeatherFeed feed() {
    return feed;
  }

  public List<Output> outputs() {
    return outputs;
  }

  /** The restart files to write, by the step after which each is saved. */
  public NavigableMap<Instant, Path> restartsOut() {
    return restartsOut;
  }

  /** Lines that tell the user what the run has chosen among its inputs. */
  public List<String> account() {
    List<String> lines = new ArrayList<>(feed.account());
    boolean spinsUp = period.first().isBefore(period.start());
    restart
        .filter(state -> chain.searches() || spinsUp)
        .ifPresent(
            state ->
                lines.add(
                    "Going on from %s, which was saved at %s.%s"
                        .formatted(
                            state.path(),
                            Times.text(state.time()),
                            spinsUp ? " The hours until the start are spin-up." : "")));
    return lines;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Every file that the run reads, but for the weather and the emissions that it adds to. */
  List<Path> staticInputs() {
    List<Path> inputs = new ArrayList<>(catalog.staticFiles());
    restart.ifPresent(file -> inputs.add(file.path()));
    inputs.addAll(domain.filesRead());
    return inputs;
  }

  List<Path> namelists() {
    return config.namelists();
  }

  /** A cold start for some cells, with room for the splits that are wanted. */
  BlockRun block(int first, int end, int categories, int parts) {
    return new BlockRun(
        model,
        new Cells(first, Arrays.copyOfRange(budgetAreaM2, first, end)),
        fields,
        sea.get(first, end),
        categories,
        parts,
        (values, time) -> FluxCheck.require(values, source.name(), time, domain.grid(), first));
  }

  /** How many arrays by category any output wants. */
  int splitCategories() {
    return outputs.stream().anyMatch(Output::wantsCategories) ? model.categories().size() : 0;
  }

  int splitParts() {
    return outputs.stream().anyMatch(Output::wantsParts) ? model.parts().size() : 0;
  }

  Resume.Job job() {
    return new Resume.Job(
        namelists().get(0),
        outputs,
        restartsOut,
        period.start(),
        period.end(),
        identity,
        states,
        checkpointSeconds);
  }

  RunIdentity identity() {
    return identity;
  }

  RestartFiles states() {
    return states;
  }

  public Set<Field> fields() {
    return fields;
  }

  /** The share of a computed cell that is land. */
  public double landShare(int cell) {
    return sea.get(cell) ? 0 : model.landShare(cell);
  }

  /** The land that the budget counts. */
  public double landM2() {
    double sum = 0;
    for (int cell = 0; cell < budgetAreaM2.length; cell++) {
      sum += budgetAreaM2[cell] * model.landShare(cell);
    }
    return sum;
  }

  public boolean isSea(int cell) {
    return sea.get(cell);
  }

  Model model() {
    return model;
  }

  Workers workers() {
    return workers;
  }

  Optional<Restart> restart() {
    return restart;
  }

  double[] budgetAreaM2() {
    return budgetAreaM2;
  }

  @Override
  public void close() {
    outputs.forEach(Output::close);
    feed.close();
    workers.close();
  }
}
