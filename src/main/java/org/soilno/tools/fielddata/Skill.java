package org.soilno.tools.fielddata;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.descriptive.rank.Median;
import org.soilno.spi.Text;

/**
 * How close modelled values are to measured ones. A measured value at or below zero never counts as
 * within a factor of 2 or 3.
 */
public record Skill(
    int count,
    double medianRatio,
    double ratioOfMeans,
    double withinTwo,
    double withinThree,
    double correlation) {
  public static Skill of(double[] model, double[] measured) {
    double[] ratios =
        IntStream.range(0, model.length)
            .filter(k -> measured[k] > 0)
            .mapToDouble(k -> model[k] / measured[k])
            .toArray();
    DoubleUnaryOperator within =
        factor ->
            (double)
                    Arrays.stream(ratios)
                        .filter(ratio -> ratio <= factor && ratio * factor >= 1)
                        .count()
                / model.length;
    return new Skill(
        model.length,
        new Median().evaluate(ratios),
        Arrays.stream(model).sum() / Arrays.stream(measured).sum(),
        within.applyAsDouble(2),
        within.applyAsDouble(3),
        model.length < 3 ? Double.NaN : new PearsonsCorrelation().correlation(model, measured));
  }

  /** The figures for programs. One that is undefined is NaN. */
  public Map<String, Object> record() {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("pairs", count);
    record.put("ratio_of_means", Double.isFinite(ratioOfMeans) ? ratioOfMeans : Double.NaN);
    record.put("median_ratio", medianRatio);
    record.put("within_factor_2", withinTwo);
    record.put("within_factor_3", withinThree);
    record.put("correlation", correlation);
    return record;
  }

  /** A name and a value for each figure. */
  public List<List<String>> rows() {
    DoubleFunction<String> figure =
        value -> Double.isFinite(value) ? Text.number(value, 3) : "undefined";
    return List.of(
        List.of("pairs", Integer.toString(count)),
        List.of("ratio of means, model over measured", figure.apply(ratioOfMeans)),
        List.of("median ratio", figure.apply(medianRatio)),
        List.of("within a factor of 2", Text.percent(withinTwo, 1)),
        List.of("within a factor of 3", Text.percent(withinThree, 1)),
        List.of("correlation (Pearson's r)", figure.apply(correlation)));
  }
}
