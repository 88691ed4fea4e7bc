package org.soilno.tools.report;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.soilno.input.regions.CellShares;
import org.soilno.output.result.EmissionTotals;
import org.soilno.output.result.ResultGrid;
import org.soilno.output.result.RunNotes;
import org.soilno.spi.Species;
import org.soilno.tools.budget.BudgetRow;
import org.soilno.tools.budget.CalendarPeriod;
import org.soilno.units.TimeSpan;

/** Adds up one scheme's hours by period and region while they are computed. */
public final class SchemeTotals {
  final String scheme;
  final List<BudgetRow> rows = new ArrayList<>();

  /** Each region over all the periods. */
  final List<BudgetRow> wholeRows = new ArrayList<>();

  /** Only a report needs this. */
  final Optional<RunSummary> summary;

  private final Map<String, CellShares> regions;
  private final IntToDoubleFunction landM2;
  private final Function<Instant, String> periodOf;

  /** Each cell's factor from mol m-2 s-1 to tonnes an hour. */
  private final double[] factors;

  private final double[] inRun;
  private final double[] inPeriod;
  private String period;
  private long hours;

  SchemeTotals(
      String scheme,
      ResultGrid resultGrid,
      TimeSpan counted,
      Optional<CalendarPeriod> by,
      Map<String, CellShares> regions,
      Optional<RunSummary> summary) {
    this.scheme = scheme;
    this.regions = regions;
    this.summary = summary;
    landM2 = resultGrid.landM2(cell -> true);
    periodOf = time -> CalendarPeriod.name(by, time, counted);
    period = periodOf.apply(counted.start());
    factors =
        Arrays.stream(resultGrid.grid().areaM2())
            .map(areaM2 -> EmissionTotals.tonnes(Species.NO, 3600 * areaM2))
            .toArray();
    inRun = new double[factors.length];
    inPeriod = new double[factors.length];
  }

  /** Takes the next hour's flux. */
  public void add(Instant time, float[] molM2S) {
    if (!periodOf.apply(time).equals(period)) {
      endPeriod();
      period = periodOf.apply(time);
    }
    for (int cell = 0; cell < inPeriod.length; cell++) {
      inPeriod[cell] += molM2S[cell] * factors[cell];
    }
    hours++;
    summary.ifPresent(run -> run.see(TimeSpan.hourFrom(time), molM2S, factors));
  }

  private List<BudgetRow> byRegion(String name, long hourCount, double[] tonnes) {
    List<BudgetRow> found = new ArrayList<>();
    regions.forEach(
        (region, shares) ->
            found.add(
                new BudgetRow(
                    name,
                    region,
                    hourCount,
                    shares.sum(cell -> tonnes[cell]),
                    shares.sum(landM2) / 1e4,
                    Map.of())));
    return found;
  }

  private void endPeriod() {
    rows.addAll(byRegion(period, hours, inPeriod));
    Arrays.setAll(inRun, cell -> inRun[cell] + inPeriod[cell]);
    Arrays.fill(inPeriod, 0);
    hours = 0;
  }

  void finish(Map<String, Map<String, Double>> splits, RunNotes notes) {
    endPeriod();
    wholeRows.addAll(
        byRegion("whole", rows.stream().mapToLong(BudgetRow::hours).sum() / regions.size(), inRun));
    summary.ifPresent(run -> run.finish(inRun, splits, notes));
  }

  double tonnes() {
    return Arrays.stream(inRun).sum();
  }
}
