package org.soilno.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.soilno.spi.Text;

/** The user's conditions on rows. A row must have one of the wanted values in each column named. */
final class RowFilter {
  private static final int MOST_VALUES_SHOWN = 20;

  private final HeaderRow header;
  private final RowWarnings remarks;
  private final Map<Integer, List<String>> wanted = new LinkedHashMap<>();
  private final Map<Integer, Set<String>> seen = new HashMap<>();

  RowFilter(HeaderRow header, TableDescription description, RowWarnings remarks) {
    this.header = header;
    this.remarks = remarks;
    for (String condition : description.where()) {
      String[] sides = condition.split("=+", 2);
      if (sides.length < 2 || sides[0].matches(".*[!<>~]\\s*")) {
        throw remarks.error(
            ("the condition '%s' is not of the form HEADER=VALUE, which is the only one. Give one"
                    + " such condition for each value that counts.")
                .formatted(condition));
      }
      List<Integer> places = header.named(sides[0].strip());
      if (places.size() != 1) {
        throw remarks.error(
            "the condition '%s' does not name one of its columns. %s Write it as %s."
                .formatted(
                    condition,
                    header.listing(),
                    description.hintStyle().advise("where", "HEADER=VALUE")));
      }
      wanted.computeIfAbsent(places.get(0), place -> new ArrayList<>()).add(sides[1].strip());
      seen.put(places.get(0), new LinkedHashSet<>());
    }
  }

  boolean passes(Row row) {
    boolean passes = true;
    for (Map.Entry<Integer, List<String>> condition : wanted.entrySet()) {
      String cell = row.cell(condition.getKey());
      Set<String> values = seen.getOrDefault(condition.getKey(), new LinkedHashSet<>());
      if (values.size() < MOST_VALUES_SHOWN) {
        values.add(cell);
      }
      boolean meets = condition.getValue().stream().anyMatch(value -> isSame(cell, value));
      String name = header.name(condition.getKey());
      if (!meets && cell.isEmpty()) {
        remarks.leaveOut(row, "no " + name + ", as under a merged cell");
      } else if (!meets
          && !NumberParser.isNumber(cell)
          && condition.getValue().stream()
              .map(Column::compact)
              .anyMatch(Column.compact(cell)::equals)) {
        remarks.leaveOut(row, name + " '" + cell + "', which is nearly what was asked for");
      }
      passes &= meets;
    }
    return passes;
  }

  /**
   * Whole numbers are compared by value, so that station 260.0 is 260. Others are compared as text,
   * since plot 1.1 is not plot 1.10.
   */
  private static boolean isSame(String cell, String value) {
    return cell.equalsIgnoreCase(value)
        || (Text.real(value).orElse(0.5) % 1 == 0 && NumberParser.isSame(cell, value));
  }

  boolean names(int place) {
    return wanted.containsKey(place);
  }

  /** For a message: the first values of each column that has a condition. */
  String valuesSeen() {
    List<String> sentences = new ArrayList<>();
    seen.forEach(
        (place, values) ->
            sentences.add(
                header.name(place) + " holds " + HintStyle.listed(List.copyOf(values)) + "."));
    return String.join(" ", sentences);
  }
}
