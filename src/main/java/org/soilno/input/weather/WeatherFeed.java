package org.soilno.input.weather;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.soilno.input.FileDomain;
import org.soilno.input.FileSummary;
import org.soilno.input.InputSettings;
import org.soilno.input.Sample;
import org.soilno.input.WeatherCatalog;
import org.soilno.input.WeatherFiles;
import org.soilno.input.common.FieldDefinition;
import org.soilno.input.common.FieldSource;
import org.soilno.netcdf.PlaneReader;
import org.soilno.spi.Field;
import org.soilno.spi.Settings;
import org.soilno.spi.Times;

/**
 * Streams the weather in batches of hours. One batch can be read while the one before it is
 * computed. The buffers of older batches are reused, so memory does not grow with the length of the
 * run.
 */
public final class WeatherFeed implements AutoCloseable {
  /**
   * A batch of hours. They can be used once all the {@code reads} have run, in any order and on any
   * threads.
   */
  public record Batch(List<HourlyWeather> hours, List<Runnable> reads) {}

  /**
   * The hours to read.
   *
   * @param origin the cold start, or a restart file's time. The step at that time gets no rain.
   * @param savedRun the {@link #runAt} that the restart file holds, if it holds one
   */
  public record Clock(
      Instant origin, Instant first, Instant last, Instant coldStart, Optional<String> savedRun) {}

  private final Map<Field, Timeline> timelines = new EnumMap<>(Field.class);
  private final Map<Field, Sample> constants = new EnumMap<>(Field.class);
  private final Map<Field, List<SampleBuffer>> standIns = new EnumMap<>(Field.class);
  private final WeatherCatalog catalog;
  private final Optional<RainSpans> rain;
  private final Instant rainFrom;
  private final Joins joins;
  private List<RainSpans.Share> firstRain = List.of();
  private final List<String> account;
  private final PlaneReader planeReader;
  private final WeatherFiles files;
  private final BadValuePolicy policy;

  /**
   * A pool of readers. It grows only to the number that have read at once, which may be fewer than
   * the threads.
   */
  private final Deque<SampleReader> idleReaders = new ArrayDeque<>();

  private final Deque<SampleBuffer> spareValues = new ArrayDeque<>();
  private final Deque<SampleBuffer> spareTotals = new ArrayDeque<>();
  private Map<Sample, SampleBuffer> previous = new HashMap<>();
  private Map<Sample, SampleBuffer> current = new HashMap<>();

  /** Plans the reading, and checks everything that can be checked from the headers. */
  public WeatherFeed(
      FileDomain domain, Set<Field> fields, Clock clock, IntPredicate emits, Settings settings) {
    catalog = domain.catalog();
    rainFrom = clock.origin();
    Instant first = clock.first();
    Instant last = clock.last();
    this.planeReader = domain.planeReader();
    files = domain.weatherFiles();
    this.policy =
        new BadValuePolicy(
            emits,
            domain::isLand,
            planeReader,
            fields.contains(Field.RAIN) && settings.get(InputSettings.FALLING_RAIN).equals("zero"));
    Optional<Double> longest = settings.find(InputSettings.LONGEST_INTERVAL);
    Set<Field> all = toRead(fields);
    catalog.require(all, "this run");
    Map<Field, Instant> neededFrom = new EnumMap<>(Field.class);
    for (Field field : all) {
      Optional<FieldSource> standIn = catalog.standIn(field);
      if (standIn.isPresent()) {
        standIns.put(
            field,
            standIn.get().values(field, domain, cell -> policy.matters(field, cell)).stream()
                .map(SampleBuffer::new)
                .toList());
      } else if (catalog.weather().stream().anyMatch(file -> file.holds(field))) {
        timelines.put(
            field,
            new Timeline(catalog, field, field == Field.RAIN ? rainFrom : first, last, longest));
        neededFrom.put(field, field == Field.RAIN ? rainFrom : first);
        catalog.records(field).assumptions().forEach(domain::warn);
      } else {
        FileSummary file = catalog.staticHolder(field).orElseThrow();
        constants.put(field, new Sample(field, rainFrom, file.path(), 0, file.definition(field)));
      }
    }
    account =
        new ArrayList<>(catalog.weatherFormat().requireValues(neededFrom, last, domain::warn));
    timelines.forEach(
        (field, timeline) -> {
          FieldDefinition definition = timeline.atOrAfter(first).definition();
          if (catalog.weatherFormat().isByStandardName(field, definition)) {
            account.add(
                "The %s is read from %s, which has its standard name."
                    .formatted(field.meaning(), definition.label()));
          }
        });
    rain =
        Optional.ofNullable(timelines.get(Field.RAIN))
            .map(t -> new RainSpans(t, rainFrom, domain::warn));
    if (rain.isPresent() && catalog.kind().equals("CF")) {
      AccumulationCheck.require(domain, rainFrom);
    }
    catalog.ignoredNames().forEach(domain::warn);
    // A scheme may need no weather. Still check for gaps, since a gap means that the files are not
    // what the user thinks.
    Optional<Timeline> leading =
        all.isEmpty() && catalog.available().contains(Field.AIR_TEMPERATURE)
            ? Optional.of(new Timeline(catalog, Field.AIR_TEMPERATURE, first, last, longest))
            : timelines.values().stream().findFirst();
    leading.ifPresent(
        timeline -> {
          warnOfALostDailyCycle(timeline, domain);
          account.addAll(RecordChoice.describe(timeline, all, settings, domain::warn));
        });
    joins = new Joins(recordsThatJump(), clock);
  }

  /** The soil moisture's records, since its jumps matter most, or else those of another field. */
  private NavigableMap<Instant, List<Sample>> recordsThatJump() {
    return Stream.concat(Stream.of(Field.SOIL_MOISTURE), timelines.keySet().stream())
        .filter(field -> field != Field.RAIN && timelines.containsKey(field))
        .findFirst()
        .map(field -> catalog.records(field).byTime())
        .orElseGet(TreeMap::new);
  }

  /** Names the model run that gives a step's weather, for a restart file to keep. */
  public String runAt(Instant step) {
    return joins.runAt(step);
  }

  /** The fields that must be read to provide these. */
  public static Set<Field> toRead(Set<Field> fields) {
    Set<Field> all = new TreeSet<>(fields);
    if (fields.contains(Field.SOIL_TEMPERATURE)) {
      all.add(Field.AIR_TEMPERATURE); // replaces it over water
    }
    return all;
  }

  private static void warnOfALostDailyCycle(Timeline timeline, FileDomain domain) {
    List<Sample> samples = timeline.preferred();
    if (samples.size() > 1
        && Duration.between(samples.get(0).time(), samples.get(1).time()).toHours() > 6) {
      domain.warn(
          "The weather's records are more than 6 hours apart, so the daily cycle is lost. Check"
              + " that no file is missing.");
    }
  }

  /**
   * Gives the first step the rain of the hour before it, if its record holds an amount and not a
   * total.
   */
  public void takeFirstRain() {
    List<Sample> samples =
        Optional.ofNullable(timelines.get(Field.RAIN)).map(Timeline::preferred).orElse(List.of());
    if (samples.size() > 1
        && samples.get(0).time().equals(rainFrom)
        && !samples.get(0).repeated()
        && samples.get(0).definition().kind() == FieldDefinition.Kind.AMOUNT) {
      RainSpans.Interval span =
          new RainSpans.Interval(
              rainFrom.minus(Duration.between(rainFrom, samples.get(1).time())),
              samples.get(0),
              Optional.empty());
      firstRain = List.of(new RainSpans.Share(span, Math.min(1, 3600 / span.seconds())));
    }
  }

  /** A warning if decreases of a rain total have been taken as no rain. */
  public Optional<String> warning() {
    long falls = policy.falls().sum();
    return falls == 0
        ? Optional.empty()
        : Optional.of(
            ("A rain total fell %s %s, counting each cell and record. Each fall was taken as no"
                    + " rain.")
                .formatted(falls, falls == 1 ? "time" : "times"));
  }

  /**
   * Lines for the user: which columns and units of tables are used, which variables were found by
   * their standard names, and which records were chosen.
   */
  public List<String> account() {
    return account;
  }

  /** The variables that each field is read from. */
  public Map<Field, String> variables() {
    Map<Field, String> variables = new EnumMap<>(Field.class);
    timelines.forEach(
        (field, timeline) ->
            variables.put(
                field,
                timeline.preferred().stream()
                    .map(s -> s.definition().label())
                    .distinct()
                    .collect(joining(", or "))));
    constants.forEach(
        (field, sample) ->
            variables.put(field, sample.definition().label() + " in " + sample.file()));
    standIns
        .keySet()
        .forEach(field -> variables.put(field, catalog.standIn(field).orElseThrow().name()));
    return variables;
  }

  /**
   * The weather and grid files that the run reads. Each comes with the last step that does not
   * depend on it.
   */
  public Map<Path, Instant> files() {
    Map<Path, Instant> read = new LinkedHashMap<>();
    catalog.gridSources().forEach(file -> read.put(file, Instant.MIN));
    timelines.values().forEach(timeline -> timeline.addFilesTo(read));
    return read;
  }

  /**
   * Plans the next hours. The previous batch must have been read completely. The batch before that
   * must no longer be in use, because its buffers are reused.
   */
  public Batch next(List<Instant> times) {
    previous.forEach(
        (sample, reading) -> {
          if (!current.containsKey(sample)) {
            spares(sample).push(reading);
          }
        });
    previous = current;
    current = new HashMap<>();
    List<Sample> unread = new ArrayList<>();
    List<HourlyWeather> hours = times.stream().map(time -> hour(time, unread)).toList();
    unread.sort(Comparator.comparing(Sample::time));
    Map<Sample, SampleBuffer> readings = current;
    files.closeAllBut(readings.keySet());
    return new Batch(hours, files.plan(unread, samples -> read(samples, readings)));
  }

  private void read(List<Sample> samples, Map<Sample, SampleBuffer> into) {
    SampleReader reader = borrow();
    try {
      samples.forEach(sample -> reader.read(sample, requireNonNull(into.get(sample))));
    } finally {
      giveBack(reader);
    }
  }

  private synchronized SampleReader borrow() {
    return idleReaders.isEmpty()
        ? new SampleReader(files, planeReader.cells(), policy)
        : idleReaders.pop();
  }

  private synchronized void giveBack(SampleReader reader) {
    idleReaders.push(reader);
  }

  private HourlyWeather hour(Instant time, List<Sample> unread) {
    Map<Field, HourlyWeather.Blend> blends = new EnumMap<>(Field.class);
    timelines.forEach(
        (field, timeline) -> {
          if (field != Field.RAIN) {
            Sample before = timeline.atOrBefore(time);
            Sample after = timeline.atOrAfter(time);
            long span = after.time().getEpochSecond() - before.time().getEpochSecond();
            double weight =
                span == 0
                    ? 0
                    : (double) (time.getEpochSecond() - before.time().getEpochSecond())
                        / (double) span;
            blends.put(
                field,
                new HourlyWeather.Blend(reading(before, unread), reading(after, unread), weight));
          }
        });
    constants.forEach(
        (field, sample) ->
            blends.put(
                field,
                new HourlyWeather.Blend(reading(sample, unread), reading(sample, unread), 0)));
    standIns.forEach(
        (field, months) -> {
          SampleBuffer month = months.get((Times.utc(time).getMonthValue() - 1) % months.size());
          blends.put(field, new HourlyWeather.Blend(month, month, 0));
        });
    List<HourlyWeather.Rain> rains = new ArrayList<>();
    if (rain.isPresent()) {
      for (RainSpans.Share share :
          time.isAfter(rainFrom) ? rain.get().hourEnding(time) : firstRain) {
        SampleBuffer base = share.span().base().map(sample -> reading(sample, unread)).orElse(null);
        rains.add(new HourlyWeather.Rain(share, reading(share.span().end(), unread), base));
      }
    }
    return new HourlyWeather(time, joins.isJoin(time), blends, rains, policy);
  }

  private SampleBuffer reading(Sample sample, List<Sample> unread) {
    return current.computeIfAbsent(
        sample,
        s -> {
          SampleBuffer kept = previous.get(s);
          if (kept != null) {
            return kept;
          }
          unread.add(s);
          return spares(s).isEmpty()
              ? new SampleBuffer(planeReader.cells(), s.definition().kind().isTotal())
              : spares(s).pop();
        });
  }

  private Deque<SampleBuffer> spares(Sample sample) {
    return sample.definition().kind().isTotal() ? spareTotals : spareValues;
  }

  @Override
  public void close() {
    files.close();
  }
}
