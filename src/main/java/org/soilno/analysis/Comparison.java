package org.soilno.analysis;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.Span;
import org.soilno.output.format.Unit;
import org.soilno.output.result.Ledger;
import org.soilno.output.result.ResultFile;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/**
 * A result held to a reference. A value agrees if it is within atol + rtol |reference|.
 *
 * @param lines what differs most and where, and the two totals
 */
public record Comparison(boolean agrees, List<String> lines) {
  private static final double DEFAULT_RTOL = 5e-4;
  private static final double DEFAULT_ATOL_SHARE = 1e-6;

  /**
   * Unset, rtol is the reference's attribute of that name or 5e-4; atol a millionth of its peak.
   */
  public static Comparison of(
      Path result,
      Path reference,
      Optional<String> variable,
      Optional<Double> rtol,
      Optional<Double> atol) {
    try (ResultFile got = ResultFile.open(result, variable);
        ResultFile want = ResultFile.open(reference, variable)) {
      Optional<String> mismatch = mismatch(got, want);
      if (mismatch.isPresent()) {
        return new Comparison(false, List.of("The files differ in " + mismatch.get() + "."));
      }
      double stated = want.file().attributes().number("rtol");
      return values(got, want, rtol.orElse(stated >= 0 ? stated : DEFAULT_RTOL), atol);
    }
  }

  private static Optional<String> mismatch(ResultFile got, ResultFile want) {
    Function<ResultFile, String> shape =
        f ->
            f.flux().dimensions().stream()
                .map(d -> Integer.toString(d.length()))
                .collect(joining(" x "));
    if (!shape.apply(got).equals(shape.apply(want))) {
      return Optional.of("shape: " + shape.apply(got) + " against " + shape.apply(want));
    }
    if (got.records().size() != want.records().size()) {
      return Optional.of(
          "time: "
              + got.records().size()
              + " records are written, against "
              + want.records().size());
    }
    for (int t = 0; t < got.records().size(); t++) {
      Span one = got.records().get(t).span();
      Span other = want.records().get(t).span();
      if (!one.equals(other)) {
        Function<Span, String> text =
            span -> span.hours() > 0 ? span.text() : Times.text(span.start());
        return Optional.of(
            "time: record " + (t + 1) + " is " + text.apply(one) + " against " + text.apply(other));
      }
    }
    Function<ResultFile, String> unit =
        f -> Unit.of(f.flux().units()).map(Unit::text).orElse(f.flux().units());
    if (!unit.apply(got).equals(unit.apply(want)) && !unit.apply(want).isEmpty()) {
      return Optional.of("units: '" + unit.apply(got) + "' against '" + unit.apply(want) + "'");
    }
    return got.grid()
        .flatMap(
            a ->
                want.grid()
                    .flatMap(
                        b ->
                            a.firstMisplaced(b.latitude(), b.longitude()).stream()
                                .mapToObj(
                                    cell -> "place: their coordinates part at " + a.place(cell))
                                .findFirst()));
  }

  /**
   * What one pass over a record shows: whether the two are the same numbers, the reference's peak,
   * and both totals.
   */
  private record Glance(boolean same, double peak, double got, double want) {
    static Glance at(float[] a, float[] b, double[] weights) {
      double[] sum = sumAndPeak(b, weights);
      boolean same = Arrays.equals(a, b) && sum[1] < 1e30 && !Double.isNaN(sum[0]);
      return new Glance(same, sum[1], same ? sum[0] : sumAndPeak(a, weights)[0], sum[0]);
    }

    private static double[] sumAndPeak(float[] values, double[] weights) {
      double sum = 0;
      float peak = 0;
      for (int i = 0; i < values.length; i++) {
        float size = Math.abs(values[i]);
        sum += weights[i] * values[i];
        if (size > peak) {
          sum = NcFile.isMissing(size) ? Double.NaN : sum;
          peak = NcFile.isMissing(size) ? peak : size;
        }
      }
      return new double[] {sum, peak};
    }
  }

  /** Each thread takes a run of the records, with files of its own. */
  private static List<Glance> glance(ResultFile got, ResultFile want, double[] weights) {
    int records = got.records().size();
    int runs = Math.min(Math.min(4, records), Runtime.getRuntime().availableProcessors());
    return IntStream.range(0, runs)
        .parallel()
        .mapToObj(
            k -> {
              try (ResultFile one = ResultFile.open(got.path(), Optional.of(got.flux().name()));
                  ResultFile other =
                      ResultFile.open(want.path(), Optional.of(want.flux().name()))) {
                float[] a = new float[weights.length];
                float[] b = new float[a.length];
                List<Glance> glances = new ArrayList<>();
                for (int t = k * records / runs; t < (k + 1) * records / runs; t++) {
                  one.file().read(one.flux(), (long) one.records().get(t).index() * a.length, a);
                  other
                      .file()
                      .read(other.flux(), (long) other.records().get(t).index() * a.length, b);
                  glances.add(Glance.at(a, b, weights));
                }
                return glances;
              }
            })
        .flatMap(List::stream)
        .toList();
  }

  /** The worst value so far by some measure. NaN is worse than any number. */
  private static final class Worst {
    double score = -1;
    int record;
    int index;
    float got;
    float want;

    void offer(double newScore, int atRecord, int atIndex, float a, float b) {
      if (!Double.isNaN(score) && !(newScore <= score)) {
        score = newScore;
        record = atRecord;
        index = atIndex;
        got = a;
        want = b;
      }
    }

    String describe(ResultFile file) {
      return Text.number(Math.abs((double) got - want), 3)
          + " "
          + file.flux().units()
          + " at "
          + Times.text(file.records().get(record).span().start())
          + ", column "
          + (index % file.flux().length(-1) + 1)
          + ", row "
          + (index / file.flux().length(-1) % file.flux().length(-2) + 1)
          + " ("
          + Text.number(got, 8)
          + " against "
          + Text.number(want, 8)
          + ")";
    }
  }

  private static Comparison values(
      ResultFile got, ResultFile want, double rtol, Optional<Double> givenAtol) {
    float[] a = new float[(int) got.flux().sizeFrom(1)];
    float[] b = new float[a.length];
    Optional<double[]> tonnes =
        got.grid().or(want::grid).flatMap(grid -> Ledger.factors(got, grid));
    double[] weights = new double[a.length];
    Arrays.setAll(weights, i -> tonnes.isEmpty() ? 1 : tonnes.get()[i % tonnes.get().length]);
    List<Glance> glances = glance(got, want, weights);
    double atol =
        givenAtol.orElse(
            DEFAULT_ATOL_SHARE * glances.stream().mapToDouble(Glance::peak).max().orElse(0));
    Worst largest = new Worst();
    Worst furthestOut = new Worst();
    double[] totals = new double[2];
    long beyond = 0;
    for (int t = 0; t < got.records().size(); t++) {
      double hours = tonnes.isEmpty() ? 1 : (double) got.records().get(t).counted().hours();
      totals[0] += hours * glances.get(t).got;
      totals[1] += hours * glances.get(t).want;
      if (glances.get(t).same && t > 0) {
        continue;
      }
      got.read(got.records().get(t).index(), a);
      want.read(want.records().get(t).index(), b);
      for (int i = 0; i < a.length; i++) {
        double difference = Math.abs((double) a[i] - b[i]);
        double allowed = atol + rtol * Math.abs(b[i]);
        if (!(difference <= largest.score)) {
          largest.offer(difference, t, i, a[i], b[i]);
        }
        if (!(difference <= allowed)) {
          beyond++;
          furthestOut.offer(difference - allowed, t, i, a[i], b[i]);
        }
      }
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        (beyond == 0
                ? "The grids agree"
                : "The grids differ: "
                    + beyond
                    + " of "
                    + got.flux().sizeFrom(0)
                    + " values are not")
            + " within rtol "
            + Text.number(rtol)
            + " and atol "
            + Text.number(atol, 3)
            + ".");
    lines.add("Largest difference: " + largest.describe(got));
    if (beyond > 0
        && (furthestOut.record != largest.record || furthestOut.index != largest.index)) {
      lines.add("Furthest beyond tolerance: " + furthestOut.describe(got));
    }
    lines.add(
        (tonnes.isPresent()
                ? "Totals, t " + got.species().orElseThrow().element() + ": "
                : "Totals, as sums of all values: ")
            + Text.number(totals[0], 8)
            + " (result), "
            + Text.number(totals[1], 8)
            + " (reference)");
    return new Comparison(beyond == 0, lines);
  }
}
