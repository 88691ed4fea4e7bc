package org.soilno.output.merge;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.output.format.Format;
import org.soilno.output.merge.MergePlan.Action;
import org.soilno.output.plan.PlannedFile;
import org.soilno.output.plan.PlannedRecord;
import org.soilno.output.result.ResultFile;
import org.soilno.output.result.RunSegment;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/** Carries out a {@link MergePlan}: it refuses, warns, and writes the file. */
record FileMerger(
    MergePlan merge, PlannedFile plan, ResultFile older, Format format, Consumer<String> warnings) {
  /** Refuses an older file whose other hours would be lost. */
  void refuseToLoseHours() {
    if (merge.action() == Action.CONFLICT) {
      throw new InputException(
          ("%s: holds %s records from %s on that this run does not write, and cannot keep: %s."
                  + " Choose another name, or pass --force to drop them.")
              .formatted(
                  plan.path(),
                  merge.kept().size(),
                  Times.text(merge.kept().iterator().next().start()),
                  merge.conflict().orElseThrow()));
    }
  }

  /**
   * Joins a finished file with the older records that are kept, and gives it its final name.
   * Returns the file's records, or none if the older file is left unchanged.
   */
  List<TimeSpan> commit(NcWriter finished, RunSegment own, boolean force) {
    if (!force) {
      refuseToLoseHours();
    }
    if (merge.action() == Action.KEEP) {
      if (merge.conflict().isPresent()) {
        warn(
            "is left as it is, without this run's record of %s, since it is of another run: %s."
                .formatted(Times.text(plan.first().time()), merge.conflict().get()));
      }
      return List.of();
    }
    if (merge.dropsOtherDates()) {
      warn(
          "holds a run of other dates that gets the same name, and is replaced. Add %Y or %m to the"
              + " name to keep both.");
    }
    if (merge.dropsTheNextHour()) {
      warn(
          "loses the hour from %s, which the next run of the chain had added. Repeat that run too."
              .formatted(Times.text(own.period().end())));
    }
    if (merge.action() != Action.EXTEND) {
      older.close(); // Windows does not replace a file that is open
      return JoinedFile.alone(format, plan, finished, own);
    }
    List<String> other =
        merge.keptRuns().stream().flatMap(s -> s.otherInputs(own).stream()).distinct().toList();
    if (!other.isEmpty()) {
      warn(
          ("also holds hours of another run, which used other %s. Repeat that run, unless you meant"
                  + " them to differ.")
              .formatted(String.join(" and ", other)));
    }
    return join(finished, own);
  }

  private List<TimeSpan> join(NcWriter finished, RunSegment own) {
    try (NcFile written = finished.reopen()) {
      JoinedFile joined = new JoinedFile(format, written);
      older.records().stream()
          .filter(record -> merge.kept().contains(record.span()))
          .forEach(record -> joined.add(record.span(), older.file(), record.index()));
      for (int index = 0; index < plan.records().size(); index++) {
        PlannedRecord record = plan.records().get(index);
        Action action = merge.action(record);
        if (action == Action.EXTEND) {
          joined.extend(merge.meanCompletedBy(record).orElseThrow(), record.span(), index);
        } else if (action == Action.REPLACE) {
          joined.add(record.span(), written, index);
        }
      }
      return joined.write(
          plan.path(), Stream.concat(merge.keptRuns().stream(), Stream.of(own)).toList());
    }
  }

  private void warn(String message) {
    warnings.accept(plan.path() + ": " + message);
  }
}
