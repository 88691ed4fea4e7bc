package org.soilno.host;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.input.Hour;
import org.soilno.input.WeatherFeed;
import org.soilno.output.Output;
import org.soilno.spi.Flux;
import org.soilno.spi.Weather;

/** Runs the clock. While one batch of hours is computed, the next is read and the last written. */
public final class Simulation {
  /** Fixed, so that no sum depends on the number of threads; small, to stay in the cache. */
  private static final int BLOCK_CELLS = 1024;

  static final int BATCH_HOURS = 4;

  private record Batch(List<Hour> hours, List<Runnable> reads, List<Flux> frames) {
    static final Batch NONE = new Batch(List.of(), List.of(), List.of());
  }

  private final Run run;
  private final List<BlockRun> blocks;
  private final int categories;
  private final int parts;
  private final List<List<Flux>> frames = new ArrayList<>();
  private Period period;
  private Instant next;
  private int batches;

  public Simulation(Run run) {
    this.run = run;
    period = run.period();
    next = period.first();
    categories =
        run.outputs().stream().anyMatch(Output::wantsCategories)
            ? run.model().categories().size()
            : 0;
    parts = run.outputs().stream().anyMatch(Output::wantsParts) ? run.model().parts().size() : 0;
    int cells = run.ground().grid().cells();
    BlockRun[] made = new BlockRun[(cells + BLOCK_CELLS - 1) / BLOCK_CELLS];
    run.workers()
        .accept(
            IntStream.range(0, made.length)
                .<Runnable>mapToObj(
                    b ->
                        () -> {
                          int first = b * BLOCK_CELLS;
                          made[b] =
                              run.block(
                                  first, Math.min(cells, first + BLOCK_CELLS), categories, parts);
                        })
                .toList());
    blocks = List.of(made);
    for (int set = 0; set < 2; set++) {
      frames.add(
          Stream.generate(
                  () ->
                      new Flux(
                          new float[cells],
                          new float[categories][cells],
                          new float[parts][cells],
                          false))
              .limit(BATCH_HOURS)
              .toList());
    }
  }

  /**
   * Computes and writes everything.
   *
   * @param progress told the number of steps done so far
   * @return the budget's lines
   */
  public List<String> execute(LongConsumer progress) {
    Destinations.tryWriting(run);
    run.restart()
        .ifPresent(file -> file.restore(blocks, run.ground().grid().cells(), run.workers()));
    Batch computed = Batch.NONE;
    Batch read = plan();
    run.workers().accept(read.reads);
    while (!read.hours.isEmpty()) {
      Batch ahead = plan();
      List<Runnable> tasks = writes(computed);
      tasks.addAll(ahead.reads);
      Batch current = read;
      blocks.forEach(block -> tasks.add(() -> compute(block, current)));
      run.workers().accept(tasks);
      progress.accept(
          Duration.between(run.period().first(), read.hours.get(read.hours.size() - 1).time())
                  .toHours()
              + 1);
      computed = read;
      read = ahead;
    }
    finish(computed);
    return budget().lines(run);
  }

  private Batch plan() {
    List<Instant> times = new ArrayList<>();
    for (;
        times.size() < BATCH_HOURS && !next.isAfter(period.end());
        next = next.plus(Period.HOUR)) {
      times.add(next);
    }
    WeatherFeed.Batch weather = run.feed().next(times);
    return new Batch(weather.hours(), weather.reads(), frames.get(batches++ % 2));
  }

  private void compute(BlockRun block, Batch batch) {
    for (int h = 0; h < batch.hours.size(); h++) {
      Weather weather = block.advance(batch.hours.get(h), period);
      if (!weather.time().isBefore(period.start())) {
        block.emit(weather, weather.time().isBefore(period.end()));
        block.copyTo(batch.frames.get(h));
      }
    }
  }

  private List<Runnable> writes(Batch batch) {
    List<Runnable> tasks = new ArrayList<>();
    for (Output output : run.outputs()) {
      tasks.add(
          () -> {
            for (int h = 0; h < batch.hours.size(); h++) {
              if (!batch.hours.get(h).time().isBefore(period.start())) {
                output.accept(batch.hours.get(h).time(), batch.frames.get(h), file -> {});
              }
            }
          });
    }
    return tasks;
  }

  /** The state is written before the last outputs appear, and appears only after them. */
  private void finish(Batch last) {
    if (run.restartOut().isEmpty()) {
      run.workers().accept(writes(last));
      return;
    }
    try (ArrayFile state =
        Restart.save(run.restartOut().get(), run, period.end(), blocks, Map.of())) {
      run.workers().accept(writes(last));
      state.commit();
    }
  }

  private Budget budget() {
    Budget budget = new Budget(run.model());
    blocks.forEach(block -> block.addTo(budget));
    return budget;
  }
}
