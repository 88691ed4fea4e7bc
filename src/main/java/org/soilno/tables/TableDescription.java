package org.soilno.tables;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the user said about a table, in the &amp;station group or in a command's options.
 *
 * @param columns for each column name, its header or number. A time may have several.
 * @param units for each column name, its unit
 * @param missing more codes for a gap
 * @param where conditions such as "station=A", which a row must meet
 * @param dateOrder "dmy", "mdy", "ymd", or "yd" for a year and a day of the year
 * @param zone the time zone of times that do not state one
 */
public record TableDescription(
    Map<String, List<String>> columns,
    Map<String, String> units,
    List<String> missing,
    List<String> where,
    Optional<Character> decimalMark,
    Optional<String> sheet,
    Optional<String> dateOrder,
    Optional<ZoneId> zone,
    HintStyle hintStyle) {
  public static final List<String> DATE_ORDERS = List.of("dmy", "mdy", "ymd", "yd");

  /** Says only which header each column has. */
  public TableDescription(Map<String, List<String>> columns, HintStyle hintStyle) {
    this(
        columns,
        Map.of(),
        List.of(),
        List.of(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        hintStyle);
  }

  /** Empty if the user did not name the column. */
  List<String> headersOf(Column column) {
    return columns.getOrDefault(column.name(), List.of());
  }
}
