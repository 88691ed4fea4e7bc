package org.soilno.input.station;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.soilno.input.common.Accumulation;
import org.soilno.input.common.RainPattern;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;

/**
 * How a station logs its rain. This checks the declared kind against the data, and turns totals
 * into each step's rain.
 *
 * @param noRain the texts of table cells that mean no rain
 * @param allowsFalls whether a total that falls when it should not counts as no rain
 */
record RainGauge(
    Optional<Accumulation> declared, List<String> noRain, BooleanSupplier allowsFalls) {
  Accumulation accumulation() {
    return declared.orElse(Accumulation.INTERVAL);
  }

  /** Whether a row's value holds the rain of earlier rows too. */
  boolean holdsTotals(long step) {
    return accumulation() == Accumulation.TOTAL || accumulation().periodSeconds() > step;
  }

  /**
   * Turns totals into amounts. It needs all the files at once, because a total continues from one
   * file into the next.
   */
  void toAmounts(List<StationSeries> files, Consumer<String> warnings) {
    files.forEach(this::requirePossible);
    List<StationSeries> depths =
        files.stream()
            .filter(rain -> !isRate(rain))
            .sorted(Comparator.comparing(rain -> rain.axis.times.get(0)))
            .toList();
    if (depths.isEmpty()) {
      return;
    }
    StationSeries first = depths.get(0);
    // Midnight is that of the file's clock.
    long offset =
        first.table.zone().getRules().getOffset(first.axis.times.get(0)).getTotalSeconds();
    RainPattern seen = new RainPattern(1, first.axis.step);
    long last = Long.MIN_VALUE;
    for (StationSeries rain : depths) {
      for (int k = 0; k < rain.values.length; k++) {
        long time = rain.axis.times.get(k).getEpochSecond() + offset;
        if (time > last && !rain.axis.isCovered(k)) {
          seen.add(time, new double[] {rain.values[k]});
          last = time;
        }
      }
    }
    requireAsDeclared(first, seen, warnings);
    RainTotals totals = new RainTotals(this, seen, first.axis.step);
    depths.stream()
        .filter(rain -> holdsTotals(rain.axis.step))
        .forEach(rain -> totals.subtract(rain, offset, warnings));
  }

  private static boolean isRate(StationSeries rain) {
    return rain.unit()
        .filter(unit -> StationUnits.dependsOnInterval(Field.RAIN, unit.text()))
        .isPresent();
  }

  private void requirePossible(StationSeries rain) {
    long step = rain.axis.step;
    long period = accumulation().periodSeconds();
    if (isRate(rain) ? holdsTotals(step) : period > 0 && period < step) {
      throw refusal(
          rain,
          "%s, so it cannot be a total that is '%s'. Remove rain_accumulation from &station."
              .formatted(
                  isRate(rain) ? "is a rate" : "has rows " + step / 60 + " minutes apart",
                  accumulation().word()));
    }
  }

  private void requireAsDeclared(StationSeries rain, RainPattern seen, Consumer<String> warnings) {
    Function<Accumulation, InputException> finding =
        kind ->
            refusal(
                rain,
                ("%s. For such a total, set rain_accumulation = '%s' in &station. Else name a"
                        + " column of each row's own rain%s")
                    .formatted(
                        kind.evidence(),
                        kind.word(),
                        seen.hasGrown() ? "." : ", or set it to 'interval' if this is one."));
    if (declared.equals(Optional.of(Accumulation.INTERVAL)) && !seen.hasGrown()) {
      return;
    }
    Optional<Accumulation> found = seen.contradiction(accumulation());
    if (found.isPresent()) {
      throw finding.apply(found.get());
    }
    if (!holdsTotals(rain.axis.step)) {
      seen.suspicion().map(finding).map(InputException::getMessage).ifPresent(warnings);
    }
  }

  private static InputException refusal(StationSeries rain, String message) {
    return rain.table.sheet.error(rain.header() + " " + message);
  }
}
