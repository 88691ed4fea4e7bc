package org.soilno.input.station;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.soilno.spi.Times;

/** Reads a station's dates and times, however they are spelled. */
final class StationClock {
  private static final List<String> MONTHS =
      List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");
  private static final Pattern ZONE =
      Pattern.compile("(?<=\\d) ?(Z|UTC|GMT)$|(?<=:\\d\\d) ?(?:UTC|GMT)?[+-]\\d\\d(:?\\d\\d)?$");
  private static final Pattern HALF_DAY =
      Pattern.compile("(.*?[ T])(\\d\\d?)((?::\\d\\d){0,2}) ?([AP])\\.?M\\.?(.*)");
  private static final Pattern THREE =
      Pattern.compile(
          "(?:[A-Z]{3,9},? (?=.*[A-Z]{3}.*\\d{4}))?(\\d{1,4}|[A-Z]{3,9})[-/.,"
              + " ]+(\\d\\d?|[A-Z]{3,9})[-/., ]+(\\d{1,4}),?((?:[ T_].*)?)");
  private static final Pattern SERIAL = Pattern.compile("[2-6]\\d{4}([.,]\\d+)?");

  private StationClock() {}

  static boolean namesZone(String text) {
    return ZONE.matcher(text.toUpperCase(Locale.ROOT)).find();
  }

  /**
   * The instant, as if in UTC where the text names no zone. {@code order} is "dmy", "mdy" or "ymd".
   */
  static Optional<Instant> parse(String stamp, String order) {
    String text = stamp.toUpperCase(Locale.ROOT).replaceFirst("^'", "");
    if (text.length() > 60) {
      return Optional.empty();
    }
    if (SERIAL.matcher(text).matches()) {
      // A spreadsheet's days since 1899.
      return Optional.of(
          Instant.parse("1899-12-30T00:00:00Z")
              .plusSeconds(60 * Math.round(1440 * Double.parseDouble(text.replace(',', '.')))));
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
}
