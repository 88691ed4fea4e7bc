package org.soilno.output.result;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.soilno.netcdf.common.Attributes;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/**
 * A range of hours in a file, with the identity of the run that wrote them. In the file it is one
 * line, which ends with {@code mixes} if that is true:
 *
 * <pre>
 * 2019-07-01T00:00Z/2019-07-02T00:00Z of 2019-07-01T00:00Z/2019-08-01T00:00Z program=7c025ff9 ...
 * </pre>
 *
 * @param period all the hours of that run, in this file and in others
 * @param checksums of what the values depend on, by the names in {@link RunIdentity}; empty if the
 *     file does not record its runs
 * @param mixes whether these hours replaced part of an earlier run, and may not agree with the rest
 *     of it
 */
public record RunSegment(
    TimeSpan hours, TimeSpan period, Map<String, String> checksums, boolean mixes) {
  private static final String MIXES = " mixes";

  public RunSegment mixing(boolean doesMix) {
    return new RunSegment(hours, period, checksums, doesMix);
  }

  /** One line of {@link SoilnoAttribute#RUNS}. */
  public String text() {
    StringBuilder line = new StringBuilder(text(hours) + " of " + text(period));
    checksums.forEach((name, checksum) -> line.append(" " + name + "=" + checksum));
    return line + (mixes ? MIXES : "");
  }

  private static String text(TimeSpan span) {
    return Times.utc(span.start()) + "Z/" + Times.utc(span.end()) + "Z";
  }

  /** Reads {@link SoilnoAttribute#RUNS}. Lines that cannot be parsed are skipped. */
  static List<RunSegment> parse(String text) {
    List<RunSegment> segments = new ArrayList<>();
    for (String line : text.lines().toList()) {
      String[] words = line.split("[ /]", -1);
      List<Instant> times =
          Stream.of(words).limit(5).flatMap(word -> Times.parse(word).stream()).toList();
      Map<String, String> checksums = new LinkedHashMap<>();
      Stream.of(words)
          .map(word -> word.split("=", -1))
          .filter(pair -> pair.length == 2)
          .forEach(pair -> checksums.put(pair[0], pair[1]));
      if (times.size() == 4) {
        segments.add(
            new RunSegment(
                new TimeSpan(times.get(0), times.get(1)),
                new TimeSpan(times.get(2), times.get(3)),
                checksums,
                line.endsWith(MIXES)));
      }
    }
    return segments;
  }

  public static void write(Attributes file, List<RunSegment> segments) {
    SoilnoAttribute.RUNS.put(
        file,
        segments.stream()
            .sorted(Comparator.comparing(segment -> segment.hours.start()))
            .map(RunSegment::text)
            .collect(joining("\n")));
  }

  public boolean isIdentified() {
    return !checksums.isEmpty();
  }

  /**
   * Whether these hours may lie in the period of a different run, of which {@code other} remains.
   */
  boolean liesIn(RunSegment other) {
    return other.hours.hours() > 0
        && !other.period.equals(period)
        && (!other.isIdentified() || other.period.overlaps(hours));
  }

  /**
   * Whether this directly follows a segment with the same period, but was made from different
   * input.
   */
  boolean breaksFrom(RunSegment before) {
    return isIdentified()
        && period.equals(before.period)
        && hours.start().equals(before.hours.end())
        && !(Objects.equals(
                checksums.get(RunIdentity.FILES_BEFORE), before.checksums.get(RunIdentity.FILES))
            && Objects.equals(
                checksums.get(RunIdentity.ORIGIN), before.checksums.get(RunIdentity.ORIGIN)));
  }

  /** What remains of this segment when another run writes some hours. */
  public List<RunSegment> without(TimeSpan written) {
    if (written.contains(hours)) {
      return List.of();
    }
    if (!written.overlaps(hours)) {
      return List.of(this);
    }
    return Stream.of(
            new TimeSpan(hours.start(), written.start()), new TimeSpan(written.end(), hours.end()))
        .filter(rest -> rest.hours() > 0)
        .map(rest -> new RunSegment(rest, period, checksums, mixes))
        .toList();
  }

  /**
   * Names the inputs that differ between two runs, among those that all jobs of one case should
   * share.
   */
  public List<String> otherInputs(RunSegment other) {
    return RunIdentity.SHARED.stream()
        .filter(name -> isIdentified() && other.isIdentified())
        .filter(name -> !Objects.equals(checksums.get(name), other.checksums.get(name)))
        .map(name -> name.equals("program") ? "code" : name.replace('_', ' '))
        .toList();
  }
}
