package org.soilno.host;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.host.restart.ArrayFile;
import org.soilno.host.restart.Restart;
import org.soilno.host.restart.RestartFiles;
import org.soilno.host.restart.Resume;
import org.soilno.input.weather.HourlyWeather;
import org.soilno.input.weather.WeatherFeed;
import org.soilno.output.Output;
import org.soilno.spi.Flux;
import org.soilno.spi.Weather;

/** Runs the clock. While one batch of hours is computed, the next is read and the last written. */
public final class Simulation {
  /** Fixed, so that no sum depends on the number of threads; small, to stay in the cache. */
  private static final int BLOCK_CELLS = 2048;

  static final int BATCH_HOURS = 6;

  private record Batch(
      List<HourlyWeather> hours, List<Runnable> reads, List<Flux> frames, boolean checkpoint) {
    static final Batch NONE = new Batch(List.of(), List.of(), List.of(), false);

    void passTo(BiConsumer<Instant, Flux> taker) {
      for (int h = 0; h < hours.size(); h++) {
        taker.accept(hours.get(h).time(), frames.get(h));
      }
    }

    Instant last() {
      return hours.get(hours.size() - 1).time();
    }
  }

  private final Run run;
  private final List<BlockRun> blocks;
  private final List<List<Flux>> frames = new ArrayList<>();
  private RunPeriod period;
  private Instant next;
  private String earlierBudget = "";
  private int batches;
  private @Nullable Resume resume;
  private @Nullable BiConsumer<Instant, float[]> watcher;

  public Simulation(Run run) {
    this.run = run;
    period = run.period();
    next = period.first();
    int categories = run.splitCategories();
    int parts = run.splitParts();
    int cells = run.domain().grid().cells();
    BlockRun[] made = new BlockRun[(cells + BLOCK_CELLS - 1) / BLOCK_CELLS];
    run.workers()
        .accept(
            IntStream.range(0, made.length)
                .<Runnable>mapToObj(
                    b ->
                        () ->
                            made[b] =
                                run.block(
                                    b * BLOCK_CELLS,
                                    Math.min(cells, (b + 1) * BLOCK_CELLS),
                                    categories,
                                    parts))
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

  /** Whether an earlier run has written all that this one would. */
  public static boolean isDone(Run run) {
    return run.job().isFinished();
  }

  /** Will show each hour that totals count, in order, with its flux in mol m-2 s-1. */
  public void watch(BiConsumer<Instant, float[]> watcher) {
    this.watcher = watcher;
  }

  private void show(Instant time, Flux frame) {
    if (watcher != null && period.counted().holds(time)) {
      watcher.accept(time, run.domain().wanted().window().cut(frame.total()));
    }
  }

  /** Computes and writes everything, from the beginning. Returns the budget's lines. */
  public List<String> execute(LongConsumer progress) {
    return execute(progress, false, notice -> {});
  }

  /**
   * The same, or from where a stopped run left off.
   *
   * @param progress told the number of steps done so far
   */
  public List<String> execute(LongConsumer progress, boolean resuming, Consumer<String> notices) {
    if (run.outputs().stream().allMatch(output -> output.files().size() == 1)) {
      if (resuming) {
        notices.accept(
            "This run writes one file for each output, so it has no finished part to go on from:"
                + " starting from the beginning.");
        run.outputs().forEach(Output::sweep);
      }
      OutputPaths.tryWriting(run);
      stepThrough(run.restart(), progress);
      return budget().lines(run);
    }
    try (Resume journal = new Resume(run.job(), notices)) {
      resume = journal;
      Optional<Restart> checkpoint = journal.begin(resuming, notices);
      OutputPaths.tryWriting(run);
      checkpoint.ifPresent(
          state -> {
            period = period.resumedAt(state.time());
            next = state.time();
            earlierBudget = state.budget();
          });
      stepThrough(checkpoint.or(run::restart), progress);
      journal.succeeded();
    }
    return budget().lines(run);
  }

  /** After a run, the tonnes by "category" and by "part", and then by name. */
  public Map<String, Map<String, Double>> splits() {
    return budget().splits(run);
  }

  private void stepThrough(Optional<Restart> state, LongConsumer progress) {
    state.ifPresent(file -> run.states().restore(file, blocks));
    if (period.counted().start().isBefore(period.start())) {
      emitSavedStep();
    }
    Batch unwritten = Batch.NONE;
    Batch read = plan();
    run.workers().accept(read.reads);
    while (!read.hours.isEmpty()) {
      Batch current = read;
      read = plan();
      List<Runnable> tasks = writes(unwritten);
      tasks.addAll(read.reads);
      blocks.forEach(block -> tasks.add(() -> compute(block, current)));
      run.workers().accept(tasks);
      unwritten = current;
      if (current.checkpoint || run.restartsOut().containsKey(current.last())) {
        writeWithState(current);
        unwritten = Batch.NONE;
      }
      progress.accept(Duration.between(run.period().first(), current.last()).toHours() + 1);
    }
    run.workers().accept(writes(unwritten));
    run.feed().warning().ifPresent(run::warn);
  }

  /** The run before this one ended an hour before our start, and did not count its last step. */
  private void emitSavedStep() {
    Flux frame = frames.get(0).get(0);
    for (BlockRun block : blocks) {
      block.emit(block.saved(period), true);
      block.copyTo(frame);
    }
    run.outputs().forEach(output -> output.accept(period.origin(), frame));
    show(period.origin(), frame);
  }

  private Batch plan() {
    List<Instant> times = new ArrayList<>();
    boolean checkpoint = false;
    // A state can be saved only between batches.
    boolean saves = false;
    for (;
        !saves && times.size() < BATCH_HOURS && !next.isAfter(period.end());
        next = next.plus(RunPeriod.HOUR)) {
      times.add(next);
      checkpoint = resume != null && resume.claimsCheckpoint(next);
      saves = checkpoint || run.restartsOut().containsKey(next);
    }
    WeatherFeed.Batch weather = run.feed().next(times);
    return new Batch(weather.hours(), weather.reads(), frames.get(batches++ % 2), checkpoint);
  }

  private void compute(BlockRun block, Batch batch) {
    for (int h = 0; h < batch.hours.size(); h++) {
      Weather weather = block.advance(batch.hours.get(h), period);
      if (!weather.time().isBefore(period.start())) {
        block.emit(weather, period.counted().holds(weather.time()));
        block.copyTo(batch.frames.get(h));
        if (!weather.time().isBefore(period.counted().start())
            && weather.time().isAfter(period.coldStart())
            && weather.time().isAfter(run.period().start())) {
          block.tally.add(weather);
        }
      }
    }
  }

  private List<Runnable> writes(Batch batch) {
    List<Runnable> tasks = new ArrayList<>();
    run.outputs().forEach(output -> tasks.add(() -> batch.passTo(output::accept)));
    if (watcher != null) {
      tasks.add(() -> batch.passTo(this::show));
    }
    return tasks;
  }

  /**
   * Writes a batch's outputs, and saves the state after its last step. A restart file is written
   * before those outputs appear, and appears only after them.
   */
  private void writeWithState(Batch batch) {
    RestartFiles.Step step =
        new RestartFiles.Step(batch.last(), period.coldStart(), run.feed().runAt(batch.last()));
    Path restartOut = run.restartsOut().get(batch.last());
    if (restartOut == null) {
      run.workers().accept(writes(batch));
    } else {
      try (ArrayFile state = run.states().save(restartOut, step, blocks, run.identity(), "")) {
        run.workers().accept(writes(batch));
        state.commit();
      }
    }
    if (batch.checkpoint) {
      requireNonNull(resume).checkpoint(step, blocks, budget().encoded());
    }
  }

  private RunBudget budget() {
    List<RunBudget> shares = blocks.stream().map(block -> new RunBudget(run.model(), "")).toList();
    run.workers()
        .accept(
            IntStream.range(0, blocks.size())
                .<Runnable>mapToObj(b -> () -> blocks.get(b).addTo(shares.get(b)))
                .toList());
    RunBudget budget = new RunBudget(run.model(), earlierBudget);
    shares.forEach(budget::add);
    return budget;
  }
}
