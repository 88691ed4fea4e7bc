package org.soilno.input.weather;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.soilno.input.InputSettings;
import org.soilno.input.Sample;
import org.soilno.spi.Field;
import org.soilno.spi.Settings;
import org.soilno.spi.Times;

/** Tells the user which record is used where several files hold a time, or where none does. */
final class RecordChoice {
  private static final String UNMARKED_JOINS =
      " If they are of different model runs, the soil moisture jumps between them: set"
          + " pulse_needs_rain in &soil_no.";

  private RecordChoice() {}

  /** Returns lines for the run's account. A choice that the user may not expect is a warning. */
  static List<String> describe(
      Timeline timeline, Set<Field> fields, Settings settings, Consumer<String> warnings) {
    List<String> lines = new ArrayList<>();
    List<Sample> used = timeline.preferred();
    String preference = settings.get(InputSettings.PREFER_RUN);
    used.stream()
        .flatMap(sample -> ofTwoRuns(sample, timeline, preference).stream())
        .findFirst()
        .ifPresent(lines::add);
    // A scheme that reads soil moisture but no rain can tell wetting only from that moisture.
    boolean unmarkedJoins =
        fields.contains(Field.SOIL_MOISTURE)
            && !fields.contains(Field.RAIN)
            && used.get(0).run().equals(Instant.MIN);
    overlapWithinARun(timeline, preference)
        .map(line -> unmarkedJoins ? line + UNMARKED_JOINS : line)
        .ifPresent(settings.isSet(InputSettings.PREFER_RUN) ? lines::add : warnings);
    used.stream()
        .filter(Sample::repeated)
        .findFirst()
        .ifPresent(
            sample ->
                lines.add(
                    "The weather has no 29 February, first in %s. 28 February is used again, without its rain."
                        .formatted(Times.utc(sample.time()).getYear())));
    return lines;
  }

  private static Optional<String> ofTwoRuns(Sample used, Timeline timeline, String preference) {
    return timeline.allAt(used.time()).stream()
        .filter(other -> used.namesItsRun() && other.namesItsRun() && !other.isOfTheRunOf(used))
        .findFirst()
        .map(
            other ->
                "Model runs overlap, and prefer_run in &run is '%s'. So %s comes from the run of %s, and not from that of %s."
                    .formatted(
                        preference,
                        Times.text(used.time()),
                        Times.text(used.modelRun()),
                        Times.text(other.modelRun())));
  }

  /** Daily files often share one record, so only an overlap of two or more is told of. */
  private static Optional<String> overlapWithinARun(Timeline timeline, String preference) {
    boolean repeatedBefore = false;
    for (Sample sample : timeline.preferred()) {
      Optional<Sample> twin =
          timeline.allAt(sample.time()).stream()
              .skip(1)
              .filter(
                  s ->
                      s.modelRun().equals(sample.modelRun())
                          || !s.namesItsRun()
                          || !sample.namesItsRun())
              .findFirst();
      if (twin.isPresent() && repeatedBefore) {
        return Optional.of(
            "%s and %s both hold %s and the record before. Where files overlap, the %s is used. Set prefer_run in &run to change or confirm that."
                .formatted(
                    sample.file(),
                    twin.get().file(),
                    Times.text(sample.time()),
                    preference.equals("newest") ? "later" : "earlier"));
      }
      repeatedBefore = twin.isPresent();
    }
    return Optional.empty();
  }
}
