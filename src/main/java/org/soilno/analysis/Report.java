package org.soilno.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.soilno.analysis.regions.Regions;
import org.soilno.spi.InputException;
import org.soilno.spi.Species;
import org.soilno.spi.Text;

/** One self-contained page on some runs. Its tables are plain HTML, and D3 draws its pictures. */
public final class Report {
  private static final int MOST_RUNS = 10;
  private static final int MOST_REGIONS = 15;
  private static final String OTHERS = "other regions";

  private final List<RunSummary> runs = new ArrayList<>();

  private final List<String> labels;
  private final Species species;

  private Report(List<Path> files, List<String> labels) {
    this.labels = labels;
    List<List<Path>> groups = RunSummary.group(files);
    if (groups.size() > MOST_RUNS) {
      throw new InputException(
          groups.get(MOST_RUNS).get(0)
              + ": would be run number "
              + (MOST_RUNS + 1)
              + ", and a report shows at most "
              + MOST_RUNS
              + ". Give each run's files in order of time, or fewer runs.");
    }
    groups.forEach(group -> runs.add(new RunSummary(group)));
    species = runs.get(0).ledger.species();
    for (RunSummary run : runs) {
      if (!run.ledger.species().name().equals(species.name())) {
        throw new InputException(
            run.files.get(0)
                + ": holds another gas than "
                + files.get(0)
                + ". Make a report for each.");
      }
    }
  }

  /**
   * {@code labels} name the runs in order, or are none; {@code regions} is as in {@link
   * Regions#of}.
   */
  public static String html(List<Path> files, List<String> labels, String regions) {
    Report report = new Report(files, labels);
    if (!labels.isEmpty() && labels.size() != report.runs.size()) {
      throw new InputException(
          "--label is given "
              + labels.size()
              + " times, and the files are "
              + report.runs.size()
              + " runs. Give one for each run, in order.");
    }
    String title =
        report.species.name().equals("NO") ? "Soil NO" : report.species.name() + " emissions";
    return Page.of(
        title,
        "<h1>"
            + escapeHtml4(title)
            + "</h1>\n<table id=\"runs\">"
            + report.runTable()
            + "</table>\n"
            + report.notes()
            + "<section id=\"maps\"><h2>Mean flux</h2></section>\n"
            + "<section id=\"differences\"></section>\n"
            + "<div class=\"panels\"><section id=\"series\"><h2>Domain mean</h2></section><section"
            + " id=\"cycle\"><h2>Daily cycle</h2></section></div>\n"
            + report.regions(regions)
            + report.budget("part")
            + report.budget("category")
            + Page.note(
                "Means are over the whole area, water included. Totals count each step but the last"
                    + " for one hour."),
        ReportData.json(report.runs, report.unit(), report::isComparable),
        "report-maps.js",
        "report-charts.js");
  }

  private String unit() {
    return "ng " + species.element() + " m⁻² s⁻¹";
  }

  /** The largest regions, and the others together. */
  private String regions(String choice) {
    Set<String> notes = new LinkedHashSet<>();
    for (RunSummary run : runs) {
      Map<String, Double> tonnes = new LinkedHashMap<>();
      (run.isOn(runs.get(0)) ? runs.get(0) : run)
          .regions(choice, notes::add)
          .forEach((name, region) -> tonnes.put(name, run.tonnesIn(region)));
      if (!tonnes.isEmpty()) {
        run.tonnes.put("region", tonnes);
      }
    }
    Set<String> shown =
        runs.stream()
            .flatMap(run -> run.tonnes.getOrDefault("region", Map.of()).entrySet().stream())
            .sorted(
                Comparator.comparing(
                    e ->
                        e.getKey().equals(Regions.REST) ? Double.NEGATIVE_INFINITY : -e.getValue()))
            .map(Map.Entry::getKey)
            .distinct()
            .limit(MOST_REGIONS)
            .collect(Collectors.toSet());
    runs.forEach(
        run ->
            run.tonnes.computeIfPresent(
                "region",
                (kind, all) ->
                    all.entrySet().stream()
                        .collect(
                            Collectors.toMap(
                                e -> shown.contains(e.getKey()) ? e.getKey() : OTHERS,
                                Map.Entry::getValue,
                                Double::sum,
                                LinkedHashMap::new))));
    return budget("region") + notes.stream().map(Page::note).collect(joining());
  }

  private boolean isComparable(RunSummary run) {
    return run.isOn(runs.get(0)) && run.counted.equals(runs.get(0).counted);
  }

  private String label(RunSummary run) {
    if (!labels.isEmpty()) {
      return labels.get(runs.indexOf(run));
    }
    boolean ambiguous =
        run.scheme.isEmpty()
            || runs.stream().filter(other -> other.scheme.equals(run.scheme)).count() > 1;
    return ambiguous ? (runs.indexOf(run) + 1) + ": " + run.files.get(0).getFileName() : run.scheme;
  }

  private String runTable() {
    StringBuilder html =
        new StringBuilder(
            "<thead>"
                + Page.row(
                    "th",
                    Stream.of(
                        "Run",
                        "Files",
                        "Period",
                        "Cells",
                        "Mean, " + unit(),
                        "Total, t " + species.element(),
                        runs.size() > 1 ? "Against the first" : ""))
                + "</thead><tbody>");
    for (RunSummary run : runs) {
      double base = runs.get(0).totalTonnes();
      String change =
          runs.indexOf(run) == 0 || !isComparable(run) || base == 0
              ? ""
              : String.format(Locale.ROOT, "%+.1f %%", 100 * (run.totalTonnes() / base - 1))
                  .replaceFirst("^[+-]0\\.0 ", "0.0 ");
      html.append(
          Page.row(
              "td",
              Stream.of(
                  label(run),
                  run.files.get(0).getFileName()
                      + (run.files.size() > 1 ? " and " + (run.files.size() - 1) + " more" : "")
                      + " ("
                      + run.format
                      + ")",
                  run.period(),
                  run.grid.columns() + " × " + run.grid.rows(),
                  Text.number(run.meanFlux(), 3),
                  Text.number(run.totalTonnes(), 5),
                  change)));
    }
    return html + "</tbody>";
  }

  private String notes() {
    List<String> notes = new ArrayList<>();
    for (RunSummary run : runs) {
      if (!isComparable(run)) {
        notes.add(
            label(run)
                + " has another grid or period than the first run, so no difference is shown.");
      }
      if (run.holdsOtherSources && run.format.equals("wrfchem")) {
        notes.add(label(run) + " holds no true cell areas, so its total takes DX times DY.");
      }
      run.notes.forEach(note -> notes.add((runs.size() > 1 ? label(run) + ": " : "") + note));
    }
    if (runs.stream().allMatch(run -> run.tonnes.isEmpty())) {
      notes.add(
          "For a budget by category and by part, write cf files with by_category and by_part set in"
              + " &output.");
    }
    return notes.stream().map(Page::note).collect(joining());
  }

  private String budget(String split) {
    List<RunSummary> having = runs.stream().filter(run -> run.tonnes.containsKey(split)).toList();
    Map<String, Double> sizes = new LinkedHashMap<>();
    having.forEach(
        run ->
            requireNonNull(run.tonnes.get(split))
                .forEach((name, tonnes) -> sizes.merge(name, tonnes, Math::max)));
    String unit = InventoryText.unit(sizes.values().stream().mapToDouble(v -> v).max().orElse(0));
    double largest = sizes.values().stream().mapToDouble(v -> v).max().orElse(0);
    StringBuilder html =
        new StringBuilder(
            "<h2>Budget by "
                + split
                + ", "
                + unit
                + " "
                + escapeHtml4(species.element())
                + "</h2>\n<table class=\"budget\">"
                + Page.row("th", Stream.concat(Stream.of(""), having.stream().map(this::label))));
    for (String name :
        sizes.keySet().stream()
            .sorted(
                Comparator.comparing(
                    key ->
                        split.equals("part") || key.equals(OTHERS) || key.equals(Regions.REST)
                            ? Double.MAX_VALUE
                            : -sizes.getOrDefault(key, 0.0)))
            .toList()) {
      html.append("<tr><th>")
          .append(escapeHtml4(split.equals("region") ? name : name.replace('_', ' ')))
          .append("</th>");
      for (RunSummary run : having) {
        Double tonnes = requireNonNull(run.tonnes.get(split)).get(name);
        html.append(
            tonnes == null
                ? "<td></td>"
                : "<td class=\"run"
                    + runs.indexOf(run)
                    + "\" style=\"--share:"
                    + Math.round(largest > 0 ? 100 * tonnes / largest : 0)
                    + "%\">"
                    + Text.number(tonnes / InventoryText.tonnesIn(unit), 4)
                    + " <small>"
                    + Text.percent(tonnes, run.totalTonnes())
                    + "</small></td>");
      }
      html.append("</tr>\n");
    }
    return having.isEmpty() ? "" : html + "</table>\n";
  }
}
