package org.soilno.tables;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.spi.Text;

/** The rows above a table's header. */
public final class TitleRows {
  private final List<Row> rows;

  TitleRows(List<Row> rows) {
    this.rows = rows;
  }

  /**
   * Finds a named number in the titles. It may be in a line such as "LATITUDE: -8,6". Or the two
   * rows just above the header may hold names and their values.
   */
  public OptionalDouble number(String name) {
    Pattern line = Pattern.compile("(?i)#? ?" + name + "[:=] ?(-?\\d+(?:[.,]\\d+)?)");
    Stream<String> inLines =
        rows.stream()
            .map(row -> line.matcher(String.join(" ", row.cells()).strip()))
            .filter(Matcher::matches)
            .map(m -> m.group(1));
    return Stream.concat(inLines, under(name))
        .flatMapToDouble(text -> Text.real(text.replace(',', '.')).stream())
        .findFirst();
  }

  private Stream<String> under(String name) {
    if (rows.size() < 2) {
      return Stream.of();
    }
    List<String> names = rows.get(rows.size() - 2).cells();
    return IntStream.range(0, names.size())
        .filter(place -> names.get(place).equalsIgnoreCase(name))
        .mapToObj(rows.get(rows.size() - 1)::cell);
  }
}
