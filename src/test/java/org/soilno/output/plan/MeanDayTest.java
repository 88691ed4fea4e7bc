package org.soilno.output.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.soilno.output.plan.Steps.at;
import static org.soilno.output.plan.Steps.average;
import static org.soilno.output.plan.Steps.files;
import static org.soilno.output.plan.Steps.meanOf;
import static org.soilno.output.plan.Steps.span;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MeanDayTest {
  private static final MeanDay DAY = new MeanDay(span(7, 60));

  /** The run has the hours 7 to 11 of the day three times, and the others twice. */
  private static float[] meanAt(int hourOfDay) {
    return meanOf(IntStream.range(7, 60).filter(hour -> hour % 24 == hourOfDay));
  }

  @Test
  void anHourIsTheMeanOverTheDaysThatHaveIt() {
    Map<Instant, float[]> got = average(DAY, 7, 60);
    for (int hour = 0; hour < 24; hour++) {
      assertThat(got.get(at(hour))).isEqualTo(meanAt(hour));
    }
  }

  @Test
  void aLongerRecordGivesEachOfItsHoursTheSameWeight() {
    Map<Instant, float[]> got =
        average(DAY, Stream.of(0, 6, 12, 18).map(hour -> DAY.record(at(hour))), 7, 60);
    for (int from = 0; from < 24; from += 6) {
      for (int i = 0; i < Steps.FIELDS * Steps.CELLS; i++) {
        int value = i;
        double mean =
            IntStream.range(from, from + 6).mapToDouble(hour -> meanAt(hour)[value]).sum() / 6;
        assertThat((double) got.get(at(from))[i]).isCloseTo(mean, within(1e-6 * mean));
      }
    }
  }

  @Test
  void bothFilesNeedTheWholeRun() {
    List<PlannedFile> files = files(DAY, "%Hz", span(7, 60));
    assertThat(files).extracting(file -> file.path().toString()).containsExactly("00z", "12z");
    assertThat(files).extracting(PlannedFile::counted).containsExactly(span(0, 12), span(12, 24));
    assertThat(files).extracting(PlannedFile::firstStep).containsOnly(at(7));
    assertThat(files).extracting(PlannedFile::lastStep).containsOnly(at(60));
    assertThatThrownBy(() -> files(DAY, "%d", span(7, 60))).hasMessageContaining("two files");
  }
}
