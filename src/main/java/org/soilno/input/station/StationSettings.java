package org.soilno.input.station;

import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.soilno.input.common.Accumulation;
import org.soilno.input.common.FieldSource;
import org.soilno.spi.Field;
import org.soilno.spi.LandUse;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.ValueType;
import org.soilno.tables.TableClock;
import org.soilno.tables.TableDescription;

/** The {@code &station} group. */
public final class StationSettings {
  public static final SettingGroup GROUP =
      new SettingGroup(
          "station",
          "A weather station's table in met_files: text or an Excel workbook. Columns of known"
              + " layouts, such as FLUXNET's, need no names.");
  static final int MOST_FILL_HOURS = 8784;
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
              + " its zone, or time_zone is set.");
  static final Setting<ZoneId> ZONE =
      GROUP.add(
          "time_zone",
          ValueType.of("a zone such as 'Europe/Rome'", (text, folder) -> TableClock.zone(text)),
          "",
          "The file's clock, if it follows daylight saving.");
  static final Setting<List<String>> TIME =
      GROUP.add(
          "time",
          ValueType.text().list(),
          "",
          "The columns of the time, the date first: 'date', 'hour', or 'YEAR', 'MO', 'DY', 'HR', or"
              + " a year, a day of the year and an hour. One column may hold Unix times.");
  static final Setting<String> ORDER =
      GROUP.add(
          "date_order",
          ValueType.oneOf(TableDescription.DATE_ORDERS),
          "",
          "Required where the dates could be read in two ways. 'yd' is a year and a day of the"
              + " year.");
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
          ValueType.real(0, MOST_FILL_HOURS),
          "0",
          "h",
          "Gaps up to this long are interpolated, with no rain. Longer ones are refused.");
  static final Setting<List<String>> MISSING =
      GROUP.add(
          "missing",
          ValueType.text().list(),
          "",
          "More codes for a gap, beside a blank, NA, NaN, -999 and -9999.");
  static final Setting<List<String>> NO_RAIN =
      GROUP.add(
          "no_rain",
          ValueType.text().list(),
          "",
          "Cells that mean no rain, such as '-1' for a trace, or '' for a blank.");
  static final Setting<String> ACCUMULATION =
      GROUP.add(
          "rain_accumulation",
          Accumulation.type(),
          "",
          "What a rain value covers, as in &cf_input. A total may start again at any fixed time of"
              + " day. Unset: the time since the row before.");
  static final Setting<List<String>> WHERE =
      GROUP.add(
          "where",
          ValueType.text().list(),
          "",
          "Which rows count, as in 'station=A'. A row needs one of the values given for each"
              + " column.");
  static final Setting<String> OFF_STEP =
      GROUP.add(
          "off_step_rows",
          ValueType.oneOf("error", "skip"),
          "",
          "Rows more than two minutes off the regular times, such as an airport's special reports."
              + " Unset: an error.");
  static final Setting<String> SHEET =
      GROUP.add(
          "sheet",
          ValueType.text(),
          "",
          "A workbook's sheet. Unset: the one that has the columns.");
  static final Map<Field, Setting<FieldSource>> COLUMNS = new EnumMap<>(Field.class);
  static final Map<Field, Setting<String>> UNITS = new EnumMap<>(Field.class);

  static {
    for (Field field : Field.values()) {
      Setting<FieldSource> column =
          FieldSource.declareColumn(
              GROUP,
              field,
              "The column of the " + field.meaning() + ", by its header or as 'column 4'.");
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

  public static boolean givesCover(Settings settings) {
    return settings.isSet(COVER);
  }

  /** The land use of one site, whose only class stands for {@code cover}. */
  public static LandUse landUse(Settings settings) {
    settings.get(COVER);
    return new LandUse("", "&station", Map.of(LandUse.STATION, new float[] {1}));
  }
}
