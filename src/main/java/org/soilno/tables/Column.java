package org.soilno.tables;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.soilno.units.Units;

/**
 * A column that a reader looks for. If the user does not name its header, it is found by its known
 * headers.
 */
public final class Column {
  enum Kind {
    TEXT,
    TIME,
    NUMBER
  }

  /**
   * What a column of numbers measures.
   *
   * @param unit the unit that its values are converted to
   * @param assumed whether a column with no unit is taken to be in {@code unit}, with a warning
   * @param converter gives the conversion from a stated unit, or nothing if that is not a unit of
   *     this quantity
   */
  public record Quantity(
      String unit, boolean assumed, Function<String, Optional<Units.Conversion>> converter) {
    boolean isIn(String text) {
      return !text.isEmpty() && converter.apply(text).isPresent();
    }
  }

  /**
   * Headers by which a column is recognised. A unit may follow them.
   *
   * @param names a pattern for their {@link #compact} form
   * @param needsUnit whether they are so common that they count only with a unit
   * @param unit the unit that their layout prescribes
   * @param onlyBeside if given, they count only in a table that also has a header of this pattern
   */
  record Known(
      Pattern names, boolean needsUnit, Optional<String> unit, Optional<Pattern> onlyBeside) {
    boolean holdsIn(List<String> compactHeaders) {
      return onlyBeside
          .map(mark -> compactHeaders.stream().anyMatch(mark.asMatchPredicate()))
          .orElse(true);
    }
  }

  private final String name;
  final Kind kind;
  final List<Known> known;
  final Optional<Quantity> quantity;

  /**
   * If several headers match, whether the column is left out with a warning. Otherwise that is an
   * error.
   */
  final boolean dispensable;

  Column(String name, Kind kind, List<Known> known, Optional<Quantity> quantity) {
    this(name, kind, known, quantity, false);
  }

  private Column(
      String name, Kind kind, List<Known> known, Optional<Quantity> quantity, boolean dispensable) {
    this.dispensable = dispensable;
    this.name = name;
    this.kind = kind;
    this.known = known;
    this.quantity = quantity;
  }

  /** A column that no layout knows, and that a description must therefore name. */
  public static Column numbers(String name) {
    return new Column(name, Kind.NUMBER, List.of(), Optional.empty());
  }

  /** The same for text. */
  public static Column text(String name) {
    return new Column(name, Kind.TEXT, List.of(), Optional.empty());
  }

  /**
   * A copy of this column with a new name. It is left out, with a warning, if several headers match
   * it.
   */
  public Column dispensable(String newName) {
    return new Column(newName, kind, known, quantity, true);
  }

  public String name() {
    return name;
  }

  public boolean hasUnit() {
    return quantity.isPresent();
  }

  /** A header's letters and digits, in lower case and without accents. */
  public static String compact(String header) {
    return Normalizer.normalize(header, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .replace('μ', 'u')
        .replaceAll("[^\\p{L}\\p{N}]|[ºª]", "");
  }
}
