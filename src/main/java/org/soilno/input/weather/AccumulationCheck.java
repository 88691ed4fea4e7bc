package org.soilno.input.weather;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import org.soilno.input.FieldRecords;
import org.soilno.input.Sample;
import org.soilno.input.dialect.Recipe;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.Raster;
import org.soilno.spi.InputException;

/**
 * Holds the declared accumulation of CF rain to the data. Amounts fall as often as they rise, daily
 * totals fall only in a day's first record, and running totals never.
 */
final class AccumulationCheck {
  /** In cm: more than packing's noise, and rain enough that its end would show. */
  private static final double FALL = 0.002;

  private static final double WET = 0.02;

  /** Reading stops at the first clear evidence, or after this many values in a dry spell. */
  private static final long MOST_VALUES = 200_000_000;

  /** Records with rain in hand and no fall, within a day and at a day's start. */
  private int heldInDay;

  private int heldOverMidnight;
  private int resets;
  private int rises;

  private AccumulationCheck() {}

  static void require(FieldRecords rain, Instant from, Raster raster, Consumer<String> warnings) {
    List<Sample> samples =
        rain.byTime().tailMap(from.minus(2, ChronoUnit.DAYS), true).values().stream()
            .map(all -> all.get(0))
            .limit(Math.max(73, MOST_VALUES / raster.cells()))
            .toList();
    if (samples.size() < 3
        || samples.get(1).time().isAfter(samples.get(0).time().plusSeconds(12 * 3600))) {
      return;
    }
    Recipe recipe = samples.get(0).recipe();
    boolean daily = recipe.kind() == Recipe.Kind.DAILY_TOTAL;
    AccumulationCheck seen = new AccumulationCheck();
    if ((!daily && recipe.kind() != Recipe.Kind.AMOUNT)
        || seen.agrees(samples, daily, raster)
        || seen.rises == 0) {
      return;
    }
    String subject = samples.get(0).file() + ": " + recipe.label();
    long heldSeconds =
        seen.heldInDay * Duration.between(samples.get(0).time(), samples.get(1).time()).toSeconds();
    if (daily && seen.heldOverMidnight >= 2 && seen.rises >= 3) {
      throw new InputException(
          subject
              + " never falls, not even after midnight, so it is no daily total. Set"
              + " rain_accumulation = 'total' in &cf_input.");
    } else if (!daily && heldSeconds >= 12 * 3600 && seen.resets > 0) {
      throw new InputException(
          subject
              + " falls only in the first record after midnight, so it holds the day's total so"
              + " far, as ERA5-Land's does. Set rain_accumulation = 'daily' in &cf_input.");
    } else if (!daily && heldSeconds >= 12 * 3600) {
      warnings.accept(
          subject
              + " never falls, as if it were a running total. Check rain_accumulation in &cf_input:"
              + " 'daily' and 'total' are for those.");
    }
  }

  /** Whether a fall shows the declaration to be right. */
  private boolean agrees(List<Sample> samples, boolean daily, Raster raster) {
    double[] peak = new double[raster.cells()];
    try (SampleReader reader =
        new SampleReader(raster, BadValuePolicy.ignoring(raster), NcFile::open)) {
      for (int k = 0; k < samples.size() && (resets < 3 || heldInDay < 48); k++) {
        Sample sample = samples.get(k);
        Reading now = new Reading(peak.length, sample.recipe().kind().isTotal());
        reader.read(sample, now);
        boolean newDay = k > 0 && !day(sample).equals(day(samples.get(k - 1)));
        boolean fell = false;
        boolean wet = false;
        boolean rose = false;
        for (int cell = 0; cell < peak.length; cell++) {
          double cm = now.totals.length > 0 ? now.totals[cell] : now.values[cell];
          fell |= cm < peak[cell] - FALL;
          wet |= peak[cell] > WET;
          rose |= k > 0 && cm > peak[cell] + FALL;
          peak[cell] = newDay ? cm : Math.max(cm, peak[cell]);
        }
        if (fell && (daily || !newDay)) {
          return true;
        }
        resets += fell ? 1 : 0;
        rises += rose ? 1 : 0;
        heldInDay += wet && !newDay ? 1 : 0;
        heldOverMidnight += wet && newDay && !fell ? 1 : 0;
      }
    }
    return false;
  }

  private static Instant day(Sample sample) {
    return sample.time().minusSeconds(1).truncatedTo(ChronoUnit.DAYS);
  }
}
