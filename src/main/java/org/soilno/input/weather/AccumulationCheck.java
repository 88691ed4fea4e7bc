package org.soilno.input.weather;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import org.soilno.files.Shell;
import org.soilno.input.FileDomain;
import org.soilno.input.Sample;
import org.soilno.input.WeatherCatalog;
import org.soilno.input.WeatherFiles;
import org.soilno.input.common.Accumulation;
import org.soilno.input.common.FieldDefinition;
import org.soilno.input.common.RainPattern;
import org.soilno.netcdf.PlaneReader;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/** Checks that the rain in CF files accumulates in the way that was declared. */
final class AccumulationCheck {
  /** Reading stops at the first clear evidence, or after this many values in a dry spell. */
  private static final long MOST_VALUES = 200_000_000;

  private AccumulationCheck() {}

  static void require(FileDomain domain, Instant from) {
    WeatherCatalog catalog = domain.catalog();
    PlaneReader planeReader = domain.planeReader();
    List<Sample> samples =
        catalog
            .records(Field.RAIN)
            .byTime()
            .tailMap(from.minus(2, ChronoUnit.DAYS), true)
            .values()
            .stream()
            .map(all -> all.get(0))
            .filter(sample -> !sample.repeated())
            .limit(Math.max(73, MOST_VALUES / planeReader.cells()))
            .toList();
    if (samples.size() < 2) {
      return;
    }
    long spacing = Long.MAX_VALUE;
    // Of two intervals, one may hold a leap day that the weather lacks.
    for (int k = 1; k < Math.min(3, samples.size()); k++) {
      spacing =
          Math.min(
              spacing,
              Duration.between(samples.get(k - 1).time(), samples.get(k).time()).toSeconds());
    }
    FieldDefinition definition = samples.get(0).definition();
    Accumulation declared = catalog.weatherFormat().declaredRain().orElse(Accumulation.INTERVAL);
    boolean daily = definition.kind() == FieldDefinition.Kind.DAILY_TOTAL;
    boolean buckets =
        definition.kind() == FieldDefinition.Kind.BOUNDED && declared.periodSeconds() > spacing;
    if (spacing > 3600
        && (definition.kind() == FieldDefinition.Kind.AMOUNT
            || (definition.kind() == FieldDefinition.Kind.BOUNDED && !buckets))) {
      warnOfSampledEra5(domain, samples.get(0), spacing / 3600.0);
    }
    if (samples.size() < 3
        || spacing > 12 * 3600
        || !(daily || buckets || definition.kind() == FieldDefinition.Kind.AMOUNT)) {
      return;
    }
    RainPattern seen = new RainPattern(planeReader.cells(), spacing);
    try (WeatherFiles files = domain.weatherFiles()) {
      SampleReader reader =
          new SampleReader(files, planeReader.cells(), BadValuePolicy.ignoring(planeReader));
      double[] cm = new double[planeReader.cells()];
      for (int k = 0;
          k < samples.size() && !(daily ? !seen.falls().isEmpty() : seen.isSettled());
          k++) {
        List<Sample> next = samples.subList(k, k + 1);
        SampleBuffer now = new SampleBuffer(cm.length, next.get(0).definition().kind().isTotal());
        files.closeAllBut(next);
        files.plan(next, one -> reader.read(one.get(0), now)).forEach(Runnable::run);
        Arrays.setAll(cm, cell -> now.totals.length > 0 ? now.totals[cell] : now.values[cell]);
        seen.add(samples.get(k).time().getEpochSecond(), cm);
      }
    }
    String subject = samples.get(0).file() + ": " + definition.label();
    Accumulation read = daily || buckets ? declared : Accumulation.INTERVAL;
    seen.contradiction(read)
        .ifPresent(
            found -> {
              throw new InputException(
                  "%s %s, so it is not '%s'. %s"
                      .formatted(subject, found.evidence(), declared.word(), hint(seen, found)));
            });
    seen.suspicion()
        .filter(found -> read == Accumulation.INTERVAL)
        .ifPresent(
            found ->
                domain.warn(
                    "%s %s. Check whether it is one. %s"
                        .formatted(subject, found.evidence(), hint(seen, found))));
  }

  /** ERA5 can be downloaded for only some hours of the day. The rain of the others is then lost. */
  private static void warnOfSampledEra5(FileDomain domain, Sample rain, double hoursApart) {
    try (WeatherFiles files = domain.weatherFiles()) {
      if (domain.catalog().weatherFormat().looksLikeEra5(rain.definition(), files.file(rain))) {
        String name = rain.definition().label();
        domain.warn(
            "%s: %s looks like ERA5's rain, in which a value covers one hour, but its records are %s hours apart. If so, %s of the rain is missing: download every hour. If each value is the sum since the record before, say so in the file: ncatted -a 'cell_methods,%s,o,c,time: sum'%s"
                .formatted(
                    rain.file(),
                    name,
                    Text.number(hoursApart),
                    Text.percent(hoursApart - 1, hoursApart),
                    name,
                    Shell.inOut(rain.file())));
      }
    }
  }

  private static String hint(RainPattern seen, Accumulation found) {
    return found == Accumulation.TOTAL || seen.isOnTheClock(found.periodSeconds())
        ? "For such a total, set rain_accumulation = '" + found.word() + "' in &cf_input."
        : "Its periods do not begin at 00 UTC, which rain_accumulation cannot say. Give it time"
            + " bounds that start with each period.";
  }
}
