package org.soilno.input.maps;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.soilno.netcdf.Advice;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.Type;
import org.soilno.netcdf.Units;
import org.soilno.netcdf.Variable;
import org.soilno.spi.InputException;

/** What the leading dimensions of a NetCDF map stand for. */
final class Layering {
  private static final Pattern SINCE =
      Pattern.compile("(?i)(\\w+?)s?\\s+since\\s+(\\d{1,4})-(\\d\\d?)(?:-(\\d\\d?))?.*");

  private Layering() {}

  static int count(Variable v) {
    return v.rank() < 2
        ? 0
        : (int) Math.min(Integer.MAX_VALUE, v.sizeFrom(0) / Math.max(1, v.sizeFrom(v.rank() - 2)));
  }

  static String pickOne(NcFile file, Variable v) {
    return Advice.pickOne(file, v, v.dimensions().subList(0, Math.max(0, v.rank() - 2)));
  }

  /**
   * Twelve layers run from January, unless their coordinate says otherwise. Twelve years are
   * refused.
   */
  static int ofMonth(NcFile file, Variable v, int month) {
    Optional<Variable> axis =
        v.dimensions().subList(0, v.rank() - 2).stream()
            .filter(d -> d.length() == 12)
            .findFirst()
            .flatMap(d -> file.header().find(d.name()))
            .filter(c -> c.rank() == 1 && c.type() != Type.CHAR && c.type() != Type.OTHER);
    if (axis.isEmpty()) {
      return month;
    }
    double[] values = file.doubles(axis.get());
    file.header()
        .find(axis.get().attributes().text("bounds"))
        .map(file::doubles)
        .filter(bounds -> bounds.length == 24)
        .ifPresent(bounds -> Arrays.setAll(values, k -> (bounds[2 * k] + bounds[2 * k + 1]) / 2));
    boolean fromZero = Arrays.stream(values).anyMatch(value -> value < 1);
    List<Integer> months =
        Arrays.stream(values).mapToObj(value -> month(axis.get(), value, fromZero)).toList();
    if (!months.containsAll(IntStream.range(0, 12).boxed().toList())) {
      throw new InputException(
          file.path()
              + ": "
              + v.name()
              + " has 12 layers, but "
              + axis.get().name()
              + " does not run through the 12 months. "
              + pickOne(file, v));
    }
    return months.indexOf(month);
  }

  /** From 0; -1 if the value is no month. */
  private static int month(Variable axis, double value, boolean fromZero) {
    Matcher m = SINCE.matcher(axis.units());
    if (!m.matches()) {
      return value > 190000 && value < 220000
          ? (int) value % 100 - 1
          : value > 19e6 && value < 22e6
              ? (int) value / 100 % 100 - 1
              : value < 13 ? (int) value - (fromZero ? 0 : 1) : -1;
    }
    int first = Integer.parseInt(m.group(3)) - 1;
    if (m.group(1).equalsIgnoreCase("month")) {
      return Math.floorMod(first + (int) Math.floor(value + 1e-3), 12);
    }
    if (m.group(1).equalsIgnoreCase("year")) {
      return Math.floorMod(first + (int) Math.floor(12 * value + 1e-2), 12);
    }
    // A stamp is a month's first day or its middle, so even months will do, in any calendar.

    double days =
        Units.convert(m.group(1), "d").map(unit -> unit.scale() * value).orElse(Double.NaN)
            + (m.group(4) == null ? 0 : Integer.parseInt(m.group(4)) - 1);
    String calendar = axis.attributes().text("calendar");
    double year =
        calendar.matches("noleap|365_day") ? 365 : calendar.equals("360_day") ? 360 : 365.2425;
    return Double.isNaN(days)
        ? -1
        : Math.floorMod(first + (long) Math.floor((days + 4) / year * 12), 12);
  }
}
