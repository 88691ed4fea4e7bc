package org.soilno.tools.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.input.regions.CellShares;
import org.soilno.input.regions.RegionChoice;
import org.soilno.input.regions.Regions;
import org.soilno.output.result.ResultGrid;
import org.soilno.output.result.RunNotes;
import org.soilno.spi.InputException;
import org.soilno.spi.Species;
import org.soilno.spi.Text;
import org.soilno.tools.budget.BudgetRow;
import org.soilno.tools.budget.CalendarPeriod;
import org.soilno.tools.budget.MassUnit;
import org.soilno.tools.budget.TableFormat;
import org.soilno.units.TimeSpan;

/** Several schemes' totals for one case, with their median and range. */
public final class SchemeComparison {
  /** How to divide the totals, and whether a report will be asked for. */
  public record Request(
      Optional<CalendarPeriod> by, Optional<RegionChoice> regions, boolean report) {
    boolean isDivided() {
      return by.isPresent() || regions.isPresent();
    }
  }

  /** {@code fertilizer} says in a few words how the total includes fertiliser's NO. */
  private record Member(SchemeTotals run, boolean inRange, String fertilizer) {}

  private final Request request;
  private final Consumer<String> notes;
  private final List<Member> members = new ArrayList<>();
  private final Set<String> regionNotes = new LinkedHashSet<>();
  private Optional<Regions> regions = Optional.empty();
  private @Nullable TimeSpan counted;
  private MassUnit unit = new MassUnit("t N", 1);

  public SchemeComparison(Request request, Consumer<String> notes) {
    this.request = request;
    this.notes = notes;
  }

  /**
   * The hours that the schemes so far have counted. Later schemes must count the same hours to be
   * comparable.
   */
  public Optional<TimeSpan> hours() {
    return members.isEmpty() ? Optional.empty() : Optional.ofNullable(counted);
  }

  /**
   * Starts the totals of one scheme. Schemes may differ in which part of the grid they take as
   * land.
   */
  public SchemeTotals begin(String scheme, ResultGrid resultGrid, TimeSpan hours) {
    if (request.report && hours.hours() == 0) {
      throw new InputException("A report needs a run of an hour or more. Set a later end in &run.");
    }
    counted = hours;
    unit = members.isEmpty() ? MassUnit.ofASite(resultGrid, "N").orElse(unit) : unit;
    if (regions.isEmpty()) {
      regions =
          request.regions.map(
              choice ->
                  new Regions(
                      choice, resultGrid.where().orElseThrow(), notes.andThen(regionNotes::add)));
    }
    Map<String, CellShares> shares = new LinkedHashMap<>();
    regions.ifPresent(found -> shares.putAll(found.shares(resultGrid.emittingLand(), notes)));
    shares.putAll(Regions.whole(resultGrid.grid().cells()));
    Optional<RunSummary> summary =
        request.report
            ? Optional.of(new RunSummary(resultGrid, Species.NO, 0, scheme, ""))
            : Optional.empty();
    return new SchemeTotals(scheme, resultGrid, hours, request.by, shares, summary);
  }

  /** Takes a run after its last hour. {@code splits} are its tonnes by category and by part. */
  public void add(
      SchemeTotals run,
      Map<String, Map<String, Double>> splits,
      RunNotes runNotes,
      boolean inRange) {
    run.finish(splits, runNotes);
    double fertilizer = splits.getOrDefault("part", Map.of()).getOrDefault("fertilizer", 0.0);
    String why = runNotes.partsWithoutShare().get("fertilizer");
    String words;
    if (why != null) {
      words = why.equals("not separable") ? "included in its factors, not separable" : why;
    } else {
      words =
          fertilizer > 0
              ? "included, " + Text.percent(fertilizer, run.tonnes())
              : "none here; set by fertilizer_kg_n_ha";
    }
    members.add(new Member(run, inRange, words));
  }

  public List<String> lines(TableFormat format) {
    boolean divided = request.isDivided();
    List<String> table = format.lines(divided ? byRow() : byScheme(), records(), "");
    if (format != TableFormat.TABLE) {
      notes.accept(SchemeRange.CAUTION);
      return table;
    }
    List<String> lines = new ArrayList<>(List.of("NO from " + requireNonNull(counted).text()));
    lines.addAll(table);
    lines.addAll(conclusion());
    DoubleSummaryStatistics emitted =
        members.stream()
            .mapToDouble(member -> member.run.tonnes())
            .filter(tonnes -> tonnes > 0)
            .summaryStatistics();
    if (!divided && emitted.getCount() > 1) {
      lines.add(
          ("Of all the schemes in the table, the largest is %s times the smallest that emits."
                  + " docs/accuracy.md compares each with measured soil.")
              .formatted(Text.number(emitted.getMax() / emitted.getMin(), 3)));
    }
    return lines;
  }

  private Stream<SchemeTotals> inRange() {
    return members.stream().filter(Member::inRange).map(Member::run);
  }

  private SchemeRange rangeOf(Function<SchemeTotals, BudgetRow> row) {
    return SchemeRange.of(inRange().map(row).mapToDouble(BudgetRow::tonnes));
  }

  private List<String> conclusion() {
    if (inRange().count() < 2) {
      return List.of();
    }
    SchemeRange range = SchemeRange.of(inRange().mapToDouble(SchemeTotals::tonnes));
    return List.of(
        "Median of the whole domain: %s %s. Range: %s to %s %s."
            .formatted(
                unit.text(range.median()),
                unit.name(),
                unit.text(range.lowest()),
                unit.text(range.highest()),
                unit.name()),
        counted(),
        SchemeRange.CAUTION);
  }

  private String counted() {
    return "Medians and ranges are over "
        + inRange().map(run -> run.scheme).collect(joining(", "))
        + ".";
  }

  private List<List<String>> byScheme() {
    List<List<String>> table =
        new ArrayList<>(List.of(List.of("scheme", "t N", "kg N/ha land", "fertiliser's NO")));
    for (Member member : members) {
      BudgetRow row = member.run.rows.get(0);
      table.add(
          List.of(
              member.run.scheme,
              Text.number(row.tonnes(), 4),
              row.landHa() > 0 ? Text.number(row.kgPerHa(), 3) : "0",
              member.fertilizer));
    }
    return table;
  }

  /**
   * A row for each period and region, with a column for each scheme. Medians cannot be added up, so
   * the whole run gets rows of its own.
   */
  private List<List<String>> byRow() {
    List<String> header =
        new ArrayList<>(List.of("period", "region", "median, " + unit.name(), "lowest", "highest"));
    members.forEach(member -> header.add(member.run.scheme));
    List<List<String>> table = new ArrayList<>(List.of(header));
    SchemeTotals first = members.get(0).run;
    IntStream.range(0, first.rows.size()).forEach(k -> table.add(line(run -> run.rows.get(k))));
    if (first.rows.size() > first.wholeRows.size()) {
      IntStream.range(0, first.wholeRows.size())
          .forEach(k -> table.add(line(run -> run.wholeRows.get(k))));
    }
    return table;
  }

  private List<String> line(Function<SchemeTotals, BudgetRow> row) {
    BudgetRow first = row.apply(members.get(0).run);
    SchemeRange range = rangeOf(row);
    List<String> cells = new ArrayList<>(List.of(first.period(), first.shownRegion()));
    DoubleStream.concat(
            DoubleStream.of(range.median(), range.lowest(), range.highest()),
            members.stream().mapToDouble(member -> row.apply(member.run).tonnes()))
        .forEach(tonnes -> cells.add(Double.isNaN(tonnes) ? "-" : unit.text(tonnes)));
    return cells;
  }

  /** A budget's rows, each with its scheme and with the range of its period and region. */
  private List<Map<String, Object>> records() {
    List<Map<String, Object>> records = new ArrayList<>();
    List<BudgetRow> rows = members.get(0).run.rows;
    for (int k = 0; k < rows.size(); k++) {
      if (regions.isPresent() && rows.get(k).region().equals(Regions.WHOLE)) {
        continue; // it would count twice in a program's sum
      }
      int place = k;
      SchemeRange range = rangeOf(run -> run.rows.get(place));
      for (Member member : members) {
        Map<String, Object> record = new LinkedHashMap<>(Map.of("scheme", member.run.scheme));
        record.putAll(member.run.rows.get(k).columns(Species.NO));
        record.put("in_range", member.inRange);
        record.put("median_t_n", range.median());
        record.put("lowest_t_n", range.lowest());
        record.put("highest_t_n", range.highest());
        records.add(record);
      }
    }
    return records;
  }

  /**
   * The report. The request must have asked for one. {@code faults} tells of the schemes that could
   * not run.
   */
  public String html(List<String> faults) {
    List<RunSummary> runs =
        members.stream().map(member -> member.run.summary.orElseThrow()).toList();
    Report report =
        new Report(
            runs,
            members.stream().map(member -> member.run.scheme).toList(),
            request.regions.orElse(RegionChoice.COUNTRIES),
            regions);
    return report.html(
        Stream.of(
                inRange().count() > 1 ? List.of(counted()) : List.<String>of(), faults, regionNotes)
            .flatMap(Collection::stream)
            .toList(),
        inRange().map(run -> run.summary.orElseThrow()).toList(),
        request.isDivided() ? byRow() : List.of());
  }
}
