package org.soilno.soil.megan3;

import java.time.LocalDate;

/**
 * MEGAN's growing season on one day at one latitude, faults included. {@code day} counts from 1,
 * and is 0 outside it.
 */
record MeganSeason(int day, int length) {
  static MeganSeason of(LocalDate date, float lat) {
    int j = date.getDayOfYear();
    int year = date.lengthOfYear();
    if (Math.abs(lat) <= 23) {
      return new MeganSeason(j, year);
    }
    if (lat > 23 && lat <= 65) {
      int first = (int) (4.5f * (lat - 23));
      int last = year - (int) (3.3f * (lat - 23)) - (first == 0 && j == 366 ? 1 : 0);
      return new MeganSeason(j >= first && j <= last ? j - first + 1 : 0, last - first + 1);
    }
    // November to May was meant, but the original compares month-and-day numbers with the day of
    // the year.
    return new MeganSeason(lat < 0 && lat >= -60 && j >= 101 ? j + 61 : 0, year - 153);
  }

  /** Nothing at all is emitted on such a day. */
  boolean isPastTheYear() {
    return day > 366;
  }

  /** F, which falls below 0 in the south. */
  float fertilizer(int fullDays) {
    return day < fullDays ? 1 : (float) (1 + (double) (fullDays - day) / length);
  }
}
