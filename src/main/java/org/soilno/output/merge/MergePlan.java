package org.soilno.output.merge;

import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.soilno.output.plan.Averaging;
import org.soilno.output.plan.PlannedRecord;
import org.soilno.output.result.RunSegment;
import org.soilno.units.TimeSpan;

/**
 * Decides what happens when a file of this run has the name of one that other runs wrote. It reads
 * no file and gives no warning. {@link FileMerger} carries it out.
 *
 * <p>A "chain" is a series of runs in which each restarts from the one before. A run does not count
 * the hour that starts at its end. If the next run starts an hour later, it writes that "saved
 * hour".
 */
final class MergePlan {
  /** What happens to the older file, or to what it holds for the time of one new record. */
  enum Action {
    /** The old stays, and the new is dropped. */
    KEEP,
    /** The new takes the place of the old, if there is any. */
    REPLACE,
    /** Old and new are joined: into one file, or into one mean. */
    EXTEND,
    /** The older file has other hours, which cannot share a file with ours and would be lost. */
    CONFLICT
  }

  record OldFile(List<TimeSpan> records, List<RunSegment> segments) {}

  /**
   * @param run this run's start and end
   * @param written the hours that this run writes, in all its files
   * @param named the period whose hours the date pattern puts in this file
   */
  record NewFile(
      List<PlannedRecord> records,
      TimeSpan run,
      TimeSpan written,
      TimeSpan named,
      Averaging averaging) {}

  private final OldFile older;
  private final NewFile ours;

  /** The hours that this run replaces. */
  private final TimeSpan replaced;

  private final Set<TimeSpan> kept = new LinkedHashSet<>();
  private final List<RunSegment> keptRuns;
  private final Optional<String> conflict;

  /**
   * {@code mismatch} says how the files differ in method or layout. It is asked only if there are
   * records to keep.
   */
  MergePlan(OldFile older, NewFile ours, Supplier<Optional<String>> mismatch) {
    this.older = older;
    this.ours = ours;
    Instant end = ours.written.end();
    replaced =
        endsInACompletedMean()
            ? new TimeSpan(ours.written.start(), TimeSpan.hourFrom(end).end())
            : ours.written;
    // If one run ends at the instant when the next starts, the file keeps the second run's value.
    boolean goesOn = older.segments.stream().anyMatch(s -> s.hours().holds(end));
    older.records.stream()
        .filter(this::hasOurName)
        .filter(span -> !replaced.contains(span) || (goesOn && span.equals(TimeSpan.at(end))))
        .forEach(kept::add);
    keptRuns =
        older.segments.stream()
            .flatMap(segment -> segment.without(replaced).stream())
            .filter(segment -> hasOurName(segment.hours()))
            .toList();
    conflict = kept.isEmpty() ? Optional.empty() : mismatch.get().or(this::overlappingMean);
  }

  /** What happens to the older file as a whole. */
  Action action() {
    if (needsNothing() || (conflict.isPresent() && isBorder())) {
      return Action.KEEP;
    }
    if (conflict.isPresent()) {
      return keepsOnlyTheNextHour() ? Action.REPLACE : Action.CONFLICT;
    }
    return kept.isEmpty() ? Action.REPLACE : Action.EXTEND;
  }

  /** What happens at the time of one of our records, if the files are joined. */
  Action action(PlannedRecord record) {
    if (kept.contains(record.span())
        || (record.isSavedHour()
            && kept.stream().anyMatch(mean -> mean.end().equals(record.span().end())))) {
      return Action.KEEP;
    }
    return meanCompletedBy(record).isPresent() ? Action.EXTEND : Action.REPLACE;
  }

  /** The previous run's last mean, if this record is the saved hour and all that the mean lacks. */
  Optional<TimeSpan> meanCompletedBy(PlannedRecord record) {
    return !record.isSavedHour()
        ? Optional.empty()
        : kept.stream()
            .filter(mean -> mean.end().equals(record.time()))
            .filter(
                mean ->
                    ours.averaging.record(mean.start()).span().end().equals(record.span().end()))
            .findFirst();
  }

  /** The older records that this run does not replace, in order of time. */
  Set<TimeSpan> kept() {
    return kept;
  }

  /** The runs that wrote the kept records. */
  List<RunSegment> keptRuns() {
    return keptRuns;
  }

  /** The reason why the kept records cannot share a file with ours. Empty if they can. */
  Optional<String> conflict() {
    return conflict;
  }

  /** Whether the older file already has all that we would write, and so stays unchanged. */
  boolean needsNothing() {
    return isBorder() && action(ours.records.get(0)) == Action.KEEP;
  }

  /**
   * Whether the older file has records of other dates, to which the pattern gives the same name.
   */
  boolean dropsOtherDates() {
    return !older.records.stream().allMatch(this::hasOurName);
  }

  /** Whether the hour that the next run of the chain added is lost. */
  boolean dropsTheNextHour() {
    return replaced.end().isAfter(ours.run.end())
        || (conflict.isPresent() && keepsOnlyTheNextHour());
  }

  private boolean hasOurName(TimeSpan span) {
    return !span.end().isBefore(ours.named.start()) && !span.start().isAfter(ours.named.end());
  }

  /** Whether the next run of a chain has added its first hour to the last mean of this period. */
  private boolean endsInACompletedMean() {
    TimeSpan next = TimeSpan.hourFrom(ours.written.end());
    return older.segments.stream().anyMatch(s -> s.hours().end().equals(next.start()))
        && older.records.stream()
            .anyMatch(span -> ours.written.holds(span.start()) && span.end().equals(next.end()));
  }

  private Optional<String> overlappingMean() {
    return kept.stream()
        .filter(span -> span.overlaps(ours.run))
        .findFirst()
        .map(span -> "its mean from %s covers part of this run".formatted(span.text()));
  }

  /** Whether this run has only one record for this file, at the boundary with another run. */
  private boolean isBorder() {
    PlannedRecord first = ours.records.get(0);
    return ours.records.size() == 1
        && (first.isSavedHour()
            || (first.span().equals(TimeSpan.at(ours.run.end())) && ours.run.hours() > 0));
  }

  /**
   * Whether the only record to keep is the hour after this run's end. The next run of the chain
   * added it, and it must not block a rerun with other settings.
   */
  private boolean keepsOnlyTheNextHour() {
    Instant end = ours.run.end();
    return kept.equals(Set.of(TimeSpan.hourFrom(end)))
        && keptRuns.stream()
            .allMatch(next -> next.isIdentified() && next.period().start().equals(end));
  }
}
