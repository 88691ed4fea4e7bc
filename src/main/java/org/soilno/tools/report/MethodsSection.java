package org.soilno.tools.report;

import static java.util.stream.Collectors.joining;
import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.soilno.output.result.RunNotes;
import org.soilno.tools.budget.MassUnit;

/** The end of a report: what went into each run, and a paragraph for a paper. */
final class MethodsSection {
  /** The lines of a run's inputs that a paper would state. */
  private static final String STATED = "(Weather|Land use|Fertiliser|Deposition|Manure): .*";

  private MethodsSection() {}

  static String inputs(List<RunSummary> runs, List<String> labels) {
    StringBuilder html = new StringBuilder("<h2>Inputs and warnings</h2>\n");
    for (int k = 0; k < runs.size(); k++) {
      RunNotes notes = runs.get(k).notes();
      int count = notes.warnings().size();
      html.append("<details open><summary>")
          .append(
              escapeHtml4(
                  labels.get(k)
                      + (count == 0
                          ? ""
                          : count == 1 ? " (1 warning)" : " (" + count + " warnings)")))
          .append("</summary>\n")
          .append(
              notes.inputs().isEmpty()
                  ? HtmlPage.note(
                      "These files record no inputs or warnings. Run the case again to see them.")
                  : list(
                      Stream.of(
                              Stream.of(notes.description()).filter(text -> !text.isEmpty()),
                              notes.inputs().stream(),
                              notes.warnings().stream().map(warning -> "Warning: " + warning))
                          .flatMap(lines -> lines)))
          .append("</details>\n");
    }
    return html
        + (runs.get(0).origin.isEmpty()
            ? ""
            : HtmlPage.note(
                "The inputs are those of a run's first file. Warnings that came after the first"
                    + " hour was computed are only in the run's log."));
  }

  static String paragraph(List<RunSummary> runs, List<String> labels, List<RunSummary> inRange) {
    RunSummary first = runs.get(0);
    boolean alike = runs.stream().allMatch(run -> run.isComparableTo(first));
    String gas = ReportData.gas(first.species);
    MassUnit unit = RunSummary.unitFor(runs);
    DoubleFunction<String> mass = tonnes -> unit.text(tonnes) + " " + unit.name();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Hourly %s emissions were computed with %s%s."
            .formatted(
                gas,
                distinct(runs, run -> Stream.of(("soilno " + run.notes().version()).strip()))
                    .collect(joining(" and ")),
                alike ? extent(first) : ""));
    for (int k = 0; k < runs.size(); k++) {
      RunSummary run = runs.get(k);
      String scheme = run.notes().scheme();
      String cited =
          run.notes().references().stream().map(MethodsSection::citation).collect(joining("; "));
      sentences.add(
          (labels.get(k).equals(scheme)
                  ? "The scheme " + scheme
                  : "The run %s%s"
                      .formatted(
                          labels.get(k), scheme.isEmpty() ? "" : ", with the scheme " + scheme))
              + (cited.isEmpty() ? "" : " (after " + cited + ")")
              + (labels.get(k).equals(scheme) || scheme.isEmpty() ? "" : ",")
              + " gave "
              + mass.apply(run.totalTonnes())
              + (alike ? "" : extent(run))
              + changes(run.notes())
              + ".");
    }
    if (inRange.size() > 1) {
      sentences.add(range(inRange, mass));
    }
    sentences.addAll(statedInputs(runs, labels));
    return "<h2>Methods</h2>\n"
        + HtmlPage.note(
            "A paragraph to adapt. Add your weather model's version and your maps' sources.")
        + "<p id=\"methods\">"
        + escapeHtml4(String.join(" ", sentences).strip())
        + "</p>\n"
        + list(distinct(runs, run -> run.notes().references().stream()).sorted());
  }

  /**
   * Lists the coefficients and options that the user changed. With them, the scheme differs from
   * the cited one.
   */
  private static String changes(RunNotes notes) {
    String own =
        notes.inputs().stream()
            .filter(line -> line.startsWith("Settings: "))
            .flatMap(line -> Stream.of(line.substring("Settings: ".length()).split("; ", -1)))
            .filter(
                setting ->
                    setting.startsWith(notes.scheme() + ".")
                        || setting.matches("soil_no.scale .*|and \\d+ more"))
            .collect(joining(", "));
    return own.isEmpty() ? "" : ", with " + own;
  }

  /**
   * A sentence for each input, from the first clause of its line. It names the runs that used the
   * input, unless all did.
   */
  private static List<String> statedInputs(List<RunSummary> runs, List<String> labels) {
    Map<String, List<String>> users = new LinkedHashMap<>();
    for (int k = 0; k < runs.size(); k++) {
      for (String line : runs.get(k).notes().inputs()) {
        if (line.matches(STATED)) {
          users
              .computeIfAbsent(line.replaceFirst("[;.] .*", ""), any -> new ArrayList<>())
              .add(labels.get(k));
        }
      }
    }
    List<String> sentences = new ArrayList<>();
    users.forEach(
        (input, names) ->
            sentences.add(
                input
                    + (names.size() < runs.size()
                        ? " (in " + String.join(", ", names) + ")."
                        : ".")));
    return sentences;
  }

  private static String extent(RunSummary run) {
    return " from %s%s"
        .formatted(
            run.period().text(),
            run.grid.cells() == 1
                ? ", for one cell"
                : ", on a grid of " + run.grid.columns() + " by " + run.grid.rows() + " cells");
  }

  private static String range(List<RunSummary> inRange, DoubleFunction<String> mass) {
    SchemeRange range = SchemeRange.of(inRange.stream().mapToDouble(RunSummary::totalTonnes));
    return ("The median of %s is %s. They range from %s to %s, which is a spread between schemes"
            + " and not a confidence interval.")
        .formatted(
            inRange.stream().map(run -> run.notes().scheme()).collect(joining(", ")),
            mass.apply(range.median()),
            mass.apply(range.lowest()),
            mass.apply(range.highest()));
  }

  /** "Williams et al., 1992", from "Williams et al. (1992): An inventory...". */
  private static String citation(String reference) {
    return reference.replaceFirst(":.*", "").replaceFirst(" \\((\\d+)\\)$", ", $1");
  }

  private static Stream<String> distinct(
      List<RunSummary> runs, Function<RunSummary, Stream<String>> lines) {
    return runs.stream().flatMap(lines).distinct();
  }

  private static String list(Stream<String> items) {
    return items
        .map(item -> "<li>" + escapeHtml4(item) + "</li>\n")
        .collect(joining("", "<ul>", "</ul>\n"));
  }
}
