package org.soilno.soil;

import java.util.List;
import org.soilno.spi.PerCell;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.ValueType;

/** The settings that all schemes share. */
final class SoilSettings {
  static final String NAMELISTS = "/org/soilno/namelists/";
  static final String YEARLY_N = "kg ha-1 yr-1";

  private static final ValueType<PerCell<Double>> NITROGEN = ValueType.real(0, 5000).orMap();

  static final Setting<PerCell<Double>> DEPOSITION =
      declareDeposition(new SettingGroup("soil_no", ""));
  static final Setting<Boolean> PULSE_NEEDS_RAIN =
      declarePulseNeedsRain(new SettingGroup("soil_no", ""));

  final SettingGroup group =
      new SettingGroup("soil_no", "The scheme, and the inputs that schemes share.");
  final Setting<String> scheme;

  final Setting<PerCell<Double>> fertilizer;
  final Setting<String> fertilizerPer;
  final Setting<PerCell<Double>> manure;
  final Setting<PerCell<Double>> scale;

  SoilSettings(List<String> schemes) {
    scheme = group.add("scheme", ValueType.oneOf(schemes), "yl95", "", "The parameterisation.");
    SoilTemperature.declare(group);
    declarePulseNeedsRain(group);
    fertilizer =
        group.add(
            "fertilizer_kg_n_ha",
            NITROGEN,
            "0",
            "kg N ha-1 yr-1",
            "Fertiliser, per hectare of what fertilizer_per says.");
    fertilizerPer =
        group.add(
            "fertilizer_per",
            ValueType.oneOf("cropland", "cell"),
            "cropland",
            "",
            "Per hectare of cropland; or of the whole cell, as most published maps are, whose"
                + " amount then goes on the cell's cropland.");
    GrowingSeason.declare(group);
    declareDeposition(group);
    manure =
        group.add(
            "manure_kg_n_ha",
            NITROGEN,
            "0",
            "kg N ha-1 yr-1",
            "Manure, per hectare of land, for emep_simple.");
    scale =
        group.add(
            "scale",
            ValueType.real(0, 1000).orMap(),
            "1",
            "",
            "A factor on the whole flux. A map may have twelve months.");
  }

  private static Setting<Boolean> declarePulseNeedsRain(SettingGroup group) {
    return group.add(
        "pulse_needs_rain",
        ValueType.logical(),
        ".false.",
        "",
        "A rise in soil moisture starts a pulse only where it has rained in the last 24 hours. Set"
            + " it for bdsnp and bdsnp_cmaq if MCIP or CF files come from several model runs.");
  }

  private static Setting<PerCell<Double>> declareDeposition(SettingGroup group) {
    return group.add(
        "deposition_kg_n_ha",
        NITROGEN,
        "0",
        "kg N ha-1 yr-1",
        "Wet and dry nitrogen deposition, for emep_simple and bdsnp. A map may have twelve"
            + " months.");
  }
}
