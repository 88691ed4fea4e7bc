package org.soilno.tools.fielddata.accuracy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.soilno.spi.Text;
import org.soilno.tools.fielddata.Skill;

/** Measurements, each with the site that it is from. */
final class Sample {
  private static final int DRAWS = 10_000;

  final List<String> sites;
  final double[] measured;

  Sample(List<String> sites, double[] measured) {
    this.sites = sites;
    this.measured = measured;
  }

  /**
   * The ratio of means with its 95 % interval. Whole sites are drawn again, since one site's plots
   * share their errors.
   */
  String ratioOfMeans(double[] model) {
    Map<String, double[]> sums = new TreeMap<>();
    for (int k = 0; k < model.length; k++) {
      double[] sum = sums.computeIfAbsent(sites.get(k), site -> new double[2]);
      sum[0] += model[k];
      sum[1] += measured[k];
    }
    List<double[]> bySite = List.copyOf(sums.values());
    Random random = new Random(1);
    double[] ratios = new double[DRAWS];
    for (int draw = 0; draw < DRAWS; draw++) {
      List<double[]> drawn =
          random.ints(bySite.size(), 0, bySite.size()).mapToObj(bySite::get).toList();
      ratios[draw] =
          drawn.stream().mapToDouble(sum -> sum[0]).sum()
              / drawn.stream().mapToDouble(sum -> sum[1]).sum();
    }
    return Text.number(Skill.of(model, measured).ratioOfMeans(), 2)
        + " ("
        + Text.number(new Percentile().evaluate(ratios, 2.5), 2)
        + " to "
        + Text.number(new Percentile().evaluate(ratios, 97.5), 2)
        + ")";
  }

  /** Scales each site's values by the factor that keeps the total of all the other sites. */
  double[] fittedToOtherSites(double[] model) {
    return IntStream.range(0, model.length)
        .mapToDouble(k -> model[k] * elsewhere(measured, k) / elsewhere(model, k))
        .toArray();
  }

  private double elsewhere(double[] values, int index) {
    return IntStream.range(0, values.length)
        .filter(k -> !sites.get(k).equals(sites.get(index)))
        .mapToDouble(k -> values[k])
        .sum();
  }
}
