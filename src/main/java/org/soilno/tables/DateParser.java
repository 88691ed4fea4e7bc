package org.soilno.tables;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;

/** Reads a table's dates and times, however they are spelled. */
final class DateParser {
  private static final List<String> MONTHS =
      List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");
  private static final Pattern ZONE =
      Pattern.compile(
          "(?<=\\d) ?(?:Z|UTC|GMT)$|(?<=:\\d\\d)(?:\\.0*)?"
              + " ?(?:UTC|GMT)?([+-]\\d\\d(?::?\\d\\d)?)$");
  private static final Pattern ZONE_IN_HEADER =
      Pattern.compile("(?:UTC|GMT) ?([+-]\\d\\d?(?::?\\d\\d)?)?\\W*$");
  private static final Pattern HALF_DAY =
      Pattern.compile("(.*?[ T])(\\d\\d?)((?::\\d\\d){0,2}) ?([AP])(?:\\.?M\\.?|$)(.*)");
  private static final Pattern THREE =
      Pattern.compile(
          "(?:[A-Z]{3,9},? (?=.*[A-Z]{3}.*\\d{4}))?(\\d{1,4}|[A-Z]{3,9})[-/.,"
              + " ]+(\\d\\d?|[A-Z]{3,9})[-/., ]+(\\d{1,4}),?((?:[ T_].*)?)");
  private static final Pattern SERIAL = Pattern.compile("([2-6]\\d{4}(?:[.,]\\d+)?)( \\d\\d?:.*)?");

  private DateParser() {}

  /** The offset from UTC that a stamp names, as in 13:00+02:00 or 13:00Z. */
  static Optional<ZoneOffset> offset(String stamp) {
    Matcher m = ZONE.matcher(stamp.toUpperCase(Locale.ROOT));
    return m.find() ? offset(m) : Optional.empty();
  }

  /** The offset that a header names, as in "Hora UTC" or "Date Time, GMT-05:00". */
  static Optional<ZoneOffset> offsetInHeader(String header) {
    Matcher m = ZONE_IN_HEADER.matcher(header.toUpperCase(Locale.ROOT));
    return m.find() ? offset(m) : Optional.empty();
  }

  private static Optional<ZoneOffset> offset(Matcher found) {
    try {
      return Optional.of(
          found.group(1) == null
              ? ZoneOffset.UTC
              : ZoneOffset.of(found.group(1).replaceFirst("^(.)(\\d:)", "$10$2")));
    } catch (DateTimeException noSuchOffset) {
      return Optional.empty();
    }
  }

  /**
   * The instant, as if in UTC where the text names no zone. {@code order} is "dmy", "mdy" or "ymd".
   */
  private static Optional<Instant> parse(String stamp, String order) {
    String text = stamp.toUpperCase(Locale.ROOT).replaceFirst("^'", "");
    if (text.length() > 60) {
      return Optional.empty();
    }
    Matcher serial = SERIAL.matcher(text);
    if (serial.matches()) {
      // Spreadsheets count days from 30 December 1899.
      Instant time =
          Instant.parse("1899-12-30T00:00:00Z")
              .plusSeconds(
                  60 * Math.round(1440 * Double.parseDouble(serial.group(1).replace(',', '.'))));
      return serial.group(2) == null
          ? Optional.of(time)
          : parse(Times.utc(time).toLocalDate() + serial.group(2), order);
    }
    Matcher half = HALF_DAY.matcher(text);
    if (half.matches()) {
      int hour = Integer.parseInt(half.group(2));
      if (hour > 12) {
        return Optional.empty();
      }
      text =
          half.group(1)
              + (hour % 12 + (half.group(4).equals("P") ? 12 : 0))
              + (half.group(3).isEmpty() ? ":00" : half.group(3))
              + half.group(5);
    }
    Matcher m = THREE.matcher(text);
    if (!m.matches()) {
      return Times.parse(text);
    }
    String own =
        m.group(1).matches("\\d{4}")
            ? "ymd"
            : isName(m.group(1))
                ? "mdy"
                : isName(m.group(2)) && (m.group(3).length() == 4 || order.equals("mdy"))
                    ? "dmy"
                    : order;
    String year = m.group(1 + own.indexOf('y'));
    String month = m.group(1 + own.indexOf('m'));
    return Times.parse(
        (year.length() == 2 ? (year.compareTo("70") < 0 ? "20" : "19") : "")
            + year
            + "-"
            + (isName(month) ? Integer.toString(MONTHS.indexOf(month.substring(0, 3)) + 1) : month)
            + "-"
            + m.group(1 + own.indexOf('d'))
            + m.group(4));
  }

  private static boolean isName(String part) {
    return Character.isLetter(part.charAt(0));
  }

  /**
   * Parses a whole column. Exactly one order of day and month must fit all its dates.
   *
   * @param fault makes the error for a stamp, given its index and what is wrong with it
   */
  static List<Instant> parseAll(
      List<String> stamps,
      TableDescription description,
      BiFunction<Integer, String, InputException> fault) {
    Optional<String> order = description.dateOrder().filter(given -> !given.equals("yd"));
    HintStyle hintStyle = description.hintStyle();
    List<String> orders =
        stamps.get(0).matches("\\d{4}.*")
            ? List.of("ymd")
            : order.map(List::of).orElse(List.of("dmy", "mdy", "ymd"));
    List<List<Instant>> readings =
        orders.stream()
            .map(
                each ->
                    stamps.stream()
                        .map(stamp -> parse(stamp, each))
                        .takeWhile(Optional::isPresent)
                        .map(Optional::get)
                        .toList())
            .distinct()
            .sorted(Comparator.comparing(times -> -times.size()))
            .toList();
    List<Instant> times = readings.get(0);
    if (times.size() < stamps.size()) {
      throw fault.apply(
          times.size(),
          ("'%s' is no date and time. Write it as the rows around it are, or as 2019-07-15 13:00."
                  + " If all are like it, name every column of the time, the date first, as in %s;"
                  + " and check the order, as in %s.")
              .formatted(
                  stamps.get(times.size()),
                  hintStyle.advise("time", List.of("YEAR", "MONTH", "DAY", "HOUR")),
                  hintStyle.advise("date_order", "dmy")));
    }
    if (readings.size() > 1 && readings.get(1).size() == stamps.size()) {
      throw fault.apply(
          0,
          ("dates such as '%s' can be read in more than one way. Give %s, or mdy or ymd in place of"
                  + " dmy.")
              .formatted(stamps.get(0), hintStyle.advise("date_order", "dmy")));
    }
    return times;
  }
}
