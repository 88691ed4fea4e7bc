package org.soilno.tables;

import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.soilno.tables.Column.Quantity;
import org.soilno.tables.ColumnUnit.Source;

/**
 * A header, split into its label and its unit. A unit counts as stated if it is in brackets or is a
 * separate word. If it is only the end of a name, as in rain_mm, it counts as assumed.
 *
 * @param whyNoUnit why no unit may be assumed for this header
 */
record HeaderUnit(String label, Optional<ColumnUnit> unit, Optional<String> whyNoUnit) {
  private static final int MOST_CHARACTERS = 200;
  private static final Pattern BRACKETS = Pattern.compile("(?s)(.*?)[(\\[](.*)[)\\]]\\s*");
  private static final Pattern GAP = Pattern.compile("^|[_ ,./]+");

  /** Something that is meant as a unit, though perhaps of another quantity. */
  private static final Pattern ANY_UNIT =
      Pattern.compile(
          "(?i)(?<![a-z])([nµμumk]?(g|mol)(n|no)?|pp[mbt]v?|[mck]?m-?[23]|[kh]pa)(?![a-z])"
              + "|[a-z]\\s*(/|-[123]\\b)|%");

  /**
   * Matches a scale such as "tenths" or "(x10)". A scale can be read only in a form like "0.1 mm".
   */
  private static final Pattern SCALE =
      Pattern.compile(
          "(?i)tenth|hundredth|(?<![(\\[])1/10+(?!\\d|\\s*m\\b)|(?<!\\d)(0,|\\.)0*1\\s*(mm|in|°|deg)|[(\\[,;]\\s*(0?[.,]0*1|[x*]\\s*10+)\\s*[)\\]]");

  /** Flux towers mark a gap-filled column with _f, and a measured one with _m. */
  private static final Pattern FLAG = Pattern.compile("(?i)[fm]");

  static HeaderUnit of(String header, Quantity quantity) {
    if (header.length() > MOST_CHARACTERS) {
      return new HeaderUnit(header, Optional.empty(), Optional.empty());
    }
    String text =
        Normalizer.normalize(header.replaceAll("(?<=\\b10)[⁻⁰¹²³⁴-⁹]", "^$0"), Normalizer.Form.NFKC)
            .replace('−', '-');
    if (SCALE.matcher(text).find()) {
      return withoutUnit(text, "it has a scale beside its unit");
    }
    Matcher m = BRACKETS.matcher(text);
    if (!m.matches()) {
      return withoutBrackets(text, quantity);
    }
    HeaderUnit before = withoutBrackets(m.group(1).strip(), quantity);
    Optional<String> stated =
        Stream.concat(
                Stream.of(m.group(2)), Stream.of(m.group(2).split("[,;]|[)\\]]\\s*[(\\[]", -1)))
            .flatMap(part -> spelling(part.strip(), quantity).stream())
            .findFirst();
    if (stated.isEmpty()) {
      return before.unit.filter(unit -> !unit.isAssumed()).isEmpty()
              && ANY_UNIT.matcher(m.group(2)).find()
          ? withoutUnit(before.label, "'" + m.group(2) + "' is no unit of that column")
          : before;
    }
    if (before.unit.filter(unit -> !agree(unit.text(), stated.get(), quantity)).isPresent()) {
      return withoutUnit(before.label, "it states two different units");
    }
    return new HeaderUnit(
        before.label, Optional.of(new ColumnUnit(stated.get(), Source.FILE)), Optional.empty());
  }

  /** Splits a header in which no gap precedes the unit, such as SoilTempK. */
  static Optional<HeaderUnit> joined(String header, Pattern labels, Quantity quantity) {
    String compact = Column.compact(header);
    for (int at = Math.min(compact.length(), MOST_CHARACTERS) - 1; at > 0; at--) {
      if (labels.matcher(compact.substring(0, at)).matches()) {
        Optional<HeaderUnit> split =
            split(compact.substring(0, at), compact.substring(at), false, quantity);
        if (split.isPresent()) {
          return split;
        }
      }
    }
    return Optional.empty();
  }

  /** Splits off the longest ending of the header that is a unit. */
  private static HeaderUnit withoutBrackets(String text, Quantity quantity) {
    for (Matcher gap = GAP.matcher(text); gap.find(); ) {
      String tail = text.substring(gap.end());
      boolean ownWords = gap.group().matches("[ ,/]+");
      Optional<HeaderUnit> split =
          gap.start() == 0 && tail.length() < 3
              ? Optional.empty()
              : split(
                  text.substring(0, gap.start()).replaceFirst(" in$", ""),
                  tail,
                  ownWords,
                  quantity);
      if (split.isPresent()) {
        return split.get();
      }
    }
    return ANY_UNIT.matcher(text).find()
        ? withoutUnit(text, "its unit cannot be read")
        : new HeaderUnit(text, Optional.empty(), Optional.empty());
  }

  /**
   * Reads {@code tail} as a unit. A tail that starts with a digit is usually a depth or an index,
   * as in swc_1 and temp_2_c.
   */
  private static Optional<HeaderUnit> split(
      String label, String tail, boolean stated, Quantity quantity) {
    return Optional.of(tail)
        .filter(text -> !text.matches("\\d.*") || (stated && text.matches("(0\\.0*1|10\\^).*")))
        .flatMap(text -> spelling(text, quantity))
        .map(
            unit ->
                !stated && FLAG.matcher(tail).matches()
                    ? withoutUnit(label, "its last letter may be a unit or a flag")
                    : new HeaderUnit(
                        label,
                        Optional.of(new ColumnUnit(unit, stated ? Source.FILE : Source.NAME)),
                        Optional.empty()));
  }

  private static HeaderUnit withoutUnit(String label, String whyNoUnit) {
    return new HeaderUnit(label, Optional.empty(), Optional.of(whyNoUnit));
  }

  /**
   * The unit in a spelling that can be converted, if there is one. Column names omit the signs of
   * exponents, so ng_m2_s is read as ng/m2/s.
   */
  static Optional<String> spelling(String unit, Quantity quantity) {
    if (quantity.isIn(unit)) {
      return Optional.of(unit);
    }
    return Optional.of(
            unit.replaceAll("(?i)(?<=g|mol)[_ .](no[_ .-]?n|no|n)(?=[_ .])", "$1")
                .replaceAll("(?<=[a-z])[_ .-]{0,2}1(?![\\d.])|(?<=[a-z])[_.-]{1,2}(?=[23])", "")
                .replaceAll("[_ .]+(per[_ .]+)?", "/"))
        .filter(quantity::isIn);
  }

  static boolean agree(String one, String other, Quantity quantity) {
    return quantity.converter().apply(one).equals(quantity.converter().apply(other));
  }
}
