package org.soilno.analysis;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.soilno.analysis.regions.Regions;
import org.soilno.analysis.regions.Shares;
import org.soilno.netcdf.Span;
import org.soilno.output.format.Mark;
import org.soilno.output.result.Ground;
import org.soilno.output.result.Ledger;
import org.soilno.output.result.ResultFile;
import org.soilno.output.result.Tonnes;
import org.soilno.spi.Grid;
import org.soilno.spi.Times;

/**
 * One run's files, reduced to what a report shows. Fluxes are in ng of the element per m2 and s.
 */
final class RunSummary {
  private static final double TONNES_PER_NG_S_HOUR = 3600e-15;

  final List<Path> files;
  final Ledger ledger;
  final Ground ground;
  final Grid grid;
  final String scheme;
  final String format;
  final boolean holdsOtherSources;
  final Set<String> notes = new LinkedHashSet<>();

  /** The domain's mean flux at each hour that has one. */
  final NavigableMap<Instant, Double> series = new TreeMap<>();

  /** The starts of the hours that totals count. */
  final Set<Instant> counted = new HashSet<>();

  /** Tonnes by split ("category" or "part") and name. */
  final Map<String, Map<String, Double>> tonnes = new TreeMap<>();

  /** Each cell's sum at each UTC hour, and how many records that holds. */
  private final float[][] byHour = new float[24][0];

  private final int[] hourCounts = new int[24];
  private final double lagHours;
  private final double areaM2;
  private final double[] meanFlux;
  private final double[] tonnesByCell;
  private final Map<String, Map<String, Shares>> divisions = new HashMap<>();

  RunSummary(List<Path> files) {
    this.files = files;
    try (ResultFile first = ResultFile.open(files.get(0))) {
      scheme = Mark.SCHEME.in(first.file().attributes());
      format = first.formatName();
      lagHours = first.lagHours();
      holdsOtherSources = first.isAddedTo();
    }
    ledger = new Ledger(files, notes::add);
    ground = ledger.ground();
    grid = ground.grid();
    areaM2 = Arrays.stream(grid.areaM2()).sum();
    meanFlux = new double[grid.cells()];
    Tonnes all = ledger.add(ledger.entries(), this::see);
    tonnesByCell = all.whole();
    tonnes.putAll(all.splitsOf(cells -> Arrays.stream(cells).sum()));
    if (!counted.isEmpty()) {
      Arrays.setAll(meanFlux, cell -> ng(tonnesByCell[cell] / counted.size(), grid.areaM2()[cell]));
    }
  }

  /** Sorts files into runs. A file is of the run before it if it goes on where that one ends. */
  static List<List<Path>> group(List<Path> files) {
    List<List<Path>> runs = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      if (i == 0 || !continues(files.get(i - 1), files.get(i))) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(files.get(i));
    }
    return runs;
  }

  private static boolean continues(Path earlier, Path later) {
    try (ResultFile one = ResultFile.open(earlier);
        ResultFile next = ResultFile.open(later)) {
      Span last = one.records().get(one.records().size() - 1).counted();
      Span first = next.records().get(0).counted();
      // A last instant counts for no hour. The next file may repeat it, or begin an hour later.
      boolean follows =
          first.start().equals(last.end())
              ? last.hours() + first.hours() > 0
              : last.hours() == 0 && first.start().equals(Span.hourFrom(last.end()).end());
      return follows
          && one.formatName().equals(next.formatName())
          && one.method().equals(next.method())
          && one.isOnTheGridOf(next);
    }
  }

  private static double ng(double tonnesAnHour, double areaM2) {
    return tonnesAnHour / TONNES_PER_NG_S_HOUR / areaM2;
  }

  private void see(Ledger.Entry entry, float[] values, double[] factors) {
    Span hours = entry.hours();
    double sum = 0;
    for (int cell = 0; cell < values.length; cell++) {
      sum += values[cell] * factors[cell];
    }
    series.put(hours.start(), ng(sum, areaM2));
    for (Instant time = hours.start(); hours.holds(time); time = time.plusSeconds(3600)) {
      series.put(time, ng(sum, areaM2));
      counted.add(time);
    }
    IntToDoubleFunction flux = cell -> ng(values[cell] * factors[cell], grid.areaM2()[cell]);
    if (counted.isEmpty()) {
      Arrays.setAll(meanFlux, flux); // a single instant counts for nothing, but still has a map
    }
    if (hours.hours() == 1) {
      int hour = Times.utc(hours.start()).getHour();
      byHour[hour] = hourCounts[hour]++ == 0 ? new float[values.length] : byHour[hour];
      for (int cell = 0; cell < values.length; cell++) {
        byHour[hour][cell] += (float) flux.applyAsDouble(cell);
      }
    }
  }

  boolean isOn(RunSummary other) {
    return ground.where().isEmpty()
        ? other.ground.where().isEmpty()
        : Ground.areSame(grid, other.grid);
  }

  double meanFlux(int cell) {
    return meanFlux[cell];
  }

  double meanFlux() {
    return IntStream.range(0, meanFlux.length)
            .mapToDouble(cell -> meanFlux[cell] * grid.areaM2()[cell])
            .sum()
        / areaM2;
  }

  double totalTonnes() {
    return Arrays.stream(tonnesByCell).sum();
  }

  String period() {
    List<Ledger.Entry> entries = ledger.entries();
    return new Span(entries.get(0).hours().start(), entries.get(entries.size() - 1).hours().end())
        .text();
  }

  /**
   * The domain's mean flux by hour of local mean solar time; NaN for an hour that some cell lacks.
   */
  double[] dailyCycle() {
    double[] cycle = new double[24];
    for (int cell = 0; cell < grid.cells(); cell++) {
      for (int hour = 0; hour < 24; hour++) {
        double utc = hour - grid.longitude()[cell] / 15.0 - lagHours + 48;
        double late = utc % 1;
        cycle[hour] +=
            grid.areaM2()[cell]
                / areaM2
                * ((1 - late) * atHour((int) utc, cell)
                    + (late == 0 ? 0 : late * atHour((int) utc + 1, cell)));
      }
    }
    return cycle;
  }

  private double atHour(int hour, int cell) {
    return hourCounts[hour % 24] == 0
        ? Double.NaN
        : byHour[hour % 24][cell] / (double) hourCounts[hour % 24];
  }

  /**
   * Which cells are sea. A file with no land fraction has it where nothing is emitted and no
   * country lies.
   */
  IntPredicate sea() {
    if (ground.knowsEachCellsLand()) {
      IntToDoubleFunction landM2 = ground.landM2(cell -> true);
      return cell -> landM2.applyAsDouble(cell) == 0;
    }
    float[] outside =
        requireNonNull(regions(Regions.COUNTRIES, note -> {}).get(Regions.REST))
            .byCell(grid.cells());
    return cell -> meanFlux[cell] == 0 && outside[cell] > 0.5;
  }

  /** There are none for a series that has lost its place. */
  Map<String, Shares> regions(String choice, Consumer<String> told) {
    return divisions.computeIfAbsent(
        choice, c -> ground.where().map(where -> Regions.of(c, where, told)).orElse(Map.of()));
  }

  double tonnesIn(Shares region) {
    return region.sum(cell -> tonnesByCell[cell]);
  }
}
