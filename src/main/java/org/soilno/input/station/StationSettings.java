package org.soilno.input.station;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.soilno.input.dialect.FieldSource;
import org.soilno.spi.Field;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.ValueType;

/** The {@code &station} group. */
public final class StationSettings {
  public static final SettingGroup GROUP =
      new SettingGroup(
          "station",
          "A weather station's CSV file in met_files. Columns of known layouts, such as FLUXNET's,"
              + " need no names.");
  static final Setting<Double> LATITUDE =
      GROUP.add(
          "latitude",
          ValueType.real(-90, 90),
          "degrees north",
          "Unset: from a title line of the file.");
  static final Setting<Double> LONGITUDE =
      GROUP.add(
          "longitude",
          ValueType.real(-180, 360),
          "degrees east",
          "Unset: from a title line of the file.");
  static final Setting<String> COVER =
      GROUP.add(
          "cover",
          ValueType.text(),
          "",
          "The soil categories around it, as in a map entry of &land_use: '0.7 corn + 0.3"
              + " pasture'.");
  static final Setting<Double> OFFSET =
      GROUP.add(
          "utc_offset_hours",
          ValueType.real(-12, 14),
          "h",
          "The file's clock minus UTC: -6 is Central Standard Time. Required unless the file names"
              + " its zone.");
  static final Setting<List<String>> TIME =
      GROUP.add(
          "time",
          ValueType.text().list(),
          "",
          "The column of the date and time, or the two columns.");
  static final Setting<String> ORDER =
      GROUP.add(
          "date_order",
          ValueType.oneOf("dmy", "mdy", "ymd"),
          "",
          "Required where the dates could be read in two ways.");
  static final Setting<String> STAMP =
      GROUP.add(
          "stamp",
          ValueType.oneOf("end", "start"),
          "",
          "Which end of its interval a row is stamped with. Unset: the end, unless the header says"
              + " start.");
  static final Setting<String> DECIMAL =
      GROUP.add(
          "decimal",
          ValueType.oneOf("point", "comma"),
          "",
          "The decimal mark. Required where the numbers leave it open.");
  static final Setting<Double> FILL =
      GROUP.add(
          "fill_gaps_hours",
          ValueType.real(0, 8784),
          "0",
          "h",
          "Gaps up to this long are interpolated, with no rain. Longer ones are refused.");
  static final Map<Field, Setting<FieldSource>> COLUMNS = new EnumMap<>(Field.class);
  static final Map<Field, Setting<String>> UNITS = new EnumMap<>(Field.class);

  static {
    for (Field field : Field.values()) {
      Setting<FieldSource> column =
          FieldSource.declare(GROUP, field, "", "The column of the " + field.meaning() + ".");
      COLUMNS.put(field, column);
      if (field != Field.SOIL_TYPE && field != Field.LEAF_AREA) {
        UNITS.put(
            field,
            GROUP.add(
                column.name() + "_units",
                ValueType.text(),
                "",
                "Its units. Unset: those that the file states."));
      }
    }
  }

  private StationSettings() {}
}
