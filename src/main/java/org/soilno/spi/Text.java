package org.soilno.spi;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helpers for messages, and for numbers that read the same in every locale. Internal to soilno. */
public final class Text {
  private static final Pattern REAL =
      Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+))(?:[eEdD]([+-]?\\d+)|([+-]\\d+))?");

  private Text() {}

  /** A number to six significant digits, with no trailing zeros. */
  public static String number(double value) {
    return number(value, 6);
  }

  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-4 && size < 1e10)
        ? rounded.toPlainString()
        : rounded.toString().replace('E', 'e');
  }

  /** A share as a percentage with one decimal. */
  public static String percent(double part, double whole) {
    long tenths = whole > 0 ? Math.round(1000 * part / whole) : 0;
    return tenths / 10 + "." + tenths % 10 + " %";
  }

  /** Reads a finite number in any of Fortran's spellings. */
  public static OptionalDouble real(String text) {
    Matcher m = REAL.matcher(text.strip().replace('−', '-').replace('–', '-'));
    if (!m.matches()) {
      return OptionalDouble.empty();
    }
    String exponent = m.group(2) != null ? m.group(2) : m.group(3);
    double value = Double.parseDouble(m.group(1) + (exponent == null ? "" : "e" + exponent));
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** "Did you mean 'x'?" with the nearest of the valid names. */
  public static String suggest(String given, Collection<String> valid) {
    String start = given.substring(0, Math.min(60, given.length()));
    ToIntFunction<String> distance =
        name ->
            name.startsWith(start) || start.startsWith(name)
                ? 2
                : LevenshteinDistance.getDefaultInstance().apply(start, name);
    return valid.stream()
        .min(Comparator.comparingInt(distance))
        .map(name -> "Did you mean '" + name + "'?")
        .orElse("Remove it.");
  }

  /** Lines with the rows' cells padded into columns. */
  public static List<String> table(List<List<String>> rows) {
    Map<Integer, Integer> widths = new HashMap<>();
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths.merge(i, row.get(i).length(), Math::max);
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder("  ");
      for (int i = 0; i < row.size(); i++) {
        line.append(row.get(i))
            .append(" ".repeat(widths.getOrDefault(i, 0) + 2 - row.get(i).length()));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  /** Tonnes as t, Gg or Tg, by size. */
  public static String mass(double tonnes) {
    return tonnes >= 1e6
        ? number(tonnes / 1e6, 4) + " Tg"
        : tonnes >= 1e4 ? number(tonnes / 1e3, 4) + " Gg" : number(tonnes, 4) + " t";
  }
}
