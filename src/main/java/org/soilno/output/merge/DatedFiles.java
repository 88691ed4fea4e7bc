package org.soilno.output.merge;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.soilno.files.FileException;
import org.soilno.files.FileMutex;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Header;
import org.soilno.output.format.Format;
import org.soilno.output.format.ModelFormat;
import org.soilno.output.format.RunDescription;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.output.plan.FilePattern;
import org.soilno.output.plan.PlannedFile;
import org.soilno.output.result.ResultFile;
import org.soilno.output.result.RunIdentity;
import org.soilno.output.result.RunSegment;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/**
 * The files whose names come from one date pattern. Several runs may write to them, in any order or
 * at the same time.
 */
public final class DatedFiles {
  private final Format format;
  private final RunDescription run;
  private final RunIdentity identity;
  private final FilePattern pattern;
  private final TimeSpan written;
  private final PartialRerun rerun;
  private boolean warnedOfRerun;

  /** {@code written} is the hours that this run writes. */
  public DatedFiles(
      Format format,
      RunDescription run,
      RunIdentity identity,
      FilePattern pattern,
      TimeSpan written) {
    this.format = format;
    this.run = run;
    this.identity = identity;
    this.pattern = pattern;
    this.written = written;
    rerun = new PartialRerun(format.variable(), pattern, written, this::takesOver);
  }

  /** A forecast goes on from the one before only if it computes the flux in the same way. */
  private boolean takesOver(ResultFile older) {
    RunSegment own = identity.segment(written, written.end(), Optional.empty());
    return run.takesOver()
        && identity.differences(SoilnoAttribute.SETTINGS.in(older.file().attributes())).isEmpty()
        && older.segments().stream().noneMatch(other -> other.otherInputs(own).contains("maps"));
  }

  /** Whether an older file already has all that this run would write to it. */
  public boolean needsNothing(PlannedFile plan, ResultFile older) {
    return mergePlan(plan, older, Optional::empty).needsNothing();
  }

  private FileMerger merger(PlannedFile plan, ResultFile older, Header header) {
    Supplier<Optional<String>> mismatch =
        () -> FileMismatch.between(older, identity, header, format.grid(run.grid()));
    return new FileMerger(mergePlan(plan, older, mismatch), plan, older, format, run.warnings());
  }

  private MergePlan mergePlan(
      PlannedFile plan, ResultFile older, Supplier<Optional<String>> mismatch) {
    TimeSpan named = pattern.around(plan.first().namingTime());
    List<TimeSpan> old = older.records().stream().map(ResultFile.ResultRecord::span).toList();
    return new MergePlan(
        new MergePlan.OldFile(old, older.segments()),
        new MergePlan.NewFile(plan.records(), run.period(), written, named, format.averaging()),
        mismatch);
  }

  /**
   * Opens the existing result that has a planned file's name, if there is one. With {@code force},
   * a damaged file is treated as absent.
   */
  private Optional<ResultFile> older(PlannedFile plan, boolean force) {
    if (plan.path().toFile().length() == 0 || !FileKind.isResult(plan.path())) {
      FileKind.EMISSIONS.requireReplaceable(plan.path(), force);
      return Optional.empty();
    }
    try {
      return Optional.of(ResultFile.open(plan.path()));
    } catch (InputException | FileException unreadable) {
      if (force) {
        return Optional.empty();
      }
      throw new InputException(unreadable.getMessage() + " To replace it, pass --force.");
    }
  }

  /** Refuses, before any work, an older file whose other hours would be lost. */
  public void check(PlannedFile plan) {
    older(plan, false)
        .ifPresent(
            file -> {
              try (file) {
                merger(plan, file, format.header(1)).refuseToLoseHours();
              }
            });
  }

  /**
   * Gives a finished file its final name. Returns the file's records, or none if an older file was
   * left unchanged.
   */
  public List<TimeSpan> commit(PlannedFile plan, NcWriter finished, RunSegment own, boolean force) {
    return FileMutex.holding(
        plan.path(),
        () -> {
          Optional<ResultFile> older = older(plan, force);
          try {
            RunSegment segment = own.mixing(rerun.mixes(plan, finished, older));
            List<TimeSpan> records =
                older.isPresent()
                    ? merger(plan, older.get(), finished.header()).commit(finished, segment, force)
                    : JoinedFile.alone(format, plan, finished, segment);
            if (segment.mixes() && !warnedOfRerun) {
              rerun
                  .warning(plan.path())
                  .ifPresent(
                      warning -> {
                        run.warnings().accept(warning);
                        warnedOfRerun = true;
                      });
            }
            return records;
          } finally {
            older.ifPresent(ResultFile::close);
          }
        });
  }

  /** Warns of hours that a file lacks, because the air quality model would stop there. */
  public void warnOfMissingHours(PlannedFile plan, List<TimeSpan> records) {
    if (records.isEmpty()) {
      return;
    }
    TimeSpan all = new TimeSpan(records.get(0).start(), records.get(records.size() - 1).end());
    int day = format.averaging().recordsInADay();
    Consumer<String> warn = message -> run.warnings().accept(plan.path() + ": " + message);
    Optional<TimeSpan> gap =
        IntStream.range(1, records.size())
            .mapToObj(i -> records.get(i - 1).until(records.get(i)))
            .filter(between -> between.hours() > (records.get(0).hours() > 0 ? 0 : 1))
            .findFirst();
    if (gap.isPresent()) {
      warn.accept(
          "has a gap from "
              + gap.get().text()
              + ", until the run in between has written its part.");
    } else if (!all.end().isAfter(run.start()) && all.hours() == 1) {
      warn.accept(
          ("holds only the hour from %s, which the run before this one left out. That run's file"
                  + " was not here to add it to.")
              .formatted(Times.text(all.start())));
    } else if (format instanceof ModelFormat
        && records.size() < day
        && pattern.around(all.start()).hours() == 24) {
      warn.accept(
          ("has %s of a whole day's %s records, from %s. A model that runs the whole day needs the"
                  + " rest: widen start and end, or run the neighbouring period too.%s")
              .formatted(records.size(), day, Times.text(all.start()), otherDayStart()));
    }
  }

  /**
   * Advice on day_start_hour. If the run lasts whole days but starts at another hour, the model's
   * days probably start at that hour.
   */
  private String otherDayStart() {
    int hour = Times.utc(run.start()).minusHours(format.timeZone()).getHour();
    return hour != pattern.dayStart() && run.period().hours() % 24 == 0
        ? " If the model's days start at %s:00, set day_start_hour = %s in &output."
            .formatted(hour, hour)
        : "";
  }
}
