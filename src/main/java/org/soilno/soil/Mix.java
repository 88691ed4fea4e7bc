package org.soilno.soil;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.soilno.spi.Text;
import org.soilno.spi.ValueType;

/** A land-use class as weighted soil categories, written '0.7 corn + 0.3 pasture'. */
record Mix(Map<String, Double> weights) {
  static final ValueType<Mix> TYPE =
      ValueType.of(
          "soil categories whose weights sum to 1, such as '0.7 corn + 0.3 pasture'",
          (text, folder) -> parse(text));

  private static final Pattern ITEM =
      Pattern.compile("\\s*(?:([\\d.]+)\\s*\\*?\\s*)?([a-z_]+)\\s*");

  private static Mix parse(String text) {
    Map<String, Double> weights = new LinkedHashMap<>();
    for (String item : text.toLowerCase(Locale.ROOT).split("\\+", -1)) {
      Matcher m = ITEM.matcher(item);
      if (!m.matches()) {
        throw new IllegalArgumentException(
            item.contains(",") ? "Write decimal points, and '+' between categories." : "");
      }
      if (!Cover.CATEGORIES.contains(m.group(2))) {
        throw new IllegalArgumentException(
            "There is no category '%s'. %s"
                .formatted(m.group(2), Text.suggest(m.group(2), Cover.CATEGORIES)));
      }
      weights.merge(
          m.group(2),
          m.group(1) == null ? 1 : Text.real(m.group(1)).orElse(Double.NaN),
          Double::sum);
    }
    double sum = weights.values().stream().mapToDouble(w -> w).sum();
    if (!(Math.abs(sum - 1) <= 0.0101)) {
      throw new IllegalArgumentException("Its weights sum to " + Text.number(sum) + ".");
    }
    weights.replaceAll((category, weight) -> weight / sum);
    weights.values().removeIf(weight -> weight == 0);
    return new Mix(weights);
  }

  @Override
  public String toString() {
    return weights.entrySet().stream()
        .map(e -> (e.getValue() == 1 ? "" : Text.number(e.getValue(), 3) + " ") + e.getKey())
        .collect(joining(" + "));
  }
}
