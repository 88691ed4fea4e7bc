package org.soilno.output.merge;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.files.FileException;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.plan.FilePattern;
import org.soilno.output.plan.PlannedFile;
import org.soilno.output.result.ResultFile;
import org.soilno.output.result.RunSegment;
import org.soilno.spi.InputException;
import org.soilno.units.TimeSpan;

/**
 * Detects a run that changes some hours of an earlier run and leaves the others. The files then mix
 * old and new values.
 */
final class PartialRerun {
  /** How many days to search for the nearest file before and after ours. */
  private static final int MOST_DAYS = 92;

  /** Hours that an earlier run wrote outside our period. That run's period may overlap ours. */
  private record Leftover(Path file, RunSegment segment) {}

  private final String variable;
  private final FilePattern pattern;
  private final TimeSpan written;
  private final Predicate<ResultFile> takesOver;
  private @Nullable List<Leftover> leftovers;

  /**
   * @param variable the one that holds the gas
   * @param written the hours of this run
   * @param takesOver whether this run is meant to replace the last hours of the runs in a file
   */
  PartialRerun(
      String variable, FilePattern pattern, TimeSpan written, Predicate<ResultFile> takesOver) {
    this.takesOver = takesOver;
    this.variable = variable;
    this.pattern = pattern;
    this.written = written;
  }

  /**
   * Whether a finished file may disagree with an earlier run that has hours left. It agrees only if
   * the older file has the same values for all hours in that run's period.
   */
  boolean mixes(PlannedFile plan, NcWriter finished, Optional<ResultFile> older) {
    if (leftovers == null) {
      leftovers = findLeftovers();
    }
    if (leftovers.isEmpty()) {
      return false;
    }
    Map<Instant, Integer> theirs = new HashMap<>();
    older.ifPresent(file -> file.records().forEach(r -> theirs.put(r.span().start(), r.index())));
    List<RunSegment> runs = older.map(ResultFile::segments).orElse(List.of());
    try (NcFile ours = finished.reopen()) {
      Variable flux = ours.variable(variable);
      float[] now = new float[(int) flux.sizeFrom(1)];
      for (int record = 0; record < plan.records().size(); record++) {
        Instant time = plan.records().get(record).time();
        Optional<RunSegment> before = runs.stream().filter(s -> s.hours().holds(time)).findFirst();
        List<RunSegment> reaching =
            leftovers.stream()
                .map(Leftover::segment)
                .filter(left -> reaches(left, time, before))
                .toList();
        if (!written.holds(time) || reaching.isEmpty()) {
          continue;
        }
        // If the older values come from a rerun that was itself marked as mixing, matching them
        // proves nothing.
        boolean unsound =
            before
                .filter(RunSegment::mixes)
                .filter(
                    rerun ->
                        reaching.stream().anyMatch(left -> !left.period().equals(rerun.period())))
                .isPresent();
        Integer index = theirs.get(time);
        if (index == null || unsound) {
          return true;
        }
        ours.read(flux, record * flux.sizeFrom(1), now);
        float[] then = new float[(int) older.orElseThrow().flux().sizeFrom(1)];
        if (!Arrays.equals(older.orElseThrow().read(index, then), now)) {
          return true;
        }
      }
      return false;
    }
  }

  /**
   * Whether an earlier run's period includes this time. Hours in files that do not record their
   * runs are assumed to be of one run.
   */
  private static boolean reaches(RunSegment left, Instant time, Optional<RunSegment> before) {
    return left.isIdentified()
        ? left.period().holds(time)
        : before.filter(s -> !s.isIdentified()).isPresent();
  }

  /**
   * The warning for a file that mixes runs. Call it after the file is written. Empty if no hours of
   * the earlier run remain.
   */
  Optional<String> warning(Path path) {
    List<Leftover> left = findLeftovers();
    return left.stream()
        .map(Leftover::segment)
        .max(Comparator.comparing(RunSegment::isIdentified))
        .map(
            earlier ->
                ("%s: this run rewrites part of an earlier run, whose values for these hours were"
                        + " different or are gone. Other hours of that run are left, as in %s. Old"
                        + " and new hours are now mixed. To replace them all, run the whole"
                        + " period%s.")
                    .formatted(
                        path,
                        left.stream()
                            .map(each -> each.file.toString())
                            .distinct()
                            .collect(joining(" and ")),
                        earlier.isIdentified() ? ", from " + earlier.period().text() : ""));
  }

  /**
   * Searches our first and last file, the nearest files before and after, and the files at both
   * ends of the runs found in ours.
   */
  private List<Leftover> findLeftovers() {
    Map<Path, List<RunSegment>> files = new TreeMap<>();
    Instant last = written.end().minusSeconds(3600);
    Stream.of(written.start(), last)
        .map(pattern::at)
        .forEach(path -> files.put(path, segments(path)));
    List<Path> beyond = new ArrayList<>();
    nearest(written.start().minusSeconds(3600), -1).ifPresent(beyond::add);
    nearest(written.end(), 1).ifPresent(beyond::add);
    files.values().stream()
        .flatMap(List::stream)
        .flatMap(run -> Stream.of(run.period().start(), run.period().end().minusSeconds(3600)))
        .forEach(time -> beyond.add(pattern.at(time)));
    beyond.forEach(path -> files.computeIfAbsent(path, this::segments));
    TimeSpan touching = new TimeSpan(written.start().minusSeconds(1), written.end().plusSeconds(1));
    List<Leftover> found = new ArrayList<>();
    files.forEach(
        (path, runs) ->
            runs.stream()
                .filter(run -> run.period().overlaps(run.isIdentified() ? written : touching))
                .flatMap(run -> run.without(written).stream())
                .filter(rest -> rest.hours().hours() > 0)
                .forEach(rest -> found.add(new Leftover(path, rest))));
    return found;
  }

  /**
   * Whether all that is left of an earlier run comes before this one, which goes on from it. Those
   * hours do not depend on the ones that are replaced.
   */
  private boolean isTakenOver(RunSegment earlier) {
    return earlier.isIdentified() && !earlier.period().end().isAfter(written.end());
  }

  private Optional<Path> nearest(Instant from, long daysEachStep) {
    return LongStream.range(0, MOST_DAYS)
        .mapToObj(step -> pattern.at(from.plusSeconds(86_400 * daysEachStep * step)))
        .filter(path -> path.toFile().exists())
        .findFirst();
  }

  private List<RunSegment> segments(Path path) {
    try (ResultFile file = ResultFile.open(path)) {
      return file.segments().stream()
          .filter(run -> !(isTakenOver(run) && takesOver.test(file)))
          .toList();
    } catch (FileException | InputException absentOrAnother) {
      return List.of();
    }
  }
}
