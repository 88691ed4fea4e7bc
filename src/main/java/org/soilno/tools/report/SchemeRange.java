package org.soilno.tools.report;

import java.util.stream.DoubleStream;

/** The median, lowest and highest of several schemes' totals. */
record SchemeRange(double median, double lowest, double highest) {
  /** The figures are those of docs/accuracy.md. */
  static final String CAUTION =
      "The range between schemes is no confidence interval: several share their factors, and all"
          + " may be wrong together. Even that of yl95, bdsnp, beis4, megan3 and williams92 held"
          + " only 18 of 28 yearly measurements on farm plots (64 %).";

  /** All are NaN if there is no total. */
  static SchemeRange of(DoubleStream totals) {
    double[] sorted = totals.sorted().toArray();
    int last = sorted.length - 1;
    return last < 0
        ? new SchemeRange(Double.NaN, Double.NaN, Double.NaN)
        : new SchemeRange((sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[0], sorted[last]);
  }
}
