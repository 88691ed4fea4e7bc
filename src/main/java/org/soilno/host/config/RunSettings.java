package org.soilno.host.config;

import java.nio.file.Path;
import java.util.List;
import org.soilno.input.InputSettings;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.ValueType;

/** The host's own part of the {@code &run} group. */
public final class RunSettings {
  static final SettingGroup GROUP = InputSettings.RUN;

  public static final Setting<Double> SPINUP_DAYS =
      GROUP.add(
          "spinup_days",
          ValueType.real(0, 7300),
          "30",
          "days",
          "The longest spin-up. The run begins this long before start, if the weather files allow,"
              + " and writes nothing until start.");
  public static final Setting<Path> RESTART_IN =
      GROUP.add(
          "restart_in",
          ValueType.path(),
          "",
          "A restart file to go on from. If it is older than start, the hours between are the"
              + " spin-up. With a date pattern such as 'state_%Y%m%d.nc', it is the latest file"
              + " saved at or before start.");
  public static final Setting<Path> RESTART_OUT =
      GROUP.add(
          "restart_out",
          ValueType.path(),
          "",
          "The file in which to save the state when the run ends. With a date pattern, a state is"
              + " saved every 24 hours after start instead.");
  public static final Setting<Integer> THREADS =
      GROUP.add(
          "threads",
          ValueType.integer(1, 1024),
          "",
          "Threads. Unset: the processors available. The result does not depend on it.");
  public static final Setting<Double> CHECKPOINT_SECONDS =
      GROUP.add(
          "checkpoint_seconds",
          ValueType.real(0, 1e6),
          "120",
          "s",
          "How often, in wall time, a run with several files saves its state for --resume. Days"
              + " since then are replayed.");
  public static final Setting<Path> CONTROL_FILE =
      GROUP.add(
          "control_file",
          ValueType.path(),
          "",
          "WRF-Chem's namelist.input or CAMx.in. It is checked for settings that would lose or"
              + " double the NO, and tells add_to how long WRF-Chem uses a single record. A CAMx.in"
              + " in griddesc is checked too.");
  static final Setting<List<Path>> INCLUDE =
      GROUP.add(
          "include",
          ValueType.path().list(),
          "",
          "Namelists to read before this one, such as your own land-use table.");
  static final Setting<String> PLUGIN =
      GROUP.add(
          "plugin",
          ValueType.text(),
          "",
          "The id of the plugin to run. Unset: the one whose groups the namelist holds, else the"
              + " packaged one.");

  private RunSettings() {}
}
