package org.soilno.host;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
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
import org.soilno.host.restart.RestartFiles;
import org.soilno.host.restart.Resume;
import org.soilno.input.FileDomain;
import org.soilno.input.InputSettings;
import org.soilno.input.Subgrid;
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

/** A case made ready: all that can be checked without computing a step has been. */
public final class Run implements AutoCloseable {
  private final RunSetUp setUp;
  private final RunSetUp.Inputs inputs;
  private final RunSetUp.Timing timing;
  private final RunSetUp.Surface surface;
  private final WeatherFeed feed;
  private final RunIdentity identity;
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
      Run run = new RunSetUp(config, source, workers, new RunWarnings(listener)).run(withOutputs);
      if (withOutputs) {
        run.planOutputs();
        run.checkOutputs();
      }
      return run;
    } catch (RuntimeException e) {
      workers.close();
      throw e;
    }
  }

  Run(
      RunSetUp setUp,
      RunSetUp.Inputs inputs,
      RunSetUp.Timing timing,
      RunSetUp.Surface surface,
      WeatherFeed feed,
      RunIdentity identity) {
    this.setUp = setUp;
    this.inputs = inputs;
    this.timing = timing;
    this.surface = surface;
    this.feed = feed;
    this.identity = identity;
  }

  void warn(String warning) {
    setUp.warnings().accept(warning);
  }

  private void planOutputs() {
    Path defaultName = Case.folderOf(setUp.config().namelists().get(0)).resolve(plugin().id());
    boolean centreIsDerived = InputSettings.derivesCentre(settings());
    boolean takesOver =
        period().restarted() || timing.searched() || InputSettings.prefersNewestRun(settings());
    Subgrid whole =
        new Subgrid(
            Window.whole(domain().grid().columns(), domain().grid().rows()), domain().computed());
    for (Settings group : settings().each(OutputSettings.GROUP)) {
      Subgrid cells = Formats.coversWholeGrid(group) ? whole : domain().wanted();
      RunDescription run =
          new RunDescription(
              plugin().species(),
              cells.georeference(),
              period().counted().start(),
              period().start(),
              period().end(),
              cell -> landShare(cells.window().source(cell)),
              model().categories(),
              model().parts(),
              Resources.version(),
              centreIsDerived,
              takesOver,
              this::warn);
      outputs.add(
          new Output(
              group,
              run,
              cells.window(),
              identity,
              () -> requireNonNull(notesForFiles),
              defaultName,
              ModelChecks.hoursOfARecord(settings(), domain().computed(), group)));
    }
    OutputPaths.check(this);
  }

  /** Comes last, since a setting that nothing has read by now is ignored. */
  private void checkOutputs() {
    ModelChecks.ofControlFiles(
            settings(), domain().computed(), domain().wanted().georeference().name(), outputs)
        .forEach(this::warn);
    MemoryCheck.requireRun(
        domain(),
        fields(),
        period(),
        setUp.bytesPerCell(fields(), 1 + splitCategories() + splitParts()));
    IgnoredSettings.warnings(settings(), source().name()).forEach(this::warn);
    notesForFiles = notes();
  }

  /** Refuses to replace a file that is not soilno's own of its kind, unless forced. */
  public void claimFiles(boolean force) {
    outputs.forEach(output -> output.claim(force));
    restartsOut().values().forEach(path -> FileKind.RESTART.requireReplaceable(path, force));
  }

  /**
   * What goes in, as the budget will tell it. It reads the weather, so no simulation may follow.
   */
  public List<String> inputs() {
    return Stream.concat(
            model().notes(budgetAreaM2()).stream(), WeatherMeans.preview(this).stream())
        .toList();
  }

  /** What a reader of the results should know, with the warnings so far. */
  public RunNotes notes() {
    return RunNotesBuilder.of(this);
  }

  public Settings settings() {
    return setUp.config().settings();
  }

  public Plugin plugin() {
    return setUp.config().plugin();
  }

  public Source source() {
    return setUp.source();
  }

  public WeatherCatalog catalog() {
    return inputs.catalog();
  }

  public FileDomain domain() {
    return inputs.domain();
  }

  public RunPeriod period() {
    return timing.period();
  }

  public WeatherFeed feed() {
    return feed;
  }

  public List<Output> outputs() {
    return outputs;
  }

  /** The restart files to write, by the step after which each is saved. */
  public NavigableMap<Instant, Path> restartsOut() {
    return timing.restartsOut();
  }

  /** Lines that tell the user what the run has chosen among its inputs. */
  public List<String> account() {
    List<String> lines = new ArrayList<>(feed.account());
    boolean spinsUp = period().first().isBefore(period().start());
    restart()
        .filter(state -> timing.searched() || spinsUp)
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
    return setUp.warnings().soFar();
  }

  /** Every file that the run reads, but for the weather and the emissions that it adds to. */
  List<Path> staticInputs() {
    List<Path> paths = new ArrayList<>(catalog().staticFiles());
    restart().ifPresent(file -> paths.add(file.path()));
    paths.addAll(domain().filesRead());
    return paths;
  }

  List<Path> namelists() {
    return setUp.config().namelists();
  }

  /** A cold start for some cells, with room for the splits that are wanted. */
  BlockRun block(int first, int end, int categories, int parts) {
    return new BlockRun(
        model(),
        new Cells(first, Arrays.copyOfRange(budgetAreaM2(), first, end)),
        fields(),
        surface.sea().get(first, end),
        categories,
        parts,
        (values, time) -> FluxCheck.require(values, source().name(), time, domain().grid(), first));
  }

  /** How many arrays by category any output wants. */
  int splitCategories() {
    return outputs.stream().anyMatch(Output::wantsCategories) ? model().categories().size() : 0;
  }

  int splitParts() {
    return outputs.stream().anyMatch(Output::wantsParts) ? model().parts().size() : 0;
  }

  Resume.Job job() {
    return new Resume.Job(
        namelists().get(0),
        outputs,
        restartsOut(),
        period().start(),
        period().end(),
        identity,
        states(),
        timing.checkpointSeconds());
  }

  RunIdentity identity() {
    return identity;
  }

  RestartFiles states() {
    return timing.states();
  }

  public Set<Field> fields() {
    return inputs.fields();
  }

  /** The share of a computed cell that is land. */
  public double landShare(int cell) {
    return surface.landShare(cell);
  }

  /** The land that the budget counts. */
  public double landM2() {
    double sum = 0;
    for (int cell = 0; cell < budgetAreaM2().length; cell++) {
      sum += budgetAreaM2()[cell] * model().landShare(cell);
    }
    return sum;
  }

  public boolean isSea(int cell) {
    return surface.sea().get(cell);
  }

  Model model() {
    return surface.model();
  }

  Workers workers() {
    return setUp.workers();
  }

  Optional<Restart> restart() {
    return timing.restart();
  }

  double[] budgetAreaM2() {
    return surface.budgetAreaM2();
  }

  @Override
  public void close() {
    outputs.forEach(Output::close);
    feed.close();
    workers().close();
  }
}
