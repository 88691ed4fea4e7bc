package org.soilno.cli.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.soilno.cli.common.Progress;
import org.soilno.files.FileException;
import org.soilno.host.Run;
import org.soilno.host.Simulation;
import org.soilno.host.config.Case;
import org.soilno.output.result.ResultGrid;
import org.soilno.soil.Scheme;
import org.soilno.spi.InputException;
import org.soilno.spi.Window;
import org.soilno.tools.report.SchemeComparison;
import org.soilno.tools.report.SchemeTotals;
import org.soilno.units.TimeSpan;

/** Runs one case by several schemes, and writes no emissions file. */
final class SchemeRuns {
  private final SchemeComparison spread;
  private final boolean named;
  private final Consumer<Run> beforeWork;
  private final Map<String, String> faults = new LinkedHashMap<>();

  private final Set<String> account = new LinkedHashSet<>();

  /** The schemes that gave each warning. */
  private final Map<String, List<String>> warned = new LinkedHashMap<>();

  /**
   * Starts with no runs.
   *
   * @param named whether the user chose the schemes, so that each must run and counts in the range
   * @param beforeWork may refuse a prepared run, which ends the command
   */
  SchemeRuns(SchemeComparison spread, boolean named, Consumer<Run> beforeWork) {
    this.spread = spread;
    this.named = named;
    this.beforeWork = beforeWork;
  }

  void add(Scheme scheme, Case config) {
    String name = scheme.settings().name();
    Optional<Run> prepared =
        attempt(
            name,
            () ->
                Run.prepare(
                    config,
                    config.plugin().code().configure(config.settings()),
                    false,
                    warning -> {}));
    if (prepared.isEmpty()) {
      return;
    }
    try (Run run = prepared.get()) {
      beforeWork.accept(run);
      account.addAll(run.account());
      Optional<TimeSpan> before = spread.hours();
      SchemeTotals totals =
          spread.begin(name, resultGrid(run), before.orElse(run.period().counted()));
      attempt(name, () -> simulate(run, before, totals))
          .ifPresent(
              done -> {
                spread.add(totals, done.splits(), run.notes(), named || scheme.isForAllLand());
                run.warnings()
                    .forEach(
                        warning ->
                            warned.computeIfAbsent(warning, w -> new ArrayList<>()).add(name));
              });
    }
  }

  private static ResultGrid resultGrid(Run run) {
    Window window = run.domain().wanted().window();
    return new ResultGrid(
        run.domain().wanted().georeference(),
        IntStream.range(0, window.cells())
            .mapToDouble(cell -> run.landShare(window.source(cell)))
            .toArray());
  }

  private static Simulation simulate(Run run, Optional<TimeSpan> others, SchemeTotals totals) {
    TimeSpan hours = run.period().counted();
    if (others.isPresent() && !others.get().equals(hours)) {
      throw new InputException(
          "its weather runs from %s, and the other schemes' from %s. Set start and end in &run."
              .formatted(hours.text(), others.get().text()));
    }
    Simulation simulation = new Simulation(run);
    simulation.watch(totals::add);
    try (Progress progress = new Progress(run.period().steps())) {
      simulation.execute(progress);
    }
    return simulation;
  }

  /** A scheme that the weather does not suit is left out, unless the user named it. */
  private <T> Optional<T> attempt(String name, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (InputException | FileException e) {
      if (named) {
        throw new InputException(name + " could not run: " + e.getMessage());
      }
      faults.put(name, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /** A line on each scheme that could not run. If none could, the case itself is refused. */
  List<String> faults() {
    if (spread.hours().isEmpty()) {
      throw new InputException(faults.values().iterator().next());
    }
    return faults.entrySet().stream()
        .map(fault -> fault.getKey() + " could not run: " + fault.getValue())
        .toList();
  }

  /** Which columns and units of a station's tables any of the schemes used. */
  Set<String> account() {
    return account;
  }

  /** Each warning once, after the schemes that gave it. */
  List<String> warnings() {
    return warned.entrySet().stream()
        .map(warning -> String.join(", ", warning.getValue()) + ": " + warning.getKey())
        .toList();
  }
}
