package org.soilno.tools.fielddata;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * Valente and Thornton (1993), equation 5: C(t) = k1/k2 + (C0 - k1/k2) exp(-k2 t).
 *
 * @param k1 the gross emission, in ppb s-1
 * @param k2 the loss rate, in s-1; 0 if the rise does not slow
 * @param c0 the concentration at time 0. It is that at the first reading instead, if the wait
 *     before that reading is longer than the run of readings.
 * @param resolved false if the curve had levelled off before its second reading
 */
record ClosedChamberFit(double k1, double k2, double c0, double rSquared, boolean resolved) {

  /** The times may be counted from the closing, or from long before it. */
  static ClosedChamberFit of(double[] clockSeconds, double[] ppb) {
    DoubleSummaryStatistics clock = Arrays.stream(clockSeconds).summaryStatistics();
    double first = clock.getMin();
    ClosedChamberFit fit = fromZero(Arrays.stream(clockSeconds).map(t -> t - first).toArray(), ppb);
    // k1 and k2 do not depend on where time is counted from. Only C0 does.
    boolean sinceClosing = first < clock.getMax() - first && fit.k2 * first < 8;
    return sinceClosing
        ? new ClosedChamberFit(fit.k1, fit.k2, fit.at(-first), fit.rSquared, fit.resolved)
        : fit;
  }

  private double at(double seconds) {
    return c0 + (k1 - k2 * c0) * filled(k2, seconds);
  }

  private static double filled(double k2, double seconds) {
    return k2 == 0 ? seconds : -Math.expm1(-k2 * seconds) / k2;
  }

  /**
   * For a given k2 the curve is a straight line in (1 - exp(-k2 t)) / k2, so only k2 is searched.
   */
  private static ClosedChamberFit fromZero(double[] seconds, double[] ppb) {
    double second = Arrays.stream(seconds).sorted().toArray()[1];
    double most = 8 / second;
    DoubleUnaryOperator misfit = k2 -> line(k2, seconds, ppb).getSumSquaredErrors();
    // A coarse scan finds the best region, and Brent's method finds the minimum in it.
    double start =
        IntStream.rangeClosed(0, 60)
            .mapToObj(i -> i == 60 ? 0 : most * Math.pow(0.8, i))
            .min(Comparator.comparingDouble(misfit::applyAsDouble))
            .orElseThrow();
    double k2 =
        start == 0
            ? 0
            : new BrentOptimizer(1e-10, 1e-14)
                .optimize(
                    new MaxEval(1000),
                    new UnivariateObjectiveFunction(misfit::applyAsDouble),
                    GoalType.MINIMIZE,
                    new SearchInterval(start * 0.8, start / 0.8))
                .getPoint();
    SimpleRegression line = line(k2, seconds, ppb);
    boolean flat = Arrays.stream(ppb).allMatch(c -> c == ppb[0]);
    return flat
        ? new ClosedChamberFit(0, 0, ppb[0], Double.NaN, ppb[0] == 0)
        : new ClosedChamberFit(
            line.getSlope() + k2 * line.getIntercept(),
            k2,
            line.getIntercept(),
            line.getRSquare(),
            k2 < most);
  }

  private static SimpleRegression line(double k2, double[] seconds, double[] ppb) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < seconds.length; i++) {
      line.addData(filled(k2, seconds[i]), ppb[i]);
    }
    return line;
  }
}
