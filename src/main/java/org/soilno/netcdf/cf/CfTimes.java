package org.soilno.netcdf.cf;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.soilno.files.FileException;
import org.soilno.files.Shell;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;

/** The instants of a CF time coordinate. */
public final class CfTimes {
  private static final String ABSOLUTE = "day as %Y%m%d.%f";

  private CfTimes() {}

  public static boolean isTime(Variable variable) {
    return variable.type() != Type.CHAR
        && variable.type() != Type.OTHER
        && (variable.units().equals(ABSOLUTE) || TimeUnits.areRelative(variable.units()));
  }

  public static List<Instant> of(NcFile file, Variable axis) {
    return of(file, axis, axis);
  }

  /**
   * Values, such as an axis's bounds, in the units and calendar of the axis. In a calendar without
   * leap days each date keeps its name, so 29 February is left out.
   */
  public static List<Instant> of(NcFile file, Variable axis, Variable values) {
    String calendar = axis.attributes().text("calendar").toLowerCase(Locale.ROOT);
    if (!TimeUnits.isReal(calendar) && !TimeUnits.isNoLeap(calendar)) {
      throw new FileException(
          file.path(),
          ("%s is in the calendar '%s', whose dates are not real ones. This keeps each date's name,"
                  + " and leaves a gap at any that the calendar lacks: cdo setcalendar,standard%s")
              .formatted(axis.name(), calendar, Shell.inOut(file.path())));
    }
    String units = isTime(values) ? values.units() : axis.units();
    double[] numbers = file.doubles(values);
    try {
      DoubleFunction<Instant> instant =
          units.equals(ABSOLUTE) ? CfTimes::absolute : new TimeUnits(units, calendar)::instant;
      boolean lacksLeapDays = TimeUnits.isNoLeap(calendar) && !units.equals(ABSOLUTE);
      return Arrays.stream(numbers)
          .mapToObj(
              value ->
                  values.type() == Type.FLOAT
                      ? nearestRound(instant, (float) value)
                      : instant.apply(value))
          .map(time -> lacksLeapDays ? TimeUnits.withLeapDays(time) : time)
          .toList();
    } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
      throw new FileException(
          file.path(),
          ("%s, in '%s', cannot be read as times. It needs units such as 'hours since 2019-01-01',"
                  + " no missing values, and enough digits to tell one hour from the next.")
              .formatted(values.name(), units));
    }
  }

  /**
   * A time in single precision can be minutes off. This returns the nearest half hour, if that is
   * within the rounding error.
   */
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
}
