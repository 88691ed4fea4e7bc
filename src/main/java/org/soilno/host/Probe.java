package org.soilno.host;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.input.weather.Hour;
import org.soilno.input.weather.WeatherFeed;
import org.soilno.spi.Flux;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;
import org.soilno.spi.Weather;
import org.soilno.spi.Window;

/** Follows one cell through a run, with the plugin's own code, and writes no file. */
public final class Probe {
  /** The cell at one step. The arrays are good until the next one. */
  public record Step(Weather weather, Flux flux, Supplier<List<String>> explanation) {}

  private final Run run;
  private final int cell;

  /** Picks the cell that holds a point. */
  public Probe(Run run, double lat, double lon) {
    this.run = run;
    Grid grid = run.domain().grid();
    Window window = run.domain().wanted().window();
    cell =
        IntStream.range(0, grid.cells())
            .boxed()
            .min(
                Comparator.comparingDouble(
                    i -> grid.cellsFrom(i, lat, lon) * Math.sqrt(grid.areaM2()[i])))
            .orElseThrow();
    // Cells on a latitude-longitude grid are taller than they are wide.
    int above =
        cell + grid.columns() < grid.cells()
            ? cell + grid.columns()
            : Math.max(cell % grid.columns(), cell - grid.columns());
    double height =
        Math.max(1, grid.cellsFrom(cell, grid.latitude()[above], grid.longitude()[above]));
    if (!(grid.cellsFrom(cell, lat, lon) <= 0.72 * height) || window.cellOf(cell) < 0) {
      throw new InputException(
          "--at "
              + Text.number(lat)
              + ","
              + Text.number(lon)
              + " is outside the domain: the nearest cell is at "
              + Text.number(grid.latitude()[cell])
              + ","
              + Text.number(grid.longitude()[cell])
              + ". Give the latitude first, with south and west negative.");
    }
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
    BlockRun block = run.block(cell, cell + 1, 0, parts().size());
    run.restart()
        .ifPresent(
            file -> {
              int cells = run.domain().grid().cells();
              List<BlockRun> all = new ArrayList<>(List.of(block));
              if (cell > 0) {
                all.add(0, run.block(0, cell, 0, 0));
              }
              if (cell + 1 < cells) {
                all.add(run.block(cell + 1, cells, 0, 0));
              }
              run.states().restore(file, all);
            });
    Period period = run.period();
    for (Instant next = period.first(); !next.isAfter(last); ) {
      List<Instant> times =
          Stream.iterate(next, t -> !t.isAfter(last), t -> t.plus(Period.HOUR))
              .limit(Simulation.BATCH_HOURS)
              .toList();
      WeatherFeed.Batch batch = run.feed().next(times);
      run.workers().accept(batch.reads());
      for (Hour hour : batch.hours()) {
        Weather weather = block.advance(hour, period);
        if (!hour.time().isBefore(period.start())) {
          steps.accept(new Step(weather, block.emit(weather, false), () -> block.explain(weather)));
        }
      }
      next = next.plus(Period.HOUR.multipliedBy(times.size()));
    }
    run.feed().warning().ifPresent(run::warn);
  }
}
