package org.soilno.netcdf.cf;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.soilno.spi.Times;
import org.soilno.units.Units;
import ucar.nc2.time.Calendar;
import ucar.nc2.time.CalendarDate;

/**
 * Units such as "hours since 1900-01-01 06:00", in one of CF's calendars. The origin is read as
 * UDUNITS reads it. NetCDF-Java does the calendar arithmetic, but not the parsing, because it
 * ignores a zone or a time of day that it does not understand.
 *
 * <p>It throws {@link IllegalArgumentException} for whatever it does not fully understand.
 */
public final class TimeUnits {
  private static final Pattern RELATIVE =
      Pattern.compile("(?i)\\s*(\\w+)\\s+(?:since|after|from|ref)\\s+(-?\\d.*)");
  private static final String DATE =
      "(?<year>\\d{1,4})(?:-(?<month>\\d\\d?)(?:-(?<day>\\d\\d?))?)?";
  private static final String CLOCK =
      "(?<hour>\\d\\d?)(?::(?<minute>\\d\\d?)(?::(?<second>\\d\\d?(?:\\.\\d*)?))?)?";
  private static final String ZONE =
      "(?<sign>[+-]|(?<=\\s))(?<zoneHours>\\d\\d?)(?::?(?<zoneMinutes>\\d\\d))?";

  /**
   * A time zone must follow a time of day. Without one, UDUNITS would read the zone as the time.
   */
  private static final Pattern ORIGIN =
      Pattern.compile(
          "(?i)"
              + DATE
              + "(?:[ T_]+"
              + CLOCK
              + "(?:\\s*(?:Z|UTC|GMT)?\\s*"
              + ZONE
              + ")?)?\\s*(?:Z|UTC|GMT)?");

  private static final double MOST_SECONDS = 1e11;
  private static final Map<String, Calendar> CALENDARS =
      Map.of(
          "", Calendar.gregorian,
          "standard", Calendar.gregorian,
          "gregorian", Calendar.gregorian,
          "proleptic_gregorian", Calendar.proleptic_gregorian,
          "julian", Calendar.julian,
          "noleap", Calendar.noleap,
          "365_day", Calendar.noleap,
          "all_leap", Calendar.all_leap,
          "366_day", Calendar.all_leap,
          "360_day", Calendar.uniform30day);

  private final String step;

  /** The months in one step: 1 for months, 12 for years, and 0 for any other unit. */
  private final int monthsInAStep;

  private final Calendar calendar;

  /** The origin without its seconds, in its own time zone. */
  private final CalendarDate origin;

  private final double originSeconds;
  private final long zoneSeconds;

  public static boolean areRelative(String units) {
    return RELATIVE.matcher(units).matches();
  }

  /** Whether a calendar's dates are those of the real world. */
  static boolean isReal(String calendar) {
    return calendar.strip().matches("(?i)|standard|(proleptic_)?gregorian");
  }

  /** Whether a calendar is the real one without 29 February. */
  static boolean isNoLeap(String calendar) {
    return CALENDARS.get(calendar.strip().toLowerCase(Locale.ROOT)) == Calendar.noleap;
  }

  /**
   * The real instant with the same date and time of day as an {@link #instant} in that calendar.
   */
  static Instant withLeapDays(Instant noLeap) {
    long year = 365L * 86_400;
    long seconds = noLeap.getEpochSecond();
    // 1970 had no leap day, so it gives the date and the time within any year.
    return Times.utc(Instant.ofEpochSecond(Math.floorMod(seconds, year)))
        .plusYears(Math.floorDiv(seconds, year))
        .toInstant(ZoneOffset.UTC);
  }

  public TimeUnits(String units, String calendarName) {
    Matcher parts = RELATIVE.matcher(units);
    Calendar named = CALENDARS.get(calendarName.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches() || named == null) {
      throw new IllegalArgumentException();
    }
    step = parts.group(1);
    monthsInAStep = monthsIn(step);
    Matcher m = origin(parts.group(2).strip());
    int year = whole(m, "year", 0);
    // Climatologies are often dated in the year 0, which the mixed calendar lacks.
    calendar = year == 0 && named == Calendar.gregorian ? Calendar.proleptic_gregorian : named;
    origin =
        CalendarDate.of(
            calendar,
            year,
            whole(m, "month", 1),
            whole(m, "day", 1),
            whole(m, "hour", 0),
            whole(m, "minute", 0),
            0);
    originSeconds = m.group("second") == null ? 0 : Double.parseDouble(m.group("second"));
    int zoneHours = whole(m, "zoneHours", 0);
    int zoneMinutes = whole(m, "zoneMinutes", 0);
    if (originSeconds > 60 || zoneHours > 14 || zoneMinutes > 59) {
      throw new IllegalArgumentException();
    }
    zoneSeconds = ("-".equals(m.group("sign")) ? -60L : 60L) * (60 * zoneHours + zoneMinutes);
  }

  /** Packed dates and clocks, such as 20190701T0600, are read as in a namelist. */
  private static Matcher origin(String text) {
    Matcher m = ORIGIN.matcher(text);
    if (m.matches() && (m.group("hour") == null || m.group("day") != null)) {
      return m;
    }
    // Refuse an offset after a bare date. UDUNITS reads "+10" there as a time of day, and other
    // programs as a zone.
    if (text.matches("(\\d{8}|\\d+[-/.]\\d+[-/.]\\d+) *(Z|UTC|GMT)? *[+-][0:]*[1-9][\\d:]*")) {
      throw new IllegalArgumentException();
    }
    m.reset(Times.parse(text).orElseThrow(IllegalArgumentException::new).toString());
    if (!m.matches()) {
      throw new IllegalArgumentException();
    }
    return m;
  }

  private static int whole(Matcher m, String group, int otherwise) {
    return m.group(group) == null ? otherwise : Integer.parseInt(m.group(group));
  }

  private static int monthsIn(String step) {
    return step.matches("(?i)mon(ths?)?|mo") ? 1 : step.matches("(?i)years?|yrs?|[ay]") ? 12 : 0;
  }

  /** Only the calendar of 360 days has months and years of one length. */
  private boolean hasUnevenSteps() {
    return monthsInAStep > 0 && calendar != Calendar.uniform30day;
  }

  /** The seconds since 1970 in the calendar, on the origin's own clock. */
  private long seconds(double value) {
    double seconds =
        monthsInAStep > 0 ? value * monthsInAStep * 30 * 86_400 : value * stepSeconds();
    if (hasUnevenSteps() || !(Math.abs(seconds) < MOST_SECONDS)) {
      throw new IllegalArgumentException();
    }
    return Math.round(origin.getMillis() / 1000.0 + originSeconds + seconds);
  }

  /** A value's instant. It is a real one only in a calendar that {@link #isReal}. */
  Instant instant(double value) {
    return Instant.ofEpochSecond(seconds(value) - zoneSeconds);
  }

  /** The month, from 0, of the date that is {@code daysLater} days after a value. */
  public int month(double value, int daysLater) {
    if (hasUnevenSteps() && Math.abs(value) < 1e6) {
      // A twelfth of a year is seldom written exactly.
      long months =
          (long) Math.floor(value * monthsInAStep + (origin.getDayOfMonth() - 1) / 31.0 + 0.01);
      return Math.floorMod(monthOf(origin) + months, 12);
    }
    return monthOf(CalendarDate.of(calendar, 1000 * (seconds(value) + 86_400L * daysLater)));
  }

  /**
   * The month of a mean, from its two bounds. A climatology's bounds span many years, so the month
   * at their start is used.
   */
  public int monthBetween(double one, double other) {
    double start = Math.min(one, other);
    double halfAMonth = monthsInAStep > 0 ? 0.5 / monthsInAStep : 14.0 * 86_400 / stepSeconds();
    return month(start + Math.min(Math.abs(other - one) / 2, halfAMonth), 0);
  }

  private double stepSeconds() {
    return Units.convert(step, "s").orElseThrow(IllegalArgumentException::new).scale();
  }

  /** The library gives a date's month only in its text. */
  private static int monthOf(CalendarDate date) {
    return Integer.parseInt(date.toString().replaceFirst("-?\\d+-(\\d\\d)-.*", "$1")) - 1;
  }
}
