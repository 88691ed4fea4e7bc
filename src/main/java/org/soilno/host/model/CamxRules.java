package org.soilno.host.model;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.soilno.files.FileException;
import org.soilno.input.CamxControl;
import org.soilno.input.ModelNamelist;
import org.soilno.netcdf.NcFile;
import org.soilno.output.Output;
import org.soilno.output.format.OutputSettings;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.output.plan.PlannedFile;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/** The settings of CAMx.in that lose or double the NO, or stop the model. */
final class CamxRules {
  private static final String GROUP = "camx_control.";

  private final ModelNamelist in;
  private final Output output;

  /** The number of the grid that this run is for; 1 is the master. */
  private final int grid;

  private final CamxGrids grids;

  /** {@code named} is the number of the grid that the user named, or else 1. */
  CamxRules(ModelNamelist in, int named, Output output) {
    this.in = in;
    this.output = output;
    grids = new CamxGrids(in, output);
    grid = grids.matching(named);
  }

  List<String> warnings() {
    List<ControlFileRule> rules = new ArrayList<>(List.of(grids.rule(grid)));
    rules.addAll(ofTheRun());
    if (rules.get(0).isBroken()) {
      return ControlFileRule.warnings(in, rules); // which list should hold our files is not known
    }
    rules.addAll(ofTheList());
    for (int nest = 2; nest <= Math.min(99, number("number_of_grids", 1)); nest++) {
      rules.addAll(ofNest(nest));
    }
    return ControlFileRule.warnings(in, rules);
  }

  private double number(String key, double otherwise) {
    return in.number(GROUP + key, 1).orElse(otherwise);
  }

  private List<ControlFileRule> ofTheRun() {
    double zone = number("time_zone", 0);
    Optional<TimeSpan> period = CamxControl.period(in);
    Optional<PlannedFile> first = period.flatMap(this::fileAtStart);
    return List.of(
        new ControlFileRule(
            GROUP + "ems_input_frequency",
            number("ems_input_frequency", 60) != 60,
            "Ems_Input_Frequency must be 60, since the files hold moles per hour. With 30, CAMx"
                + " doubles the NO."),
        new ControlFileRule(
            GROUP + "time_zone",
            zone != output.timeZone(),
            ("Time_Zone is %s, and CAMx refuses a file of another zone. Set time_zone = %s in"
                    + " &output.")
                .formatted(Text.number(zone), Text.number(zone))),
        new ControlFileRule(
            GROUP + "gridded_emissions",
            !in.isTrue(GROUP + "gridded_emissions"),
            "Gridded_Emissions is false or unset, so CAMx reads no NO. Set it to .true."),
        ControlFileRule.of(
            GROUP + "start_date_hour",
            first.isEmpty() && period.filter(this::isForOurFiles).isPresent(),
            "CAMx starts at %s, and no file holds that hour. Set start and end in &run to cover the"
                + " model's run.",
            period.map(span -> Times.text(span.start())).orElse("")),
        new ControlFileRule(
            GROUP + "ignore_emission_dates",
            in.isTrue(GROUP + "ignore_emission_dates")
                && output.files().stream().anyMatch(file -> file.times().size() > 24),
            "with Ignore_Emission_Dates, CAMx takes the first day of a longer file again and again,"
                + " and does not say so. Set it to .false."),
        new ControlFileRule(
            GROUP + "end_date_hour",
            first.filter(file -> !hours(file).contains(period.orElseThrow())).isPresent(),
            "CAMx stops unless one file spans its whole run, %s, and %s does not. %s"
                .formatted(
                    period.map(TimeSpan::text).orElse(""),
                    first.map(file -> String.valueOf(file.path().getFileName())).orElse(""),
                    period.map(this::hintOnSpan).orElse(""))));
  }

  /** A control file of another day may be given only for its grid, and is then no mistake. */
  private boolean isForOurFiles(TimeSpan period) {
    return output.files().stream()
        .anyMatch(
            file ->
                hours(file).overlaps(period)
                    || listed(grid).stream().anyMatch(name -> isNameOf(name, file)));
  }

  private static TimeSpan hours(PlannedFile file) {
    return new TimeSpan(file.times().get(0), file.lastStep());
  }

  private Optional<PlannedFile> fileAtStart(TimeSpan period) {
    return output.files().stream().filter(file -> hours(file).holds(period.start())).findFirst();
  }

  private String hintOnSpan(TimeSpan period) {
    if (output.files().get(output.files().size() - 1).lastStep().isBefore(period.end())) {
      return "Set a later end in &run.";
    }
    return period.hours() > 24
        ? "Give file in &output a name without a date pattern."
        : "Set day_start_hour = "
            + Times.utc(period.start()).minusHours(output.timeZone()).getHour()
            + " in &output.";
  }

  private List<String> listed(int ofGrid) {
    return in.row(GROUP + "emiss_grid", ofGrid);
  }

  /**
   * Checks the list in Emiss_Grid. A control file usually covers one day, so only our file for that
   * day is checked.
   */
  private List<ControlFileRule> ofTheList() {
    List<String> names = listed(grid);
    Optional<PlannedFile> found = CamxControl.period(in).flatMap(this::fileAtStart);
    if (found.isEmpty() || (names.isEmpty() && grid > 1)) {
      return List.of();
    }
    PlannedFile file = found.get();
    String own = "'" + file.path().getFileName() + "'";
    List<String> ours = names.stream().filter(name -> isNameOf(name, file)).toList();
    List<String> rivals =
        names.stream()
            .filter(name -> !isNameOf(name, file))
            .filter(name -> isOriginal(name, file) || mayBeOfSoil(name))
            .toList();
    String key = GROUP + "emiss_grid(" + grid + ",1)";
    return List.of(
        new ControlFileRule(
            key,
            ours.isEmpty(),
            "Emiss_Grid does not list %s, so CAMx would lack this run's NO. %s"
                .formatted(
                    own,
                    rivals.isEmpty()
                        ? "Add Emiss_Grid(" + grid + "," + (names.size() + 1) + ") = " + own + "."
                        : "List " + file.path() + " in place of '" + rivals.get(0) + "'.")),
        new ControlFileRule(
            key,
            !ours.isEmpty() && ours.size() + rivals.size() > 1,
            "Emiss_Grid lists %s%s, so emissions would count twice. Keep one."
                .formatted(
                    own,
                    rivals.stream()
                        .findFirst()
                        .map(name -> " beside '" + name + "'")
                        .orElse(" twice"))));
  }

  /** CAMx may run in another folder, so only the last parts of a path are compared. */
  private static boolean endsAlike(String listed, Path file, int parts) {
    Path whole = file.toAbsolutePath().normalize();
    int count = whole.getNameCount();
    return ("/" + listed).endsWith("/" + whole.subpath(Math.max(0, count - parts), count));
  }

  private static boolean isNameOf(String listed, PlannedFile file) {
    return endsAlike(listed, file.path(), 1) && !isOriginal(listed, file);
  }

  /** A copy may have its original's name, and then only the folder tells them apart. */
  private static boolean isOriginal(String listed, PlannedFile file) {
    return file.addTo()
        .filter(original -> endsAlike(listed, original, endsAlike(listed, file.path(), 1) ? 2 : 1))
        .isPresent();
  }

  /**
   * Checks a nest's files. A nest that lists no emission file inherits all its parent's emissions.
   * One that lists any file inherits none.
   */
  private List<ControlFileRule> ofNest(int nest) {
    List<String> names = listed(nest);
    boolean addsTo = output.settings().isSet(OutputSettings.ADD_TO);
    long soil = names.stream().filter(this::mayBeOfSoil).count();
    boolean masterHasOthers = listed(1).stream().anyMatch(name -> !mayBeOfSoil(name));
    String key = GROUP + "emiss_grid(" + nest + ",1)";
    return List.of(
        new ControlFileRule(
            key,
            nest != grid && !names.isEmpty() && soil == 0,
            ("nest %s lists emission files of its own, so it inherits no soil NO, and CAMx does not"
                    + " say so. Unless one of them holds it already, run soilno for the nest too,"
                    + " with grid_name = 'grid%s' and another file name, and list that file.")
                .formatted(nest, nest)),
        new ControlFileRule(
            key,
            masterHasOthers && soil == names.size() && (nest == grid || soil > 0) && !addsTo,
            ("nest %s has no other emission file. With a soil file alone it loses every emission"
                    + " that it would inherit, and CAMx does not say so. List no file for that"
                    + " nest, and it inherits the master's soil NO too.")
                .formatted(nest)));
  }

  /**
   * Whether a listed file may hold soil NO. If it can be opened, its attributes show whether soilno
   * wrote it. Otherwise its name decides.
   */
  private boolean mayBeOfSoil(String listed) {
    try (NcFile file = NcFile.open(in.file().resolveSibling(listed))) {
      return SoilnoAttribute.PLUGIN.isIn(file.attributes());
    } catch (FileException | InvalidPathException absentOrBinary) {
      return listed.matches("(?i)(.*[^a-z])?soil[^/]*")
          || output.files().stream().anyMatch(file -> isNameOf(listed, file));
    }
  }
}
