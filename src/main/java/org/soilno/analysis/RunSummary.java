package org.soilno.analysis;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.soilno.analysis.regions.Regions;
import org.soilno.analysis.regions.Shares;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.Variable;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;

/** One run's files, reduced to what a report shows. Fluxes are in ng N m-2 s-1. */
final class RunSummary {
  static final double TONNES_PER_NG_S_HOUR = 3600e-15;

  final List<Path> files = new ArrayList<>();
  final Georeference where;
  final Grid grid;
  final String scheme;
  final String format;
  final boolean holdsOtherSources;

  /** The domain's mean flux at each record, and the records that totals count. */
  final NavigableMap<Instant, Double> series = new TreeMap<>();

  final NavigableSet<Instant> counted = new TreeSet<>();

  /** Tonnes of N by split ("category" or "part") and name. */
  final Map<String, Map<String, Double>> tonnes = new TreeMap<>();

  private final List<String> science;
  private final Optional<float[]> land;

  /** Each cell's sum at each UTC hour, and how many records that holds. */
  private final float[][] byHour = new float[24][0];

  private final int[] hourCounts = new int[24];
  private final List<Double> placement;
  private final double areaM2;
  private final Map<String, Map<String, Shares>> divisions = new HashMap<>();
  private final double[] sums;

  RunSummary(EmissionFile first) {
    where = first.georeference();
    grid = where.grid();
    land = first.landFraction();
    Attributes a = first.file().attributes();
    scheme = a.text("soilno_scheme");
    science = first.science();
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

    boolean follows =
        start.equals(end.plusSeconds(3600))
            || (start.equals(end) && !counted.contains(end) && next.times().size() > 1);
    return follows
        && format.equals(next.formatName())
        && science.equals(next.science())
        && next.isOn(grid, placement);
  }

  boolean isOn(Grid other) {
    return EmissionFile.areSame(grid, other);
  }

  /**
   * With {@code continues}, another file follows, so this one's last record counts if it is
   * unshared.
   */
  void add(EmissionFile file, boolean continues) {
    files.add(file.file().path());
    double[] toNg = file.requireNgN(grid);
    List<Variable> splits = file.splits();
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
      if (hours == 1) {
        int hour = Times.utc(file.times().get(t)).getHour();
        byHour[hour] = hourCounts[hour]++ == 0 ? new float[values.length] : byHour[hour];
        for (int cell = 0; cell < values.length; cell++) {
          byHour[hour][cell] += (float) (values[cell] * toNg[cell]);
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

  /**
   * The domain's mean flux by hour of local mean solar time; NaN for an hour that some cell lacks.
   */
  double[] dailyCycle() {
    double[] cycle = new double[24];
    for (int cell = 0; cell < grid.cells(); cell++) {
      for (int hour = 0; hour < 24; hour++) {
        // CAMx's record is the mean of the hour that follows its stamp.
        double utc = hour - grid.longitude()[cell] / 15.0 - (format.equals("camx") ? 0.5 : 0) + 48;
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
    if (land.isPresent()) {
      return cell -> land.get()[cell] == 0;
    }
    float[] outside =
        requireNonNull(regions(Regions.COUNTRIES, note -> {}).get(Regions.REST))
            .byCell(grid.cells());
    return cell -> sums[cell] == 0 && outside[cell] > 0.5;
  }

  Map<String, Shares> regions(String choice, Consumer<String> notes) {
    return divisions.computeIfAbsent(choice, c -> Regions.of(c, where, notes));
  }

  double tonnesIn(Shares region) {
    return region.sum(cell -> meanFlux(cell) * grid.areaM2()[cell])
        * counted.size()
        * TONNES_PER_NG_S_HOUR;
  }
}
