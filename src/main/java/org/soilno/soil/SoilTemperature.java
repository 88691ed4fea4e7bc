package org.soilno.soil;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.soilno.spi.Field;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.ValueType;

/** Where a scheme gets its soil temperature: from the air by a relation, or from the model. */
public final class SoilTemperature {
  /** The relations of the {@code &soil_relations} table. */
  public static final List<String> RELATIONS =
      List.of("grass", "forest", "wetland", "corn", "crop", "emep_grass");

  static final SettingGroup GROUP =
      new SettingGroup(
              "soil_relations", "Soil temperature from air temperature: Ts = slope Ta + offset.")
          .defaultsFrom(SoilTemperature.class, SoilSettings.NAMELISTS + "soil_relations.nml");

  private static final Setting<Double> SLOPE =
      GROUP.column(RELATIONS, "slope", ValueType.real(0, 2), "", "The slope.");
  private static final Setting<Double> OFFSET =
      GROUP.column(RELATIONS, "offset", ValueType.real(-30, 30), "°C", "The offset.");
  private static final Setting<String> ORIGIN = declare(new SettingGroup("soil_no", ""));
  private static final double ZERO_C = 273.15;

  private final Settings settings;
  private final boolean fromModel;

  public SoilTemperature(Settings settings) {
    this.settings = settings;
    this.fromModel = settings.get(ORIGIN).equals("model");
  }

  static Setting<String> declare(SettingGroup group) {
    return group.add(
        "soil_temperature",
        ValueType.oneOf("air", "model"),
        "air",
        "",
        "Soil temperature from the air by the scheme's relations, or from the model's top layer.");
  }

  /** The field, in K, that the functions below take. */
  public Field field() {
    return fromModel ? Field.SOIL_TEMPERATURE : Field.AIR_TEMPERATURE;
  }

  /** Soil temperature in °C by a named relation. */
  public DoubleUnaryOperator celsius(String relation) {
    return fromModel ? celsius(1, 0) : fromAir(settings, relation);
  }

  /** Soil temperature in °C from the air's in K, whatever {@code soil_temperature} says. */
  public static DoubleUnaryOperator fromAir(Settings settings, String relation) {
    return linear(settings.get(SLOPE.row(relation)), settings.get(OFFSET.row(relation)));
  }

  /** Soil temperature in °C as slope times air temperature plus offset, or the model's own. */
  public DoubleUnaryOperator celsius(double slope, double offsetC) {
    return fromModel ? linear(1, 0) : linear(slope, offsetC);
  }

  private static DoubleUnaryOperator linear(double slope, double offsetC) {
    return kelvin -> slope * (kelvin - ZERO_C) + offsetC;
  }
}
