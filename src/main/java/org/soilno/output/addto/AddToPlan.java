package org.soilno.output.addto;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.soilno.netcdf.NcFile;
import org.soilno.output.format.ModelFormat;
import org.soilno.output.format.RunDescription;
import org.soilno.output.plan.Averaging;
import org.soilno.output.plan.FilePattern;
import org.soilno.output.plan.MeanDay;
import org.soilno.output.plan.PeriodMeans;
import org.soilno.output.plan.PlannedFile;
import org.soilno.output.plan.PlannedRecord;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/**
 * Matches each file that a run would write with the user's {@code add_to} file, called its
 * original. The output is a copy of the original.
 */
public final class AddToPlan {
  private static final long HOUR = 3600;
  private static final String NAME_THE_CONTROL_FILE =
      "Set control_file in &run to namelist.input, which states the interval.";

  private final ModelFormat format;
  private final RunDescription run;
  private final FilePattern originals;
  private final Consumer<NcFile> check;
  private final Map<Path, List<Instant>> times = new HashMap<>();
  private long spacingSeconds = HOUR;

  /** The hours between two readings of the files, if the model's control file states them. */
  private final OptionalLong statedHours;

  /** {@code check} refuses an original that cannot be added to. */
  public AddToPlan(
      ModelFormat format,
      RunDescription run,
      FilePattern originals,
      OptionalLong statedHours,
      Consumer<NcFile> check) {
    this.statedHours = statedHours;
    this.format = format;
    this.run = run;
    this.originals = originals;
    this.check = check;
  }

  /**
   * The hours between the originals' records. If it is more than 1, means over those hours are
   * added.
   */
  public long recordHours() {
    return spacingSeconds / HOUR;
  }

  private boolean isCoarse() {
    return spacingSeconds > HOUR;
  }

  private Path original(PlannedFile file) {
    return originals.at(file.first().time());
  }

  private List<Instant> timesOf(Path original) {
    return times.computeIfAbsent(
        original,
        path -> {
          try (NcFile theirs = NcFile.open(path)) {
            List<Instant> found = format.timesOf(theirs);
            check.accept(theirs);
            if (found.isEmpty()) {
              throw new InputException(
                  path + ": has no records. Use the file that the model reads.");
            }
            return found;
          }
        });
  }

  public List<PlannedFile> plan(List<PlannedFile> files) {
    if (format.isConsecutive()) {
      return files.stream().map(this::recordForRecord).toList();
    }
    return format.averaging() instanceof MeanDay
        ? files.stream().map(this::halfDay).toList()
        : frames(files);
  }

  /** How steps become the records of the copies. It is known once they are planned. */
  public Averaging averaging() {
    return isCoarse() ? PeriodMeans.every(recordHours(), run.period()) : format.averaging();
  }

  private PlannedFile copy(PlannedFile file, List<PlannedRecord> records) {
    return new PlannedFile(file.path(), records, Optional.of(original(file)));
  }

  private PlannedFile halfDay(PlannedFile file) {
    Path original = original(file);
    int count = timesOf(original).size();
    if (12 % count != 0) {
      throw new InputException(
          ("%s: has %s times, and io_style_emissions = 1 needs a number that divides 12 hours. Use"
                  + " the 00z and 12z files.")
              .formatted(original, count));
    }
    if (count == 1) {
      warnOfAnUnstatedInterval(original, "the mean of its half of the day");
    }
    return copy(
        file, IntStream.range(0, count).mapToObj(k -> file.records().get(k * 12 / count)).toList());
  }

  private void warnOfAnUnstatedInterval(Path original, String flux) {
    if (statedHours.isEmpty()) {
      run.warnings()
          .accept(
              "%s: has one record, and does not say how long WRF-Chem uses it. The copy gets %s. %s"
                  .formatted(original, flux, NAME_THE_CONTROL_FILE));
    }
  }

  /**
   * Plans a CMAQ or CAMx file. The original must have the same records as ours, or hold one
   * representative day.
   */
  private PlannedFile recordForRecord(PlannedFile file) {
    Path original = original(file);
    List<Instant> theirs = timesOf(original);
    if (!theirs.equals(file.times())) {
      Instant first = theirs.get(0);
      int hour = localHour(first);
      // A dated original must start at the same hour as the model's day. Otherwise it would be cut
      // in two, with some hours on the wrong day.
      boolean isADay =
          (theirs.size() == 24 || theirs.size() == 25)
              && isRegular(theirs, HOUR)
              && (hour == originals.dayStart() || (hour == 0 && !originals.isDated()));
      if (!isADay) {
        throw mismatch(file, original);
      }
      if (!theirs.containsAll(file.times())) {
        run.warnings()
            .accept(
                ("%s: is of %s, and is taken as a representative day: its hours are repeated under"
                        + " this run's dates.")
                    .formatted(
                        original, Times.utc(first).minusHours(format.timeZone()).toLocalDate()));
      }
    }
    return copy(file, file.records());
  }

  private int localHour(Instant time) {
    return Times.utc(time).minusHours(format.timeZone()).getHour();
  }

  /**
   * Plans WRF-Chem's files. They may have any number of records, at any whole number of hours
   * apart.
   */
  private List<PlannedFile> frames(List<PlannedFile> files) {
    // The run's last instant may fall in a file of its own. Skip that file if the user has no such
    // original, or if the original is meant for the next run.
    List<PlannedFile> wanted =
        files.stream()
            .filter(
                file ->
                    files.size() == 1
                        || !file.times().equals(List.of(run.end()))
                        || (Files.exists(original(file))
                            && timesOf(original(file)).equals(file.times())))
            .toList();
    List<PlannedFile> present =
        wanted.stream().filter(file -> Files.exists(original(file))).toList();
    List<Instant> all =
        present.stream()
            .flatMap(file -> timesOf(original(file)).stream())
            .distinct()
            .sorted()
            .toList();
    boolean single = all.size() == 1;
    spacingSeconds =
        all.size() > 1
            ? Math.max(1, Duration.between(all.get(0), all.get(1)).toSeconds())
            : HOUR * statedHours.orElse(wanted.size() == 1 ? Math.max(1, run.period().hours()) : 1);
    // Records that are more than a day apart usually mean that files are missing.
    boolean covers =
        !all.isEmpty()
            && isRegular(all, spacingSeconds)
            && (spacingSeconds <= 24 * HOUR || statedHours.equals(OptionalLong.of(recordHours())))
            && all.get(0).equals(run.start())
            && !all.get(all.size() - 1).plusSeconds(spacingSeconds).isBefore(run.end());
    if (single && !covers && present.size() < wanted.size() && all.contains(run.start())) {
      throw new InputException(
          "%s: has one record, and the next original, %s, does not exist. %s"
              .formatted(
                  original(present.get(0)),
                  statedHours.isEmpty()
                      ? original(wanted.get(1))
                      : originals.at(run.start().plusSeconds(spacingSeconds)),
                  statedHours.isEmpty()
                      ? NAME_THE_CONTROL_FILE
                      : "Add it, or set end in &run to %s."
                          .formatted(Times.text(run.start().plusSeconds(spacingSeconds)))));
    }
    List<PlannedFile> planned = new ArrayList<>();
    for (PlannedFile file : covers ? present : wanted) {
      Path original = original(file);
      if (spacingSeconds % HOUR != 0 || !isRegular(timesOf(original), spacingSeconds)) {
        throw new InputException(
            original
                + ": its times are not whole hours at one spacing. Use an hourly or, say, a"
                + " six-hourly file.");
      }
      List<Instant> theirs = timesOf(original).stream().filter(t -> !t.isAfter(run.end())).toList();
      if (Collections.disjoint(theirs, file.times())
          || theirs.get(0).isBefore(run.start())
          || (isCoarse() && !covers && !single)) {
        throw mismatch(file, original);
      }
      Instant last = theirs.get(theirs.size() - 1);
      Instant due = last.plusSeconds(spacingSeconds);
      if (single) {
        warnOfAnUnstatedInterval(
            original, "the mean of the whole run, " + new TimeSpan(last, run.end()).text());
      }
      if (theirs.size() < timesOf(original).size()) {
        run.warnings()
            .accept(
                "%s: ends with this run, at %s, and lacks the later records of %s. A model that runs further needs a later end in &run."
                    .formatted(file.path(), Times.text(last), original));
      } else if (isCoarse() && due.isAfter(run.end()) && statedHours.isEmpty()) {
        // With a control file, the model's own end is known, and is checked there.
        run.warnings()
            .accept(
                "%s: its last record is used until %s, but has only the flux up to %s, where this run ends. A model that runs further needs a later end in &run."
                    .formatted(file.path(), Times.text(due), Times.text(run.end())));
      }
      if (!covers
          && !theirs.containsAll(
              file.times().stream().filter(t -> t.isBefore(run.end())).toList())) {
        run.warnings().accept(spans(file, original) + "The copy has only the original's records.");
      }
      planned.add(copy(file, theirs.stream().map(averaging()::record).toList()));
    }
    return planned;
  }

  private static boolean isRegular(List<Instant> times, long seconds) {
    return IntStream.range(0, times.size())
        .allMatch(
            t ->
                times.get(t).getEpochSecond()
                    == Math.floorDiv(times.get(0).getEpochSecond(), HOUR) * HOUR + seconds * t);
  }

  private InputException mismatch(PlannedFile file, Path original) {
    List<Instant> theirs = timesOf(original);
    int hour = localHour(theirs.get(0));
    boolean otherDay =
        originals.isDated()
            && hour != originals.dayStart()
            && new TimeSpan(theirs.get(0), theirs.get(theirs.size() - 1)).hours() >= 12;
    return new InputException(
        spans(file, original)
            + (otherDay
                ? "Its day starts at %s:00, so set day_start_hour = %s in &output."
                    .formatted(hour, hour)
                : "Set %s, or put the same date pattern in add_to and file."
                    .formatted(
                        theirs.size() == 1 ? "start to its time" : "start and end to its times")));
  }

  private String spans(PlannedFile file, Path original) {
    return "%s: its times run from %s, and those of %s from %s. "
        .formatted(original, span(timesOf(original)), file.path(), span(file.times()));
  }

  private static String span(List<Instant> times) {
    return Times.text(times.get(0)) + " to " + Times.text(times.get(times.size() - 1));
  }
}
