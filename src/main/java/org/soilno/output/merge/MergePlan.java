package org.soilno.output.merge;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.format.Format;
import org.soilno.output.format.FormatReader;
import org.soilno.output.format.RunDescription;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.output.plan.PlannedFile;
import org.soilno.output.result.ResultFile;
import org.soilno.output.result.ResultFile.ResultRecord;
import org.soilno.output.result.ResultGrid;
import org.soilno.output.result.RunIdentity;
import org.soilno.output.result.RunSegment;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Projection;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/**
 * Compares a file of this run with an existing file of the same name, which other runs wrote. It
 * decides which of the older records are kept, and whether they can share a file with ours.
 *
 * <p>A "chain" is a series of runs in which each restarts from the one before. A run does not count
 * the hour that starts at its end. If the next run starts an hour later, it writes that "saved
 * hour".
 */
public final class MergePlan {
  private final Format format;
  private final RunDescription run;
  private final RunIdentity identity;
  private final PlannedFile plan;
  private final ResultFile older;

  /** The hours that this run replaces. */
  private final TimeSpan ours;

  /**
   * The older records that are kept, each with its index. {@code keptRuns} says which runs wrote
   * them.
   */
  private final Map<TimeSpan, Integer> kept = new LinkedHashMap<>();

  private final List<RunSegment> keptRuns;

  /** The period whose hours the date pattern puts in this file. */
  private final TimeSpan named;

  MergePlan(
      Format format,
      RunDescription run,
      RunIdentity identity,
      PlannedFile plan,
      TimeSpan written,
      TimeSpan named,
      ResultFile older) {
    this.format = format;
    this.run = run;
    this.identity = identity;
    this.plan = plan;
    this.older = older;
    this.named = named;
    ours =
        endsInACompletedMean(written)
            ? new TimeSpan(written.start(), TimeSpan.hourFrom(written.end()).end())
            : written;
    // If one run ends at the instant when the next starts, the file keeps the second run's value.
    boolean goesOn = older.segments().stream().anyMatch(s -> s.hours().holds(written.end()));
    for (ResultRecord record : older.records()) {
      TimeSpan span = record.span();
      if (hasOurName(span)
          && (!ours.contains(span) || (goesOn && span.equals(TimeSpan.at(written.end()))))) {
        kept.put(span, record.index());
      }
    }
    keptRuns =
        older.segments().stream()
            .flatMap(segment -> segment.without(ours).stream())
            .filter(segment -> hasOurName(segment.hours()))
            .toList();
  }

  private boolean hasOurName(TimeSpan span) {
    return !span.end().isBefore(named.start()) && !span.start().isAfter(named.end());
  }

  /** Whether the next run of a chain has added its first hour to the last mean of this period. */
  private boolean endsInACompletedMean(TimeSpan written) {
    TimeSpan next = TimeSpan.hourFrom(written.end());
    return older.segments().stream().anyMatch(s -> s.hours().end().equals(written.end()))
        && older.records().stream()
            .map(ResultRecord::span)
            .anyMatch(span -> written.holds(span.start()) && span.end().equals(next.end()));
  }

  /** Whether a record covers exactly the saved hour, just before this run's start. */
  private boolean isSavedHour(TimeSpan span) {
    return span.hours() == 1 && span.start().isBefore(run.start());
  }

  /** Whether a record of the older file is kept instead of this record of ours. */
  private boolean isSuperseded(TimeSpan span) {
    return kept.containsKey(span)
        || (isSavedHour(span)
            && kept.keySet().stream().anyMatch(mean -> mean.end().equals(span.end())));
  }

  /** Whether this run has only one record for this file, at the boundary with another run. */
  private boolean isBorder() {
    TimeSpan first = format.span(plan.times().get(0));
    return plan.times().size() == 1
        && (isSavedHour(first)
            || (first.equals(TimeSpan.at(run.end())) && run.start().isBefore(run.end())));
  }

  /**
   * Whether the only record to keep is the hour after this run's end. The next run of the chain
   * added it, and it must not block a rerun with other settings.
   */
  private boolean keepsOnlyTheNextHour() {
    return kept.keySet().equals(Set.of(TimeSpan.hourFrom(run.end())))
        && keptRuns.stream()
            .allMatch(next -> next.isIdentified() && next.period().start().equals(run.end()));
  }

  /** Whether the older file already has all that we would write, and so stays unchanged. */
  public boolean needsNothing() {
    return isBorder() && isSuperseded(format.span(plan.times().get(0)));
  }

  /** The reason why the older records cannot share a file with ours. Empty if they can. */
  private Optional<String> disagreement(Header header) {
    if (kept.isEmpty()) {
      return Optional.empty();
    }
    Attributes theirs = older.file().attributes();
    List<String> differences = identity.differences(SoilnoAttribute.SETTINGS.in(theirs));
    Grid grid = format.grid(run.computed().grid());
    Set<String> then = layout(older.file().header());
    Set<String> now = layout(header);
    if (!SoilnoAttribute.SCHEME.in(theirs).equals(identity.program().scheme())) {
      return Optional.of(
          SoilnoAttribute.SCHEME.isIn(theirs)
              ? "its scheme is " + SoilnoAttribute.SCHEME.in(theirs)
              : "its settings are not known");
    } else if (!differences.isEmpty()) {
      return Optional.of(RunIdentity.summary(differences));
    } else if (!then.equals(now)) {
      return Optional.of(
          "its format, variables, units or grid differ: it has %s for %s"
              .formatted(firstOnlyIn(then, now), firstOnlyIn(now, then)));
    } else if (older.projection().isEmpty()
        && older.grid().filter(other -> !ResultGrid.areSame(grid, other)).isPresent()) {
      return Optional.of("its coordinates differ");
    } else if (FormatReader.plane(older.file(), older.flux(), "cell_area")
        .filter(
            areas ->
                IntStream.range(0, areas.length)
                    .anyMatch(cell -> Math.abs(areas[cell] / grid.areaM2()[cell] - 1) > 1e-4))
        .filter(areas -> !older.isAddedTo())
        .isPresent()) {
      return Optional.of("its cell areas differ");
    }
    TimeSpan counted = new TimeSpan(run.start(), run.end());
    return kept.keySet().stream()
        .filter(span -> span.overlaps(counted))
        .findFirst()
        .map(span -> "its mean from " + span.text() + " covers part of this run");
  }

  private static String firstOnlyIn(Set<String> one, Set<String> other) {
    return one.stream().filter(item -> !other.contains(item)).findFirst().orElse("nothing");
  }

  /**
   * Describes a header for comparison: the shape and unit of each variable with a time dimension,
   * and the grid's attributes.
   */
  private Set<String> layout(Header header) {
    String records = older.flux().dimensions().get(0).name();
    Set<String> layout = new LinkedHashSet<>();
    for (Variable v : header.variables()) {
      if (v.axis(records) == 0 && !v.name().equals("time")) {
        layout.add(
            v.type().name().toLowerCase(Locale.ROOT)
                + " "
                + v.name()
                + v.dimensions().stream().skip(1).map(d -> d.name() + "=" + d.length()).toList()
                + " in '"
                + v.units().replace("ngN", "ng")
                + "'");
      }
    }
    Stream.concat(
            Projection.ATTRIBUTES.stream(),
            Stream.of("GDTYP", "ITZON", "MAP_PROJ", "DX", "CEN_LAT", "CEN_LON"))
        .forEach(
            name -> layout.add(name + " = " + Text.number(header.attributes().number(name), 6)));
    return layout;
  }

  /** Refuses an older file whose other hours would be lost. */
  void check(Header header) {
    refuseToLoseHours(disagreement(header));
  }

  private void refuseToLoseHours(Optional<String> why) {
    if (why.isPresent() && !isBorder() && !keepsOnlyTheNextHour()) {
      throw new InputException(
          ("%s: holds %s records from %s on that this run does not write, and cannot keep: %s."
                  + " Choose another name, or pass --force to drop them.")
              .formatted(
                  plan.path(),
                  kept.size(),
                  Times.text(kept.keySet().iterator().next().start()),
                  why.get()));
    }
  }

  /**
   * Joins a finished file with the older records that are kept, and gives it its final name.
   * Returns the file's records, or none if the older file is left unchanged.
   */
  List<TimeSpan> commit(NcWriter finished, RunSegment own, boolean force) {
    Optional<String> why = disagreement(finished.header());
    if (!force) {
      refuseToLoseHours(why);
    }
    if (why.isPresent() && isBorder()) {
      warn(
          "is left as it is, without this run's record of %s, since it is of another run: %s."
              .formatted(Times.text(plan.times().get(0)), why.get()));
      return List.of();
    }
    if (needsNothing()) {
      return List.of();
    }
    if (!older.records().stream().map(ResultRecord::span).allMatch(this::hasOurName)) {
      warn(
          "holds a run of other dates that gets the same name, and is replaced. Add %Y or %m to the"
              + " name to keep both.");
    }
    if (ours.end().isAfter(run.end()) || (why.isPresent() && keepsOnlyTheNextHour())) {
      warn(
          "loses the hour from "
              + Times.text(run.end())
              + ", which the next run of the chain had added. Repeat that run too.");
    }
    if (kept.isEmpty() || why.isPresent()) {
      older.close(); // Windows does not replace a file that is open
      return JoinedFile.alone(format, plan, finished, own);
    }
    List<String> other =
        keptRuns.stream().flatMap(s -> s.otherInputs(own).stream()).distinct().toList();
    if (!other.isEmpty()) {
      warn(
          "also holds hours of another run, which used other "
              + String.join(" and ", other)
              + ". Repeat that run, unless you meant them to differ.");
    }
    return join(finished, own);
  }

  private List<TimeSpan> join(NcWriter finished, RunSegment own) {
    try (NcFile written = finished.reopen()) {
      JoinedFile joined = new JoinedFile(format, written);
      kept.forEach((span, record) -> joined.add(span, older.file(), record));
      List<TimeSpan> spans = plan.spans(format);
      for (int record = 0; record < spans.size(); record++) {
        TimeSpan span = spans.get(record);
        if (isSuperseded(span)) {
          continue;
        }
        Optional<TimeSpan> unfinished =
            isSavedHour(span) ? meanCompletedBy(span) : Optional.empty();
        if (unfinished.isPresent()) {
          joined.extend(unfinished.get(), span, record);
        } else {
          joined.add(span, written, record);
        }
      }
      return joined.write(plan.path(), Stream.concat(keptRuns.stream(), Stream.of(own)).toList());
    }
  }

  /** The previous run's last mean, if it lacks exactly this hour. */
  private Optional<TimeSpan> meanCompletedBy(TimeSpan hour) {
    return kept.keySet().stream()
        .filter(mean -> mean.end().equals(hour.start()))
        .filter(mean -> format.span(mean.start()).end().equals(hour.end()))
        .findFirst();
  }

  private void warn(String message) {
    run.warnings().accept(plan.path() + ": " + message);
  }
}
