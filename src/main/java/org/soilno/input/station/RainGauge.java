package org.soilno.input.station;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.soilno.input.dialect.Accumulation;
import org.soilno.input.dialect.Limits;
import org.soilno.input.dialect.RainPattern;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/**
 * How a station logs its rain. It holds that to the data, and turns totals into each step's rain.
 *
 * @param noRain the cells that mean no rain
 * @param allowsFalls whether a total that falls when it should not counts as no rain
 */
record RainGauge(Accumulation accumulation, List<String> noRain, BooleanSupplier allowsFalls) {
  /** Whether a row's value holds the rain of earlier rows too. */
  boolean holdsTotals(long step) {
    return accumulation == Accumulation.TOTAL || accumulation.periodSeconds() > step;
  }

  void toAmounts(StationSeries rain, Consumer<String> warnings) {
    long step = rain.axis.step;
    long period = accumulation.periodSeconds();
    boolean rate = rain.unit().filter(unit -> StationUnits.isRate(unit.text())).isPresent();
    if (rate ? holdsTotals(step) : period > 0 && period < step) {
      throw refusal(
          rain,
          (rate ? "is a rate" : "has rows " + step / 60 + " minutes apart")
              + ", so it cannot be a total that is '"
              + accumulation.word()
              + "'. Remove rain_accumulation from &station.");
    }
    // Midnight is that of the file's clock.
    long origin =
        rain.axis.times.get(0).getEpochSecond()
            + rain.table.zone().getRules().getOffset(rain.axis.times.get(0)).getTotalSeconds();
    RainPattern seen = new RainPattern(1, step);
    for (int k = 0; k < rain.values.length; k++) {
      if (!rain.axis.isCovered(k)) {
        seen.add(origin + k * step, new double[] {rain.values[k]});
      }
    }
    if (!rate) {
      requireAsDeclared(rain, seen, warnings);
    }
    if (holdsTotals(step)) {
      subtract(rain, origin, seen, warnings);
    }
  }

  private void requireAsDeclared(StationSeries rain, RainPattern seen, Consumer<String> warnings) {
    long period = accumulation.periodSeconds();
    boolean totals = holdsTotals(rain.axis.step);
    Optional<Accumulation> found =
        seen.total()
            .filter(
                kind ->
                    !(totals && kind == Accumulation.TOTAL && seen.fallsKeep(Math.max(1, period))))
            .or(
                () ->
                    Optional.of(Accumulation.TOTAL)
                        .filter(t -> totals && period > 0 && seen.outlasts(period)))
            .filter(kind -> kind != accumulation);
    if (found.isPresent()) {
      throw refusal(
          rain,
          (found.get() == Accumulation.TOTAL
                  ? "hardly ever falls, so it is a running total"
                  : "falls only once in "
                      + found.get().periodSeconds() / 3600
                      + " h, so it is a total that then starts again from zero")
              + ". Set rain_accumulation = '"
              + found.get().word()
              + "' in &station, or name a column of each row's own rain.");
    }
    if (!totals && seen.neverFalls()) {
      warnings.accept(
          refusal(
                  rain,
                  "never falls, as if it were a running total. If it is, set rain_accumulation ="
                      + " 'total' or 'daily' in &station.")
              .getMessage());
    }
  }

  /** The rain of a gap goes to the first row after it. */
  private void subtract(
      StationSeries rain, long origin, RainPattern seen, Consumer<String> warnings) {
    long step = rain.axis.step;
    long period = accumulation.periodSeconds();
    long phase = period == 0 ? 0 : seen.phase(period).orElse(step);
    NavigableSet<Long> restarts = new TreeSet<>();
    seen.falls().stream()
        .filter(time -> period > 0 && RainPattern.isNear(time, period, phase))
        .forEach(restarts::add);
    int strayFalls = 0;
    float peak = Float.NaN;
    for (int k = 0; k < rain.values.length; k++) {
      long time = origin + k * step;
      if (period > 0 && Math.floorMod(time - nearest(restarts, time, phase), period) < step) {
        peak = 0;
      }
      float total = rain.values[k];
      if (Float.isNaN(total)) {
        continue;
      }
      boolean fell = total < peak - Limits.RAIN_NOISE_CM * 1.01;
      if (fell && rain.isNeeded(k) && !allowsFalls.getAsBoolean()) {
        throw strayFall(rain, k, peak - total);
      }
      strayFalls += fell && rain.isNeeded(k) ? 1 : 0;
      rain.values[k] = total > peak ? total - peak : 0;
      peak = fell || !(peak > total) ? total : peak;
    }
    if (strayFalls > 0) {
      warnings.accept(
          refusal(
                  rain,
                  "falls "
                      + strayFalls
                      + " time(s) where it should not. Each fall was taken as no rain.")
              .getMessage());
    }
  }

  /**
   * The restart that was seen nearest to a time, which tells the hour of restarts in its season.
   */
  private static long nearest(NavigableSet<Long> restarts, long time, long otherwise) {
    return Stream.of(restarts.floor(time), restarts.ceiling(time))
        .filter(Objects::nonNull)
        .min(Comparator.comparingLong(seen -> Math.abs(seen - time)))
        .orElse(otherwise);
  }

  private InputException strayFall(StationSeries rain, int at, double cm) {
    return rain.table.sheet.error(
        rain.axis.rowFrom(at),
        rain.header()
            + " falls by "
            + Text.number(10 * cm, 3)
            + " mm, which a total that is '"
            + accumulation.word()
            + "' cannot do here. If each row holds its own rain, remove rain_accumulation from"
            + " &station. If the gauge was emptied, set falling_rain = 'zero' in &run.");
  }

  private static InputException refusal(StationSeries rain, String message) {
    return rain.table.sheet.error(rain.header() + " " + message);
  }
}
