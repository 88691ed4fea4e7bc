package org.soilno.host;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.input.weather.HourlyWeather;
import org.soilno.input.weather.WeatherFeed;
import org.soilno.spi.Flux;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;
import org.soilno.spi.Weather;

/** Follows one cell through a run, with the plugin's own code, and writes no file. */
public final class CellTrace {
  /** The cell at one step. The arrays are good until the next one. */
  public record Step(Weather weather, Flux flux, Supplier<List<String>> explanation) {}

  private final Run run;
  private final int cell;

  /** Picks the cell that holds a point. */
  public CellTrace(Run run, double lat, double lon) {
    this.run = run;
    Grid grid = run.domain().grid();
    int nearest = nearest(grid, lat, lon);
    cell =
        cellAt(run, lat, lon)
            .orElseThrow(
                () ->
                    new InputException(
                        ("--at %s,%s is outside the domain: the nearest cell is at %s,%s. Give the"
                                + " latitude first, with south and west negative.")
                            .formatted(
                                Text.number(lat),
                                Text.number(lon),
                                Text.number(grid.latitude()[nearest]),
                                Text.number(grid.longitude()[nearest]))));
  }

  private static int nearest(Grid grid, double lat, double lon) {
    return IntStream.range(0, grid.cells())
        .boxed()
        .min(
            Comparator.comparingDouble(
                i -> grid.cellsFrom(i, lat, lon) * Math.sqrt(grid.areaM2()[i])))
        .orElseThrow();
  }

  /** Empty outside the domain. A single cell, as a station's, stands for 10 km around it. */
  public static OptionalInt cellAt(Run run, double lat, double lon) {
    Grid grid = run.domain().grid();
    int cell = nearest(grid, lat, lon);
    // Cells on a latitude-longitude grid are taller than they are wide.
    int above =
        cell + grid.columns() < grid.cells()
            ? cell + grid.columns()
            : Math.max(cell % grid.columns(), cell - grid.columns());
    double height =
        Math.max(1, grid.cellsFrom(cell, grid.latitude()[above], grid.longitude()[above]));
    double reach =
        Math.max(0.72 * height, grid.cells() == 1 ? 1e4 / Math.sqrt(grid.areaM2()[0]) : 0);
    return grid.cellsFrom(cell, lat, lon) <= reach
            && run.domain().wanted().window().cellOf(cell) >= 0
        ? OptionalInt.of(cell)
        : OptionalInt.empty();
  }

  /** The cell's index among those that the run computes. */
  public int cell() {
    return cell;
  }

  public List<String> parts() {
    return run.model().parts();
  }

  /** Spins up, then tells of every step from the start to {@code last}. */
  public void follow(Instant last, Consumer<Step> steps) {
    follow(run, List.of(cell), last, (own, step) -> steps.accept(step));
  }

  /** The same for several cells, in ascending order, in one pass over the weather. */
  public static void follow(
      Run run, List<Integer> cells, Instant last, BiConsumer<Integer, Step> steps) {
    Map<Integer, BlockRun> blocks = new TreeMap<>();
    cells.forEach(
        cell -> blocks.put(cell, run.block(cell, cell + 1, 0, run.model().parts().size())));
    run.restart()
        .ifPresent(
            file -> {
              List<BlockRun> all = new ArrayList<>();
              int done = 0;
              for (int cell :
                  Stream.concat(cells.stream(), Stream.of(run.domain().grid().cells())).toList()) {
                if (cell > done) {
                  all.add(run.block(done, cell, 0, 0));
                }
                Optional.ofNullable(blocks.get(cell)).ifPresent(all::add);
                done = cell + 1;
              }
              run.states().restore(file, all);
            });
    RunPeriod period = run.period();
    for (Instant next = period.first(); !next.isAfter(last); ) {
      List<Instant> times =
          Stream.iterate(next, t -> !t.isAfter(last), t -> t.plus(RunPeriod.HOUR))
              .limit(Simulation.BATCH_HOURS)
              .toList();
      WeatherFeed.Batch batch = run.feed().next(times);
      run.workers().accept(batch.reads());
      for (HourlyWeather hour : batch.hours()) {
        blocks.forEach(
            (cell, block) -> {
              Weather weather = block.advance(hour, period);
              if (!hour.time().isBefore(period.start())) {
                steps.accept(
                    cell,
                    new Step(weather, block.emit(weather, false), () -> block.explain(weather)));
              }
            });
      }
      next = next.plus(RunPeriod.HOUR.multipliedBy(times.size()));
    }
    run.feed().warning().ifPresent(run::warn);
  }
}
