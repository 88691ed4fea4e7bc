package org.soilno.output.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;
import org.soilno.output.plan.FilePattern;
import org.soilno.output.plan.FileSchedule;
import org.soilno.output.plan.Instants;
import org.soilno.output.plan.PlannedFile;
import org.soilno.output.result.ResultFile;
import org.soilno.output.result.RunSegment;
import org.soilno.spi.InputException;
import org.soilno.units.TimeSpan;

/** An earlier run wrote days 0, 1 and 2, in a file each. Day 1 is then written again. */
class PartialRerunTest {
  private static final Instant ZERO = Instant.parse("2019-07-01T00:00:00Z");
  private static final int CELLS = 6;

  @TempDir Path folder;
  private FilePattern pattern;

  @BeforeEach
  void earlierRun() {
    pattern = new FilePattern(folder.resolve("no_%d.nc"));
    for (int day = 0; day < 3; day++) {
      commit(day, days(0, 3), false);
    }
  }

  private static TimeSpan days(int from, int to) {
    return new TimeSpan(ZERO.plusSeconds(86_400L * from), ZERO.plusSeconds(86_400L * to));
  }

  private static float[] flux(int day) {
    float[] values = new float[24 * CELLS];
    for (int i = 0; i < values.length; i++) {
      values[i] = 1 + 1000 * day + i;
    }
    return values;
  }

  private Path path(int day) {
    return pattern.at(days(day, day).start());
  }

  private NcWriter write(int day, TimeSpan period, boolean mixes, float[] values) {
    Header header = new Header();
    Dimension time = header.records("time", 24);
    header.variable("time", Type.DOUBLE, time).put("units", "hours since 2019-07-01 00:00:00");
    header.variable("NO", Type.FLOAT, time, header.dimension("y", 2), header.dimension("x", 3));
    RunSegment.write(
        header.attributes(),
        List.of(new RunSegment(days(day, day + 1), period, Map.of("maps", "1"), mixes)));
    NcWriter file = new NcWriter(path(day), header);
    file.write("time", 0, IntStream.range(24 * day, 24 * day + 24).asDoubleStream().toArray());
    file.write("NO", 0, values);
    return file;
  }

  private void commit(int day, TimeSpan period, boolean mixes) {
    try (NcWriter file = write(day, period, mixes, flux(day))) {
      file.commit();
    }
  }

  private PartialRerun rerun(TimeSpan period, boolean takesOver) {
    return new PartialRerun("NO", pattern, period, file -> takesOver);
  }

  private boolean mixes(PartialRerun rerun, float[] values, boolean hasOlder) {
    PlannedFile plan =
        new Instants(days(1, 2), false)
            .files(new FileSchedule(pattern, InputException::new), days(1, 2))
            .get(0);
    try (NcWriter finished = write(1, days(1, 2), false, values);
        ResultFile older = ResultFile.open(path(1))) {
      return rerun.mixes(plan, finished, Optional.of(older).filter(file -> hasOlder));
    }
  }

  private static float[] changedAt(int hour, int cell) {
    float[] values = flux(1);
    values[hour * CELLS + cell] = Math.nextUp(values[hour * CELLS + cell]);
    return values;
  }

  @Test
  void theSameValuesDoNotMixAndOneChangedBitDoes() {
    PartialRerun rerun = rerun(days(1, 2), false);
    assertThat(mixes(rerun, flux(1), true)).isFalse();
    assertThat(mixes(rerun, changedAt(0, 0), true)).isTrue();
    assertThat(mixes(rerun, changedAt(23, 5), true)).isTrue();
    assertThat(rerun.warning(path(1)).orElseThrow())
        .contains(path(0) + " and " + path(2), "from 2019-07-01 00:00 UTC to 2019-07-04 00:00 UTC");
  }

  @Test
  void valuesThatAreGoneMayHaveDiffered() {
    assertThat(mixes(rerun(days(1, 2), false), flux(1), false)).isTrue();
  }

  @Test
  void matchingARerunThatMixedProvesNothing() {
    commit(1, days(1, 2), true);
    assertThat(mixes(rerun(days(1, 2), false), flux(1), true)).isTrue();
  }

  @Test
  void aRerunOfTheWholePeriodLeavesNothingToMixWith() {
    PartialRerun rerun = rerun(days(0, 3), false);
    assertThat(mixes(rerun, changedAt(7, 2), true)).isFalse();
    assertThat(rerun.warning(path(1))).isEmpty();
  }

  @Test
  void aForecastMayReplaceTheEndOfAnEarlierRunButNotItsMiddle() {
    assertThat(mixes(rerun(days(1, 3), true), changedAt(7, 2), true)).isFalse();
    assertThat(mixes(rerun(days(1, 3), false), changedAt(7, 2), true)).isTrue();
    assertThat(mixes(rerun(days(1, 2), true), changedAt(7, 2), true)).isTrue();
  }
}
