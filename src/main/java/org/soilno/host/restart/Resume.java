package org.soilno.host.restart;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.soilno.files.FileException;
import org.soilno.files.PendingFile;
import org.soilno.output.Output;
import org.soilno.output.plan.PlannedFile;
import org.soilno.output.result.RunIdentity;
import org.soilno.spi.InputException;

/**
 * Lets a run with several files go on after it was stopped.
 *
 * <p>Each file says which run wrote it, so the files themselves show which are finished. Saving the
 * state every day would cost more than computing the day, so it is saved every few minutes. A
 * resumed run replays the days since then, and leaves their files as they are.
 */
public final class Resume implements AutoCloseable {
  /**
   * The journal's last line. It is missing if the journal was cut short, or was written by an
   * earlier release.
   */
  private static final String END = "\nend of settings\n";

  /** What resuming needs to know of a run. */
  public record Job(
      Path namelist,
      List<Output> outputs,
      NavigableMap<Instant, Path> restartsOut,
      Instant start,
      Instant end,
      RunIdentity identity,
      RestartFiles states,
      double checkpointSeconds) {

    /** Whether every file is there, and is what this run would write. */
    public boolean isFinished() {
      return outputs.stream()
              .allMatch(output -> output.files().stream().allMatch(output::isFinished))
          && hasSavedUpTo(end);
    }

    /** Whether the restart files up to a step are there, and are this run's. */
    private boolean hasSavedUpTo(Instant step) {
      return restartsOut.headMap(step, true).entrySet().stream()
          .allMatch(
              file ->
                  ownState(file.getValue())
                      .filter(state -> state.time().equals(file.getKey()))
                      .isPresent());
    }

    /** The state in a file, if the file is undamaged and belongs to this run. */
    private Optional<Restart> ownState(Path path) {
      try {
        return Optional.of(states.open(path)).filter(state -> state.isOf(identity));
      } catch (InputException | FileException absentOrDamaged) {
        return Optional.empty();
      }
    }
  }

  private final Job job;
  private final Path journalPath;
  private final Path statePath;
  private final ResumeJournal journal;
  private final List<PlannedFile> files;
  private final Set<Instant> boundaries = new HashSet<>();
  private long lastSavedNanos = System.nanoTime();
  private boolean underWay;

  public Resume(Job job, Consumer<String> notices) {
    this.job = job;
    // Put the start time in the name, so that the jobs of a job array can share one file pattern.
    journalPath =
        job.outputs().get(0).hiddenSibling("." + job.start().getEpochSecond() / 3600 + ".resume");
    statePath = journalPath.resolveSibling(journalPath.getFileName() + "-state");
    journal = new ResumeJournal(journalPath, notices);
    files = job.outputs().stream().flatMap(output -> output.files().stream()).toList();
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

  /**
   * Starts the journal. When resuming, it skips the finished files, and returns the saved state to
   * continue from, if there is one.
   */
  public Optional<Restart> begin(boolean resume, Consumer<String> notices) {
    String stopped = journal.read();
    if (!stopped.isEmpty()) {
      job.outputs().forEach(Output::sweep);
      PendingFile.sweep(
          Stream.concat(Stream.of(statePath), job.restartsOut().values().stream()).toList(),
          file -> file);
    }
    List<String> differences =
        resume && stopped.endsWith(END) ? job.identity().differences(stopped) : List.of();
    if (!differences.isEmpty()) {
      throw new InputException(
          ("%s: cannot resume, since the settings changed: %s. Restore them, or run without"
                  + " --resume to start again.")
              .formatted(job.namelist(), RunIdentity.summary(differences)));
    }
    journal.write(job.identity().settingsText() + END);
    underWay = true;
    if (!resume) {
      delete(statePath);
      return Optional.empty();
    }
    List<PlannedFile> unfinished =
        job.outputs().stream().flatMap(output -> output.skipFinished().stream()).toList();
    notices.accept(
        unfinished.size() == files.size()
            ? "There is no unfinished run to resume: starting from the beginning."
            : "Resuming: %s of %s files are finished."
                .formatted(files.size() - unfinished.size(), files.size()));
    return job.ownState(statePath)
        .filter(
            state -> unfinished.stream().noneMatch(file -> file.firstStep().isBefore(state.time())))
        .filter(state -> job.hasSavedUpTo(state.time()));
  }

  /**
   * Whether to save the state after this step. A checkpoint must be due, and the step must not be
   * in the middle of any file.
   */
  public boolean claimsCheckpoint(Instant step) {
    boolean due =
        boundaries.contains(step)
            && (double) (System.nanoTime() - lastSavedNanos) >= 1e9 * job.checkpointSeconds();
    lastSavedNanos = due ? System.nanoTime() : lastSavedNanos;
    return due;
  }

  public void checkpoint(
      RestartFiles.Step step, List<? extends Restartable> blocks, String budget) {
    try (ArrayFile state = job.states().save(statePath, step, blocks, job.identity(), budget)) {
      state.commit();
    }
  }

  public void succeeded() {
    delete(statePath);
    delete(journalPath);
    underWay = false;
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
    // If no file is finished, there is nothing to resume, so remove the journal.
    try (journal) {
      if (underWay
          && job.outputs().stream().noneMatch(output -> output.isFinished(output.files().get(0)))) {
        delete(journalPath);
      }
    }
  }
}
