package org.soilno.host.restart;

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
import org.soilno.files.FileException;
import org.soilno.files.PendingFile;
import org.soilno.host.config.Resources;
import org.soilno.output.Output;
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
public final class Resume implements AutoCloseable {
  private static final String END_OF_SETTINGS = "files:";

  /**
   * What the journal needs to know of a run.
   *
   * @param weatherFiles each with the time of its first record
   * @param staticInputs every other file that the run reads
   */
  public record Job(
      Path namelist,
      List<Output> outputs,
      Optional<Path> restartOut,
      Instant coldStart,
      Instant start,
      Instant end,
      Map<Path, Instant> weatherFiles,
      List<Path> staticInputs,
      double checkpointSeconds) {}

  private final Job job;
  private final RestartFiles states;
  private final Path journalPath;
  private final Path statePath;
  private final Journal journal;
  private final List<PlannedFile> files;
  private final NavigableMap<Instant, Long> weatherStamps = new TreeMap<>();
  private final Set<PlannedFile> finished = new HashSet<>();
  private final Set<Instant> boundaries = new HashSet<>();
  private long lastSavedNanos = System.nanoTime();

  public Resume(Job job, RestartFiles states, Consumer<String> notices) {
    this.job = job;
    this.states = states;
    // The start is in the name, so that a job array can share one file pattern.
    journalPath =
        job.outputs().get(0).hiddenSibling("." + job.start().getEpochSecond() / 3600 + ".resume");
    statePath = journalPath.resolveSibling(journalPath.getFileName() + "-state");
    journal = new Journal(journalPath, notices);
    files = job.outputs().stream().flatMap(output -> output.files().stream()).toList();
    job.weatherFiles().forEach((path, first) -> weatherStamps.merge(first, stamp(path), Long::sum));
    long sum = 0;
    for (Map.Entry<Instant, Long> entry : weatherStamps.entrySet()) {
      sum += entry.getValue();
      entry.setValue(sum);
    }
    files.forEach(file -> boundaries.add(file.firstStep()));
    boundaries.removeAll(List.of(job.start(), job.end()));
    for (PlannedFile file : files) {
      for (Instant t = file.firstStep().plusSeconds(3600);
          t.isBefore(file.lastStep());
          t = t.plusSeconds(3600)) {
        boundaries.remove(t);
      }
    }
  }

  /** Starts the journal; or, to resume, reads it. Returns a saved state to go on from, if any. */
  public Optional<Restart> begin(boolean resume, Consumer<String> notices) {
    List<String> lines = journal.lines().stream().filter(line -> !line.isEmpty()).toList();
    List<String> settings = settings();
    if (!lines.isEmpty()) {
      PendingFile.sweep(
          Stream.of(
                  files.stream().map(PlannedFile::path),
                  Stream.of(statePath),
                  job.restartOut().stream())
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
    job.outputs().forEach(output -> output.skip(finished::contains));
    notices.accept("Resuming: " + finished.size() + " of " + files.size() + " files are finished.");
    return Optional.of(statePath)
        .filter(Files::exists)
        .map(states::open)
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
    List<String> lines = new ArrayList<>(states.origin().lines());
    lines.add(
        "soilno = "
            + Resources.version()
            + ", with "
            + states.origin().plugin().id()
            + " "
            + states.origin().plugin().version());
    lines.add("the period = " + Times.text(job.coldStart()) + " to " + Times.text(job.end()));
    job.staticInputs()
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
          job.namelist()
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

  public void finished(PlannedFile file) {
    journal.append(List.of(entry(file)));
  }

  /** Whether to save the state after this step: it is time to, and no file spans the step. */
  public boolean claimsCheckpoint(Instant step) {
    boolean due =
        boundaries.contains(step)
            && (double) (System.nanoTime() - lastSavedNanos) >= 1e9 * job.checkpointSeconds();
    lastSavedNanos = due ? System.nanoTime() : lastSavedNanos;
    return due;
  }

  public void checkpoint(Instant step, List<? extends Restartable> blocks, String budget) {
    try (ArrayFile state =
        states.save(
            statePath,
            job.coldStart(),
            step,
            blocks,
            Map.of("weather", weatherStamp(step), "budget", budget))) {
      state.commit();
    }
  }

  public void succeeded() {
    delete(statePath);
    delete(journalPath);
  }

  private static void delete(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw FileException.writing(path, e);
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
