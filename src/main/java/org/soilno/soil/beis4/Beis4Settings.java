package org.soilno.soil.beis4;

import java.nio.file.Path;
import org.soilno.soil.common.Porosity;
import org.soilno.soil.common.PulseTable;
import org.soilno.soil.common.Tables;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.ValueType;

/** The {@code &beis4} group. Its coefficients are in namelists/beis4.nml. */
final class Beis4Settings {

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

  static final Setting<Double> MAX_AIR =
      GROUP.add("max_air_k", KELVIN, "K", "The air temperature T is held at this above it.");
  static final Setting<Double> MIN_AIR = GROUP.add("min_air_k", KELVIN, "K", "g is 0 up to this.");
  static final Setting<Double> AIR_SLOPE =
      GROUP.add("air_slope", ValueType.real(0, 0.2), "K-1", "g = exp(air_slope T + air_offset).");
  static final Setting<Double> AIR_OFFSET =
      GROUP.add("air_offset", ValueType.real(-100, 0), "", "See air_slope.");
  static final Setting<Double> SOIL_SLOPE =
      GROUP.add(
          "soil_slope", ValueType.real(0, 2), "", "Ts = soil_slope T + soil_offset_k, unless px.");
  static final Setting<Double> SOIL_OFFSET =
      GROUP.add("soil_offset_k", ValueType.real(-300, 300), "K", "See soil_slope.");
  static final Setting<Double> SATURATION =
      GROUP.add(
          "saturation",
          ValueType.real(0, 2),
          "",
          "With px, P is 0 from this share of the porosity on.");
  static final Setting<Integer> SEASON_DAYS =
      GROUP.add(
          "season_days",
          DAYS,
          "days",
          "The growing season's length from 1 April, in both hemispheres.");
  static final Setting<Integer> FULL_DAYS =
      GROUP.add("full_fertilizer_days", DAYS, "days", "F is 1 before this day of the season.");
  static final Setting<Integer> DECLINE_DAYS =
      GROUP.add("fertilizer_decline_days", DAYS, "days", "It then falls to 0 over this many.");
  static final Setting<Double> CANOPY_START =
      GROUP.add(
          "canopy_start",
          ValueType.real(0, 10),
          "",
          "V = canopy_start - day / canopy_days, from canopy_least to 1.");
  static final Setting<Integer> CANOPY_DAYS =
      GROUP.add("canopy_days", DAYS, "days", "See canopy_start.");
  static final Setting<Double> CANOPY_LEAST =
      GROUP.add("canopy_least", Tables.SHARE, "", "See canopy_start.");
  static final Setting<Double> PULSE_RAIN =
      GROUP.column(
          PulseTable.NAMES,
          "rain_cm",
          ValueType.real(1e-4, 100),
          "cm",
          "The rain in 24 hours from which this pulse starts.");
  static final PulseTable PULSE_TABLE = new PulseTable(GROUP);
  static final Setting<Double> POROSITY = Porosity.declare(GROUP);

  private Beis4Settings() {}
}
