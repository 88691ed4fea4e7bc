package org.soilno.output.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.soilno.output.plan.Steps.at;
import static org.soilno.output.plan.Steps.average;
import static org.soilno.output.plan.Steps.meanOf;
import static org.soilno.output.plan.Steps.span;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HourlyMeansTest {
  @Test
  void anHourIsTheMeanOfTheStepsAtItsEnds() {
    Map<Instant, float[]> got = average(new HourlyMeans(span(21, 27)), 21, 27);
    assertThat(got).hasSize(6);
    for (int hour = 21; hour < 27; hour++) {
      assertThat(got.get(at(hour))).isEqualTo(meanOf(IntStream.of(hour, hour + 1)));
    }
  }

  @Test
  void itDescribesTheSameMean() {
    assertThat(new HourlyMeans(span(0, 1)).describe(List.of(2f, 7f), flux -> 10 * flux + " u"))
        .isEqualTo("45.0 u, the mean of 20.0 u now and the next step's value");
  }
}
