package org.soilno.tools.fielddata.accuracy;

import static org.soilno.tools.fielddata.accuracy.Rows.line;
import static org.soilno.tools.fielddata.accuracy.Rows.number;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.soil.Scheme;
import org.soilno.spi.Text;
import org.soilno.support.Nc;

/** The schemes against published means of forest and grassland, and one rain forest's seasons. */
final class NaturalSites {
  private static final double NG_M2_S_PER_MG_M2_H = 1e6 / 3600;
  private static final int LAST_FOREST_CLASS = 5;

  private final Runs runs;
  private final List<Map<String, String>> forests;
  private final List<Map<String, String>> grasslands;
  private final List<Map<String, String>> chambers;

  NaturalSites(Runs runs) throws IOException {
    this.runs = runs;
    List<Map<String, String>> all = Rows.table("natural.csv");
    forests = all.stream().filter(row -> number(row, "modis") <= LAST_FOREST_CLASS).toList();
    grasslands = all.stream().filter(row -> number(row, "modis") > LAST_FOREST_CLASS).toList();
    chambers =
        Rows.table("tanguro.csv").stream()
            .filter(row -> row.get("treatment").equals("forest"))
            .toList();
  }

  Map<String, String> parts() {
    Map<String, String> tanguro =
        forests.stream()
            .filter(row -> row.get("site").startsWith("Tanguro"))
            .findAny()
            .orElseThrow();
    List<String> lines = new ArrayList<>();
    lines.add(
        line(
            "a constant: the other sites' mean",
            constant(forests),
            "",
            constant(grasslands),
            "",
            ""));
    for (Scheme scheme : Runs.SCHEMES) {
      double[] forest = model(scheme, forests);
      double[] grass = model(scheme, grasslands);
      double[] months = monthly(scheme, tanguro);
      lines.add(
          line(
              "`" + scheme.settings().name() + "`",
              ratio(forests, forest),
              span(forests, forest),
              ratio(grasslands, grass),
              span(grasslands, grass),
              seasons(row -> months[(int) number(row, "month") - 1])));
    }
    return Map.of(
        "naturalSites", bySite(),
        "natural", String.join("\n", lines),
        "chambers", Integer.toString(chambers.size()),
        "tanguro", seasons(row -> number(row, "mean_flux") * NG_M2_S_PER_MG_M2_H));
  }

  private String bySite() {
    List<Map<String, String>> rows = Stream.concat(forests.stream(), grasslands.stream()).toList();
    List<double[]> models =
        Stream.of("yl95", "bdsnp", "williams92")
            .map(name -> model(Runs.scheme(name), rows))
            .toList();
    List<String> lines = new ArrayList<>();
    for (int k = 0; k < rows.size(); k++) {
      double measured = number(rows.get(k), "measured_kg_n_ha_yr");
      String study = rows.get(k).get("reference").replaceFirst(" \\(.*", "");
      List<Object> cells =
          new ArrayList<>(List.of(rows.get(k).get("site"), study, Text.number(measured, 2)));
      for (double[] model : models) {
        cells.add(Text.number(model[k] / measured, 2));
      }
      lines.add(line(cells.toArray()));
    }
    return String.join("\n", lines);
  }

  private static Sample sample(List<Map<String, String>> rows) {
    return new Sample(
        rows.stream().map(row -> row.get("lat") + " " + row.get("lon")).toList(),
        rows.stream().mapToDouble(row -> number(row, "measured_kg_n_ha_yr")).toArray());
  }

  private static String constant(List<Map<String, String>> rows) {
    return ratio(
        rows, sample(rows).fittedToOtherSites(rows.stream().mapToDouble(row -> 1).toArray()));
  }

  private static String ratio(List<Map<String, String>> rows, double[] model) {
    return Arrays.stream(model).sum() == 0 ? "emits nothing" : sample(rows).ratioOfMeans(model);
  }

  private static String span(List<Map<String, String>> rows, double[] model) {
    double[] measured = sample(rows).measured;
    DoubleSummaryStatistics ratios =
        IntStream.range(0, model.length)
            .mapToDouble(k -> model[k] / measured[k])
            .summaryStatistics();
    return ratios.getMax() == 0
        ? ""
        : Text.number(ratios.getMin(), 2) + " to " + Text.number(ratios.getMax(), 2);
  }

  /** The mean over each row's months, in kg N per hectare and year. */
  private double[] model(Scheme scheme, List<Map<String, String>> rows) {
    return rows.stream()
        .mapToDouble(
            row -> {
              double[] months = monthly(scheme, row);
              IntStream wanted =
                  row.get("months").equals("all")
                      ? IntStream.rangeClosed(1, 12)
                      : Stream.of(row.get("months").split(" ", -1)).mapToInt(Integer::parseInt);
              return Runs.KG_HA_YEAR_PER_NG_M2_S
                  * wanted.mapToDouble(month -> months[month - 1]).average().orElseThrow();
            })
        .toArray();
  }

  private double[] monthly(Scheme scheme, Map<String, String> row) {
    Nc run =
        runs.at(
            row.get("lat"),
            row.get("lon"),
            (int) number(row, "modis"),
            Runs.atSoil(scheme, "output.average=month", "bdsnp.climate_zone=" + row.get("zone")));
    double[] cells = run.values("NO");
    return IntStream.range(0, 12).mapToDouble(month -> cells[month * cells.length / 12]).toArray();
  }

  /** The mean over the chambers of June to October, which are yl95's dry months, and the others. */
  private String seasons(ToDoubleFunction<Map<String, String>> flux) {
    Map<Boolean, Double> means =
        chambers.stream()
            .collect(
                Collectors.partitioningBy(
                    row -> number(row, "month") >= 6 && number(row, "month") <= 10,
                    Collectors.averagingDouble(flux)));
    return means.get(true) == 0
        ? ""
        : Text.number(means.get(true), 2) + " and " + Text.number(means.get(false), 2);
  }
}
