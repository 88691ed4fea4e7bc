package org.soilno.tools.budget;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.soilno.spi.Text;
import org.soilno.tables.Csv;

/** A table for people, or CSV or JSON for programs. */
public enum TableFormat {
  TABLE,
  CSV,
  JSON;

  /**
   * Formats {@code table} for people, or {@code records} for programs. A record's value is text, a
   * number, or a map from names to tonnes. In CSV, such a map becomes several columns whose names
   * end in {@code suffix}, and NaN is left empty.
   */
  public List<String> lines(
      List<List<String>> table, List<Map<String, Object>> records, String suffix) {
    return switch (this) {
      case TABLE -> Text.table(table);
      case CSV -> csv(records.stream().map(record -> flat(record, suffix)).toList());
      case JSON -> json(records);
    };
  }

  /** The same for a single record, which JSON gives as an object. */
  public List<String> lines(List<List<String>> table, Map<String, Object> record) {
    return this == JSON ? json(record) : lines(table, List.of(record), "");
  }

  private static Map<String, String> flat(Map<String, Object> record, String suffix) {
    Map<String, String> cells = new LinkedHashMap<>();
    record.forEach(
        (column, value) -> {
          if (value instanceof Map<?, ?> split) {
            split.forEach((name, tonnes) -> cells.put(column + "_" + name + suffix, text(tonnes)));
          } else {
            cells.put(column, text(value));
          }
        });
    return cells;
  }

  private static String text(Object value) {
    if (value instanceof Double number) {
      return number.isNaN() ? "" : Text.number(number, 8);
    }
    return value.toString();
  }

  private static List<String> csv(List<Map<String, String>> rows) {
    return Stream.concat(Stream.of(rows.get(0).keySet()), rows.stream().map(Map::values))
        .map(cells -> Csv.row(List.copyOf(cells)))
        .toList();
  }

  /** Maps, lists, texts and numbers as JSON. A number that is not finite is null. */
  public static List<String> json(Object records) {
    JsonSerializer<Double> nanAsNull =
        (number, type, context) ->
            !Double.isFinite(number) ? JsonNull.INSTANCE : new JsonPrimitive(number);
    return List.of(
        new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .registerTypeAdapter(Double.class, nanAsNull)
            .create()
            .toJson(records));
  }
}
