package org.soilno.output.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.soilno.output.merge.MergePlan.Action;
import org.soilno.output.merge.MergePlan.NewFile;
import org.soilno.output.merge.MergePlan.OldFile;
import org.soilno.output.plan.Averaging;
import org.soilno.output.plan.Instants;
import org.soilno.output.plan.PeriodMeans;
import org.soilno.output.plan.PlannedRecord;
import org.soilno.output.result.RunSegment;
import org.soilno.units.TimeSpan;

/** Times are hours from the start of a month, and the file is named for its first three days. */
class MergePlanTest {
  private static final Instant ZERO = Instant.parse("2019-07-01T00:00:00Z");
  private static final Optional<String> ALIKE = Optional.empty();
  private static final Optional<String> UNLIKE = Optional.of("its scheme is bdsnp");

  private static TimeSpan span(int from, int to) {
    return new TimeSpan(ZERO.plusSeconds(3600L * from), ZERO.plusSeconds(3600L * to));
  }

  private static List<TimeSpan> instants(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToObj(hour -> span(hour, hour)).toList();
  }

  private static RunSegment run(int from, int to) {
    return new RunSegment(span(from, to), span(from, to), Map.of("maps", "1"), false);
  }

  private static OldFile oldInstants(int first, int last) {
    return new OldFile(instants(first, last), List.of(run(first, last)));
  }

  private static NewFile newFile(
      Averaging averaging, TimeSpan run, TimeSpan written, List<TimeSpan> spans) {
    List<PlannedRecord> records =
        spans.stream().map(span -> averaging.record(span.start())).toList();
    assertThat(records.stream().map(PlannedRecord::span)).isEqualTo(spans);
    return new NewFile(records, run, written, span(0, 72), averaging);
  }

  private static NewFile newInstants(int start, int end, List<TimeSpan> records) {
    TimeSpan run = span(start, end);
    return newFile(new Instants(run, false), run, run, records);
  }

  /** Daily means of a run, which writes from the hour {@code from}. */
  private static NewFile newMeans(int from, int start, int end, TimeSpan... records) {
    TimeSpan run = span(start, end);
    return newFile(PeriodMeans.over("day", 0, run), run, span(from, end), List.of(records));
  }

  @Test
  void everyHourGoesToTheNewRunButForTheInstantFromWhichAnOlderRunGoesOn() {
    for (int start = 0; start < 12; start++) {
      for (int end = start + 1; end <= 12; end++) {
        int first = start;
        int last = end;
        List<TimeSpan> kept =
            IntStream.rangeClosed(3, 9)
                .filter(hour -> hour < first || hour > last || (hour == last && hour < 9))
                .mapToObj(hour -> span(hour, hour))
                .toList();
        NewFile ours = newInstants(start, end, instants(start, end));
        MergePlan plan = new MergePlan(oldInstants(3, 9), ours, () -> ALIKE);
        assertThat(plan.kept()).as("%s to %s", start, end).containsExactlyElementsOf(kept);
        assertThat(plan.action()).isEqualTo(kept.isEmpty() ? Action.REPLACE : Action.EXTEND);
        assertThat(plan.action(ours.records().get(0))).isEqualTo(Action.REPLACE);
        assertThat(plan.action(ours.records().get(end - start)))
            .isEqualTo(end >= 3 && end < 9 ? Action.KEEP : Action.REPLACE);
      }
    }
  }

  @Test
  void aRerunOfTheMiddleLeavesBothEndsOfTheOlderRun() {
    MergePlan plan =
        new MergePlan(oldInstants(3, 20), newInstants(7, 11, instants(7, 11)), () -> ALIKE);
    assertThat(plan.keptRuns().stream().map(RunSegment::hours))
        .containsExactly(span(3, 7), span(11, 20));
    assertThat(plan.dropsOtherDates()).isFalse();
    assertThat(plan.dropsTheNextHour()).isFalse();
  }

  @Test
  void anotherMethodIsAConflictOnlyIfHoursWouldBeLost() {
    MergePlan part =
        new MergePlan(oldInstants(3, 20), newInstants(3, 11, instants(3, 11)), () -> UNLIKE);
    assertThat(part.action()).isEqualTo(Action.CONFLICT);
    assertThat(part.conflict()).isEqualTo(UNLIKE);
    MergePlan whole =
        new MergePlan(oldInstants(3, 20), newInstants(3, 20, instants(3, 20)), () -> UNLIKE);
    assertThat(whole.action()).isEqualTo(Action.REPLACE);
    assertThat(whole.conflict()).isEmpty();
  }

  @Test
  void aLoneLastInstantLeavesTheNextRunsFileAsItIs() {
    NewFile last = newInstants(-24, 0, instants(0, 0));
    MergePlan present = new MergePlan(oldInstants(0, 20), last, () -> ALIKE);
    assertThat(present.action()).isEqualTo(Action.KEEP);
    assertThat(present.needsNothing()).isTrue();
    MergePlan unlike = new MergePlan(oldInstants(5, 20), last, () -> UNLIKE);
    assertThat(unlike.action()).isEqualTo(Action.KEEP);
    assertThat(unlike.needsNothing()).isFalse();
    assertThat(new MergePlan(oldInstants(5, 20), last, () -> ALIKE).action())
        .isEqualTo(Action.EXTEND);
  }

  @Test
  void recordsOfAnotherMonthAreDropped() {
    MergePlan plan =
        new MergePlan(oldInstants(744, 750), newInstants(2, 6, instants(2, 6)), () -> ALIKE);
    assertThat(plan.action()).isEqualTo(Action.REPLACE);
    assertThat(plan.dropsOtherDates()).isTrue();
    assertThat(plan.keptRuns()).isEmpty();
  }

  @Test
  void aMeanThatCoversPartOfTheRunIsAConflict() {
    MergePlan plan =
        new MergePlan(
            new OldFile(List.of(span(0, 24)), List.of(run(0, 24))),
            newMeans(6, 6, 24, span(6, 24)),
            () -> ALIKE);
    assertThat(plan.action()).isEqualTo(Action.CONFLICT);
    assertThat(plan.conflict().orElseThrow()).endsWith("covers part of this run");
  }

  @Test
  void theSavedHourCompletesAMeanOnceAndOnlyIfNothingElseIsMissing() {
    NewFile next = newMeans(23, 24, 48, span(23, 24), span(24, 48));
    for (int end = 22; end <= 24; end++) {
      MergePlan plan =
          new MergePlan(
              new OldFile(List.of(span(0, end)), List.of(run(0, end))), next, () -> ALIKE);
      assertThat(plan.action()).isEqualTo(Action.EXTEND);
      assertThat(plan.action(next.records().get(0)))
          .isEqualTo(List.of(Action.REPLACE, Action.EXTEND, Action.KEEP).get(end - 22));
      assertThat(plan.meanCompletedBy(next.records().get(0)))
          .isEqualTo(end == 23 ? Optional.of(span(0, 23)) : Optional.empty());
      assertThat(plan.action(next.records().get(1))).isEqualTo(Action.REPLACE);
    }
  }

  @Test
  void aRerunDropsTheHourThatTheNextRunAdded() {
    NewFile again = newMeans(0, 0, 23, span(0, 23));
    List<RunSegment> chain = List.of(run(0, 23), run(23, 24));
    MergePlan inTheMean =
        new MergePlan(new OldFile(List.of(span(0, 24)), chain), again, () -> ALIKE);
    MergePlan onItsOwn =
        new MergePlan(new OldFile(List.of(span(0, 23), span(23, 24)), chain), again, () -> UNLIKE);
    for (MergePlan plan : List.of(inTheMean, onItsOwn)) {
      assertThat(plan.action()).isEqualTo(Action.REPLACE);
      assertThat(plan.dropsTheNextHour()).isTrue();
    }
  }
}
