package org.soilno.soil.common;

import java.util.List;
import org.soilno.spi.Field;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Weather;

/** The rain of the last 24 hours, this step's included. Whole micrometres keep the sum exact. */
public final class DailyRain {
  private final int[][] hoursUm;
  private final int[] dayUm;
  private int[] latestUm;

  public DailyRain(int cells) {
    hoursUm = new int[24][cells];
    dayUm = new int[cells];
    latestUm = hoursUm[0];
  }

  public static int micrometres(double mm) {
    return (int) Math.rint(mm * 1000);
  }

  public void advance(Weather weather) {
    float[] rainCm = weather.get(Field.RAIN);
    int[] slot = hoursUm[Math.floorMod(weather.time().getEpochSecond() / 3600, 24)];
    for (int i = 0; i < slot.length; i++) {
      int um = rainCm[i] == 0 ? 0 : (int) Math.rint(rainCm[i] * 1e4);
      dayUm[i] += um - slot[i];
      slot[i] = um;
    }
    latestUm = slot;
  }

  /** The hour that {@link #advance} has just taken in. */
  public int[] hourUm() {
    return latestUm;
  }

  /** R24. */
  public int[] dayUm() {
    return dayUm;
  }

  public List<State> state() {
    return List.of(State.of("hourly_rain_um", hoursUm), State.of("day_rain_um", dayUm));
  }

  public String explain() {
    return "rain in the last 24 hours: " + Text.number(dayUm[0] / 1000.0) + " mm";
  }
}
