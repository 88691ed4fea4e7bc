package org.soilno.output.result;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Tonnes of the element in each cell or region, of the whole flux and of each split. */
public final class Tonnes {
  /** A share of the flux: a "category" or a "part", and its name. */
  record Split(String kind, String name) {}

  private final double[] whole;
  final Map<Split, double[]> splits = new LinkedHashMap<>();

  Tonnes(double[] whole) {
    this.whole = whole;
  }

  public double[] whole() {
    return whole;
  }

  /**
   * Reduces each split to one number. The result is keyed by the split's kind and then its name.
   */
  public Map<String, Map<String, Double>> splitsOf(ToDoubleFunction<double[]> figure) {
    Map<String, Map<String, Double>> byKind = new LinkedHashMap<>();
    splits.forEach(
        (split, tonnes) ->
            byKind
                .computeIfAbsent(split.kind, kind -> new LinkedHashMap<>())
                .put(split.name, figure.applyAsDouble(tonnes)));
    return byKind;
  }

  /** The same tonnes, grouped in another way. */
  public Tonnes map(UnaryOperator<double[]> regroup) {
    Tonnes regrouped = new Tonnes(regroup.apply(whole));
    splits.forEach((split, tonnes) -> regrouped.splits.put(split, regroup.apply(tonnes)));
    return regrouped;
  }

  /** The sum of these tonnes and others from the same {@link EmissionTotals}. */
  public Tonnes plus(Tonnes more) {
    Tonnes both = new Tonnes(sum(whole, more.whole));
    splits.forEach(
        (split, tonnes) ->
            both.splits.put(split, sum(tonnes, requireNonNull(more.splits.get(split)))));
    return both;
  }

  private static double[] sum(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + b[i]).toArray();
  }
}
