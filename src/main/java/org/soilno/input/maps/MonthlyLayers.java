package org.soilno.input.maps;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.soilno.netcdf.cf.TimeUnits;

/** Finds which of a map's twelve layers is which month. */
final class MonthlyLayers {
  /**
   * Twelve evenly spaced times can fall up to this many days before the first day of their month.
   */
  private static final int STRAY_DAYS = 6;

  /** The coordinate of the layers, with two bounds for each or with none. */
  record Axis(
      String name, String units, String calendar, List<Double> values, List<Double> bounds) {}

  private MonthlyLayers() {}

  /** Each layer's month, from 0. Empty if the axis does not have all twelve months. */
  static Optional<List<Integer>> of(Axis axis) {
    if (!TimeUnits.areRelative(axis.units)) {
      boolean fromZero = axis.values.stream().anyMatch(value -> value < 1);
      return all(layer -> ofNumber(axis.values.get(layer), fromZero));
    }
    try {
      TimeUnits units = new TimeUnits(axis.units, axis.calendar);
      if (axis.bounds.size() == 24) {
        return all(
            layer ->
                units.monthBetween(axis.bounds.get(2 * layer), axis.bounds.get(2 * layer + 1)));
      }
      return all(layer -> units.month(axis.values.get(layer), 0))
          .or(
              () ->
                  all(layer -> units.month(axis.values.get(layer), STRAY_DAYS))
                      .filter(any -> startsOnAFirst(axis)));
    } catch (IllegalArgumentException notUnderstood) {
      return Optional.empty();
    }
  }

  /** Whether the first time is on the first day of a month. The axis must have time units. */
  static boolean startsOnAFirst(Axis axis) {
    TimeUnits units = new TimeUnits(axis.units, axis.calendar);
    return units.month(axis.values.get(0), -1) != units.month(axis.values.get(0), 0);
  }

  private static Optional<List<Integer>> all(IntUnaryOperator monthOfLayer) {
    return Optional.of(IntStream.range(0, 12).map(monthOfLayer).boxed().toList())
        .filter(months -> IntStream.range(0, 12).allMatch(months::contains));
  }

  /**
   * The month, from 0, of a value that is a month number, YYYYMM or YYYYMMDD. It is -1 for any
   * other value.
   */
  private static int ofNumber(double value, boolean fromZero) {
    if (value > 19e6 && value < 22e6) {
      return (int) value / 100 % 100 - 1;
    }
    if (value > 19e4 && value < 22e4) {
      return (int) value % 100 - 1;
    }
    return value < 13 ? (int) value - (fromZero ? 0 : 1) : -1;
  }
}
