package org.soilno.output.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.soilno.output.plan.Steps.at;
import static org.soilno.output.plan.Steps.average;
import static org.soilno.output.plan.Steps.meanOf;
import static org.soilno.output.plan.Steps.span;

import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.soilno.units.TimeSpan;

class PeriodMeansTest {
  private static void assertMeans(Map<Instant, float[]> got, int... edges) {
    assertThat(got).hasSize(edges.length - 1);
    for (int i = 1; i < edges.length; i++) {
      assertThat(got.get(at(edges[i - 1])))
          .isEqualTo(meanOf(IntStream.range(edges[i - 1], edges[i])));
    }
  }

  @Test
  void periodsBeginAtTheModelsHourAndLeaveOutTheStepAtTheirEnd() {
    TimeSpan run = span(2, 60);
    assertMeans(average(PeriodMeans.over("day", 5, run), 2, 60), 2, 5, 29, 53, 60);
    assertMeans(average(PeriodMeans.over("month", 5, run), 2, 60), 2, 29, 60);
    assertMeans(average(PeriodMeans.over("run", 5, run), 2, 60), 2, 60);
  }

  @Test
  void theSavedHourIsPartOfTheFirstMean() {
    assertMeans(average(PeriodMeans.over("day", 0, span(8, 30)), 7, 30), 7, 24, 30);
  }

  @Test
  void aRecordAtTheRunsEndHoldsItsLastStep() {
    Averaging six = PeriodMeans.every(6, span(3, 15));
    assertMeans(
        average(six, Stream.of(3, 9, 15).map(hour -> six.record(at(hour))), 3, 15), 3, 9, 15, 16);
  }

  @Test
  void stepsOutsideTheRecordsAreLeftOut() {
    Averaging six = PeriodMeans.every(6, span(3, 20));
    assertMeans(average(six, Stream.of(six.record(at(5))), 3, 20), 5, 11);
  }
}
