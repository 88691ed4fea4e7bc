package org.soilno.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/** One self-contained page on some runs. Its tables are plain HTML, and D3 draws its pictures. */
public final class Report {
  private static final int MOST_RUNS = 10;
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";

  private final List<RunSummary> runs = new ArrayList<>();

  private Report(List<Path> files) {
    for (int i = 0; i < files.size(); i++) {
      try (EmissionFile file = EmissionFile.open(files.get(i), Optional.empty())) {
        if (runs.isEmpty() || !runs.get(runs.size() - 1).isContinuedBy(file)) {
          runs.add(new RunSummary(file));
        }
        if (runs.size() > MOST_RUNS) {
          throw new InputException(
              files.get(i)
                  + ": would be run number "
                  + runs.size()
                  + ", and a report shows at most "
                  + MOST_RUNS
                  + ". Give each run's files in order of time, or fewer runs.");
        }
        runs.get(runs.size() - 1)
            .add(file, i + 1 < files.size() && isFollowedAnHourLater(file, files.get(i + 1)));
      }
    }
  }

  private static boolean isFollowedAnHourLater(EmissionFile file, Path next) {

    try (EmissionFile following = EmissionFile.open(next, Optional.empty())) {
      return following
          .times()
          .get(0)
          .equals(file.times().get(file.times().size() - 1).plusSeconds(3600));
    }
  }

  public static String html(List<Path> files) {
    Report report = new Report(files);
    Map<String, String> parts =
        Map.of(
            "runs",
            report.runTable(),
            "notes",
            report.notes(),
            "budgets",
            report.budget("part") + report.budget("category"),
            "data",
            ReportData.json(report.runs, report::isComparable),
            "style",
            resource("report.css"),
            "library",
            "/* D3\n" + resource(D3 + "LICENSE") + "*/\n" + resource(D3 + "dist/d3.min.js"),
            "script",
            resource("report-maps.js") + resource("report-charts.js"));
    // One pass, so that a name in a user's file is never taken for a placeholder.
    return Pattern.compile("\\{\\{(\\w+)}}")
        .matcher(resource("report.html"))
        .replaceAll(m -> Matcher.quoteReplacement(requireNonNull(parts.get(m.group(1)))));
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean isComparable(RunSummary run) {
    return run.isOn(runs.get(0).grid) && run.counted.equals(runs.get(0).counted);
  }

  private String label(RunSummary run) {
    boolean ambiguous =
        run.scheme.isEmpty()
            || runs.stream().filter(other -> other.scheme.equals(run.scheme)).count() > 1;
    return ambiguous ? (runs.indexOf(run) + 1) + ": " + run.files.get(0).getFileName() : run.scheme;
  }

  private static String row(String tag, Stream<String> cells) {
    return cells
        .map(cell -> "<" + tag + ">" + escapeHtml4(cell) + "</" + tag + ">")
        .collect(joining("", "<tr>", "</tr>\n"));
  }

  private String runTable() {
    StringBuilder html =
        new StringBuilder(
            "<thead>"
                + row(
                    "th",
                    Stream.of(
                        "Run",
                        "Files",
                        "Period",
                        "Cells",
                        "Mean, ng N m⁻² s⁻¹",
                        "Total, t N",
                        runs.size() > 1 ? "Against the first" : ""))
                + "</thead><tbody>");
    for (RunSummary run : runs) {
      double base = runs.get(0).totalTonnes();
      String change =
          runs.indexOf(run) == 0 || !isComparable(run) || base == 0
              ? ""
              : String.format(Locale.ROOT, "%+.1f %%", 100 * (run.totalTonnes() / base - 1));
      html.append(
          row(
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
      if (run.holdsOtherSources) {
        notes.add(
            label(run)
                + " was added to another emissions file. Its lowest layer is shown, with that"
                + " file's own NO.");
      }
    }
    if (runs.stream().allMatch(run -> run.tonnes.isEmpty())) {
      notes.add(
          "For a budget by category and by part, write cf files with by_category and by_part set in"
              + " &output.");
    }
    return notes.stream()
        .map(note -> "<p class=\"note\">" + escapeHtml4(note) + "</p>\n")
        .collect(joining());
  }

  private String budget(String split) {
    List<RunSummary> having = runs.stream().filter(run -> run.tonnes.containsKey(split)).toList();
    Map<String, Double> sizes = new LinkedHashMap<>();
    having.forEach(
        run ->
            requireNonNull(run.tonnes.get(split))
                .forEach((name, tonnes) -> sizes.merge(name, tonnes, Math::max)));
    double largest = sizes.values().stream().mapToDouble(v -> v).max().orElse(0);
    StringBuilder html =
        new StringBuilder(
            "<h2>Budget by "
                + split
                + ", t N</h2>\n<table class=\"budget\">"
                + row("th", Stream.concat(Stream.of(""), having.stream().map(this::label))));
    for (String name :
        sizes.keySet().stream()
            .sorted(
                Comparator.comparing(
                    key -> split.equals("part") ? 0 : -sizes.getOrDefault(key, 0.0)))
            .toList()) {
      html.append("<tr><th>").append(escapeHtml4(name.replace('_', ' '))).append("</th>");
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
                    + Text.number(tonnes, 4)
                    + " <small>"
                    + Text.percent(tonnes, run.totalTonnes())
                    + "</small></td>");
      }
      html.append("</tr>\n");
    }
    return having.isEmpty() ? "" : html + "</table>\n";
  }
}
