package org.soilno.soil.megan3;

import java.nio.file.Path;
import java.util.List;
import org.soilno.soil.common.AirFactor;
import org.soilno.soil.common.Porosity;
import org.soilno.soil.common.SlotPulse;
import org.soilno.soil.common.Tables;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.ValueType;

/** The {@code &megan3} group. Its coefficients are in namelists/megan3.nml. */
final class Megan3Settings {
  static final SettingGroup GROUP =
      Tables.group(
          "megan3",
          "MEGAN 3.2's Yienger-Levy option, as CMAQ computes it at hourly steps: crops by soil,"
              + " season and rain, all else by the air.");
  static final Setting<Path> CANOPY_FILE =
      GROUP.add(
          "canopy_file",
          ValueType.path(),
          "",
          "MEGAN_CTS, with the six covers. Unset: from the land use.");
  static final Setting<Path> FACTORS_FILE =
      GROUP.add(
          "factors_file", ValueType.path(), "", "MEGAN_EFS, with EF_NO. Unset: from the covers.");
  static final Setting<Boolean> LAND_MODEL =
      GROUP.add(
          "land_model",
          ValueType.logical(),
          ".true.",
          "",
          "As CMAQ with PX, Noah or CLM declared: crops emit nothing on saturated soil.");
  static final AirFactor AIR = new AirFactor(GROUP);
  static final Setting<Double> SATURATION =
      GROUP.add(
          "saturation",
          ValueType.real(0, 2),
          "",
          "Soil is saturated from this share of its porosity on.");
  static final Setting<Integer> FULL_DAYS =
      GROUP.add(
          "full_fertilizer_days",
          ValueType.integer(1, 366),
          "days",
          "F is 1 before this day of the season.");
  static final Setting<Double> CUTICLE =
      GROUP.add(
          "cuticle_uptake",
          ValueType.real(0, 2),
          "",
          "V = (exp(-cuticle_uptake L) + exp(-stomata_uptake L)) / 2.");
  static final Setting<Double> STOMATA =
      GROUP.add("stomata_uptake", ValueType.real(0, 2), "", "See cuticle_uptake.");
  static final SlotPulse.Keys PULSES = new SlotPulse.Keys(GROUP);
  static final Setting<Double> POROSITY = Porosity.declare(GROUP);
  static final Setting<List<Double>> FACTORS =
      GROUP.add(
          "factors",
          Tables.COEFFICIENT.list(),
          "nmol m-2 s-1",
          "Each of the six covers' factor, without a factors_file.");
  static final Setting<List<Double>> COVERS =
      GROUP.column(
          Tables.LAND,
          "covers",
          Tables.SHARE.list(),
          "",
          "The category's share under needleleaf, tropical and temperate broadleaf trees, shrubs,"
              + " herbs and crops (choice).");

  private Megan3Settings() {}
}
