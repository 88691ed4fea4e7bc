package org.soilno.soil.yl95;

import org.soilno.soil.common.Season;
import org.soilno.spi.Settings;

/** When crops grow, and where the tropics are. */
record Seasons(double tropicsLatitude, Season northernGrowing) {
  private static final Season ALL_YEAR = new Season(1, 12);

  static Seasons of(Settings s) {
    return new Seasons(
        s.get(Yl95Settings.TROPICS),
        new Season(s.get(Yl95Settings.SEASON_FIRST), s.get(Yl95Settings.SEASON_MONTHS)));
  }

  boolean isTropical(double latitude) {
    return Math.abs(latitude) < tropicsLatitude;
  }

  Season growing(boolean tropical, boolean north) {
    return tropical ? ALL_YEAR : northernGrowing.in(north);
  }
}
