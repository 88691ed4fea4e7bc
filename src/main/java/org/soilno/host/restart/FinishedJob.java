package org.soilno.host.restart;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.soilno.files.FileException;
import org.soilno.output.Output;
import org.soilno.output.PlannedFile;
import org.soilno.spi.InputException;

/** Tells from a job's files that it has ended well, for a journal is gone by then. */
public final class FinishedJob {
  private FinishedJob() {}

  /** Whether every file is there, is of these settings, and is younger than what went into it. */
  public static boolean isFinished(Resume.Job job, RestartFiles states) {
    NavigableMap<Instant, Long> weatherChanged = new TreeMap<>();
    job.weatherFiles()
        .forEach((path, first) -> weatherChanged.merge(first, changed(path), Math::max));
    Instant needed = Objects.requireNonNullElse(weatherChanged.ceilingKey(job.end()), job.end());
    long inputs =
        Stream.concat(
                weatherChanged.headMap(needed, true).values().stream(),
                job.staticInputs().stream().map(FinishedJob::changed))
            .max(Long::compare)
            .orElse(0L);
    for (Output output : job.outputs()) {
      for (PlannedFile file : output.files()) {
        if (file.path().toFile().lastModified()
                < Math.max(inputs, file.addTo().map(FinishedJob::changed).orElse(0L))
            || !output.isWritten(file, states.origin()::made)) {
          return false;
        }
      }
    }
    return job.restartOut()
        .map(path -> path.toFile().lastModified() >= inputs && isStateAt(states, path, job.end()))
        .orElse(true);
  }

  private static boolean isStateAt(RestartFiles states, Path path, Instant time) {
    try {
      Restart state = states.open(path);
      return state.time().equals(time) && states.otherSettings(state).isEmpty();
    } catch (InputException | FileException another) {
      return false;
    }
  }

  /** A copy can keep an old date of writing, but not its date of change. */
  private static long changed(Path path) {
    try {
      return ((java.nio.file.attribute.FileTime) Files.getAttribute(path, "unix:ctime")).toMillis();
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
      return path.toFile().lastModified();
    }
  }
}
