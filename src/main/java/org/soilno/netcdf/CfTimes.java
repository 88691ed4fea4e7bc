package org.soilno.netcdf;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.soilno.files.FileException;
import org.soilno.spi.Times;
import ucar.nc2.time.CalendarDateUnit;

/** The instants of a CF time coordinate. NetCDF-Java reads its origin, and UDUNITS its unit. */
public final class CfTimes {
  private static final Pattern RELATIVE =
      Pattern.compile("(?i)(.+?)\\s+(?:since|after|from|ref)\\s+(.+)");
  private static final String ABSOLUTE = "day as %Y%m%d.%f";
  private static final double MOST_SECONDS = 1e11;

  private CfTimes() {}

  public static boolean isTime(Variable variable) {
    return variable.type() != Type.CHAR
        && variable.type() != Type.OTHER
        && (variable.units().equals(ABSOLUTE)
            || variable.units().matches("(?i)\\w+\\s+(since|after|from|ref)\\s+-?\\d.*"));
  }

  public static List<Instant> of(NcFile file, Variable axis) {
    return of(file, axis, axis);
  }

  /** Values, such as an axis's bounds, in the units and calendar of the axis. */
  public static List<Instant> of(NcFile file, Variable axis, Variable values) {
    String calendar = axis.attributes().text("calendar").toLowerCase(Locale.ROOT);
    if (!calendar.matches("|standard|(proleptic_)?gregorian")) {
      throw new FileException(
          file.path(),
          axis.name()
              + " is in the calendar '"
              + calendar
              + "', whose dates are not real ones. This keeps each date's name, and leaves a gap at"
              + " any that the calendar lacks: cdo setcalendar,standard"
              + Advice.inOut(file.path()));
    }
    String units = isTime(values) ? values.units() : axis.units();
    double[] numbers = file.doubles(values);
    try {
      DoubleFunction<Instant> instant =
          units.equals(ABSOLUTE)
              ? CfTimes::absolute
              : relative(units, calendar.startsWith("proleptic") ? calendar : "gregorian");
      return Arrays.stream(numbers)
          .mapToObj(
              value ->
                  values.type() == Type.FLOAT
                      ? nearestRound(instant, (float) value)
                      : instant.apply(value))
          .toList();
    } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
      throw new FileException(
          file.path(),
          values.name()
              + ", in '"
              + units
              + "', cannot be read as times. It needs units such as 'hours since 2019-01-01', no"
              + " missing values, and enough digits to tell one hour from the next.");
    }
  }

  /** Single precision can be minutes off, so the half hour that it rounds from is meant. */
  private static Instant nearestRound(DoubleFunction<Instant> instant, float value) {
    long second = instant.apply(value).getEpochSecond();
    long step = instant.apply((double) value + Math.ulp(value) * 0.999).getEpochSecond() - second;
    if (step > 3600) {
      throw new IllegalArgumentException();
    }
    long round = Math.floorDiv(second + 900, 1800) * 1800;
    return Instant.ofEpochSecond(2 * Math.abs(round - second) <= step + 1 ? round : second);
  }

  private static Instant absolute(double value) {
    if (!(value > 0 && value < 1e8)) {
      throw new IllegalArgumentException();
    }
    int date = (int) value;
    return LocalDate.of(date / 10000, date / 100 % 100, date % 100)
        .atStartOfDay()
        .toInstant(ZoneOffset.UTC)
        .plusSeconds(Math.round((value - date) * 86_400));
  }

  private static DoubleFunction<Instant> relative(String units, String calendar) {
    Matcher parts = RELATIVE.matcher(units);
    if (!parts.matches() || parts.group(1).matches("(?i)(months?|years?|yr)")) {
      throw new IllegalArgumentException();
    }
    double seconds =
        Units.convert(parts.group(1), "s").orElseThrow(IllegalArgumentException::new).scale();
    long originMs = originMs(parts.group(2), calendar);
    return value -> {
      if (!(Math.abs(value * seconds) < MOST_SECONDS)) {
        throw new IllegalArgumentException();
      }
      return Instant.ofEpochSecond(Math.round(originMs / 1000.0 + value * seconds));
    };
  }

  /**
   * The library passes over a zone that it does not know, and drops the sign of a zone's minutes.
   */
  private static long originMs(String origin, String calendar) {
    Matcher m =
        Pattern.compile(
                "(?i)(-?\\d{1,4}-\\d\\d?-\\d\\d?)(?:["
                    + " T_]+(\\d\\d?(?::\\d\\d?(?::\\d\\d?(?:\\.\\d*)?)?)?))?\\s*(?:Z|UTC|GMT)?\\s*(?:([+-]|(?<=\\s))(\\d\\d?):?(\\d\\d)?)?")
            .matcher(origin.strip());
    if (!m.matches()) {
      return Times.parse(origin).orElseThrow(IllegalArgumentException::new).toEpochMilli();
    }
    long zoneMinutes =
        m.group(4) == null
            ? 0
            : 60 * Long.parseLong(m.group(4))
                + (m.group(5) == null ? 0 : Long.parseLong(m.group(5)));
    return CalendarDateUnit.of(
                calendar,
                "seconds since " + m.group(1) + (m.group(2) == null ? "" : " " + m.group(2)))
            .getBaseCalendarDate()
            .getMillis()
        - ("-".equals(m.group(3)) ? -60_000 : 60_000) * zoneMinutes;
  }
}
