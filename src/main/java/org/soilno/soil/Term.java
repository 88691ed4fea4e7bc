package org.soilno.soil;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** One response to the weather, and the categories that share it, each with its coefficient. */
public final class Term {
  /** The parts that a flux is split into. */
  public enum Part {
    BACKGROUND,
    PULSE,
    FERTILIZER
  }

  /** One of the numbers whose product is a coefficient, under the paper's name for it. */
  public record Factor(String name, double value) {}

  /** A category's factors in a zone and a month; none if it emits nothing there and then. */
  public interface Coefficient {
    List<Factor> factors(int zone, YearMonth month);

    /** The same everywhere and always. */
    static Coefficient of(String name, double value) {
      return (zone, month) -> List.of(new Factor(name, value));
    }
  }

  private final String name;
  private final Part part;
  private final Map<String, Coefficient> coefficients = new LinkedHashMap<>();
  private final Map<String, Function<LocalDate, IntToDoubleFunction>> cellFactors =
      new LinkedHashMap<>();
  private boolean daily;

  public Term(String name, Part part) {
    this.name = name;
    this.part = part;
  }

  /** Lets a category emit by this term. */
  public Term add(String category, Coefficient coefficient) {
    coefficients.put(category, coefficient);
    return this;
  }

  /** Multiplies the term by a value for each cell of the grid, such as the fertiliser applied. */
  public Term times(String factorName, float[] perCell) {
    return timesMonthly(factorName, day -> perCell);
  }

  /**
   * The same for values that may change with the UTC month, and are asked for with one of its days.
   */
  public Term timesMonthly(String factorName, Function<LocalDate, float[]> perCell) {
    cellFactors.put(
        factorName,
        day -> {
          float[] values = perCell.apply(day);
          return cell -> values[cell];
        });
    return this;
  }

  /** The same for a value that may change with the UTC day. It is asked for on any thread. */
  public Term timesDaily(String factorName, Function<LocalDate, IntToDoubleFunction> perCell) {
    cellFactors.put(factorName, perCell);
    daily = true;
    return this;
  }

  String name() {
    return name;
  }

  Part part() {
    return part;
  }

  Map<String, Coefficient> coefficients() {
    return coefficients;
  }

  boolean isDaily() {
    return daily;
  }

  Map<String, Function<LocalDate, IntToDoubleFunction>> cellFactors() {
    return cellFactors;
  }
}
