package org.soilno.tools.report;

import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.input.regions.Regions;
import org.soilno.spi.Text;
import org.soilno.tools.budget.MassUnit;

/** A report's tables of tonnes by region, part or category, with a column for each run. */
final class BudgetTables {
  private static final int MOST_REGIONS = 15;

  /** A category is put under "other" if it has less than this share of every run's total. */
  private static final double SMALL = 0.01;

  private static final String OTHER_REGIONS = "other regions";
  private static final String OTHER = "other";

  private final List<RunSummary> runs;
  private final List<String> labels;

  BudgetTables(List<RunSummary> runs, List<String> labels) {
    this.runs = runs;
    this.labels = labels;
  }

  /** The table for one kind of split. Empty if no run has that split. */
  String html(String split) {
    Map<RunSummary, Map<String, Double>> columns = new LinkedHashMap<>();
    runs.stream()
        .filter(run -> run.tonnes.containsKey(split))
        .forEach(run -> columns.put(run, run.tonnes.getOrDefault(split, Map.of())));
    if (columns.isEmpty()) {
      return "";
    }
    List<String> names = new ArrayList<>(largest(columns, (run, tonnes) -> tonnes).keySet());
    if (!split.equals("part")) {
      fold(split, columns, names);
    }
    Collection<Double> sizes = largest(columns, (run, tonnes) -> tonnes).values();
    MassUnit unit = RunSummary.unitFor(runs);
    double most = sizes.stream().mapToDouble(size -> size).max().orElse(0);
    StringBuilder html =
        new StringBuilder("<h2>")
            .append(escapeHtml4("Budget by " + split + ", " + unit.name()))
            .append("</h2>\n<div class=\"wide\"><table class=\"budget\">")
            .append(
                HtmlPage.row(
                    "th",
                    Stream.concat(
                        Stream.of(""),
                        columns.keySet().stream().map(run -> labels.get(runs.indexOf(run))))));
    for (String name : names) {
      html.append("<tr><th>")
          .append(escapeHtml4(split.equals("region") ? name : name.replace('_', ' ')))
          .append("</th>");
      columns.forEach(
          (run, column) -> {
            Optional<String> words =
                split.equals("part") ? wordsFor(run, name, column.get(name)) : Optional.empty();
            html.append(
                words
                    .map(text -> "<td>" + escapeHtml4(text) + "</td>")
                    .orElseGet(() -> cell(run, column.get(name), unit, most)));
          });
      html.append("</tr>\n");
    }
    return html + "</table></div>\n";
  }

  /** Each name's largest figure in any run. */
  private static Map<String, Double> largest(
      Map<RunSummary, Map<String, Double>> columns, ToDoubleBiFunction<RunSummary, Double> figure) {
    Map<String, Double> largest = new LinkedHashMap<>();
    columns.forEach(
        (run, column) ->
            column.forEach(
                (name, tonnes) ->
                    largest.merge(name, figure.applyAsDouble(run, tonnes), Math::max)));
    return largest;
  }

  /** Sorts the names by size, and puts the small ones together in one row. */
  private static void fold(
      String split, Map<RunSummary, Map<String, Double>> columns, List<String> names) {
    boolean ofRegions = split.equals("region");
    Map<String, Double> shares =
        largest(columns, (run, tonnes) -> tonnes > 0 ? tonnes / run.totalTonnes() : 0);
    boolean hasRest = names.remove(Regions.REST);
    names.sort(Comparator.comparingDouble(name -> -shares.getOrDefault(name, 0.0)));
    List<String> small =
        ofRegions
            ? names.stream().skip(MOST_REGIONS).toList()
            : names.stream().filter(name -> shares.getOrDefault(name, 0.0) < SMALL).toList();
    if (small.size() > 1) {
      String other = ofRegions ? OTHER_REGIONS : OTHER;
      Set<String> folded = Set.copyOf(small);
      names.removeIf(name -> folded.contains(name) || name.equals(other));
      names.add(other);
      columns.replaceAll(
          (run, column) ->
              column.entrySet().stream()
                  .collect(
                      Collectors.toMap(
                          e -> folded.contains(e.getKey()) ? other : e.getKey(),
                          Map.Entry::getValue,
                          Double::sum)));
    }
    if (hasRest) {
      names.add(Regions.REST);
    }
  }

  /**
   * The words to show instead of a part's figure, if any. Files of the first releases do not say
   * why their fertiliser part is 0.
   */
  private static Optional<String> wordsFor(RunSummary run, String part, @Nullable Double tonnes) {
    boolean unexplained =
        run.notes().inputs().isEmpty()
            && part.equals("fertilizer")
            && tonnes != null
            && tonnes == 0;
    return unexplained
        ? Optional.of("none, or not separable")
        : Optional.ofNullable(run.notes().partsWithoutShare().get(part));
  }

  private String cell(RunSummary run, @Nullable Double tonnes, MassUnit unit, double most) {
    return tonnes == null
        ? "<td></td>"
        : "<td class=\"run"
            + runs.indexOf(run)
            + "\" style=\"--share:"
            + Math.round(most > 0 ? 100 * tonnes / most : 0)
            + "%\">"
            + unit.text(tonnes)
            + " <small>"
            + Text.percent(tonnes, run.totalTonnes())
            + "</small></td>";
  }
}
