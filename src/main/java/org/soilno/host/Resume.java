package org.soilno.host;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.soilno.netcdf.NetcdfException;
import org.soilno.netcdf.PendingFile;
import org.soilno.output.PlannedFile;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;

/**
 * Lets a run with several files go on after it was stopped.
 *
 * <p>A journal lists the settings and the finished files. Saving the state every day would cost
 * more than computing the day, so it is saved every few minutes; a resumed run replays the days
 * since then, and leaves their files as they are.
 */
final class Resume implements AutoCloseable {
  private static final String END_OF_SETTINGS = "files:";

  private final Run run;
  private final Path journalPath;
  private final Path statePath;
  private final Journal journal;
  private final List<PlannedFile> files;
  private final NavigableMap<Instant, Long> weatherStamps = new TreeMap<>();
  private final Set<PlannedFile> finished = new HashSet<>();
  private final Set<Instant> boundaries = new HashSet<>();
  private long lastSavedNanos = System.nanoTime();

  Resume(Run run, Consumer<String> notices) {
    this.run = run;
    // The start is in the name, so that a job array can share one file pattern.
    journalPath =
        run.outputs()
            .get(0)
            .hiddenSibling("." + run.period().start().getEpochSecond() / 3600 + ".resume");
    statePath = journalPath.resolveSibling(journalPath.getFileName() + "-state");
    journal = new Journal(journalPath, notices);
    files = run.outputs().stream().flatMap(output -> output.files().stream()).toList();
    run.catalog()
        .weatherFiles()
        .forEach((path, first) -> weatherStamps.merge(first, stamp(path), Long::sum));
    long sum = 0;
    for (Map.Entry<Instant, Long> entry : weatherStamps.entrySet()) {
      sum += entry.getValue();
      entry.setValue(sum);
    }
    files.forEach(file -> boundaries.add(file.firstStep()));
    boundaries.removeAll(List.of(run.period().start(), run.period().end()));
    for (PlannedFile file : files) {
      for (Instant t = file.firstStep().plus(Period.HOUR);
          t.isBefore(file.lastStep());
          t = t.plus(Period.HOUR)) {
        boundaries.remove(t);
      }
    }
  }

  /** Starts the journal; or, to resume, reads it. Returns a saved state to go on from, if any. */
  Optional<Restart> begin(boolean resume, Consumer<String> notices) {
    List<String> lines = journal.lines().stream().filter(line -> !line.isEmpty()).toList();
    List<String> settings = settings();
    if (!lines.isEmpty()) {
      PendingFile.sweep(
          Stream.of(
                  files.stream().map(PlannedFile::path),
                  Stream.of(statePath),
                  run.restartOut().stream())
              .flatMap(paths -> paths)
              .toList());
    }
    if (!resume || !lines.contains(END_OF_SETTINGS)) {
      if (resume) {
        notices.accept("There is no unfinished run to resume: starting from the beginning.");
      }
      delete(statePath);
      journal.clear();
      journal.append(Stream.concat(settings.stream(), Stream.of(END_OF_SETTINGS)).toList());
      return Optional.empty();
    }
    requireSame(lines.subList(0, lines.indexOf(END_OF_SETTINGS)), settings);
    Set<String> done = Set.copyOf(lines);
    files.stream().filter(file -> done.contains(entry(file))).forEach(finished::add);
    run.outputs().forEach(output -> output.skip(finished::contains));
    notices.accept("Resuming: " + finished.size() + " of " + files.size() + " files are finished.");
    return Optional.of(statePath)
        .filter(Files::exists)
        .map(path -> Restart.open(path, run.plugin(), run.source(), run.ground().grid()))
        .filter(
            state ->
                state.attributes().text("weather").equals(weatherStamp(state.time()))
                    && files.stream()
                        .allMatch(
                            file ->
                                finished.contains(file)
                                    || !file.firstStep().isBefore(state.time())));
  }

  private List<String> settings() {
    List<String> lines = new ArrayList<>(Provenance.settings(run));
    lines.add(
        "soilno = "
            + Resources.version()
            + ", with "
            + run.plugin().id()
            + " "
            + run.plugin().version());
    lines.add(
        "the period = "
            + Times.text(run.period().coldStart())
            + " to "
            + Times.text(run.period().end()));
    run.staticInputs()
        .forEach(
            path ->
                lines.add(
                    "the input "
                        + path.getFileName()
                        + " = size and date "
                        + Long.toHexString(stamp(path))));
    return lines;
  }

  private void requireSame(List<String> then, List<String> now) {
    if (!then.equals(now)) {
      BiFunction<List<String>, List<String>, String> only =
          (a, b) ->
              a.stream()
                  .filter(line -> !b.contains(line))
                  .sorted(Comparator.comparing(line -> !line.contains("scheme =")))
                  .limit(3)
                  .collect(joining("; ", "[", "]"));
      throw new InputException(
          run.namelists().get(0)
              + ": cannot resume, since the settings changed: the stopped run had "
              + only.apply(then, now)
              + ", and this one has "
              + only.apply(now, then)
              + ". Restore them, or run without --resume to start again.");
    }
  }

  /** A file counts as finished only while it, and the weather behind it, are as they were. */
  private String entry(PlannedFile file) {
    return file.path().getFileName()
        + " "
        + Long.toHexString(stamp(file.path()))
        + " "
        + weatherStamp(file.lastStep())
        + " "
        + file.addTo().map(Resume::stamp).orElse(0L);
  }

  private String weatherStamp(Instant upTo) {
    return Long.toHexString(
        Objects.requireNonNullElse(weatherStamps.ceilingEntry(upTo), weatherStamps.lastEntry())
            .getValue());
  }

  private static long stamp(Path path) {
    File file = path.toFile();
    return new SplittableRandom(file.length() * 1_000_003 + file.lastModified()).nextLong();
  }

  void finished(PlannedFile file) {
    journal.append(List.of(entry(file)));
  }

  /** Whether to save the state after this step: it is time to, and no file spans the step. */
  boolean claimsCheckpoint(Instant step) {
    boolean due =
        boundaries.contains(step)
            && (double) (System.nanoTime() - lastSavedNanos) >= 1e9 * run.checkpointSeconds();
    lastSavedNanos = due ? System.nanoTime() : lastSavedNanos;
    return due;
  }

  void checkpoint(Instant step, List<BlockRun> blocks, Budget budget) {
    try (ArrayFile state =
        Restart.save(
            statePath,
            run,
            step,
            blocks,
            Map.of("weather", weatherStamp(step), "budget", budget.encoded()))) {
      state.commit();
    }
  }

  void succeeded() {
    delete(statePath);
    delete(journalPath);
  }

  private static void delete(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw NetcdfException.writing(path, e);
    }
  }

  @Override
  public void close() {
    // With no file finished there is nothing to resume, and so nothing to leave behind.
    try (journal) {
      List<String> lines = journal.lines();
      if (!lines.isEmpty() && lines.get(lines.size() - 1).equals(END_OF_SETTINGS)) {
        delete(journalPath);
      }
    }
  }
}
