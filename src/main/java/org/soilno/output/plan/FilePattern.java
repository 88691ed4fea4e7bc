package org.soilno.output.plan;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/** A file name in which %Y, %m, %d, %j, %H, %M and %S stand for a time. */
public final class FilePattern {
  private static final Pattern CODE = Pattern.compile("%[YymdjHMS%]");

  private final Path folder;
  private final String rest;

  /** The hours to subtract from UTC to get the time that is put in a name. */
  private final int hoursBehind;

  private final int dayStart;

  /** A pattern whose names are in UTC. */
  public FilePattern(Path pattern) {
    this(pattern, 0, 0);
  }

  /**
   * A name without %H is dated by the model's day, which starts at the hour {@code dayStart}.
   *
   * @param hoursWest the time zone in which names are written
   */
  public FilePattern(Path pattern, int hoursWest, int dayStart) {
    // A folder that exists is taken as it is, even with a % in its name.
    Path existing = pattern.getParent();
    while (existing != null && !Files.isDirectory(existing)) {
      existing = existing.getParent();
    }
    folder = existing == null ? Path.of("") : existing;
    rest =
        existing == null
            ? pattern.toString()
            : pattern.subpath(existing.getNameCount(), pattern.getNameCount()).toString();
    this.dayStart = dayStart;
    hoursBehind = hoursWest + (rest.replace("%%", "").contains("%H") ? 0 : dayStart);
  }

  public static Path hiddenSibling(Path pattern, String suffix) {
    Path whole = pattern.toAbsolutePath();
    Path folder = requireNonNull(whole.getParent());
    while (CODE.matcher(folder.toString()).find() && !Files.isDirectory(folder)) {
      folder = requireNonNull(folder.getParent());
    }
    return folder.resolve("." + folder.relativize(whole).toString().replace('/', '_') + suffix);
  }

  /** The hour at which the model's days start, in the zone of the names. */
  public int dayStart() {
    return dayStart;
  }

  public Path at(Instant time) {
    LocalDateTime t = Times.utc(time).minusHours(hoursBehind);
    return folder.resolve(
        CODE.matcher(rest)
            .replaceAll(
                code ->
                    switch (code.group().charAt(1)) {
                      case 'Y' -> digits(t.getYear(), 4);
                      case 'y' -> digits(t.getYear() % 100, 2);
                      case 'm' -> digits(t.getMonthValue(), 2);
                      case 'd' -> digits(t.getDayOfMonth(), 2);
                      case 'j' -> digits(t.getDayOfYear(), 3);
                      case 'H' -> digits(t.getHour(), 2);
                      case '%' -> "%";
                      default -> "00";
                    }));
  }

  public boolean isDated() {
    return CODE.matcher(rest.replace("%%", "")).find();
  }

  /**
   * The period in which all times get the same file name as this one. Its end is the first hour
   * with another name.
   */
  public TimeSpan around(Instant time) {
    Path name = at(time);
    Function<Long, Instant> edge =
        step ->
            Stream.iterate(time, t -> t.plusSeconds(step))
                .limit(366 * 24 + 1)
                .filter(t -> !at(t).equals(name))
                .findFirst()
                .orElse(time);
    return new TimeSpan(edge.apply(-3600L).plusSeconds(3600), edge.apply(3600L));
  }

  private static String digits(int value, int width) {
    return Integer.toString(100_000 + value).substring(6 - width);
  }
}
