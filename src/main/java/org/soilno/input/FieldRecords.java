package org.soilno.input;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.soilno.input.common.CfSettings;
import org.soilno.input.common.FieldDefinition;
import org.soilno.input.common.LeapDays;
import org.soilno.input.common.RecordTime;
import org.soilno.spi.Field;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/**
 * Every record of one field, in all the weather files. At each time the preferred one comes first.
 */
public final class FieldRecords {
  private static final long HOUR = 3600;
  private static final long DAY = 86_400;

  private final NavigableMap<Instant, List<Sample>> byTime = new TreeMap<>();
  private final List<String> assumptions = new ArrayList<>();
  private final RunPreference preference;

  /**
   * Takes the files with the oldest model run first.
   *
   * @param leapDays those to fill in this field's records
   */
  FieldRecords(List<FileSummary> weather, Field field, LeapDays leapDays, Settings settings) {
    List<Sample> unbounded = new ArrayList<>();
    for (FileSummary file : weather) {
      FieldDefinition definition = file.definitions().get(field);
      if (definition == null) {
        // Tell the user. Otherwise a fault in the last file would silently shorten the run.
        if (file.faults().containsKey(field)) {
          assumptions.add(
              file.faults().get(field) + " This file's " + field.meaning() + " is left out.");
        }
        continue;
      }
      List<RecordTime> stamps = file.stamps(field);
      warnOfOrder(file, stamps);
      for (RecordTime stamp :
          leapDays.fill(
              stamps,
              field == Field.RAIN && !leapDays.isEmpty() && isStampedAtItsEnd(stamps, settings))) {
        Sample sample = sample(file, field, definition, stamp);
        if (stamp.start().isEmpty()
            && file.ownStamps().containsKey(field)
            && !definition.kind().isTotal()) {
          unbounded.add(sample);
        } else {
          add(sample);
        }
      }
    }
    if (!unbounded.isEmpty()) {
      place(unbounded, () -> settings.find(CfSettings.RAIN_STAMP));
    }
    preference = new RunPreference(byTime, field, InputSettings.prefersNewestRun(settings));
  }

  /** Whether the rain of each record ends at the record's time. */
  private static boolean isStampedAtItsEnd(List<RecordTime> rain, Settings settings) {
    return rain.stream().anyMatch(stamp -> stamp.start().isPresent())
        || !settings.isSet(CfSettings.RAIN_STAMP)
        || settings.get(CfSettings.RAIN_STAMP).equals("end");
  }

  /**
   * Warns if a file's times go backwards. That is normal where a new forecast starts, or if the
   * whole file runs from newest to oldest.
   */
  private void warnOfOrder(FileSummary file, List<RecordTime> stamps) {
    List<RecordTime> backwards =
        IntStream.range(1, stamps.size())
            .filter(i -> stamps.get(i).time().isBefore(stamps.get(i - 1).time()))
            .filter(i -> stamps.get(i).reference().equals(stamps.get(i - 1).reference()))
            .mapToObj(stamps::get)
            .toList();
    if (!backwards.isEmpty() && backwards.size() < stamps.size() - 1) {
      assumptions.add(
          ("%s: its time goes backwards at record %s, to %s. The records are used in the order of"
                  + " their times. If the file was joined from others, name those in met_files"
                  + " instead.")
              .formatted(
                  file.path(), backwards.get(0).index() + 1, Times.text(backwards.get(0).time())));
    }
  }

  private static Sample sample(
      FileSummary file, Field field, FieldDefinition definition, RecordTime stamp) {
    Instant time = stamp.time();
    Instant run =
        definition.kind() == FieldDefinition.Kind.DAILY_TOTAL
            ? time.minusSeconds(1).truncatedTo(ChronoUnit.DAYS)
            : stamp
                .reference()
                .filter(began -> definition.kind() == FieldDefinition.Kind.TOTAL)
                .orElse(file.runStart());
    Sample sample =
        new Sample(
            field,
            time,
            file.path(),
            stamp.index(),
            run,
            definition,
            stamp.reference().or(file::stepOrigin).orElse(file.runStart()),
            stamp.repeated());
    return field == Field.RAIN && stamp.start().isPresent()
        ? bounded(sample, stamp.start().get(), time)
        : sample;
  }

  private static Sample bounded(Sample rain, Instant start, Instant end) {
    return new Sample(
        Field.RAIN,
        end,
        rain.file(),
        rain.index(),
        start,
        rain.definition().over(Duration.between(start, end).toSeconds()),
        rain.modelRun(),
        rain.repeated());
  }

  private void add(Sample sample) {
    byTime.computeIfAbsent(sample.time(), t -> new ArrayList<>(1)).add(sample);
  }

  /**
   * Adds samples that have no time bounds. For rain, the interval that a value covers is inferred
   * from the times of all files together.
   */
  private void place(List<Sample> samples, Supplier<Optional<String>> rainStamp) {
    Sample first = samples.get(0);
    long[] seconds =
        samples.stream().mapToLong(s -> s.time().getEpochSecond()).sorted().distinct().toArray();
    long spacing =
        IntStream.range(1, seconds.length)
            .mapToLong(i -> seconds[i] - seconds[i - 1])
            .min()
            .orElse(HOUR);
    boolean offTheHour = Arrays.stream(seconds).allMatch(second -> second % HOUR != 0);
    String subject =
        "%s: %s %s is stamped at %s and every %s h. "
            .formatted(
                first.file(),
                first.definition().label(),
                first.field() == Field.RAIN
                    ? "has no time bounds, and"
                    : "is no mean with time bounds, and",
                Times.text(first.time()),
                Text.number((double) spacing / HOUR));
    if (first.field() != Field.RAIN) {
      samples.forEach(this::add);
      if (offTheHour && first.field() == Field.AIR_TEMPERATURE) {
        assumptions.add(subject + "Each value is taken to hold at its stamp.");
      }
      return;
    }
    long length =
        first.definition().intervalSeconds() > 0 ? first.definition().intervalSeconds() : spacing;
    boolean centred =
        (offTheHour || length == DAY)
            && Math.floorMod(seconds[0] - length / 2, length == DAY ? DAY : Math.min(length, HOUR))
                == 0;
    Optional<String> given = rainStamp.get();
    String where = given.orElse(centred ? "middle" : "end");
    if (given.isEmpty() && (offTheHour || length > 6 * HOUR)) {
      assumptions.add(
          ("%sEach stamp is taken as the %s of its interval. Set rain_stamp in &cf_input to change"
                  + " or confirm that.")
              .formatted(subject, where));
    }
    long ahead = where.equals("start") ? length : length / 2;
    samples.forEach(
        s ->
            add(
                where.equals("end")
                    ? s
                    : bounded(
                        s, s.time().plusSeconds(ahead - length), s.time().plusSeconds(ahead))));
  }

  public NavigableMap<Instant, List<Sample>> byTime() {
    return byTime;
  }

  /** Whether a time's records are left out, because it lies between those of a preferred run. */
  public boolean isLeftOut(Instant time) {
    return preference.dropped().contains(time);
  }

  /** What was assumed of the records' times, for the user to be told. */
  public List<String> assumptions() {
    return assumptions;
  }

  /**
   * The first time at which the field is known. For rain, it is the start of the first record's
   * interval.
   */
  Instant start() {
    return byTime.firstEntry().getValue().get(0).start();
  }

  /**
   * The larger of two spacings: between the first two records, and between the last two. With only
   * one record, it is the interval that the record covers.
   */
  Duration edgeSpacing() {
    Instant second =
        Objects.requireNonNullElse(byTime.higherKey(byTime.firstKey()), byTime.firstKey());
    Instant lastButOne = Objects.requireNonNullElse(byTime.lowerKey(byTime.lastKey()), start());
    return Collections.max(
        List.of(
            Duration.between(byTime.firstKey(), second),
            Duration.between(lastButOne, byTime.lastKey())));
  }
}
