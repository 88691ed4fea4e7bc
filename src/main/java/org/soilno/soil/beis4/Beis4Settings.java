package org.soilno.soil.beis4;

import java.nio.file.Path;
import org.soilno.soil.common.AirFactor;
import org.soilno.soil.common.CropYear;
import org.soilno.soil.common.Porosity;
import org.soilno.soil.common.SlotPulse;
import org.soilno.soil.common.Tables;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.ValueType;

/** The {@code &beis4} group. Its coefficients are in namelists/beis4.nml. */
final class Beis4Settings {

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

  static final AirFactor AIR = new AirFactor(GROUP);
  static final CropYear.Keys YEAR = new CropYear.Keys(GROUP);
  static final Setting<Double> SATURATION =
      GROUP.add(
          "saturation",
          ValueType.real(0, 2),
          "",
          "With px, P is 0 from this share of the porosity on.");
  static final SlotPulse.Keys PULSES = new SlotPulse.Keys(GROUP);
  static final Setting<Double> POROSITY = Porosity.declare(GROUP);

  private Beis4Settings() {}
}
