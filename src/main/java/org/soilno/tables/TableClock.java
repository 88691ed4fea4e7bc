package org.soilno.tables;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/** The time zone of a table's times. It is the one that the file states, or else the user's. */
public final class TableClock {
  private final Sheet sheet;
  private final Optional<ZoneOffset> ofTable;

  /** Takes the headers of the time's columns. */
  public TableClock(Sheet sheet, List<String> headers) {
    this.sheet = sheet;
    ofTable =
        headers.stream()
            .flatMap(header -> DateParser.offsetInHeader(header).stream())
            .findFirst()
            .or(
                () ->
                    sheet.titles().number("utc_offset_seconds").stream()
                        .filter(seconds -> Math.abs(seconds) <= 14 * 3600)
                        .mapToObj(seconds -> ZoneOffset.ofTotalSeconds((int) seconds))
                        .findFirst());
  }

  /** A clock that is this many hours ahead of UTC all year. */
  public static ZoneId fixed(double hours) {
    return ZoneOffset.ofTotalSeconds((int) Math.round(3600 * hours));
  }

  /** The offset that the file states for a stamp: in the stamp, in a header or in a title. */
  public Optional<ZoneOffset> stated(String stamp) {
    return DateParser.offset(stamp).or(() -> ofTable);
  }

  /** A stamp's clock. It is UTC if neither the file nor the user says. */
  public ZoneId zoneOf(String stamp) {
    return stated(stamp)
        .<ZoneId>map(offset -> offset)
        .or(sheet.description()::zone)
        .orElse(ZoneOffset.UTC);
  }

  /** {@code rowOf} gives the row of a stamp, by its index. */
  public List<Instant> instants(List<String> stamps, IntFunction<Row> rowOf) {
    List<Instant> times =
        new ArrayList<>(
            DateParser.parseAll(
                stamps, sheet.description(), (k, fault) -> sheet.error(rowOf.apply(k), fault)));
    int count = times.size();
    boolean newestFirst = times.get(0).isAfter(times.get(count - 1));
    ZoneId zone = zoneOf("");
    Instant before = Instant.MIN;
    for (int step = 0; step < count; step++) {
      int k = newestFirst ? count - 1 - step : step;
      if (DateParser.offset(stamps.get(k)).isEmpty()) {
        times.set(k, instant(Times.utc(times.get(k)), zone, before, rowOf.apply(k)));
      }
      before = times.get(k);
    }
    return times;
  }

  /**
   * Converts a local time. When clocks go back, one hour occurs twice, and the order of the rows
   * tells which is meant.
   */
  private Instant instant(LocalDateTime local, ZoneId zone, Instant before, Row row) {
    ZoneOffsetTransition change = zone.getRules().getTransition(local);
    Instant first = local.atZone(zone).toInstant();
    if (change == null) {
      return first;
    }
    if (change.isGap() && !local.equals(change.getDateTimeBefore())) {
      throw sheet.error(
          row,
          ("clocks in %s skip the time %s, so this one does not follow daylight saving. In place of"
                  + " the zone, give %s.")
              .formatted(
                  zone,
                  local.toString().replace('T', ' '),
                  sheet.advise("utc_offset_hours", hours(change.getOffsetBefore()))));
    }
    boolean again = !before.isBefore(first) && Duration.between(first, before).toHours() < 2;
    return change.isOverlap() && again ? local.toInstant(change.getOffsetAfter()) : first;
  }

  /** An offset in hours, such as "5.5". */
  public static String hours(ZoneOffset offset) {
    return Text.number(offset.getTotalSeconds() / 3600.0);
  }

  /**
   * A zone by its name in the IANA database, in any letter case.
   *
   * @throws IllegalArgumentException with a hint, if there is none
   */
  public static ZoneId zone(String name) {
    return ZoneId.getAvailableZoneIds().stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .map(ZoneId::of)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Text.suggest(name, new TreeSet<>(ZoneId.getAvailableZoneIds()))));
  }

  /** Such as "UTC", "UTC-06:00" or "Europe/Rome". */
  public static String name(ZoneId zone) {
    return zone instanceof ZoneOffset offset
        ? ZoneId.ofOffset("UTC", offset).getId()
        : zone.getId();
  }
}
