package org.soilno.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.soilno.spi.Text;

/** Reads the numbers of one table, whichever decimal mark its author's spreadsheet used. */
final class NumberParser {
  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)|[-–—?.]+|n/?a|n\\.a\\.?|n\\.?d\\.?|nan|null|none|missing|#.*|-999+([.,]0*)?");

  private final char mark;

  private NumberParser(char mark) {
    this.mark = mark;
  }

  /**
   * Works out the decimal mark from the cells.
   *
   * @param hasPoints whether the point in a number such as 1.234 is certainly a decimal mark
   * @throws IllegalArgumentException if the cells are ambiguous, or use both marks
   */
  static NumberParser of(
      Stream<String> cells, boolean hasPoints, Optional<Character> stated, String marking) {
    if (stated.isPresent()) {
      return new NumberParser(stated.get());
    }
    Map<Character, String> evidence = new TreeMap<>();
    List<String> open = new ArrayList<>();
    cells
        .distinct()
        .map(NumberParser::clean)
        .forEach(
            cell -> {
              boolean point = new NumberParser('.').read(cell).isPresent();
              boolean comma = new NumberParser(',').read(cell).isPresent();
              if (point != comma) {
                evidence.putIfAbsent(point ? '.' : ',', cell);
              } else if (EITHER.matcher(cell).matches() && !(hasPoints && cell.contains("."))) {
                open.add(cell);
              }
            });
    if (evidence.size() == 2) {
      throw new IllegalArgumentException(
          "it has both "
              + String.join(" and ", evidence.values())
              + ". Use one decimal mark throughout.");
    }
    if (evidence.isEmpty() && !open.isEmpty()) {
      throw new IllegalArgumentException(
          "'" + open.get(0) + "' may have decimals or thousands. Say which with " + marking + ".");
    }
    return new NumberParser(evidence.keySet().stream().findFirst().orElse('.'));
  }

  /**
   * Whether a cell has only digits, points, slashes and minus signs. Most do, and need no cleaning.
   */
  static boolean isPlain(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) < '-' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  private static String clean(String cell) {
    return isPlain(cell)
        ? cell
        : cell.replace('−', '-')
            .replace('–', '-')
            .replace('’', '\'')
            .replaceFirst("^'|^=\"(.*)\"$", "$1")
            .replaceFirst("^[<>]=? ?", "")
            .replaceFirst("[*†]$", "");
  }

  /** Whether a cell is one of the usual marks of a gap, or one that the user declared. */
  static boolean isMissing(String cell, TableDescription description) {
    return MISSING.matcher(cell).matches()
        || description.missing().stream().anyMatch(code -> isSame(cell, code));
  }

  /** Whether a cell is a number, with either decimal mark. */
  static boolean isNumber(String cell) {
    return new NumberParser('.').read(cell).isPresent()
        || new NumberParser(',').read(cell).isPresent();
  }

  /** Whether a cell is a code: the same text in any letter case, or the same number. */
  static boolean isSame(String cell, String code) {
    OptionalDouble number = Text.real(code.replace(',', '.'));
    return cell.equalsIgnoreCase(code)
        || (number.isPresent() && number.equals(Text.real(clean(cell).replace(',', '.'))));
  }

  /**
   * Thousands may be grouped, by threes. A table's footnote mark and a leading < or > are dropped.
   */
  OptionalDouble read(String cell) {
    if (mark == '.' && isPlain(cell) && cell.lastIndexOf('-') <= 0) {
      return Text.real(cell);
    }
    String text = clean(cell);
    String grouping = mark == '.' ? "[,' ]" : "[.' ]";
    if (text.matches("[+-]?[1-9]\\d{0,2}(" + grouping + "\\d{3})+([" + mark + "]\\d*)?")) {
      text = text.replaceAll(grouping, "");
    }
    return text.matches("[+-]?[\\d" + mark + "]+([eE][+-]?\\d+)?")
        ? Text.real(text.replace(mark, '.'))
        : OptionalDouble.empty();
  }
}
