package org.soilno.tools.fielddata.accuracy;

import static java.util.stream.Collectors.joining;
import static org.soilno.tools.fielddata.accuracy.Rows.line;
import static org.soilno.tools.fielddata.accuracy.Rows.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.soilno.soil.Scheme;
import org.soilno.spi.Text;
import org.soilno.support.Cli;

/** The schemes against the measurements that the source papers print. */
final class PaperRows {
  /**
   * The schemes whose factors rest, through Williams et al. (1992) or Yienger and Levy (1995), on
   * some of the papers' rows.
   */
  private static final String DERIVED =
      "williams92|emep_detailed|beis4|bdsnp.*|megan3|wrfchem_(simple|beis)";

  private final Path folder;

  PaperRows(Path folder) {
    this.folder = folder;
  }

  Map<String, String> parts() throws IOException {
    List<Map<String, String>> rows =
        Rows.table("papers.csv").stream()
            .filter(row -> row.get("kind").equals("flux") && !row.get("soil_temp_c").isEmpty())
            .toList();
    List<Predicate<Map<String, String>>> groups =
        List.of(
            row -> row.get("category").equals("grassland") && row.get("moisture").equals("wet"),
            row -> row.get("category").equals("grassland") && row.get("moisture").equals("dry"),
            row -> row.get("category").endsWith("_forest") && row.get("moisture").equals("wet"),
            row -> row.get("used_to_fit").equals("valente93"));
    List<String> lines = new ArrayList<>();
    for (Scheme scheme : Runs.SCHEMES) {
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
    return Map.of("papers", String.join("\n", lines));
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
    return Cli.output(namelist, folder, Runs.atSoil(scheme)).values("NO")[0];
  }
}
