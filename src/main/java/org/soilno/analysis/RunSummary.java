package org.soilno.analysis;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.Variable;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;

/** One run's files, reduced to what a report shows. Fluxes are in ng N m-2 s-1. */
final class RunSummary {
  static final double TONNES_PER_NG_S_HOUR = 3600e-15;

  final List<Path> files = new ArrayList<>();
  final Grid grid;
  final String scheme;
  final String format;
  final boolean holdsOtherSources;

  /** The domain's mean flux at each record, and the records that totals count. */
  final NavigableMap<Instant, Double> series = new TreeMap<>();

  final NavigableSet<Instant> counted = new TreeSet<>();

  /** Tonnes of N by split ("category" or "part") and name. */
  final Map<String, Map<String, Double>> tonnes = new TreeMap<>();

  private final String settings;
  private final List<Double> placement;
  private final double areaM2;
  private final double[] sums;

  RunSummary(EmissionFile first) {
    grid =
        first
            .grid()
            .orElseThrow(
                () ->
                    new InputException(
                        first.file().path()
                            + ": holds neither coordinates with cell areas nor a known projection."
                            + " Name a file that soilno wrote."));
    Attributes a = first.file().attributes();
    scheme = a.text("soilno_scheme");
    settings = a.text("soilno_settings");
    format = first.formatName();
    placement = first.placement();
    holdsOtherSources = a.has("soilno_added_to");
    areaM2 = Arrays.stream(grid.areaM2()).sum();
    sums = new double[grid.cells()];
  }

  /** Whether a file goes on where this run's files so far end, with the same settings. */
  boolean isContinuedBy(EmissionFile next) {
    Instant start = next.times().get(0);
    Instant end = series.lastKey();
    // Pieces of a run differ in their &run and &output groups.
    UnaryOperator<String> science =
        text ->
            text.lines().filter(line -> !line.matches("(run|output)[.(].*")).collect(joining("\n"));
    boolean follows =
        start.equals(end.plusSeconds(3600))
            || (start.equals(end) && !counted.contains(end) && next.times().size() > 1);
    return follows
        && format.equals(next.formatName())
        && science
            .apply(settings)
            .equals(science.apply(next.file().attributes().text("soilno_settings")))
        && ((!placement.isEmpty() && next.placement().equals(placement))
            || next.grid().filter(this::isOn).isPresent());
  }

  boolean isOn(Grid other) {
    return other.cells() == grid.cells()
        && other.columns() == grid.columns()
        && grid.firstMisplaced(other.latitude(), other.longitude()).isEmpty();
  }

  /**
   * With {@code continues}, another file follows, so this one's last record counts if it is
   * unshared.
   */
  void add(EmissionFile file, boolean continues) {
    files.add(file.file().path());
    double[] toNg =
        file.toNgN(grid)
            .orElseThrow(
                () ->
                    new InputException(
                        file.file().path()
                            + ": "
                            + file.flux().name()
                            + " is in '"
                            + file.flux().units()
                            + "', which soilno does not write. Name a file that it wrote."));
    List<Variable> splits =
        file.file().header().variables().stream()
            .filter(v -> v.attributes().has("soilno_split"))
            .toList();
    float[] values = new float[grid.cells()];
    for (int t = 0; t < file.times().size(); t++) {
      long hours = Math.max(file.hours(t), continues ? 1 : 0);
      boolean counts = hours > 0;
      double mean = ngPerSecond(file, file.flux(), t, values, toNg) / areaM2;
      for (long hour = 0; hour < Math.max(1, hours); hour++) {
        Instant time = file.times().get(t).plusSeconds(3600 * hour);
        series.put(time, mean);
        if (counts) {
          counted.add(time);
        }
      }
      // A single instant counts for nothing, but still has a map.
      if (counts || (counted.isEmpty() && t == file.times().size() - 1)) {
        for (int cell = 0; cell < sums.length; cell++) {
          sums[cell] += values[cell] * toNg[cell] * (double) Math.max(1, hours);
        }
      }
      for (Variable split : counts ? splits : List.<Variable>of()) {
        tonnes
            .computeIfAbsent(split.attributes().text("soilno_split"), kind -> new LinkedHashMap<>())
            .merge(
                split.name().substring(split.name().indexOf('_') + 1),
                ngPerSecond(file, split, t, values, toNg) * TONNES_PER_NG_S_HOUR * (double) hours,
                Double::sum);
      }
    }
  }

  private double ngPerSecond(
      EmissionFile file, Variable variable, int record, float[] values, double[] toNg) {
    file.read(variable, record, values);
    double[] area = grid.areaM2();
    double sum = 0;
    for (int cell = 0; cell < values.length; cell++) {
      if (Float.isNaN(values[cell])) {
        throw new InputException(
            file.file().path()
                + ": "
                + variable.name()
                + " is missing at "
                + Times.text(file.times().get(record))
                + ", "
                + grid.place(cell)
                + ". Make the file again.");
      }
      sum += values[cell] * toNg[cell] * area[cell];
    }
    return sum;
  }

  double meanFlux(int cell) {
    return sums[cell] / Math.max(1, counted.size());
  }

  double meanFlux() {
    return IntStream.range(0, sums.length)
            .mapToDouble(cell -> meanFlux(cell) * grid.areaM2()[cell])
            .sum()
        / areaM2;
  }

  double totalTonnes() {
    return meanFlux() * areaM2 * counted.size() * TONNES_PER_NG_S_HOUR;
  }

  String period() {
    return Times.text(series.firstKey())
        + " to "
        + Times.text(counted.isEmpty() ? series.lastKey() : counted.last().plusSeconds(3600));
  }

  /** The domain's mean flux by UTC hour; NaN for an hour that the run lacks. */
  double[] dailyCycle() {
    return IntStream.range(0, 24)
        .mapToDouble(
            hour ->
                counted.stream()
                    .filter(t -> Times.utc(t).getHour() == hour)
                    .mapToDouble(series::get)
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }
}
