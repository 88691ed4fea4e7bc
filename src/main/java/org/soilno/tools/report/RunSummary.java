package org.soilno.tools.report;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.soilno.input.regions.CellShares;
import org.soilno.input.regions.RegionChoice;
import org.soilno.input.regions.Regions;
import org.soilno.output.result.ResultGrid;
import org.soilno.output.result.RunNotes;
import org.soilno.spi.Grid;
import org.soilno.spi.Species;
import org.soilno.spi.Times;
import org.soilno.tools.budget.MassUnit;
import org.soilno.units.TimeSpan;

/** One run, reduced to what a report shows. Fluxes are in ng of the element per m2 and s. */
final class RunSummary {
  private static final double TONNES_PER_NG_S_HOUR = 3600e-15;

  final ResultGrid resultGrid;
  final Grid grid;
  final Species species;

  /** The name of its first file. {@code origin} describes all its files in a few words. */
  final String name;

  final String origin;

  /** What was noticed while its files were added up. */
  final Set<String> remarks = new LinkedHashSet<>();

  /** The domain's mean flux at each hour that has one. */
  final NavigableMap<Instant, Double> series = new TreeMap<>();

  /** The starts of the hours that totals count. */
  final Set<Instant> counted = new HashSet<>();

  /** Tonnes by split ("category", "part" or "region") and name. */
  final Map<String, Map<String, Double>> tonnes = new TreeMap<>();

  /**
   * For each UTC hour of the day, each cell's sum of fluxes. {@code hourCounts} has the number of
   * records in each sum.
   */
  private final float[][] byHour = new float[24][0];

  private final int[] hourCounts = new int[24];
  private final double lagHours;
  private final double areaM2;
  private final double[] meanFlux;
  private double[] tonnesByCell = new double[0];
  private double[] dailyCycle = new double[0];
  private @Nullable TimeSpan period;
  private @Nullable RunNotes notes;

  /**
   * {@code lagHours} is the time from a record's stamp to the centre of the period that it stands
   * for.
   */
  RunSummary(ResultGrid resultGrid, Species species, double lagHours, String name, String origin) {
    this.resultGrid = resultGrid;
    this.species = species;
    this.lagHours = lagHours;
    this.name = name;
    this.origin = origin;
    grid = resultGrid.grid();
    areaM2 = Arrays.stream(grid.areaM2()).sum();
    meanFlux = new double[grid.cells()];
  }

  /** Takes the totals, after the last record has been seen. */
  void finish(double[] byCell, Map<String, Map<String, Double>> splits, RunNotes runNotes) {
    tonnesByCell = byCell;
    tonnes.putAll(splits);
    notes = runNotes;
    if (!counted.isEmpty()) {
      Arrays.setAll(meanFlux, cell -> ng(tonnesByCell[cell] / counted.size(), grid.areaM2()[cell]));
    }
    dailyCycle = cycleInSolarTime();
    Arrays.fill(byHour, new float[0]); // frees most of a run's memory
  }

  private static double ng(double tonnesAnHour, double areaM2) {
    return tonnesAnHour / TONNES_PER_NG_S_HOUR / areaM2;
  }

  /** Adds one record. Each value times its cell's factor gives tonnes per hour. */
  void see(TimeSpan hours, float[] values, double[] factors) {
    TimeSpan before = Objects.requireNonNullElse(period, hours);
    period =
        new TimeSpan(
            Collections.min(List.of(before.start(), hours.start())),
            Collections.max(List.of(before.end(), hours.end())));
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
      Arrays.setAll(meanFlux, flux); // a single instant has no total, but still has a map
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
    return resultGrid.where().isEmpty()
        ? other.resultGrid.where().isEmpty()
        : ResultGrid.areSame(grid, other.grid);
  }

  /**
   * Whether two runs have the same grid and hours, so that one can be subtracted from the other.
   */
  boolean isComparableTo(RunSummary other) {
    return isOn(other) && counted.equals(other.counted);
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

  TimeSpan period() {
    return requireNonNull(period);
  }

  RunNotes notes() {
    return requireNonNull(notes);
  }

  /**
   * The domain's mean flux by hour of local mean solar time; NaN for an hour that some cell lacks.
   */
  double[] dailyCycle() {
    return dailyCycle;
  }

  private double[] cycleInSolarTime() {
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
   * Which cells are sea. If the file has no land fraction, they are the cells that emit nothing and
   * lie mostly outside all countries.
   */
  IntPredicate sea() {
    if (resultGrid.knowsEachCellsLand()) {
      IntToDoubleFunction landM2 = resultGrid.landM2(cell -> true);
      return cell -> landM2.applyAsDouble(cell) == 0;
    }
    Regions countries =
        new Regions(RegionChoice.COUNTRIES, resultGrid.where().orElseThrow(), note -> {});
    float[] outside =
        requireNonNull(countries.shares(resultGrid.emittingLand(), note -> {}).get(Regions.REST))
            .byCell(grid.cells());
    return cell -> meanFlux[cell] == 0 && outside[cell] > 0.5;
  }

  double tonnesIn(CellShares region) {
    return region.sum(cell -> tonnesByCell[cell]);
  }

  /** The unit that suits all of a report's runs. */
  static MassUnit unitFor(List<RunSummary> runs) {
    String element = runs.get(0).species.element();
    return MassUnit.ofASite(runs.get(0).resultGrid, element)
        .filter(
            site ->
                runs.stream()
                    .allMatch(
                        run -> MassUnit.ofASite(run.resultGrid, element).equals(Optional.of(site))))
        .orElseGet(() -> MassUnit.of(runs.stream().mapToDouble(RunSummary::totalTonnes), element));
  }
}
