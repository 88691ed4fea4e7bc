package org.soilno.host;

import java.nio.file.Path;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugin;
import org.soilno.host.config.Resources;
import org.soilno.host.config.RunSettings;
import org.soilno.host.model.ModelChecks;
import org.soilno.host.restart.Restart;
import org.soilno.host.restart.RestartChain;
import org.soilno.host.restart.RestartFiles;
import org.soilno.input.FileDomain;
import org.soilno.input.InputSettings;
import org.soilno.input.WeatherCatalog;
import org.soilno.input.weather.WeatherFeed;
import org.soilno.output.format.Formats;
import org.soilno.output.result.RunIdentity;
import org.soilno.spi.Field;
import org.soilno.spi.Model;
import org.soilno.spi.Settings;
import org.soilno.spi.Source;
import org.soilno.spi.Times;
import org.soilno.spi.Window;
import org.soilno.units.TimeSpan;

/**
 * The steps that make a case ready to run. Each takes the values of earlier steps, checks its own
 * part, and returns a value.
 */
record RunSetUp(Case config, Source source, Workers workers, RunWarnings warnings) {
  /** The weather files and their grid, with the fields that the scheme wants of them. */
  record Inputs(WeatherCatalog catalog, Set<Field> fields, FileDomain domain) {}

  /**
   * The hours to compute, and the restart files at their ends.
   *
   * @param restartsOut by the step after which each is saved
   * @param searched whether the file to go on from was looked for by its date
   */
  record Timing(
      RunPeriod period,
      RestartFiles states,
      Optional<Restart> restart,
      boolean searched,
      NavigableMap<Instant, Path> restartsOut,
      double checkpointSeconds) {}

  /**
   * The plugin, set up on the grid.
   *
   * @param sea the cells that have no weather, and so emit nothing
   * @param budgetAreaM2 each cell's area, or 0 where the totals leave it out
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Surface(Model model, BitSet sea, double[] budgetAreaM2) {
    double landShare(int cell) {
      return sea.get(cell) ? 0 : model.landShare(cell);
    }
  }

  /** Takes all steps but the planning of outputs. */
  Run run(boolean savesState) {
    config.warnings().forEach(warnings);
    Inputs inputs = readHeaders();
    Timing timing = chooseHours(inputs, savesState);
    Surface surface = setUpPlugin(inputs, timing.period);
    WeatherFeed feed = planReading(inputs, timing, surface);
    RunIdentity identity = identify(inputs.domain, timing, feed);
    warnOfTheStart(timing, identity);
    ModelChecks.ofScheme(source.name(), settings(), inputs.domain.computed(), inputs.catalog)
        .ifPresent(warnings);
    return new Run(this, inputs, timing, surface, feed, identity);
  }

  private Settings settings() {
    return config.settings();
  }

  /** The memory that each cell needs, if the run keeps so many arrays of the flux. */
  double bytesPerCell(Set<Field> fields, int fluxes) {
    return MemoryCheck.bytesPerCell(source, fields.size(), fluxes, workers.threads());
  }

  private Inputs readHeaders() {
    WeatherCatalog catalog = WeatherCatalog.read(settings(), workers);
    Set<Field> fields = source.fields(catalog.available());
    catalog.require(fields, source.name());
    MemoryCheck.requireGrid(catalog, bytesPerCell(fields, 1), InputSettings.mayCut(settings()));
    return new Inputs(
        catalog,
        fields,
        new FileDomain(catalog, settings(), Formats.needWholeGrid(settings()), warnings, workers));
  }

  private Timing chooseHours(Inputs inputs, boolean savesState) {
    double checkpointSeconds = settings().get(RunSettings.CHECKPOINT_SECONDS);
    RestartFiles states =
        new RestartFiles(config.plugin().id(), source.name(), inputs.domain.grid(), workers);
    RestartChain chain = new RestartChain(settings(), warnings);
    Optional<Restart> restart = chain.toRestore(states);
    RunPeriod period =
        RunPeriod.choose(
            settings(),
            inputs.catalog.times(inputs.fields),
            source.historyHours(),
            restart,
            inputs.fields);
    return new Timing(
        period,
        states,
        restart,
        chain.searches(),
        savesState ? chain.toSave(new TimeSpan(period.start(), period.end())) : new TreeMap<>(),
        checkpointSeconds);
  }

  private Surface setUpPlugin(Inputs inputs, RunPeriod period) {
    FileDomain domain = inputs.domain;
    MemoryCheck.requireRun(domain, inputs.fields, period, bytesPerCell(inputs.fields, 1));
    domain.setClock(List.of(period.coldStart(), period.start(), period.end()));
    Model model = source.setUp(domain);
    BitSet sea = SeaMask.of(inputs.catalog, domain, model, settings());
    double[] areaM2 = new double[domain.grid().cells()];
    Window window = domain.wanted().window();
    for (int row = 0; row < window.rows(); row++) {
      int first = window.source(row * window.columns());
      System.arraycopy(domain.grid().areaM2(), first, areaM2, first, window.columns());
    }
    sea.stream().forEach(cell -> areaM2[cell] = 0);
    return new Surface(model, sea, areaM2);
  }

  /** A map may stand in for a weather field, so this is the last step that reads maps. */
  private WeatherFeed planReading(Inputs inputs, Timing timing, Surface surface) {
    RunPeriod period = timing.period;
    WeatherFeed feed =
        new WeatherFeed(
            inputs.domain,
            inputs.fields,
            new WeatherFeed.Clock(
                period.origin(),
                period.first(),
                period.end(),
                period.coldStart(),
                timing.restart.flatMap(Restart::weatherRun)),
            cell -> surface.landShare(cell) > 0,
            settings());
    if (source.takesFirstRain() && !period.restarted()) {
      feed.takeFirstRain();
    }
    inputs.domain.endSetUp();
    return feed;
  }

  private RunIdentity identify(FileDomain domain, Timing timing, WeatherFeed feed) {
    Plugin plugin = config.plugin();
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
        timing.period.counted(),
        new RunIdentity.Inputs(
            timing.restart.map(Restart::checksum).orElse(Times.text(timing.period.coldStart())),
            domain.mapsRead(),
            domain.landUseChecksum(),
            files));
  }

  private void warnOfTheStart(Timing timing, RunIdentity identity) {
    timing.restart.flatMap(file -> file.otherSettings(identity)).ifPresent(warnings);
    if (timing.period.losesSavedHour()) {
      warnings.accept(
          ("No total counts the hour from %s, since the restart file lacks weather that this run"
                  + " needs. Set start to that time.")
              .formatted(Times.text(timing.period.origin())));
    }
    timing.period.shortSpinUp(source, settings()).ifPresent(warnings);
  }
}
