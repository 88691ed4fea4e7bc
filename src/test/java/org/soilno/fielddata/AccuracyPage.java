package org.soilno.fielddata;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.soilno.soil.Scheme;
import org.soilno.soil.SoilPlugin;
import org.soilno.spi.Text;
import org.soilno.support.Cli;
import org.soilno.support.Nc;

/**
 * Writes docs/accuracy.md and the field fit from the shared data: {@code mvn test
 * -Dtest=AccuracyPage}.
 */
class AccuracyPage {
  private static final String WEATHER =
      "&cf_input rain_accumulation = 'interval', porosity = 'por', leaf_area = 'lai', wind_speed ="
          + " 'wind', shortwave = 'sw', soil_temperature = 't2m', soil_type = 6 /\n";
  private static final String FIT = "namelists/examples/yl95-field-fit.nml";

  /**
   * The schemes whose factors rest, through Williams et al. (1992) or Yienger and Levy (1995), on
   * some of the papers' rows.
   */
  private static final String DERIVED =
      "williams92|emep_detailed|beis4|bdsnp.*|megan3|wrfchem_(simple|beis)";

  @TempDir Path folder;

  private final List<Scheme> schemes = new SoilPlugin().schemes();
  private final Map<String, String> parts = new HashMap<>();

  @Test
  void write() throws Exception {
    List<Map<String, String>> papers =
        table("papers.csv").stream()
            .filter(row -> row.get("kind").equals("flux") && !row.get("soil_temp_c").isEmpty())
            .toList();
    papers(papers);
    farmland(table("farmland.csv").stream().filter(row -> number(row, "days") >= 300).toList());
    globe();
    String paired = Cli.soilno("calibrate", Cli.shared("data/field/farmland.csv")).succeeds().out();
    parts.put(
        "paired",
        paired.replaceFirst(
            "(?s).*  ! (\\d+) plots.*: (median .* %), (mean .*? %).*",
            "$1 such plots lost a $2 and a $3"));
    String page =
        Pattern.compile("\\{\\{(\\w+)}}")
            .matcher(Files.readString(Path.of("src/test/resources/accuracy.md")))
            .replaceAll(m -> Matcher.quoteReplacement(parts.get(m.group(1))));
    assertThat(page).doesNotContain("NaN");
    Cli.write(Path.of("docs/accuracy.md"), page);
  }

  private static List<Map<String, String>> table(String name) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(
            Files.readString(Cli.shared("data/field/" + name)),
            CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static String line(Object... cells) {
    return Stream.of(cells).map(Object::toString).collect(joining(" | ", "| ", " |"));
  }

  private static String percent(double share) {
    return Math.round(100 * share) + " %";
  }

  private void papers(List<Map<String, String>> rows) {
    List<Predicate<Map<String, String>>> groups =
        List.of(
            row -> row.get("category").equals("grassland") && row.get("moisture").equals("wet"),
            row -> row.get("category").equals("grassland") && row.get("moisture").equals("dry"),
            row -> row.get("category").endsWith("_forest") && row.get("moisture").equals("wet"),
            row -> row.get("used_to_fit").equals("valente93"));
    List<String> lines = new ArrayList<>();
    for (Scheme scheme : schemes) {
      String name = scheme.settings().name();
      List<Object> cells = new ArrayList<>(List.of("`" + name + "`"));
      for (Predicate<Map<String, String>> group : groups) {
        List<Map<String, String>> own = rows.stream().filter(group).toList();
        double[] logs =
            own.stream()
                .mapToDouble(row -> Math.log(atRow(scheme, row) / number(row, "flux_ng_n_m2_s")))
                .filter(Double::isFinite)
                .toArray();
        cells.add(
            logs.length == 0
                ? "none"
                : Text.number(Math.exp(Arrays.stream(logs).average().orElseThrow()), 2)
                    + (own.get(0).get("used_to_fit").equals(name)
                        ? " F"
                        : name.matches(DERIVED) || name.equals("yl95") ? " P" : " I")
                    + (logs.length < own.size() ? " (" + logs.length + " rows)" : ""));
      }
      lines.add(line(cells.toArray()));
    }
    parts.put("papers", String.join("\n", lines));
  }

  /** The flux at the soil on a July noon at 40 N, in ng N m-2 s-1. */
  private double atRow(Scheme scheme, Map<String, String> row) {
    double celsius = row.get("soil_temp_c").startsWith(">") ? 32 : number(row, "soil_temp_c");
    boolean dry = row.get("moisture").equals("dry");
    Cli.write(
        folder.resolve("row.csv"),
        "time,temp_C,soiltemp_C,rain_mm\n"
            + IntStream.range(0, 3)
                .mapToObj(h -> "2019-07-15T0" + h + ":00Z," + celsius + "," + celsius + ",0\n")
                .collect(joining()));
    Path namelist =
        Cli.write(
            folder.resolve("row.nml"),
            "&run met_files = 'row.csv' / &station latitude = 40, longitude = -170, cover = '"
                + row.get("category")
                + "', porosity = 0.45, soil_type = 6, leaf_area = 2, soil_moisture = "
                + (dry ? 0.03 : 0.18)
                + " / &soil_no soil_temperature = 'model' / &yl95 antecedent_rain_mm = "
                + (dry ? 0 : 20)
                + " / &output units = 'ngN m-2 s-1' /");
    return Cli.output(namelist, folder, atSoil(scheme)).values("NO")[0];
  }

  private static String[] atSoil(Scheme scheme, String... more) {
    return Stream.of(
            List.of("soil_no.scheme=" + scheme.settings().name()),
            scheme.atTheSoil(),
            List.of(more))
        .flatMap(List::stream)
        .toArray(String[]::new);
  }

  private Path weather(String name, String... options) throws Exception {
    Path file = folder.resolve(name);
    if (!Files.exists(file)) {
      assertThat(
              new ProcessBuilder(
                      Stream.concat(
                              Stream.of(
                                  "/usr/bin/python3",
                                  Cli.shared("tools/make-globe").toString(),
                                  file.toString()),
                              Stream.of(options))
                          .toList())
                  .start()
                  .waitFor())
          .isZero();
    }
    return file;
  }

  private void farmland(List<Map<String, String>> plots) throws Exception {
    Map<String, Path> cases = new HashMap<>();
    for (Map<String, String> plot : plots) {
      Path file =
          weather(
              plot.get("lat") + "_" + plot.get("lon") + ".nc",
              "--at",
              plot.get("lat"),
              plot.get("lon"));
      cases.put(
          plot.get("lat") + plot.get("lon"),
          Cli.write(
              Path.of(file + ".nml"),
              "&run met_files = '"
                  + file
                  + "' /\n"
                  + WEATHER
                  + "&land_use file = '"
                  + file
                  + ":cropland', table = 'modis' / &soil_no fertilizer_kg_n_ha = 100 / &output"
                  + " average = 'run', by_part = T, units = 'ngN m-2 s-1' /"));
    }
    double[] measured = plots.stream().mapToDouble(plot -> number(plot, "no_kg_n_ha")).toArray();
    List<String> lines = new ArrayList<>();
    List<String> fitted =
        new ArrayList<>(List.of("site,n_input_kg_ha,no_kg_n_ha,model_background,model_fertilizer"));
    for (Scheme scheme : schemes) {
      Map<String, Nc> runs = new HashMap<>();
      double[] model = new double[plots.size()];
      for (int k = 0; k < model.length; k++) {
        Map<String, String> plot = plots.get(k);
        Nc run =
            runs.computeIfAbsent(
                plot.get("lat") + plot.get("lon"),
                site -> Cli.output(cases.get(site), folder, atSoil(scheme)));
        // Every scheme is linear in its fertiliser.
        double per100 = run.values("NO_fertilizer")[0] * 0.31536;
        double background = (run.values("NO")[0] * 0.31536 - per100) * number(plot, "days") / 365;
        model[k] = background + per100 * number(plot, "n_input_kg_ha") / 100;
        if (scheme.settings().name().equals("yl95")) {
          // Studies that place one farm a little apart count as one site.
          fitted.add(
              Math.round(number(plot, "lat") / 2)
                  + "/"
                  + Math.round(number(plot, "lon") / 2)
                  + ","
                  + plot.get("n_input_kg_ha")
                  + ","
                  + measured[k]
                  + ","
                  + background
                  + ","
                  + (model[k] - background));
        }
      }
      Skill skill = Skill.of(model, measured);
      lines.add(
          skill.medianRatio() == 0
              ? line("`" + scheme.settings().name() + "`", "emits nothing", "", "", "", "")
              : line(
                  "`" + scheme.settings().name() + "`",
                  Text.number(skill.medianRatio(), 2),
                  Text.number(skill.ratioOfMeans(), 2),
                  percent(skill.withinTwo()),
                  percent(skill.withinThree()),
                  String.format(Locale.ROOT, "%.2f", skill.correlation())));
    }
    parts.put("farmland", String.join("\n", lines));
    parts.put("plots", Integer.toString(plots.size()));
    String table =
        Cli.soilno("calibrate", Cli.write(folder.resolve("plots.csv"), String.join("\n", fitted)))
            .succeeds()
            .out();
    Cli.write(
        Path.of(FIT),
"""
! yl95's farmland, fitted to yearly chamber totals compiled by Huddell et al. (2020). Use it with
! include in &run. Each plot was modelled at the soil as plain cropland, in semi-synthetic weather:
! docs/accuracy.md has the method. It says nothing of other land.
"""
            + table);
    parts.put(
        "fit",
        table
            .lines()
            .skip(2)
            .filter(text -> !text.equals("/"))
            .map(text -> text.replaceFirst("^  ", ""))
            .collect(joining("\n")));
  }

  private void globe() throws Exception {
    Path maps = Cli.shared("data/maps");
    Path namelist =
        Cli.write(
            folder.resolve("globe.nml"),
            "&run met_files = '"
                + weather("globe.nc", "--minimal")
                + "' / &cf_input rain_accumulation = 'interval' / &land_use file = '"
                + maps
                + "/modis_land_cover.tif', table = 'modis' / &soil_no fertilizer_kg_n_ha = '"
                + maps
                + "/fertilizer_per_cell.tif', fertilizer_per = 'cell' / &output average = 'run' /");
    BiFunction<String, String, String> find =
        (text, pattern) -> text.replaceFirst("(?s).*" + pattern + ".*", "$1");
    Function<String, String> teragrams =
        text -> Text.number(Double.parseDouble(find.apply(text, "total +(\\d+) t N")) / 1e6, 3);
    String budget = Cli.run(namelist).succeeds().out();
    parts.put("global", teragrams.apply(budget));
    parts.put("pulses", find.apply(budget, "pulse ([\\d.]+ %)"));
    parts.put("fertilizer", find.apply(budget, "Fertiliser: ([\\d.]+ Tg)"));
    parts.put("soil", teragrams.apply(Cli.run(namelist, "yl95.canopy=none").succeeds().out()));
    parts.put(
        "globalFit",
        teragrams.apply(
            Cli.run(namelist, "run.include=" + Path.of(FIT).toAbsolutePath()).succeeds().out()));
  }
}
