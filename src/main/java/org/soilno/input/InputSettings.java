package org.soilno.input;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.ValueType;

/** The settings that say which weather to read, and which part of its grid. */
public final class InputSettings {
  public static final SettingGroup RUN =
      new SettingGroup("run", "The weather, the period and the grid.");

  private static final ValueType<Integer> CELLS = ValueType.integer(1, 100_000);
  private static final ValueType<List<Glob>> FILES =
      ValueType.of("a file name", Glob::parse).list();

  static final Setting<List<Glob>> MET_FILES =
      RUN.add(
          "met_files",
          FILES,
          "",
          "Weather files: names or globs, in any order. The format is detected.");
  static final Setting<List<Glob>> GRID_FILES =
      RUN.add(
          "grid_files",
          FILES,
          "",
          "Files with the static fields that the weather files lack: geo_em, wrfinput, GRIDCRO2D,"
              + " LUFRAC_CRO.");
  public static final Setting<Instant> START =
      RUN.add(
          "start",
          ValueType.hour(),
          "",
          "The first step. Unset: the restart file's time, else the weather's first hour.");
  public static final Setting<Instant> END =
      RUN.add("end", ValueType.hour(), "", "The last step. Unset: the weather's last hour.");
  public static final Setting<Double> LONGEST_INTERVAL =
      RUN.add(
          "longest_interval_hours",
          ValueType.real(0.01, 24),
          "h",
          "The longest time between records that is not a gap. Unset: the files' usual interval.");
  public static final Setting<String> FALLING_RAIN =
      RUN.add(
          "falling_rain",
          ValueType.oneOf("error", "zero"),
          "error",
          "",
          "A rain total that falls, as under a nest with feedback: stops the run, or counts as no"
              + " rain, with a warning that says how often.");
  public static final Setting<String> PREFER_RUN =
      RUN.add(
          "prefer_run",
          ValueType.oneOf("oldest", "newest"),
          "oldest",
          "",
          "Which model run gives an hour that several hold. 'oldest' suits runs that begin with a"
              + " spin-up, and 'newest' suits forecasts. If the files do not name their runs, the"
              + " file that starts later counts as newer.");
  static final Setting<String> MISSING_LEAP_DAY =
      RUN.add(
          "missing_leap_day",
          ValueType.oneOf("error", "repeat"),
          "error",
          "",
          "For weather without 29 February. 'repeat' uses 28 February again, without its rain.");
  static final Setting<String> MAP_MISSING =
      RUN.add(
          "map_missing",
          ValueType.oneOf("skip", "zero"),
          "skip",
          "",
          "Gaps in a map of amounts: left out of a cell's mean, so that a cell with no data is an"
              + " error, or counted as zero.");
  static final Setting<Double> MAP_FILL =
      RUN.add(
          "map_fill_km",
          ValueType.real(0, 2000),
          "100",
          "km",
          "Land in a gap of a map of classes, as along a coast, takes the nearest class within this"
              + " distance.");
  static final Setting<Integer> BTRIM =
      RUN.add(
          "btrim",
          ValueType.integer(-1, 10_000),
          "cells",
          "MCIP's BTRIM: drops btrim + 1 cells from each side of a WRF grid. Unset: the whole"
              + " grid.");
  static final Setting<Integer> X0 =
      RUN.add(
          "x0",
          ValueType.integer(0, 100_000),
          "cells",
          "An explicit window, as in MCIP: its first column is WRF's x0 + 1.");
  static final Setting<Integer> Y0 =
      RUN.add(
          "y0", ValueType.integer(0, 100_000), "cells", "The window's first row is WRF's y0 + 1.");
  static final Setting<Integer> NCOLS = RUN.add("ncols", CELLS, "cells", "The window's columns.");
  static final Setting<Integer> NROWS = RUN.add("nrows", CELLS, "cells", "The window's rows.");
  static final Setting<Double> REFERENCE_LATITUDE =
      RUN.add(
          "wrf_lc_ref_lat",
          ValueType.real(-89, 89),
          "degrees",
          "MCIP's setting of that name: a Lambert grid's YCENT. Unset: the mean true latitude.");
  public static final Setting<Path> GRIDDESC =
      RUN.add(
          "griddesc",
          ValueType.path(),
          "",
          "A GRIDDESC or CAMx.in file. Its grid wins over btrim and the window.");
  static final Setting<String> GRID_NAME =
      RUN.add(
          "grid_name",
          ValueType.text(),
          "",
          "The grid to take from the GRIDDESC file, if it holds several, or CAMx's grid1, grid2 and"
              + " so on; also the GDNAM to write.");

  private InputSettings() {}

  /**
   * Whether the projection's centre must be derived from WRF's attributes, because no setting gives
   * it.
   */
  public static boolean derivesCentre(Settings settings) {
    return !settings.isSet(GRIDDESC) && !settings.isSet(REFERENCE_LATITUDE);
  }

  public static boolean prefersNewestRun(Settings settings) {
    return settings.get(PREFER_RUN).equals("newest");
  }

  /** Whether the user asks for a part of the grid. */
  public static boolean mayCut(Settings settings) {
    return Stream.of(BTRIM, X0, GRIDDESC).anyMatch(settings::isSet);
  }
}
