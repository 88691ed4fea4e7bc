package org.soilno.tables;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
  public record Known(
      Pattern names, boolean needsUnit, Optional<String> unit, Optional<Pattern> onlyBeside) {
    static Known of(String names, boolean needsUnit, Optional<String> unit) {
      return new Known(Pattern.compile(names), needsUnit, unit, Optional.empty());
    }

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

  private Column(String name, Kind kind, List<Known> known, Optional<Quantity> quantity) {
    this.name = name;
    this.kind = kind;
    this.known = known;
    this.quantity = quantity;
  }

  /** Each of {@code headers} is a pattern, and the first that any header matches counts. */
  public static Column text(String name, String... headers) {
    return new Column(name, Kind.TEXT, known(headers), Optional.empty());
  }

  /** Dates and times. The user may name several columns for it. */
  public static Column time(String name, String... headers) {
    return time(name, known(headers));
  }

  public static Column time(String name, List<Known> known) {
    return new Column(name, Kind.TIME, known, Optional.empty());
  }

  /** Numbers as they stand. */
  public static Column numbers(String name, String... headers) {
    return numbers(name, known(headers), Optional.empty());
  }

  public static Column numbers(String name, List<Known> known, Optional<Quantity> quantity) {
    return new Column(name, Kind.NUMBER, known, quantity);
  }

  /**
   * A column of a command's own layout.
   *
   * @param own matches the headers that spell out {@code unit}, such as "soiltempc"
   * @param bare matches those that count with or without a unit
   * @param withUnit matches those that count only with one
   */
  public static Column measured(
      String name,
      String unit,
      Function<String, Optional<Units.Conversion>> converter,
      String own,
      String bare,
      String withUnit) {
    List<Known> known = new ArrayList<>(List.of(Known.of(own, false, Optional.of(unit))));
    if (!bare.isEmpty()) {
      known.add(Known.of(bare, false, Optional.empty()));
    }
    if (!withUnit.isEmpty()) {
      known.add(Known.of(withUnit, true, Optional.empty()));
    }
    return numbers(name, known, Optional.of(new Quantity(unit, true, converter)));
  }

  private static List<Known> known(String... headers) {
    return Stream.of(headers).map(names -> Known.of(names, false, Optional.empty())).toList();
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
