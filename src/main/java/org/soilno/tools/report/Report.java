package org.soilno.tools.report;

import static java.util.stream.Collectors.joining;
import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.soilno.input.regions.Countries;
import org.soilno.input.regions.RegionChoice;
import org.soilno.input.regions.Regions;
import org.soilno.spi.InputException;
import org.soilno.spi.Species;
import org.soilno.spi.Text;
import org.soilno.tools.budget.BudgetRow;

/** One self-contained page on some runs. Its tables are plain HTML, and D3 draws its pictures. */
public final class Report {
  private static final int MOST_RUNS = 16;
  private static final int MOST_ROWS = 1000;

  private final List<RunSummary> runs;
  private final List<String> labels;
  private final Species species;

  /** The regions on each run's grid. A CSV series whose location is unknown has none. */
  private final Map<RunSummary, Regions> regions = new HashMap<>();

  private final Set<String> regionNotes = new LinkedHashSet<>();

  /** {@code found} are the regions on the first run's grid, if the caller has them already. */
  Report(List<RunSummary> runs, List<String> labels, RegionChoice choice, Optional<Regions> found) {
    this.runs = runs;
    this.labels = labels;
    species = runs.get(0).species;
    found.ifPresent(known -> regions.put(runs.get(0), known));
    for (RunSummary run : runs) {
      Optional<Regions> ofTheFirst =
          Optional.ofNullable(regions.get(runs.get(0))).filter(any -> run.isOn(runs.get(0)));
      ofTheFirst
          .or(
              () ->
                  run.resultGrid.where().map(where -> new Regions(choice, where, regionNotes::add)))
          .ifPresent(own -> divide(run, own));
    }
  }

  private void divide(RunSummary run, Regions own) {
    regions.put(run, own);
    Map<String, Double> tonnes = new LinkedHashMap<>();
    own.shares(run.resultGrid.emittingLand(), regionNotes::add)
        .forEach((name, region) -> tonnes.put(name, run.tonnesIn(region)));
    run.tonnes.put("region", tonnes);
  }

  /**
   * The report on some files. {@code labels} names the runs in order, or is empty for default
   * names.
   */
  public static String html(List<Path> files, List<String> labels, RegionChoice regions) {
    List<List<Path>> groups = RunFiles.group(files);
    if (groups.size() > MOST_RUNS) {
      throw new InputException(
          ("%s: would be run number %s, and a report shows at most %s. Give each run's files in"
                  + " order of time, or fewer runs.")
              .formatted(groups.get(MOST_RUNS).get(0), MOST_RUNS + 1, MOST_RUNS));
    }
    if (!labels.isEmpty() && labels.size() != groups.size()) {
      throw new InputException(
          "--label is given %s times, and the files are %s runs. Give one for each run, in order."
              .formatted(labels.size(), groups.size()));
    }
    List<RunSummary> runs = groups.stream().map(RunFiles::read).toList();
    for (int k = 1; k < runs.size(); k++) {
      if (!runs.get(k).species.name().equals(runs.get(0).species.name())) {
        throw new InputException(
            "%s: holds another gas than %s. Make a report for each."
                .formatted(groups.get(k).get(0), files.get(0)));
      }
    }
    return new Report(
            runs,
            labels.isEmpty() ? runs.stream().map(run -> label(run, runs)).toList() : labels,
            regions,
            Optional.empty())
        .html(List.of(), List.of(), List.of());
  }

  private static String label(RunSummary run, List<RunSummary> runs) {
    String scheme = run.notes().scheme();
    boolean ambiguous =
        scheme.isEmpty()
            || runs.stream().filter(other -> other.notes().scheme().equals(scheme)).count() > 1;
    return ambiguous ? (runs.indexOf(run) + 1) + ": " + run.name : scheme;
  }

  /**
   * The page.
   *
   * @param cautions further notes for the reader
   * @param inRange the runs whose median and range are shown; may be empty
   * @param byRow a header, and a row with the range for each period and region; may be empty
   */
  String html(List<String> cautions, List<RunSummary> inRange, List<List<String>> byRow) {
    String title = BudgetRow.isNo(species) ? "Soil NO" : species.name() + " emissions";
    Set<String> ofBorders = borderNotes();
    BudgetTables budgets = new BudgetTables(runs, labels);
    return HtmlPage.of(
        title,
        "<h1>"
            + escapeHtml4(title)
            + "</h1>\n"
            + runTable()
            + remarks()
            + notes(cautions.stream().filter(note -> !ofBorders.contains(note)).toList())
            + "<section id=\"totals\"><h2>Totals</h2></section>\n"
            + (inRange.size() > 1 ? HtmlPage.note(SchemeRange.CAUTION) : "")
            + "<section id=\"maps\"><h2>Mean flux</h2></section>\n"
            + notes(ofBorders)
            + rangeTable(byRow)
            + "<section id=\"differences\"></section>\n"
            + "<div class=\"panels\"><section id=\"series\"><h2>Domain mean</h2></section><section"
            + " id=\"cycle\"><h2>Daily cycle</h2></section></div>\n"
            + budgets.html("region")
            + notes(regionNotes.stream().filter(note -> !ofBorders.contains(note)).toList())
            + budgets.html("part")
            + budgets.html("category")
            + HtmlPage.note(
                "Means are over the whole area, water included. Totals count each step but the last"
                    + " for one hour.")
            + MethodsSection.inputs(runs, labels)
            + MethodsSection.paragraph(runs, labels, inRange),
        ReportData.json(runs, regions, inRange),
        "report-maps.js",
        "report-charts.js");
  }

  private static String notes(Collection<String> notes) {
    return notes.stream().map(HtmlPage::note).collect(joining());
  }

  /** Cautions about the countries' outlines, which a map draws unless the user gave their own. */
  private Set<String> borderNotes() {
    Set<String> notes = new LinkedHashSet<>();
    for (RunSummary run : runs) {
      Regions own = regions.get(run);
      if (own != null
          && !own.hasOwnOutlines()
          && run.grid.cells() > 1
          && (run.equals(runs.get(0)) || !run.isOn(runs.get(0)))) {
        notes.add(Countries.caution(run.resultGrid.where().orElseThrow()));
      }
    }
    return notes;
  }

  private String runTable() {
    boolean ofFiles = !runs.get(0).origin.isEmpty();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Run",
            ofFiles ? "Files" : "",
            "Period",
            "Cells",
            "Mean, " + ReportData.unit(species),
            "Total, t " + species.element(),
            runs.size() > 1 ? "Against the first" : ""));
    double base = runs.get(0).totalTonnes();
    for (int k = 0; k < runs.size(); k++) {
      RunSummary run = runs.get(k);
      String change =
          k == 0 || !run.isComparableTo(runs.get(0)) || base == 0
              ? ""
              : String.format(Locale.ROOT, "%+.1f %%", 100 * (run.totalTonnes() / base - 1))
                  .replaceFirst("^[+-]0\\.0 ", "0.0 ");
      rows.add(
          List.of(
              labels.get(k),
              run.origin,
              run.period().text(),
              run.grid.columns() + " × " + run.grid.rows(),
              Text.number(run.meanFlux(), 3),
              Text.number(run.totalTonnes(), 5),
              change));
    }
    return HtmlPage.table("runs", rows);
  }

  private static String rangeTable(List<List<String>> rows) {
    return rows.isEmpty()
        ? ""
        : "<h2>Median and range</h2>\n"
            + HtmlPage.table("range", rows.subList(0, Math.min(rows.size(), MOST_ROWS + 1)))
            + (rows.size() > MOST_ROWS + 1
                ? HtmlPage.note(
                    "These are the first " + MOST_ROWS + " rows. The command printed them all.")
                : "");
  }

  private String remarks() {
    List<String> notes = new ArrayList<>();
    for (int k = 0; k < runs.size(); k++) {
      String label = labels.get(k);
      if (!runs.get(k).isComparableTo(runs.get(0))) {
        notes.add(
            label + " has another grid or period than the first run, so no difference is shown.");
      }
      runs.get(k).remarks.forEach(note -> notes.add((runs.size() > 1 ? label + ": " : "") + note));
    }
    if (runs.stream().allMatch(run -> Set.of("region").containsAll(run.tonnes.keySet()))) {
      notes.add(
          "For a budget by category and by part, write cf files with by_category and by_part set in"
              + " &output.");
    }
    return notes(notes);
  }
}
