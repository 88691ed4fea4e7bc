package org.soilno.output.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.soilno.output.plan.Steps.at;
import static org.soilno.output.plan.Steps.average;
import static org.soilno.output.plan.Steps.files;
import static org.soilno.output.plan.Steps.meanOf;
import static org.soilno.output.plan.Steps.span;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InstantsTest {
  @Test
  void eachStepIsARecord() {
    Map<Instant, float[]> got = average(new Instants(span(21, 27), false), 21, 27);
    for (int hour = 21; hour <= 27; hour++) {
      assertThat(got.get(at(hour))).isEqualTo(meanOf(IntStream.of(hour)));
    }
  }

  @Test
  void overlappingFilesRepeatAnInstantAndCountItOnce() {
    List<PlannedFile> files = files(new Instants(span(22, 48), true), "%d", span(22, 48));
    assertThat(files).extracting(PlannedFile::counted).containsExactly(span(22, 24), span(24, 48));
    assertThat(files).extracting(PlannedFile::lastStep).containsExactly(at(24), at(48));
    assertThat(files.get(0).times()).containsExactly(at(22), at(23), at(24));
  }

  @Test
  void withoutOverlapTheLastInstantHasAFileThatCountsForNothing() {
    List<PlannedFile> files = files(new Instants(span(22, 48), false), "%d", span(22, 48));
    assertThat(files)
        .extracting(PlannedFile::counted)
        .containsExactly(span(22, 24), span(24, 48), span(48, 48));
    assertThat(files).extracting(PlannedFile::lastStep).containsExactly(at(23), at(47), at(48));
  }

  @Test
  void aRunOfOneInstantHasOneRecord() {
    assertThat(files(new Instants(span(5, 5), true), "%d", span(5, 5)))
        .flatExtracting(PlannedFile::times)
        .containsExactly(at(5));
  }

  @Test
  void aNameMayNotComeRoundAgain() {
    assertThatThrownBy(() -> files(new Instants(span(5, 30), false), "no_%H", span(5, 30)))
        .hasMessage("gives the name no_05 to two parts of the run. Add %Y, %m or %d to it.");
  }
}
