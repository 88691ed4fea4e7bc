package org.soilno.tables;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.soilno.netcdf.Units;

/** A column that a reader looks for, with the headers by which it is found if it is not named. */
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
   * @param assumed whether a column with no unit is taken to be in that one, with a warning
   * @param converter empty for a text that is no unit of this quantity
   */
  public record Quantity(
      String unit, boolean assumed, Function<String, Optional<Units.Conversion>> converter) {
    boolean isIn(String text) {
      return !text.isEmpty() && converter.apply(text).isPresent();
    }
  }

  /**
   * Headers that a column is known by. A unit may follow them.
   *
   * @param names matches their {@link #compact} form
   * @param needsUnit whether they are too common to count without a unit
   * @param unit the one that their layout prescribes
   * @param onlyBeside if given, they count only in a table that has one of these headers too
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

  /** Whether it is left out, with a warning, if two headers could be it. */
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

  /** This column under a name, for a reader that can do without it if two headers could be it. */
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
