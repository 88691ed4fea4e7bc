package org.soilno.tools.fielddata.accuracy;

import static java.util.stream.Collectors.joining;
import static org.soilno.tools.fielddata.accuracy.Rows.line;
import static org.soilno.tools.fielddata.accuracy.Rows.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.soil.Scheme;
import org.soilno.spi.Text;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.tools.fielddata.Skill;

/** The schemes against farm plots' yearly totals, and the field fit that is made from them. */
final class FarmPlots {
  static final Path FIT = Path.of("namelists/examples/yl95-field-fit.nml");
  private static final String NO_BOXES = "yl95.rice_boxes=.false.";
  private static final List<String> FIVE =
      List.of("yl95", "bdsnp", "beis4", "megan3", "williams92");
  private static final int CROPLAND = 12;

  /** In kg N per hectare, for each plot. */
  private final class Modelled {
    final double[] background = new double[plots.size()];
    final double[] fertilizer = new double[plots.size()];

    double[] total() {
      return IntStream.range(0, background.length)
          .mapToDouble(k -> background[k] + fertilizer[k])
          .toArray();
    }
  }

  private final Runs runs;
  private final List<Map<String, String>> plots;
  private final Sample sample;

  FarmPlots(Runs runs) throws IOException {
    this.runs = runs;
    plots = Rows.table("farmland.csv").stream().filter(row -> number(row, "days") >= 300).toList();
    sample =
        new Sample(
            plots.stream().map(FarmPlots::site).toList(),
            plots.stream().mapToDouble(plot -> number(plot, "no_kg_n_ha")).toArray());
  }

  /** A study may give one farm several coordinates, and two studies may share a farm. */
  private static String site(Map<String, String> plot) {
    return plot.get("site").replace(",", "");
  }

  Map<String, String> parts() {
    Map<String, double[]> totals = new LinkedHashMap<>();
    Runs.SCHEMES.forEach(
        scheme -> totals.put(scheme.settings().name(), model(Runs.atSoil(scheme)).total()));
    Modelled unfitted = model(Runs.atSoil(Runs.scheme("yl95"), NO_BOXES));
    String fit = writeFit(unfitted);
    double[] fitted =
        model(Runs.atSoil(Runs.scheme("yl95"), "run.include=" + FIT.toAbsolutePath())).total();
    double[] days = plots.stream().mapToDouble(plot -> number(plot, "days")).toArray();
    List<String> lines = new ArrayList<>();
    lines.add(
        score("the field fit, on sites left out", sample.fittedToOtherSites(unfitted.total())));
    lines.add(score("the field fit, on its own plots", fitted));
    lines.add(score("a constant: the other sites' mean", sample.fittedToOtherSites(days)));
    totals.forEach((name, model) -> lines.add(score("`" + name + "`", model)));
    List<String> forAllLand =
        Runs.SCHEMES.stream().filter(Scheme::isForAllLand).map(s -> s.settings().name()).toList();
    return Map.of(
        "farmland", String.join("\n", lines),
        "plots", Integer.toString(plots.size()),
        "sites", Long.toString(sample.sites.stream().distinct().count()),
        "fit", fit,
        "heldByFive", held(FIVE, totals),
        "heldByAll", held(forAllLand, totals),
        "paired", paired());
  }

  private Modelled model(String... settings) {
    Map<List<Object>, Nc> done = new HashMap<>();
    Modelled modelled = new Modelled();
    for (int k = 0; k < plots.size(); k++) {
      Map<String, String> plot = plots.get(k);
      boolean rice = isRice(plot);
      String[] all =
          Stream.of(
                  List.of(settings),
                  List.of("soil_no.fertilizer_kg_n_ha=100"),
                  rice ? List.of("land_use.map(12)=rice") : List.<String>of())
              .flatMap(List::stream)
              .toArray(String[]::new);
      Nc run =
          done.computeIfAbsent(
              List.of(plot.get("lat"), plot.get("lon"), rice),
              key -> runs.at(plot.get("lat"), plot.get("lon"), CROPLAND, all));
      // Every scheme is linear in its fertiliser.
      double per100 = run.values("NO_fertilizer")[0] * Runs.KG_HA_YEAR_PER_NG_M2_S;
      modelled.background[k] =
          (run.values("NO")[0] * Runs.KG_HA_YEAR_PER_NG_M2_S - per100) * number(plot, "days") / 365;
      modelled.fertilizer[k] = per100 * number(plot, "n_input_kg_ha") / 100;
    }
    return modelled;
  }

  private String score(String name, double[] model) {
    Skill skill = Skill.of(model, sample.measured);
    return skill.medianRatio() == 0
        ? line(name, "emits nothing", "", "", "", "")
        : line(
            name,
            sample.ratioOfMeans(model),
            Text.number(skill.medianRatio(), 2),
            Rows.percent(skill.withinTwo()),
            Rows.percent(skill.withinThree()),
            String.format(Locale.ROOT, "%.2f", skill.correlation()));
  }

  private static boolean isRice(Map<String, String> plot) {
    return plot.get("crop").equalsIgnoreCase("rice");
  }

  /** Some schemes give rice nothing, so its plots would lie in any range. They are left out. */
  private String held(List<String> names, Map<String, double[]> totals) {
    int[] upland = IntStream.range(0, plots.size()).filter(k -> !isRice(plots.get(k))).toArray();
    long held =
        IntStream.of(upland)
            .filter(k -> names.stream().anyMatch(name -> totals.get(name)[k] <= sample.measured[k]))
            .filter(k -> names.stream().anyMatch(name -> totals.get(name)[k] >= sample.measured[k]))
            .count();
    return held + " of " + upland.length + " (" + Rows.percent((double) held / upland.length) + ")";
  }

  /** Writes the fit's namelist, and returns its settings. */
  private String writeFit(Modelled unfitted) {
    String csv =
        IntStream.range(0, plots.size())
            .mapToObj(
                k ->
                    Stream.of(
                            sample.sites.get(k),
                            plots.get(k).get("n_input_kg_ha"),
                            sample.measured[k],
                            unfitted.background[k],
                            unfitted.fertilizer[k])
                        .map(Object::toString)
                        .collect(joining(",")))
            .collect(
                joining(
                    "\n", "site,n_input_kg_ha,no_kg_n_ha,model_background,model_fertilizer\n", ""));
    String table =
        Cli.soilno("calibrate", Cli.write(runs.folder().resolve("plots.csv"), csv))
            .succeeds()
            .out()
            .replaceFirst("(?m)^/$", "  rice_boxes = .false.\n/");
    Cli.write(
        FIT,
"""
! yl95's farmland, fitted to yearly chamber totals compiled by Huddell et al. (2020). Use it with
! include in &run. Each plot was modelled at the soil, in semi-synthetic weather: docs/accuracy.md
! has the method. It says nothing of other land. Plain cropland is never taken for rice here, so
! give paddy fields the category 'rice' in &land_use.
"""
            + table);
    return table
        .lines()
        .filter(text -> text.matches("  \\w.*"))
        .map(String::strip)
        .collect(joining("\n"));
  }

  private static String paired() {
    return Cli.soilno("calibrate", Cli.shared("data/field/farmland.csv"))
        .succeeds()
        .out()
        .replaceFirst(
            "(?s).*  ! (\\d+) plots.*: (median .* %), (mean .*? %).*",
            "$1 fertilised plots lost a $2 and a $3");
  }
}
