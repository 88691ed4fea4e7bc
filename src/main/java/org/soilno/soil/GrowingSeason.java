package org.soilno.soil;

import java.time.LocalDate;
import java.time.Year;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.soilno.spi.Domain;
import org.soilno.spi.InputException;
import org.soilno.spi.PerCell;
import org.soilno.spi.Pooling;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.ValueType;

/**
 * The growing season that the user gave with {@code season_start} and {@code season_end}. It may
 * differ from cell to cell, and may run over New Year. A scheme gets it from {@link Land#season}.
 *
 * <p>Where the user gave maps, some cells may have no season. Check {@link #isGiven} first, and use
 * the scheme's own season in those cells. Cells are given by their index in the grid. Any thread
 * may call the methods of an instance.
 */
public final class GrowingSeason {
  private static final List<Setting<PerCell<Integer>>> ENDS =
      declare(new SettingGroup("soil_no", ""));

  /** Each cell's first and last day, as days of the year. Both are 0 where none was given. */
  private final int[] first;

  private final int[] last;

  static List<Setting<PerCell<Integer>>> declare(SettingGroup group) {
    ValueType<PerCell<Integer>> day = ValueType.integer(1, 366).orMap();
    return List.of(
        group.add(
            "season_start",
            day,
            "",
            "day of the year",
            "The growing season's first day, for yl95, williams92 and bdsnp. Unset, or in a map's"
                + " gaps: the scheme's own season."),
        group.add(
            "season_end",
            day,
            "",
            "day of the year",
            "Its last day, which may fall in the next year."));
  }

  /**
   * Reads the season from the settings. It is empty if the user set neither {@code season_start}
   * nor {@code season_end}. Schemes should call {@link Land#season}, which also mentions the season
   * in the budget.
   *
   * @throws InputException if only one of the two is set, or if a map holds a value outside 0 to
   *     366
   */
  public static Optional<GrowingSeason> of(Settings settings, Domain domain) {
    return ENDS.stream().anyMatch(settings::isSet)
        ? Optional.of(new GrowingSeason(settings, domain))
        : Optional.empty();
  }

  private GrowingSeason(Settings settings, Domain domain) {
    first = days(settings.get(ENDS.get(0)), domain);
    last = days(settings.get(ENDS.get(1)), domain);
    Arrays.setAll(first, cell -> last[cell] == 0 ? 0 : first[cell]);
    Arrays.setAll(last, cell -> first[cell] == 0 ? 0 : last[cell]);
  }

  private static int[] days(PerCell<Integer> given, Domain domain) {
    int[] days = new int[domain.grid().cells()];
    if (given instanceof PerCell.Mapped<Integer> mapped) {
      float[] values =
          domain.regridded(mapped.map(), 0, 1, Pooling.LARGEST_SHARE, "", cell -> false);
      for (int cell = 0; cell < days.length; cell++) {
        days[cell] = Math.round(values[cell]);
        if (days[cell] < 0 || days[cell] > 366) {
          throw new InputException(
              ("%s is %s under %s. It must hold days of the year, from 1 to 366, and mark its gaps"
                      + " as missing or 0.")
                  .formatted(mapped.map(), Text.number(values[cell]), domain.grid().place(cell)));
        }
      }
    } else {
      Arrays.fill(days, ((PerCell.Uniform<Integer>) given).value());
    }
    return days;
  }

  /** Whether the user gave this cell a season. Call the other methods only for such cells. */
  public boolean isGiven(int cell) {
    return first[cell] > 0;
  }

  /**
   * The first day of the latest season that began on or before {@code day}. That season may already
   * be over.
   */
  public LocalDate start(int cell, LocalDate day) {
    LocalDate start = Year.from(day).atDay(Math.min(first[cell], day.lengthOfYear()));
    return start.isAfter(day) ? start(cell, day.withDayOfYear(1).minusDays(1)) : start;
  }

  /** The number of days from {@link #start} to {@code day}. It is 0 on the season's first day. */
  public int elapsed(int cell, LocalDate day) {
    return (int) ChronoUnit.DAYS.between(start(cell, day), day);
  }

  /**
   * The length in days of the season that begins at {@link #start}, counting its first and last
   * day. If the season lies within one year and ends on day 365, it also includes day 366 of a leap
   * year.
   */
  public int days(int cell, LocalDate day) {
    LocalDate start = start(cell, day);
    int year = start.lengthOfYear();
    return (last[cell] < first[cell] ? year + last[cell] : last[cell] >= 365 ? year : last[cell])
        - start.getDayOfYear()
        + 1;
  }

  /** Whether {@code day} is in the cell's growing season. */
  public boolean holds(int cell, LocalDate day) {
    return elapsed(cell, day) < days(cell, day);
  }
}
