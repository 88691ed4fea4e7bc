package org.soilno.output.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.soilno.output.plan.Steps.at;
import static org.soilno.output.plan.Steps.files;
import static org.soilno.output.plan.Steps.span;

import java.util.List;
import org.junit.jupiter.api.Test;

class PlannedRecordTest {
  @Test
  void anInstantCountsForTheNextHourUnlessTheRunEndsThere() {
    Averaging instants = new Instants(span(3, 9), false);
    assertThat(instants.record(at(8)))
        .isEqualTo(new PlannedRecord(span(8, 8), span(8, 9), span(8, 8), false));
    assertThat(instants.record(at(9)).counted()).isEqualTo(span(9, 9));
  }

  @Test
  void aMeanWithoutBoundsIsStampedAsAnInstantAndStopsWithTheRun() {
    assertThat(PeriodMeans.every(6, span(3, 13)).record(at(9)))
        .isEqualTo(new PlannedRecord(span(9, 9), span(9, 13), span(9, 13), false));
  }

  @Test
  void theSavedHourAloneGoesIntoTheFileOfTheRunBefore() {
    List<PlannedFile> files = files(new HourlyMeans(span(24, 26)), "%d", span(23, 26));
    assertThat(files).extracting(file -> file.path().toString()).containsExactly("30", "01");
    assertThat(files)
        .flatExtracting(PlannedFile::records)
        .extracting(PlannedRecord::isSavedHour)
        .containsExactly(true, false, false);
  }

  @Test
  void aMeanThatGoesOnFromTheSavedHourIsNamedForTheRunsStart() {
    PlannedRecord mean = PeriodMeans.over("run", 0, span(24, 40)).record(at(23));
    assertThat(mean).isEqualTo(new PlannedRecord(span(23, 40), span(23, 40), span(23, 40), true));
    assertThat(mean.isSavedHour()).isFalse();
    assertThat(mean.namingTime()).isEqualTo(at(24));
  }
}
