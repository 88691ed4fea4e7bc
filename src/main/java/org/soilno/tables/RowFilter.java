package org.soilno.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.soilno.spi.InputException;

/** The user's conditions on rows. A row must have one of the wanted values in each column named. */
final class RowFilter {
  private static final int MOST_VALUES_SHOWN = 20;

  private final HeaderRow header;
  private final Map<Integer, List<String>> wanted = new LinkedHashMap<>();
  private final Map<Integer, Set<String>> seen = new HashMap<>();

  RowFilter(HeaderRow header, Description description, Function<String, InputException> error) {
    this.header = header;
    for (String condition : description.where()) {
      String[] sides = condition.split("=+", 2);
      List<Integer> places = sides.length < 2 ? List.of() : header.named(sides[0].strip());
      if (places.size() != 1) {
        throw error.apply(
            "the condition '"
                + condition
                + "' does not name one of its columns. "
                + header.listing()
                + " Write it as "
                + description.wording().advise("where", "HEADER=VALUE")
                + ".");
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
      passes &= condition.getValue().stream().anyMatch(value -> Numbers.isSame(cell, value));
    }
    return passes;
  }

  /** For a message: the first values of each column that has a condition. */
  String valuesSeen() {
    List<String> sentences = new ArrayList<>();
    seen.forEach(
        (place, values) ->
            sentences.add(
                header.name(place) + " holds " + Wording.listed(List.copyOf(values)) + "."));
    return String.join(" ", sentences);
  }
}
