package org.soilno.soil.beis4;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import org.soilno.soil.Land;
import org.soilno.soil.common.Curve;
import org.soilno.soil.common.Lanes;
import org.soilno.soil.common.Porosity;
import org.soilno.soil.common.PulseTable;
import org.soilno.soil.common.Tables;
import org.soilno.spi.Field;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Times;
import org.soilno.spi.ValueType;
import org.soilno.spi.Weather;

/**
 * The {@code &beis4} group, and SMOKE's factors. Single precision, since thresholds depend on it.
 */
final class Beis4Rules {

  private static final ValueType<Double> KELVIN = ValueType.real(200, 340);
  private static final ValueType<Integer> DAYS = ValueType.integer(1, 275);

  static final SettingGroup GROUP =
      Tables.group(
          "beis4",
          "BEIS4, as SMOKE and CMAQ compute it: farmland after Yienger and Levy, other land after"
              + " Williams.");
  static final Setting<Path> NORMALIZED_FILE =
      GROUP.add(
          "normalized_file",
          ValueType.path(),
          "",
          "SMOKE's normalised emissions, on the model grid. Unset: factors from the land use, which"
              + " are not EPA's.");
  static final Setting<Boolean> PX =
      GROUP.add(
          "px",
          ValueType.logical(),
          ".false.",
          "",
          "SMOKE's PX mode, with the model's soil temperature and moisture.");
  static final Setting<Double> FACTOR =
      GROUP.column(
          Tables.LAND,
          "factor",
          ValueType.real(0, 1e4),
          Tables.FLUX,
          "The category's factor without a normalised file. Unset: the summer flux of williams92 at"
              + " 303 K.");

  private static final Setting<Double> MAX_AIR =
      GROUP.add("max_air_k", KELVIN, "K", "The air temperature T is held at this above it.");
  private static final Setting<Double> MIN_AIR =
      GROUP.add("min_air_k", KELVIN, "K", "g is 0 up to this.");
  private static final Setting<Double> AIR_SLOPE =
      GROUP.add("air_slope", ValueType.real(0, 0.2), "K-1", "g = exp(air_slope T + air_offset).");
  private static final Setting<Double> AIR_OFFSET =
      GROUP.add("air_offset", ValueType.real(-100, 0), "", "See air_slope.");
  private static final Setting<Double> SOIL_SLOPE =
      GROUP.add(
          "soil_slope", ValueType.real(0, 2), "", "Ts = soil_slope T + soil_offset_k, unless px.");
  private static final Setting<Double> SOIL_OFFSET =
      GROUP.add("soil_offset_k", ValueType.real(-300, 300), "K", "See soil_slope.");
  private static final Setting<Double> SATURATION =
      GROUP.add(
          "saturation",
          ValueType.real(0, 2),
          "",
          "With px, P is 0 from this share of the porosity on.");
  private static final Setting<Integer> SEASON_DAYS =
      GROUP.add(
          "season_days",
          DAYS,
          "days",
          "The growing season's length from 1 April, in both hemispheres.");
  private static final Setting<Integer> FULL_DAYS =
      GROUP.add("full_fertilizer_days", DAYS, "days", "F is 1 before this day of the season.");
  private static final Setting<Integer> DECLINE_DAYS =
      GROUP.add("fertilizer_decline_days", DAYS, "days", "It then falls to 0 over this many.");
  private static final Setting<Double> CANOPY_START =
      GROUP.add(
          "canopy_start",
          ValueType.real(0, 10),
          "",
          "V = canopy_start - day / canopy_days, from canopy_least to 1.");
  private static final Setting<Integer> CANOPY_DAYS =
      GROUP.add("canopy_days", DAYS, "days", "See canopy_start.");
  private static final Setting<Double> CANOPY_LEAST =
      GROUP.add("canopy_least", Tables.SHARE, "", "See canopy_start.");
  private static final Setting<Double> PULSE_RAIN =
      GROUP.column(
          PulseTable.NAMES,
          "rain_cm",
          ValueType.real(1e-4, 100),
          "cm",
          "The rain in 24 hours from which this pulse starts.");
  private static final PulseTable PULSE_TABLE = new PulseTable(GROUP);
  private static final Setting<Double> POROSITY = Porosity.declare(GROUP);

  private static final float FREEZING_K = 273.16f;
  private static final float OPTIMAL_K = 303.16f;

  final Optional<Porosity> px;

  /** By pulse class; there is none above 3. */
  final float[] startCm = {0, 0, 0, 0, Float.POSITIVE_INFINITY};

  final int[] pulseHours;
  final float[] pulseFactor;
  final float saturation;

  /** g, from the air temperature in K. */
  final Curve airFactor;

  /** Wet soil's share of C, from s. */
  private final Curve wet =
      Curve.upTo(30)
          .proportionalUpTo(10, 0.28 * StrictMath.exp(-3.09))
          .exponentialUpTo(30, -3.09, 0.103)
          .held();

  private final float maxAirK;
  private final float soilSlope;
  private final float soilOffsetK;
  private final int seasonDays;
  private final float fullDays;
  private final float declineDays;
  private final float canopyStart;
  private final float canopyDays;
  private final float canopyLeast;

  Beis4Rules(Land land) {
    Settings s = land.settings();
    px = s.get(PX) ? Optional.of(new Porosity(land, POROSITY)) : Optional.empty();
    saturation = px.isPresent() ? s.get(SATURATION).floatValue() : 0;
    soilSlope = px.isPresent() ? 0 : s.get(SOIL_SLOPE).floatValue();
    soilOffsetK = px.isPresent() ? 0 : s.get(SOIL_OFFSET).floatValue();
    maxAirK = s.get(MAX_AIR).floatValue();
    float minAirK = s.get(MIN_AIR).floatValue();
    float slope = s.get(AIR_SLOPE).floatValue();
    float offset = s.get(AIR_OFFSET).floatValue();
    airFactor =
        Curve.of(kelvin -> kelvin)
            .constantUpTo(minAirK, 0)
            .exponentialUpTo(maxAirK, offset, slope)
            .held();
    seasonDays = s.get(SEASON_DAYS);
    fullDays = s.get(FULL_DAYS).floatValue();
    declineDays = s.get(DECLINE_DAYS).floatValue();
    canopyStart = s.get(CANOPY_START).floatValue();
    canopyDays = s.get(CANOPY_DAYS).floatValue();
    canopyLeast = s.get(CANOPY_LEAST).floatValue();
    pulseFactor = PULSE_TABLE.factors(s);
    pulseHours = PULSE_TABLE.lengths(s);
    PulseTable.requireRising(s, PULSE_RAIN);
    for (int k = 1; k <= 3; k++) {
      startCm[k] = s.get(PULSE_RAIN.row(PulseTable.NAMES.get(k - 1))).floatValue();
    }
  }

  /** d: 1 April is 1. Zero outside the growing season. */
  int seasonDay(Instant time) {
    LocalDate date = Times.utc(time).toLocalDate();
    int day = date.getDayOfYear() - LocalDate.of(date.getYear(), 3, 31).getDayOfYear();
    return day >= 1 && day <= seasonDays ? day : 0;
  }

  /** F. */
  float fertilizer(int day) {
    return day < fullDays ? 1 : Math.max(0, (1 + fullDays / declineDays) - day / declineDays);
  }

  /** V. */
  float canopy(int day) {
    return Math.max(canopyLeast, Math.min(1, canopyStart - day / canopyDays));
  }

  /** s: the soil's degrees above freezing, up to 30. */
  void warmth(Weather weather, float[] into) {
    if (px.isEmpty()) {
      Lanes.clamp(weather.get(Field.AIR_TEMPERATURE), 0, maxAirK, into);
      Lanes.linear(soilSlope, into, soilOffsetK, into);
    }
    Lanes.clamp(
        px.isEmpty() ? into : weather.get(Field.SOIL_TEMPERATURE), FREEZING_K, OPTIMAL_K, into);
    Lanes.linear(1, into, -FREEZING_K, into);
  }

  /** C times a factor, where the soil is a share of the way from dry to wet. */
  void soilFactor(float[] s, float[] wetness, float factor, float[] into) {
    wet.fill(s, into);
    for (int i = 0; i < into.length; i++) {
      float dry = s[i] * (1f / 90);
      into[i] = factor * (dry + wetness[i] * (into[i] - dry));
    }
  }
}
