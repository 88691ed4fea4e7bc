package org.soilno.input.common;

import java.util.EnumMap;
import java.util.Map;
import org.soilno.spi.Field;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.ValueType;

/** The {@code &cf_input} group. */
public final class CfSettings {
  public static final SettingGroup GROUP =
      new SettingGroup(
          "cf_input",
          "Weather in CF files. The defaults are ERA5's names, and else CF's standard names. A"
              + " number or a map stands in for a field of WRF or MCIP too.");

  public static final Setting<String> ACCUMULATION =
      GROUP.add(
          "rain_accumulation",
          Accumulation.type(),
          "",
          "What a rain value covers. 'hourly': the hour before it (ERA5). 'daily': the UTC day so"
              + " far (ERA5-Land). '6-hourly' and the like: the time since the last multiple of six"
              + " hours (GFS). 'interval': the time since the record before. 'total': all earlier"
              + " time. Required unless it is a rate or a sum, or has time bounds.");
  public static final Setting<String> RAIN_STAMP =
      GROUP.add(
          "rain_stamp",
          ValueType.oneOf("end", "middle", "start"),
          "",
          "Where in its interval a rain value without time bounds is stamped. Unset: the middle if"
              + " the stamps lie halfway between hours or midnights, else the end.");
  public static final Setting<Boolean> MISSING_IS_SEA =
      GROUP.add(
          "missing_is_sea",
          ValueType.logical(),
          ".false.",
          "",
          "Cells with no weather, as ERA5-Land's at sea, emit nothing even if the land-use map has"
              + " mostly land there.");

  /** The variable of each field. */
  public static final Map<Field, Setting<FieldSource>> NAMES = new EnumMap<>(Field.class);

  static {
    Map<Field, String> era5 =
        Map.of(
            Field.AIR_TEMPERATURE,
            "t2m",
            Field.RAIN,
            "tp",
            Field.SOIL_TEMPERATURE,
            "stl1",
            Field.SOIL_MOISTURE,
            "swvl1",
            Field.SNOW_COVER,
            "snowc");
    for (Field field : Field.values()) {
      String more =
          field == Field.SOIL_TYPE
              ? ", in WRF's numbering"
              : field == Field.WIND_SPEED ? ". Unset: from u10 and v10" : "";
      NAMES.put(
          field,
          FieldSource.declare(
              GROUP,
              field,
              era5.getOrDefault(field, ""),
              "The variable that holds the " + field.meaning() + more + "."));
    }
  }

  private CfSettings() {}
}
