package org.soilno.input.maps;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.soilno.spi.Species;

/** Reads the units of a map of nitrogen inputs, such as "kg N/ha/yr" or "mg m-2 a-1". */
final class AmountUnits {
  private static final Pattern TOKEN =
      Pattern.compile("\\s*(/|per\\b)?\\s*([a-zµ]+)(?:\\^|\\*\\*)?(-?\\d)?[\\s.*_]*");
  private static final Map<String, Double> KG =
      Map.of(
          "kg",
          1.0,
          "g",
          1e-3,
          "mg",
          1e-6,
          "ug",
          1e-9,
          "µg",
          1e-9,
          "ng",
          1e-12,
          "t",
          1e3,
          "tonnes",
          1e3,
          "mol",
          Species.NO.elementGramsPerMole() / 1000,
          "kmol",
          Species.NO.elementGramsPerMole());
  private static final Map<String, Double> YEARS =
      Map.of(
          "yr",
          1.0,
          "year",
          1.0,
          "y",
          1.0,
          "a",
          1.0,
          "month",
          1 / 12.0,
          "d",
          1 / 365.0,
          "day",
          1 / 365.0,
          "h",
          1 / 8760.0,
          "hr",
          1 / 8760.0,
          "s",
          1 / 31_536_000.0);

  private AmountUnits() {}

  /** The factor to kg N per hectare and year; empty if the units are not of that kind. */
  static OptionalDouble toKgHaYr(String units) {
    String text =
        units
            .replace("Mg", "t")
            .replace("⁻", "-")
            .replace("¹", "1")
            .replace("²", "2")
            .toLowerCase(Locale.ROOT)
            .replaceAll("(?<=g|\\bt|mol)[ _(-]*(of )?n\\b\\)?", " ");
    Matcher m = TOKEN.matcher(text);
    double factor = 1;
    int masses = 0;
    int lengths = 0;
    int times = 0;
    for (int at = 0; at < text.length(); at = m.end()) {
      if (!m.region(at, text.length()).lookingAt()) {
        return OptionalDouble.empty();
      }
      String name = m.group(2);
      int power =
          (m.group(3) == null ? 1 : Integer.parseInt(m.group(3))) * (m.group(1) == null ? 1 : -1);
      if (KG.containsKey(name)) {
        factor *= Math.pow(KG.get(name), power);
        masses += power;
      } else if (YEARS.containsKey(name)) {
        factor *= Math.pow(YEARS.get(name), power);
        times += power;
      } else if (name.equals("m") || name.equals("km")) {
        factor *= Math.pow(name.equals("m") ? 0.01 : 10, power);
        lengths += power;
      } else if (name.equals("ha") || name.equals("hectare")) {
        lengths += 2 * power;
      } else {
        return OptionalDouble.empty();
      }
    }
    // An amount with no time in its units is the year's.
    return masses == 1 && lengths == -2 && (times == 0 || times == -1)
        ? OptionalDouble.of(factor)
        : OptionalDouble.empty();
  }
}
