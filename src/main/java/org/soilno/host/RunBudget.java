package org.soilno.host;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.output.result.EmissionTotals;
import org.soilno.spi.Grid;
import org.soilno.spi.Model;
import org.soilno.spi.Species;
import org.soilno.spi.Text;

/** What a run emitted, in moles. It counts the hours that the run claims in its files. */
final class RunBudget {
  final double[] molByCategory;
  final double[] molByPart;
  final double[] weather;

  /** All of it, for a plugin that has no categories. */
  double unsplitMol;

  /** Starts from an {@link #encoded} budget, or from nothing if the text is empty. */
  RunBudget(Model model, String earlier) {
    int categories = model.categories().size();
    int all = categories + model.parts().size();
    double[] mol =
        earlier.isEmpty()
            ? new double[all + 1]
            : Stream.of(earlier.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    molByCategory = Arrays.copyOf(mol, categories);
    molByPart = Arrays.copyOfRange(mol, categories, all);
    unsplitMol = mol[all];
    weather = Arrays.copyOfRange(mol, all + 1, all + 1 + WeatherMeans.SUMS);
  }

  void add(RunBudget other) {
    Arrays.setAll(molByCategory, k -> molByCategory[k] + other.molByCategory[k]);
    Arrays.setAll(molByPart, k -> molByPart[k] + other.molByPart[k]);
    unsplitMol += other.unsplitMol;
    Arrays.setAll(weather, k -> weather[k] + other.weather[k]);
  }

  double total() {
    return unsplitMol + Arrays.stream(molByCategory).sum();
  }

  String encoded() {
    return Stream.of(molByCategory, molByPart, new double[] {unsplitMol}, weather)
        .flatMapToDouble(Arrays::stream)
        .mapToObj(Double::toString)
        .collect(joining(" "));
  }

  Map<String, Map<String, Double>> splits(Run run) {
    Species species = run.plugin().species();
    return Map.of(
        "category", tonnes(species, run.model().categories(), molByCategory),
        "part", tonnes(species, run.model().parts(), molByPart));
  }

  private static Map<String, Double> tonnes(Species species, List<String> names, double[] mol) {
    Map<String, Double> tonnes = new LinkedHashMap<>();
    IntStream.range(0, mol.length)
        .forEach(
            k -> tonnes.put(names.get(k), EmissionTotals.tonnes(species, Math.max(0, mol[k]))));
    return tonnes;
  }

  List<String> lines(Run run) {
    Species species = run.plugin().species();
    Model model = run.model();
    double total = total();
    Grid grid = run.domain().wanted().georeference().grid();
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s by %s, %s, %s by %s cells"
            .formatted(
                species.name(),
                run.source().name(),
                run.period().counted().text(),
                grid.columns(),
                grid.rows()));
    lines.add(headline(species, EmissionTotals.tonnes(species, total), run.landM2(), grid.cells()));
    BiFunction<String, Double, List<String>> row =
        (name, mol) ->
            List.of(
                name,
                Text.number(EmissionTotals.tonnes(species, mol), 5) + " t " + species.element(),
                Text.percent(mol, total));
    List<List<String>> rows = new ArrayList<>(List.of(row.apply("total", total)));
    IntStream.range(0, molByCategory.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -molByCategory[k]))
        .forEach(k -> rows.add(row.apply(model.categories().get(k), molByCategory[k])));
    lines.addAll(Text.table(rows));
    if (molByPart.length > 0) {
      lines.add(
          IntStream.range(0, molByPart.length)
              .mapToObj(
                  k ->
                      model.parts().get(k)
                          + " "
                          + model
                              .whyNoShare(model.parts().get(k))
                              .orElse(Text.percent(Math.max(0, molByPart[k]), total)))
              .collect(joining(", ", "Shares: ", "")));
    }
    lines.addAll(model.notes(run.budgetAreaM2()));
    lines.addAll(WeatherMeans.lines(weather, run.fields(), ""));
    return lines;
  }

  /** A single cell is a site, whose flux per hectare means more than its tonnes. */
  private static String headline(Species species, double tonnes, double landM2, int cells) {
    String mass = Text.mass(tonnes) + " " + species.element();
    if (landM2 == 0) {
      return "Total: " + mass;
    }
    String perHectare = Text.number(tonnes * 1e7 / landM2, 3) + " kg " + species.element() + "/ha";
    return "Total: " + (cells == 1 ? perHectare : mass + ", or " + perHectare + " of land");
  }
}
