package org.soilno.tools.compare;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.soilno.netcdf.common.Packing;
import org.soilno.output.result.EmissionTotals;
import org.soilno.output.result.ResultFile;
import org.soilno.spi.Grid;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/**
 * Compares one variable of a result with the reference. A value agrees if it differs by at most
 * atol + rtol × |reference|.
 */
final class VariableComparison {
  private static final double DEFAULT_ATOL_SHARE = 1e-6;

  private final ResultFile got;
  private final Optional<Grid> grid;
  private final double rtol;
  private final double atol;
  private final Optional<String> totalUnit;
  private final Worst largest = new Worst();
  private final Worst furthestOut = new Worst();
  private double gotTotal;
  private double wantTotal;
  private long beyond;

  /**
   * The files must have the same shape and times. By default, atol is a millionth of the
   * reference's largest value.
   */
  VariableComparison(ResultFile got, ResultFile want, double rtol, Optional<Double> givenAtol) {
    this.got = got;
    this.rtol = rtol;
    grid = got.grid().or(want::grid);
    float[] a = new float[(int) got.flux().sizeFrom(1)];
    float[] b = new float[a.length];
    Optional<double[]> tonnes = grid.flatMap(cells -> EmissionTotals.factors(got, cells));
    totalUnit = tonnes.map(factors -> "t " + got.species().orElseThrow().element());
    double[] weights = new double[a.length];
    Arrays.setAll(weights, i -> tonnes.isEmpty() ? 1 : tonnes.get()[i % tonnes.get().length]);
    List<RecordSummary> recordSummaries = summariseRecords(got, want, weights);
    atol =
        givenAtol.orElse(
            DEFAULT_ATOL_SHARE
                * recordSummaries.stream().mapToDouble(RecordSummary::peak).max().orElse(0));
    for (int t = 0; t < got.records().size(); t++) {
      double hours = tonnes.isEmpty() ? 1 : (double) got.records().get(t).counted().hours();
      gotTotal += hours * recordSummaries.get(t).got;
      wantTotal += hours * recordSummaries.get(t).want;
      if (!recordSummaries.get(t).same || t == 0) {
        compare(
            t,
            got.read(got.records().get(t).index(), a),
            want.read(want.records().get(t).index(), b));
      }
    }
  }

  private void compare(int record, float[] a, float[] b) {
    for (int i = 0; i < a.length; i++) {
      double difference = Math.abs((double) a[i] - b[i]);
      double allowed = atol + rtol * Math.abs(b[i]);
      if (!(difference <= largest.score)) {
        largest.offer(difference, record, i, a[i], b[i]);
      }
      if (!(difference <= allowed)) {
        beyond++;
        furthestOut.offer(difference - allowed, record, i, a[i], b[i]);
      }
    }
  }

  String name() {
    return got.flux().name();
  }

  boolean agrees() {
    return beyond == 0;
  }

  double atol() {
    return atol;
  }

  /** Such as "3 of 12 values are not within rtol 0.0005 and atol 1e-6". */
  String verdict() {
    return "%swithin rtol %s and atol %s"
        .formatted(
            agrees() ? "" : beyond + " of " + values() + " values are not ",
            Text.number(rtol),
            Text.number(atol, 3));
  }

  private long values() {
    return got.records().size() * got.flux().sizeFrom(1);
  }

  /** What differs most and where, and the two totals. */
  List<String> details() {
    List<String> lines = new ArrayList<>(List.of("Largest difference: " + largest.describe()));
    if (!agrees() && (furthestOut.record != largest.record || furthestOut.index != largest.index)) {
      lines.add("Furthest beyond tolerance: " + furthestOut.describe());
    }
    lines.add(
        "Totals, %s: %s (result), %s (reference)"
            .formatted(
                totalUnit.orElse("as sums of all values"),
                Text.number(gotTotal, 8),
                Text.number(wantTotal, 8)));
    return lines;
  }

  /** The comparison in a form for programs to read. */
  Map<String, Object> record() {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("name", name());
    record.put("agrees", agrees());
    record.put("values", values());
    record.put("values_that_differ", beyond);
    record.put("rtol", rtol);
    record.put("atol", atol);
    record.put("units", got.flux().units());
    record.put("largest_difference", largest.record());
    record.put("total_result", gotTotal);
    record.put("total_reference", wantTotal);
    record.put("total_units", totalUnit.orElse("sum of values"));
    return record;
  }

  /**
   * The outcome of a quick pass over one record: whether both files hold the same values, the
   * reference's largest value, and both totals.
   */
  private record RecordSummary(boolean same, double peak, double got, double want) {
    static RecordSummary at(float[] a, float[] b, double[] weights) {
      double[] sum = sumAndPeak(b, weights);
      boolean same = Arrays.equals(a, b) && sum[1] < 1e30 && !Double.isNaN(sum[0]);
      return new RecordSummary(same, sum[1], same ? sum[0] : sumAndPeak(a, weights)[0], sum[0]);
    }

    private static double[] sumAndPeak(float[] values, double[] weights) {
      double sum = 0;
      float peak = 0;
      for (int i = 0; i < values.length; i++) {
        float size = Math.abs(values[i]);
        sum += weights[i] * values[i];
        if (size > peak) {
          sum = Packing.isMissing(size) ? Double.NaN : sum;
          peak = Packing.isMissing(size) ? peak : size;
        }
      }
      return new double[] {sum, peak};
    }
  }

  /**
   * Makes the quick pass over all records. Each thread takes a range of them, and opens the files
   * for itself.
   */
  private static List<RecordSummary> summariseRecords(
      ResultFile got, ResultFile want, double[] weights) {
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
                List<RecordSummary> recordSummaries = new ArrayList<>();
                for (int t = k * records / runs; t < (k + 1) * records / runs; t++) {
                  one.file().read(one.flux(), (long) one.records().get(t).index() * a.length, a);
                  other
                      .file()
                      .read(other.flux(), (long) other.records().get(t).index() * a.length, b);
                  recordSummaries.add(RecordSummary.at(a, b, weights));
                }
                return recordSummaries;
              }
            })
        .flatMap(List::stream)
        .toList();
  }

  /** The worst value so far by some measure. NaN is worse than any number. */
  private final class Worst {
    double score = -1;
    int record;
    int index;
    float ours;
    float theirs;

    void offer(double newScore, int atRecord, int atIndex, float a, float b) {
      if (!Double.isNaN(score) && !(newScore <= score)) {
        score = newScore;
        record = atRecord;
        index = atIndex;
        ours = a;
        theirs = b;
      }
    }

    private int cell() {
      return index % (got.flux().length(-1) * got.flux().length(-2));
    }

    private Instant time() {
      return got.records().get(record).span().start();
    }

    String describe() {
      int columns = got.flux().length(-1);
      return "%s %s at %s, column %s, row %s%s (%s against %s)"
          .formatted(
              Text.number(Math.abs((double) ours - theirs), 3),
              got.flux().units(),
              Times.text(time()),
              cell() % columns + 1,
              cell() / columns + 1,
              grid.map(
                      g ->
                          ", latitude %s, longitude %s"
                              .formatted(
                                  Text.number(g.latitude()[cell()]),
                                  Text.number(g.longitude()[cell()])))
                  .orElse(""),
              Text.number(ours, 8),
              Text.number(theirs, 8));
    }

    Map<String, Object> record() {
      int columns = got.flux().length(-1);
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("time", time().toString());
      fields.put("column", cell() % columns + 1);
      fields.put("row", cell() / columns + 1);
      fields.put("latitude", grid.map(g -> shortest(g.latitude()[cell()])).orElse(Double.NaN));
      fields.put("longitude", grid.map(g -> shortest(g.longitude()[cell()])).orElse(Double.NaN));
      fields.put("result", shortest(ours));
      fields.put("reference", shortest(theirs));
      return fields;
    }
  }

  /** The double that prints as the float does. */
  private static double shortest(float value) {
    return Double.parseDouble(Float.toString(value));
  }
}
