package org.soilno.output.result;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.soilno.files.Checksum;
import org.soilno.netcdf.common.Attributes;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.spi.Settings;
import org.soilno.spi.Species;
import org.soilno.spi.Text;
import org.soilno.units.TimeSpan;

/**
 * Everything that can change a run's values. Result files, restart files and checkpoints all record
 * it. So the same comparison tells for each of them whether this run would write the same.
 */
public final class RunIdentity {
  /** The checksums that should be equal in all the jobs into which a case is split. */
  static final List<String> SHARED = List.of("program", "maps", "land_use");

  /**
   * The name of the checksum of the files read up to a segment's start. {@link #FILES} is that up
   * to its end.
   */
  static final String FILES_BEFORE = "files_before";

  static final String FILES = "files";
  static final String ORIGIN = "origin";

  /** The version of the layout of result files. */
  static final int FORMAT_VERSION = 1;

  /**
   * Only files up to this size are read whole for a checksum. Weather files are far larger than the
   * part that a run reads.
   */
  private static final long MOST_FILE_BYTES = 256 << 10;

  /**
   * The most bytes that are read from a map or a jar. Its checksum depends only on its contents, so
   * a copy has the same one.
   */
  private static final long MOST_SHARED_BYTES = 32 << 20;

  /** Settings that never change the results. */
  private static final Set<String> OPERATIONAL = Set.of("run.threads", "run.checkpoint_seconds");

  /**
   * The settings that may differ between the jobs of one case. They say which hours and cells to
   * compute, from which weather, which faults to tolerate, and where to write. The grid is compared
   * separately.
   */
  private static final Pattern OF_THE_JOB =
      Pattern.compile(
          "(?s)(output[.(]|station\\.fill_gaps_hours|run\\.(start|end|spinup_days|restart_|met_files"
              + "|grid|btrim|[xy]0|ncols|nrows|wrf_lc_ref_lat|longest_interval_hours|falling_rain"
              + "|prefer_run|missing_leap_day|control_file|include|plugin|threads|checkpoint_seconds)).*");

  /** The code that computes the flux. {@code plugin} is an id and a version. */
  public record Program(
      String version, String plugin, String scheme, Species species, List<Path> jars) {}

  /**
   * What a run reads.
   *
   * @param origin the time of its cold start, or the checksum of its restart file
   * @param landUse the checksum of the weather model's land use
   * @param files all the files, including the maps, each with the last step that does not depend on
   *     it
   */
  public record Inputs(String origin, List<Path> maps, String landUse, Map<Path, Instant> files) {}

  private final Program program;
  private final Settings settings;
  private final TimeSpan period;
  private final Map<String, String> checksums = new LinkedHashMap<>();

  /** The checksum of the files that the steps after each time depend on. */
  private final NavigableMap<Instant, String> filesAfter = new TreeMap<>();

  /** {@code period} is the hours that the run's totals count. */
  public RunIdentity(Program program, Settings settings, TimeSpan period, Inputs inputs) {
    this.program = program;
    this.settings = settings;
    this.period = period;
    checksums.put("program", ofFiles(program.jars).add(program.version).add(program.plugin).text());
    checksums.put("maps", ofFiles(inputs.maps).text());
    checksums.put("land_use", inputs.landUse);
    // The defaults are part of the program. A user's setting counts even if nothing has read it
    // yet.
    Checksum given = new Checksum();
    lines(
            Stream.concat(settings.inEffect().stream(), settings.ignored().stream())
                .filter(Settings.Entry::byUser))
        .forEach(given::add);
    checksums.put("settings", given.text());
    checksums.put(ORIGIN, new Checksum().add(inputs.origin).text());
    Checksum files = new Checksum();
    inputs.files.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .forEachOrdered(
            file ->
                filesAfter.put(
                    file.getValue(), files.addFile(file.getKey(), MOST_FILE_BYTES).text()));
  }

  private static Checksum ofFiles(List<Path> files) {
    Checksum checksum = new Checksum();
    files.forEach(file -> checksum.addContents(file, MOST_SHARED_BYTES));
    return checksum;
  }

  public Program program() {
    return program;
  }

  /**
   * The segment that marks some hours as written by this run. Its checksums leave out weather that
   * is needed only later. So a file still counts as finished when later weather is corrected.
   */
  public RunSegment segment(TimeSpan hours, Instant lastStep, Optional<Path> addedTo) {
    Map<String, String> all = new LinkedHashMap<>(checksums);
    all.put(FILES_BEFORE, filesUpTo(hours.start()));
    all.put(FILES, filesUpTo(Collections.max(List.of(lastStep, hours.end()))));
    addedTo.ifPresent(
        path -> all.put("add_to", new Checksum().addFile(path, MOST_FILE_BYTES).text()));
    return new RunSegment(hours, period, all, false);
  }

  private String filesUpTo(Instant step) {
    return requireNonNull(filesAfter.lowerEntry(step)).getValue();
  }

  /** The identity of the state after a step. */
  public String at(Instant step) {
    return segment(TimeSpan.at(step), step, Optional.empty()).text();
  }

  /** Records the program and the settings in a result file's attributes. */
  public void sign(Attributes file) {
    Species species = program.species;
    String earlier = SoilnoAttribute.PLUGIN.in(file);
    SoilnoAttribute.VERSION.put(file, program.version);
    SoilnoAttribute.FORMAT_VERSION.put(file, Integer.toString(FORMAT_VERSION));
    SoilnoAttribute.PLUGIN.put(file, (earlier.isEmpty() ? "" : earlier + "; ") + program.plugin);
    SoilnoAttribute.SCHEME.put(file, program.scheme);
    SoilnoAttribute.SPECIES.put(
        file,
        species.name()
            + " "
            + species.gramsPerMole()
            + " "
            + species.element()
            + " "
            + species.elementGramsPerMole());
    SoilnoAttribute.SETTINGS.put(file, settingsText());
  }

  /** The settings in effect, as sorted {@code key = value} lines. */
  public String settingsText() {
    return String.join("\n", lines(settings.inEffect().stream()));
  }

  /** The user's own settings that say how the flux is computed, as {@code key = value}. */
  public List<String> ownMethod() {
    return lines(
        settings.inEffect().stream()
            .filter(e -> e.byUser() && !OF_THE_JOB.matcher(e.key()).matches()));
  }

  private static List<String> lines(Stream<Settings.Entry> entries) {
    return entries
        .filter(e -> !OPERATIONAL.contains(e.key()))
        .map(e -> e.key() + " = " + e.value())
        .sorted()
        .toList();
  }

  /** The values of a {@link #settingsText}, by key. */
  static Map<String, String> parse(String settingsText) {
    Map<String, String> values = new TreeMap<>();
    settingsText
        .lines()
        .map(line -> line.split(" = ", 2))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> values.put(pair[0], pair[1]));
    return values;
  }

  /** The settings in a {@link #settingsText} that say how the flux is computed. */
  static Map<String, String> method(String settingsText) {
    Map<String, String> method = parse(settingsText);
    method.keySet().removeIf(OF_THE_JOB.asMatchPredicate());
    return method;
  }

  /**
   * Lists how an earlier run's method differs from this one's. A default that the earlier run lacks
   * is ignored, because a later release may have added the setting.
   */
  public List<String> differences(String earlierSettingsText) {
    Map<String, String> then = method(earlierSettingsText);
    List<String> differences = new ArrayList<>();
    for (Settings.Entry now : settings.inEffect()) {
      String was = then.remove(now.key());
      boolean same =
          was == null
              ? !now.byUser() || OF_THE_JOB.matcher(now.key()).matches()
              : was.equalsIgnoreCase(now.value())
                  || (Text.real(was).isPresent() && Text.real(was).equals(Text.real(now.value())));
      if (!same) {
        differences.add(
            now.key() + " was " + Objects.toString(was, "unset") + " and is " + now.value());
      }
    }
    then.forEach((key, was) -> differences.add(key + " was " + was + " and is unset"));
    return differences;
  }

  /** The first few of some differences, in one line. */
  public static String summary(List<String> differences) {
    return differences.stream().limit(5).collect(joining("; "))
        + (differences.size() > 5 ? "; and " + (differences.size() - 5) + " more" : "");
  }
}
