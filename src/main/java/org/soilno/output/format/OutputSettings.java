package org.soilno.output.format;

import java.nio.file.Path;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.ValueType;

/** The {@code &output} group. */
public final class OutputSettings {
  public static final SettingGroup GROUP =
      new SettingGroup(
              "output", "What to write. Repeat the group for several outputs from one computation.")
          .repeating();

  public static final Setting<Path> FILE =
      GROUP.add(
          "file",
          ValueType.path(),
          "",
          "The file. %Y, %m, %d, %j and %H in its name split the run into several. Unset: the"
              + " plugin's name and .nc, beside the namelist.");
  public static final Setting<String> FORMAT =
      GROUP.add(
          "format",
          ValueType.oneOf(Formats.names()),
          "cf",
          "",
          "The format. coards is for a latitude-longitude grid. csv is for a single cell, and takes"
              + " the settings of cf.");
  static final Setting<String> UNITS =
      GROUP.add(
          "units",
          ValueType.oneOf("kg m-2 s-1", "ngN m-2 s-1", "moles/s"),
          "kg m-2 s-1",
          "",
          "For cf: kg of the gas, ng of nitrogen, or moles over the whole cell. For csv the default"
              + " is ng of nitrogen.");
  static final Setting<Boolean> BY_CATEGORY =
      GROUP.add(
          "by_category",
          ValueType.logical(),
          ".false.",
          "",
          "For cf: add a variable for each soil category, such as NO_grassland.");
  static final Setting<Boolean> BY_PART =
      GROUP.add(
          "by_part",
          ValueType.logical(),
          ".false.",
          "",
          "For cf: add NO_background, NO_pulse and NO_fertilizer.");

  static final Setting<Boolean> OVERLAP =
      GROUP.add(
          "overlap",
          ValueType.logical(),
          ".true.",
          "",
          "For cf: each file ends with the next one's first instant. With .false., each instant is"
              + " in one file, so that tools can join them.");
  static final Setting<String> AVERAGE =
      GROUP.add(
          "average",
          ValueType.oneOf("none", "day", "month", "run"),
          "none",
          "",
          "For cf: write means over days, months or the whole run, with time bounds.");
  public static final Setting<Path> ADD_TO =
      GROUP.add(
          "add_to",
          ValueType.path(),
          "",
          "For the models' formats: your emissions file, with the same date pattern as file. The"
              + " output is a copy of it, with the gas added to the lowest layer.");
  static final Setting<Integer> TIME_ZONE =
      GROUP.add(
          "time_zone",
          ValueType.integer(-14, 12),
          "0",
          "hours west of UTC",
          "For camx: the model's Time_Zone; 5 is EST. File names are in this zone too.");
  private static final Setting<Integer> DAY_START =
      GROUP.add(
          "day_start_hour",
          ValueType.integer(0, 23),
          "0",
          "h",
          "The hour at which the model's days start: UTC, or time_zone for camx. Daily files and"
              + " daily means run from it, and are named for the day on which they begin.");
  static final Setting<String> STREAM =
      GROUP.add(
          "stream",
          ValueType.oneOf("surface", "aircraft"),
          "surface",
          "",
          "For wrfchem: 'surface' writes E_NO. 'aircraft' writes EAC_NO, which WRF-Chem reads from"
              + " files of their own.");
  static final Setting<Double> MARGIN =
      GROUP.add(
          "margin_degrees",
          ValueType.real(0, 180),
          "10",
          "degrees",
          "For coards: the width of the frame of zeros around a regional grid. HEMCO smears a"
              + " file's edge over a larger grid, so it must be wider than the model's cells.");
  static final Setting<Double> FIRST_LONGITUDE =
      GROUP.add(
          "first_longitude",
          ValueType.of("0 or -180", (text, folder) -> zeroOr180West(text)),
          "degrees",
          "For coards: the file goes once round the globe from here, padded with zeros. CAM-chem"
              + " needs 0. Unset: only a file that would cross 180 degrees goes round, from -180.");
  public static final Setting<Integer> IO_STYLE =
      GROUP.add(
          "io_style_emissions",
          ValueType.integer(1, 2),
          "",
          "For wrfchem: 1 is a mean day in two files, 2 is dated records. Unset: 1 if file starts"
              + " with wrfchemi_%Hz, else 2.");
  public static final Setting<Integer> KEMIT =
      GROUP.add(
          "kemit",
          ValueType.integer(1, 200),
          "9",
          "levels",
          "For wrfchem: the levels to write, at least the model's kemit. All but the lowest are"
              + " zero.");

  private OutputSettings() {}

  private static double zeroOr180West(String text) {
    double degrees = Text.real(text).orElse(Double.NaN);
    if (degrees != 0 && degrees != -180) {
      throw new IllegalArgumentException("CAM-chem needs 0, and HEMCO -180.");
    }
    return degrees;
  }

  // These two settings are read only if the user set them. Their defaults then stay out of the
  // recorded settings, which still match those in older files.

  public static int dayStartHour(Settings output) {
    return output.isSet(DAY_START) ? output.get(DAY_START) : 0;
  }

  public static boolean isAircraft(Settings output) {
    return output.isSet(STREAM) && output.get(STREAM).equals("aircraft");
  }
}
