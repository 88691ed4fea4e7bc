package org.soilno.soil.beis4;

import java.time.Instant;
import java.time.LocalDate;
import org.soilno.soil.numerics.Curve;
import org.soilno.spi.Settings;
import org.soilno.spi.Times;

/** SMOKE's factors, each for one cell. Single precision, since thresholds depend on it. */
final class Beis4Equations {
  private static final float FREEZING_K = 273.16f;
  private static final float OPTIMAL_K = 303.16f;

  /**
   * Wet soil's temperature factor, from {@link #warmthC}: Yienger and Levy's equation 7, 1 at 30
   * °C.
   */
  static final Curve WET_SOIL =
      Curve.upTo(30)
          .proportionalUpTo(10, 0.28 * StrictMath.exp(-3.09))
          .exponentialUpTo(30, -3.09, 0.103)
          .held();

  /** g, the temperature factor of all but growing crops, from the air temperature in K. */
  final Curve airFactor;

  private final float maxAirK;
  private final float soilSlope;
  private final float soilOffsetK;
  private final float saturation;
  private final int seasonDays;
  private final float fullDays;
  private final float declineDays;
  private final float canopyStart;
  private final float canopyDays;
  private final float canopyLeast;

  Beis4Equations(Settings s) {
    boolean px = s.get(Beis4Settings.PX);
    saturation = px ? s.get(Beis4Settings.SATURATION).floatValue() : 0;
    soilSlope = px ? 0 : s.get(Beis4Settings.SOIL_SLOPE).floatValue();
    soilOffsetK = px ? 0 : s.get(Beis4Settings.SOIL_OFFSET).floatValue();
    maxAirK = s.get(Beis4Settings.MAX_AIR).floatValue();
    airFactor =
        Curve.of(kelvin -> kelvin)
            .constantUpTo(s.get(Beis4Settings.MIN_AIR).floatValue(), 0)
            .exponentialUpTo(
                maxAirK,
                s.get(Beis4Settings.AIR_OFFSET).floatValue(),
                s.get(Beis4Settings.AIR_SLOPE).floatValue())
            .held();
    seasonDays = s.get(Beis4Settings.SEASON_DAYS);
    fullDays = s.get(Beis4Settings.FULL_DAYS).floatValue();
    declineDays = s.get(Beis4Settings.DECLINE_DAYS).floatValue();
    canopyStart = s.get(Beis4Settings.CANOPY_START).floatValue();
    canopyDays = s.get(Beis4Settings.CANOPY_DAYS).floatValue();
    canopyLeast = s.get(Beis4Settings.CANOPY_LEAST).floatValue();
  }

  /** The day of the growing season, where 1 April is 1; 0 outside it. */
  int seasonDay(Instant time) {
    LocalDate date = Times.utc(time).toLocalDate();
    int day = date.getDayOfYear() - LocalDate.of(date.getYear(), 3, 31).getDayOfYear();
    return day >= 1 && day <= seasonDays ? day : 0;
  }

  /** F, the fertiliser factor: full at first, then falling to 0. */
  float fertilizer(int seasonDay) {
    return seasonDay < fullDays
        ? 1
        : Math.max(0, (1 + fullDays / declineDays) - seasonDay / declineDays);
  }

  /** V, the share that escapes the growing crop's canopy. */
  float canopy(int seasonDay) {
    return Math.max(canopyLeast, Math.min(1, canopyStart - seasonDay / canopyDays));
  }

  /** The soil temperature where the model's own is not used. */
  float soilK(float airK) {
    return soilSlope * (airK < maxAirK ? airK : maxAirK) + soilOffsetK;
  }

  /** s: the soil's degrees above freezing, from 0 to 30. */
  static float warmthC(float soilK) {
    return (soilK < FREEZING_K ? FREEZING_K : soilK < OPTIMAL_K ? soilK : OPTIMAL_K) - FREEZING_K;
  }

  /** C, the crops' temperature factor: a share of the way from dry soil's to {@link #WET_SOIL}. */
  static float soilFactor(float warmthC, float wetSoil, float wetness) {
    float drySoil = warmthC * (1f / 90);
    return drySoil + wetness * (wetSoil - drySoil);
  }

  /** Saturated soil has no pulse factor, and so none of growth's flux. Both are in m3 m-3. */
  boolean isSaturated(float moisture, float porosity) {
    return moisture >= saturation * porosity;
  }
}
