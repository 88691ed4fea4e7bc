package org.soilno.tables;

import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/**
 * Joins the columns of a time into one stamp for each row. The date comes first: whole, or as year,
 * month and day, or as year and day of the year. The time of day follows, whole or in parts.
 */
public final class TimeParts {
  private static final Pattern DAY_OF_YEAR = Pattern.compile("doy|ddd|dayofyear|[jy]day|jul.*");
  private static final Pattern SMALL_NUMBER = Pattern.compile("\\d{1,4}([.,]\\d*)?");
  private static final Pattern HAS_CLOCK = Pattern.compile(".*\\d:\\d\\d.*|\\d{10,}");
  private static final Pattern MIDNIGHT = Pattern.compile("[ T]0?0:00(:00)?$");
  private static final Pattern DATE_BEFORE = Pattern.compile("^\\d{4}-\\d\\d-\\d\\d ");
  private static final Pattern UNIX = Pattern.compile("\\d{9,10}([.,]\\d*)?|\\d{13}");

  private final List<String> headers;
  private final List<List<String>> cells;
  private final boolean dayOfYear;

  /**
   * {@code clock} is the column with the time of day. It is used only if the column {@code time}
   * holds dates alone.
   */
  public TimeParts(Sheet sheet, List<Row> rows, Column time, Optional<Column> clock) {
    List<String> dates = rows.stream().map(row -> sheet.text(row, time)).toList();
    // A spreadsheet adds 00:00 to a date that has no time.
    boolean datesAlone =
        dates.stream().map(TimeParts::withoutMidnight).noneMatch(HAS_CLOCK.asMatchPredicate());
    List<Column> columns =
        Stream.concat(
                Stream.of(time),
                clock.stream()
                    .filter(sheet::has)
                    .filter(c -> sheet.headers(time).size() == 1)
                    .filter(c -> !sheet.header(c).equals(sheet.header(time))))
            .toList();
    List<String> all = columns.stream().flatMap(column -> sheet.headers(column).stream()).toList();
    headers = datesAlone ? all : all.subList(0, 1);
    cells =
        rows.stream()
            .map(
                row ->
                    columns.stream()
                        .flatMap(column -> sheet.texts(row, column).stream())
                        .limit(headers.size())
                        .toList())
            .toList();
    Optional<String> order = sheet.description().dateOrder();
    dayOfYear =
        headers.size() > 1
            && most(0, cell -> cell.matches("\\d{4}([.,]0*)?"))
            && (order.equals(Optional.of("yd"))
                || DAY_OF_YEAR.matcher(Column.compact(headers.get(1))).matches()
                || (order.isEmpty() && most(1, cell -> number(cell) > 12)));
  }

  /** The headers of the columns that count. */
  public List<String> headers() {
    return headers;
  }

  /**
   * Each row's date and time, as {@link DateParser} reads them. A faulty one is passed on as it is.
   */
  public List<String> stamps() {
    if (headers.size() == 1) {
      boolean unix = most(0, TimeParts::isUnix);
      return cells.stream().map(row -> unix ? fromUnix(row.get(0)) : row.get(0)).toList();
    }
    int dateParts =
        dayOfYear ? 2 : headers.size() > 2 && most(0, SMALL_NUMBER.asMatchPredicate()) ? 3 : 1;
    // Loggers drop leading zeros: 00:30 is written as 30, and 01:30 as 130 or 13000. The longest
    // value gives the number of digits.
    int longest =
        headers.size() == dateParts + 1
            ? cells.stream()
                .map(row -> whole(row.get(dateParts)))
                .filter(cell -> cell.matches("\\d{1,6}"))
                .mapToInt(String::length)
                .max()
                .orElse(2)
            : 2;
    int digits = longest + longest % 2;
    // Read decimals as hours only if some value is above 1. A spreadsheet stores the time of day as
    // a fraction of the day.
    boolean hours =
        headers.size() > dateParts
            && cells.stream().anyMatch(row -> number(row.get(dateParts)) > 1);
    return cells.stream()
        .map(
            row ->
                (date(row.subList(0, dateParts))
                        + " "
                        + clock(row.subList(dateParts, row.size()), digits, hours))
                    .strip())
        .toList();
  }

  /** Whether a stamp has no time of day. */
  public static boolean isDateAlone(String stamp) {
    return !stamp.matches(
        "(?i).*(:|\\d{4}[ T]\\d{4}|[ T]\\d\\d?$|\\d{10}|^\\d{5}[.,]|\\d ?[AP]M).*");
  }

  private boolean most(int part, Predicate<String> test) {
    return 2 * cells.stream().filter(row -> test.test(row.get(part))).count() > cells.size();
  }

  /**
   * Whether a cell is a Unix time. Ten digits that form a date and an hour, such as 2021060100, are
   * not.
   */
  private static boolean isUnix(String cell) {
    return UNIX.matcher(cell).matches()
        && Times.parse(cell).filter(time -> Times.utc(time).getYear() >= 1800).isEmpty();
  }

  private static String fromUnix(String cell) {
    if (!UNIX.matcher(cell).matches()) {
      return cell;
    }
    double seconds = number(cell) / (cell.matches("\\d{13}") ? 1000 : 1);
    return Instant.ofEpochSecond(Math.round(seconds)).toString();
  }

  private String date(List<String> parts) {
    if (!dayOfYear) {
      return parts.size() == 1
          ? withoutMidnight(parts.get(0))
          : String.join("-", parts.stream().map(TimeParts::whole).toList());
    }
    double day = number(parts.get(1));
    String year = whole(parts.get(0));
    // The last midnight of a year may be written as the day after its last.
    if (!year.matches("\\d{4}") || !(day >= 1 && day <= Year.parse(year).length() + 1)) {
      return String.join(" day ", parts);
    }
    LocalDate first = Year.parse(year).atDay(1);
    return headers.size() > 2 || day % 1 == 0
        ? first.plusDays((long) day - 1).toString()
        : first.atStartOfDay().plusMinutes(Math.round(1440 * (day - 1))).toString();
  }

  private static String clock(List<String> parts, int digits, boolean hours) {
    StringBuilder clock = new StringBuilder();
    for (int k = 0; k < parts.size(); k++) {
      // A spreadsheet cell that shows only a time may also hold a date.
      String part = whole(DATE_BEFORE.matcher(parts.get(k)).replaceFirst(""));
      if (part.matches("\\d{1,6}")) {
        clock.append(k == 0 ? "" : ":").append("0".repeat(Math.max(0, digits - part.length())));
        clock.append(part);
      } else {
        clock.append(k > 0 ? " " + part : hours ? decimalHour(part) : part);
      }
    }
    return clock.toString();
  }

  /**
   * Turns 13.5 into 13:30. A value that is not near a multiple of five minutes, such as 13.30, is
   * left unchanged and is refused later.
   */
  private static String decimalHour(String cell) {
    double minutes = 60 * number(cell);
    long round = 5 * Math.round(minutes / 5);
    return minutes >= 0 && Math.abs(minutes - round) <= 0.5
        ? round / 60 + (round % 60 < 10 ? ":0" : ":") + round % 60
        : cell;
  }

  private static String withoutMidnight(String date) {
    return MIDNIGHT.matcher(date).replaceFirst("");
  }

  /** Drops ".0", because a table of floats writes 6 as 6.0. */
  private static String whole(String cell) {
    return cell.replaceFirst("(?<=^\\d{1,8})[.,]0*$", "");
  }

  private static double number(String cell) {
    return Text.real(cell.replace(',', '.')).orElse(Double.NaN);
  }
}
