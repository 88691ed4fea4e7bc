package org.soilno.host.model;

import static org.soilno.host.model.WrfChemControl.AIRCRAFT;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.output.Output;
import org.soilno.output.format.OutputSettings;
import org.soilno.output.plan.PlannedFile;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/** Checks that WRF-Chem would open our files, and read each record at its time. */
final class WrfChemStreamRules {
  /** Serial and parallel NetCDF. */
  private static final List<Double> NETCDF_FORMS = List.of(2.0, 11.0);

  /** One of our records, and the file that holds it. */
  private record Frame(PlannedFile file, Instant time) {
    boolean sharesItsFileWith(Frame other) {
      return file.path().equals(other.file.path());
    }

    boolean beginsItsFile() {
      return file.first().time().equals(time);
    }
  }

  private final WrfChemControl wrf;
  private final Output output;
  private final int stream;

  /** The minutes between the model's reads, and between our records. */
  private final double minutes;

  private final long ourMinutes;

  /** The dated records that fall within the model's run. */
  private final List<Frame> needed;

  WrfChemStreamRules(WrfChemControl wrf, Output output) {
    this.wrf = wrf;
    this.output = output;
    stream = WrfChemControl.stream(output.settings());
    minutes = wrf.minutes(stream);
    ourMinutes =
        60
            * (output.isMeanDay()
                ? 12 / output.files().get(0).times().size()
                : output.recordHours());
    Instant start = wrf.start().orElse(Instant.MIN);
    Instant end = wrf.end().filter(start::isBefore).orElse(Instant.MAX);
    needed =
        output.files().stream()
            .flatMap(file -> file.times().stream().map(time -> new Frame(file, time)))
            .filter(frame -> !frame.time.isBefore(start) && frame.time.isBefore(end))
            .toList();
  }

  List<ControlFileRule> rules() {
    return Stream.concat(ofTheStream(), output.isMeanDay() ? ofAMeanDay() : ofDatedFiles())
        .toList();
  }

  private Stream<ControlFileRule> ofTheStream() {
    String form = "io_form_auxinput" + stream;
    String prefix = "auxinput" + stream;
    double formNumber = wrf.in().number("time_control." + form, 1).orElse(0);
    double runMinutes = wrf.runMinutes().orElse(Double.MAX_VALUE);
    boolean needsOneRecord = !output.isMeanDay() && runMinutes <= ourMinutes;
    double endMinutes = wrf.minutes(stream, "end");
    return Stream.of(
        ControlFileRule.of(
            "time_control." + form,
            !NETCDF_FORMS.contains(formNumber),
            formNumber == 0
                ? "%s is %s or unset, so WRF-Chem reads no NO, and does not say so. Set %s = 2."
                : "%s = %s is not known to read these NetCDF files. Set %s = 2.",
            form,
            Text.number(formNumber),
            form),
        ControlFileRule.of(
            "time_control." + prefix + "_interval_m",
            minutes != ourMinutes && !(needsOneRecord && (minutes == 0 || minutes >= runMinutes)),
            "%s. %s %s_interval_m = %s.",
            minutes == 0
                ? "no interval is set in domain %s, so WRF-Chem keeps the first hour's NO"
                    .formatted(wrf.domain())
                : "emissions are read every %s minutes in domain %s, which is not the files' interval"
                    .formatted(Text.number(minutes), wrf.domain()),
            howToSet(),
            prefix,
            ourMinutes),
        ControlFileRule.of(
            "time_control." + prefix + "_begin_h",
            wrf.minutes(stream, "begin") > 0,
            "%s_begin_h or its like delays the reading in domain %s, so the first hours get the"
                + " wrong NO or none. Remove it.",
            prefix,
            wrf.domain()),
        ControlFileRule.of(
            "time_control." + prefix + "_end_h",
            endMinutes > 0
                && minutes > 0
                && (Math.floor(endMinutes / minutes) + 1) * minutes < runMinutes,
            "%s_end_h or its like ends the reading after %s hours in domain %s, and the last"
                + " record's NO then stays. Remove it.",
            prefix,
            Text.number(endMinutes / 60),
            wrf.domain()));
  }

  /** A stream that is already in use has the user's own files, which must still be read. */
  private String howToSet() {
    return stream == AIRCRAFT || minutes == 0 || output.settings().isSet(OutputSettings.ADD_TO)
        ? "Set"
        : "Use add_to on your own files, which keeps their records. Or set";
  }

  private Stream<ControlFileRule> ofAMeanDay() {
    Instant midnight = output.files().get(0).times().get(0);
    return Stream.of(
        name(output.files().get(0), wrf.fileName("wrfchemi_00z_d<domain>", stamp(midnight))),
        name(output.files().get(1), wrf.fileName("wrfchemi_12z_d<domain>", stamp(midnight))),
        // WRF-Chem skips one record for each hour since 00 or 12 UTC, whatever the interval.
        ControlFileRule.of(
            "time_control.start_hour",
            ourMinutes > 60
                && wrf.start().filter(time -> Times.utc(time).getHour() % 12 != 0).isPresent(),
            "in style 1, WRF-Chem finds its first record only if the files are hourly, or if it"
                + " starts at 00 or 12 UTC. Start it then, or use hourly originals."));
  }

  private Stream<ControlFileRule> ofDatedFiles() {
    Optional<Frame> first =
        needed.stream()
            .findFirst()
            .filter(frame -> wrf.start().map(frame.time::equals).orElse(true))
            .filter(frame -> frame.beginsItsFile() || opens(frame));
    if (first.isEmpty()) {
      return wrf.start().stream()
          .map(
              start ->
                  ControlFileRule.of(
                      "time_control.start_hour",
                      true,
                      "the model starts at %s, and no file begins then. %s",
                      Times.text(start),
                      start.getEpochSecond() % 3600 != 0
                          ? "Start WRF-Chem on the hour."
                          : "Set start in &run to that time, or day_start_hour in &output to its"
                              + " hour."));
    }
    return Stream.of(opens(first.get()) ? ofLaterFiles() : name(first.get()), ofTheEnd());
  }

  /** Either the frames per file are wrong, or no number of frames finds our later files. */
  private ControlFileRule ofLaterFiles() {
    String key = "frames_per_auxinput" + stream;
    int inAFile = (int) needed.stream().filter(needed.get(0)::sharesItsFileWith).count();
    Optional<Integer> right =
        Stream.of(needed.get(0).file.times().size(), inAFile, 1)
            .filter(this::findsEveryRecord)
            .findFirst();
    boolean isBroken =
        (minutes == 0 || minutes == ourMinutes) && !findsEveryRecord((int) wrf.frames(stream));
    return right
        .map(
            frames ->
                ControlFileRule.of(
                    "time_control." + key,
                    isBroken,
                    "WRF-Chem would not move on to the next file at the right time in domain %s. %s"
                        + " %s = %s.",
                    wrf.domain(),
                    howToSet(),
                    key,
                    frames))
        .orElse(
            ControlFileRule.of(
                "time_control." + key,
                isBroken,
                "WRF-Chem would not find the later files, whatever %s is. Set file in &output to"
                    + " '%s', and %s = 1.",
                key,
                wrf.fileName(wrf.pattern(stream == AIRCRAFT), "%Y-%m-%d_%H:00:00"),
                key));
  }

  /**
   * Follows WRF-Chem through its run. It opens the file that is named for the model's time, and
   * closes it after some number of frames.
   */
  private boolean findsEveryRecord(int frames) {
    return IntStream.range(0, needed.size())
        .allMatch(
            k ->
                k % Math.max(1, frames) == 0
                    ? opens(needed.get(k))
                    : needed.get(k).sharesItsFileWith(needed.get(k - 1)));
  }

  /**
   * Whether WRF-Chem gets this record if it opens a file at the record's time. The surface stream
   * skips forward to that time, but the aircraft stream takes a file's first record.
   */
  private boolean opens(Frame frame) {
    return !name(frame).isBroken() && (stream != AIRCRAFT || frame.beginsItsFile());
  }

  private ControlFileRule name(Frame frame) {
    return name(frame.file, wrf.fileName(wrf.pattern(stream == AIRCRAFT), stamp(frame.time)));
  }

  private ControlFileRule name(PlannedFile file, String wanted) {
    String key = stream == AIRCRAFT ? "time_control.auxinput14_inname" : "chem.emi_inname";
    String own = String.valueOf(file.path().getFileName());
    return ControlFileRule.of(
        key,
        !("/" + wanted).endsWith("/" + own),
        "WRF-Chem will open '%s', and this run writes '%s'. Change file in &output%s.",
        wanted,
        own,
        output.isMeanDay() ? "" : ", or " + key.substring(key.indexOf('.') + 1));
  }

  /** An hourly record holds for the hour after it, and a mean for the hours that went into it. */
  private ControlFileRule ofTheEnd() {
    PlannedFile last = output.files().get(output.files().size() - 1);
    boolean oneRecord = output.files().size() == 1 && last.times().size() == 1 && minutes > 0;
    double runMinutes = wrf.runMinutes().orElse(0.0);
    Instant next = last.times().get(last.times().size() - 1).plusSeconds(60 * ourMinutes);
    return ControlFileRule.of(
        "time_control.run_hours",
        wrf.end()
            .filter(
                end ->
                    end.isAfter(next)
                        || (ourMinutes > 60 && !end.isBefore(last.lastStep().plusSeconds(3600))))
            .isPresent(),
        "the model runs until %s, and the files' NO ends before that. %s.",
        wrf.end().map(Times::text).orElse(""),
        last.addTo().isEmpty()
            ? "Set a later end in &run"
            : oneRecord && minutes < runMinutes
                ? "For one record to serve the whole run, set auxinput%s_interval_m = %s"
                    .formatted(stream, Text.number(runMinutes, 9))
                : "Set a later end in &run, with originals that reach it");
  }

  private static String stamp(Instant time) {
    return Times.utc(time).toString().replace('T', '_') + ":00";
  }
}
