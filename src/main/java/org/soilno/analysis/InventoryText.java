package org.soilno.analysis;

import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.analysis.regions.Regions;
import org.soilno.spi.Text;
import org.soilno.tables.Csv;

/** An inventory as a table for people, or as CSV or JSON for programs. */
public enum InventoryText {
  TABLE,
  CSV,
  JSON;

  public List<String> lines(Inventory inventory) {
    // A program adds the regions up itself, and a row of their total would count twice.
    List<Inventory.Row> rows =
        inventory.rows.stream()
            .filter(
                row ->
                    this == TABLE || !inventory.hasRegions() || !row.region().equals(Regions.WHOLE))
            .toList();
    String element = inventory.element.toLowerCase(Locale.ROOT);
    return switch (this) {
      case TABLE -> table(rows, inventory.element);
      case CSV -> csv(rows, element);
      case JSON -> json(rows, element);
    };
  }

  private static List<String> table(List<Inventory.Row> rows, String element) {
    double most = rows.stream().mapToDouble(Inventory.Row::tonnes).max().orElse(0);
    String unit = unit(most);
    double tonnesPerUnit = tonnesIn(unit);
    List<List<String>> cells = new ArrayList<>();
    cells.add(
        Stream.concat(
                Stream.of(
                    "period",
                    "region",
                    "hours",
                    unit + " " + element,
                    "kg " + element + "/ha land"),
                rows.get(0).splits().values().stream().flatMap(split -> split.keySet().stream()))
            .toList());
    for (Inventory.Row row : rows) {
      cells.add(
          Stream.concat(
                  Stream.of(
                      row.period(),
                      row.region().replaceAll("\\p{Cntrl}", " "),
                      Long.toString(row.hours()),
                      Text.number(row.tonnes() / tonnesPerUnit, 4),
                      row.landHa() > 0 ? Text.number(row.kgPerHa(), 3) : "-"),
                  row.splits().values().stream()
                      .flatMap(split -> split.values().stream())
                      .map(tonnes -> Text.percent(tonnes, row.tonnes())))
              .toList());
    }
    return Text.table(cells);
  }

  private static List<String> csv(List<Inventory.Row> rows, String element) {
    List<String> header =
        new ArrayList<>(
            List.of(
                "period", "region", "t_" + element, "kg_" + element + "_ha", "land_ha", "hours"));
    rows.get(0)
        .splits()
        .forEach(
            (kind, split) ->
                split.keySet().forEach(name -> header.add(kind + "_" + name + "_t_" + element)));
    List<String> lines = new ArrayList<>(List.of(Csv.row(header)));
    for (Inventory.Row row : rows) {
      lines.add(
          Csv.row(
              Stream.concat(
                      Stream.of(
                          row.period(),
                          row.region(),
                          Text.number(row.tonnes(), 8),
                          row.landHa() > 0 ? Text.number(row.kgPerHa(), 6) : "",
                          Text.number(row.landHa(), 8),
                          Long.toString(row.hours())),
                      row.splits().values().stream()
                          .flatMap(split -> split.values().stream())
                          .map(tonnes -> Text.number(tonnes, 8)))
                  .toList()));
    }
    return lines;
  }

  private static List<String> json(List<Inventory.Row> rows, String element) {
    List<Map<String, @Nullable Object>> objects = new ArrayList<>();
    for (Inventory.Row row : rows) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      object.put("period", row.period());
      object.put("region", row.region());
      object.put("t_" + element, row.tonnes());
      object.put("kg_" + element + "_ha", row.landHa() > 0 ? row.kgPerHa() : null);
      object.put("land_ha", row.landHa());
      object.put("hours", row.hours());
      object.putAll(row.splits());
      objects.add(object);
    }
    return List.of(
        new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .create()
            .toJson(objects));
  }

  /** t, Gg or Tg, for a table's largest amount. */
  static String unit(double tonnes) {
    return Text.mass(tonnes).replaceFirst(".* ", "");
  }

  static double tonnesIn(String unit) {
    return unit.equals("Tg") ? 1e6 : unit.equals("Gg") ? 1e3 : 1;
  }
}
