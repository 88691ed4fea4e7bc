package org.soilno.tools.report;

import com.google.gson.Gson;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.soilno.input.regions.Regions;
import org.soilno.spi.Grid;
import org.soilno.spi.Species;
import org.soilno.tools.budget.BudgetRow;
import org.soilno.tools.budget.MassUnit;
import org.soilno.units.TimeSpan;

/** The numbers behind a report's pictures, as JSON, thinned to keep the page small. */
final class ReportData {
  /** The most map values in a page, over all runs. Each takes 5.3 bytes. */
  private static final int MOST_VALUES = 300_000;

  private static final int MOST_GUIDES = 48;

  private ReportData() {}

  static String gas(Species species) {
    return BudgetRow.isNo(species) ? "soil NO" : species.name();
  }

  static String unit(Species species) {
    return "ng " + species.element() + " m⁻² s⁻¹";
  }

  /** {@code inRange} are the runs whose median and range are drawn. */
  static String json(
      List<RunSummary> runs, Map<RunSummary, Regions> regions, List<RunSummary> inRange) {
    RunSummary first = runs.get(0);
    MassUnit mass = RunSummary.unitFor(runs);
    List<Map<String, Object>> all = new ArrayList<>();
    for (RunSummary run : runs) {
      Map<String, Object> data = new LinkedHashMap<>();
      putMap(data, run, MOST_VALUES / runs.size());
      putSeries(data, run, MOST_VALUES / 2 / runs.size());
      data.put("cycle", floats(Arrays.stream(run.dailyCycle())));
      Regions own = regions.get(run);
      if (!all.isEmpty() && run.isOn(first)) {
        data.put("borders", "first");
      } else {
        data.put(
            "borders",
            own == null
                ? ""
                : new MapBorders(run.resultGrid.where().orElseThrow()).path(own.borders()));
      }
      data.put("comparable", run.isComparableTo(first));
      data.put("period", run.period().text().replaceFirst(" UTC", ""));
      data.put("total", run.totalTonnes() / mass.tonnes());
      data.put("inRange", inRange.contains(run));
      all.add(data);
    }
    Map<String, Object> page = new LinkedHashMap<>();
    page.put("gas", gas(first.species));
    page.put("unit", unit(first.species));
    page.put("massUnit", mass.name());
    page.put("runs", all);
    return new Gson().toJson(page);
  }

  /** Blocks of cells are averaged by area where there are too many to draw. Sea is NaN. */
  private static void putMap(Map<String, Object> data, RunSummary run, int most) {
    Grid grid = run.grid;
    int block = (int) Math.ceil(Math.sqrt((double) grid.cells() / most));
    int width = (grid.columns() + block - 1) / block;
    double[] sums = new double[width * ((grid.rows() + block - 1) / block)];
    double[] areas = new double[sums.length];
    boolean[] land = new boolean[sums.length];
    IntPredicate sea = run.sea();
    for (int cell = 0; cell < grid.cells(); cell++) {
      int at = cell / grid.columns() / block * width + cell % grid.columns() / block;
      sums[at] += run.meanFlux(cell) * grid.areaM2()[cell];
      areas[at] += grid.areaM2()[cell];
      land[at] |= !sea.test(cell);
    }
    int across = Math.min(MOST_GUIDES, grid.columns());
    int up = Math.min(MOST_GUIDES, grid.rows());
    int[] columns =
        IntStream.range(0, across)
            .map(i -> i * (grid.columns() - 1) / Math.max(1, across - 1))
            .toArray();
    int[] rows =
        IntStream.range(0, up).map(j -> j * (grid.rows() - 1) / Math.max(1, up - 1)).toArray();
    Function<float[], String> guide =
        degrees ->
            floats(
                Arrays.stream(rows)
                    .flatMap(
                        row -> Arrays.stream(columns).map(column -> row * grid.columns() + column))
                    .mapToDouble(cell -> degrees[cell]));
    data.put("columns", grid.columns());
    data.put("rows", grid.rows());
    data.put("block", block);
    data.put(
        "mean",
        floats(
            IntStream.range(0, sums.length)
                .mapToDouble(i -> land[i] ? sums[i] / areas[i] : Double.NaN)));
    data.put("guideColumns", columns);
    data.put("guideRows", rows);
    data.put("lat", guide.apply(grid.latitude()));
    data.put("lon", guide.apply(grid.longitude()));
  }

  /** Hourly, or in means over whole days where there are too many hours. A gap is NaN. */
  private static void putSeries(Map<String, Object> data, RunSummary run, int most) {
    Instant start = run.series.firstKey();
    long hours = new TimeSpan(start, run.series.lastKey()).hours() + 1;
    long step = hours <= most ? 1 : 24 * (1 + hours / 24 / most);
    DoubleStream means =
        LongStream.range(0, (hours + step - 1) / step)
            .mapToDouble(
                i ->
                    run
                        .series
                        .subMap(
                            start.plusSeconds(3600 * step * i),
                            start.plusSeconds(3600 * step * (i + 1)))
                        .values()
                        .stream()
                        .mapToDouble(v -> v)
                        .average()
                        .orElse(Double.NaN));
    data.put("start", start.toEpochMilli());
    data.put("stepHours", step);
    data.put("series", floats(means));
  }

  private static String floats(DoubleStream values) {
    double[] all = values.toArray();
    ByteBuffer bytes = ByteBuffer.allocate(4 * all.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(all).forEach(value -> bytes.putFloat((float) value));
    return Base64.getEncoder().encodeToString(bytes.array());
  }
}
