package org.soilno.input;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.input.cf.CfWeather;
import org.soilno.input.common.FieldDefinition;
import org.soilno.input.common.FieldSource;
import org.soilno.input.common.LeapDays;
import org.soilno.input.common.RecordTime;
import org.soilno.input.common.StaticFields;
import org.soilno.input.common.WeatherFormat;
import org.soilno.input.mcip.McipWeather;
import org.soilno.input.station.StationWeather;
import org.soilno.input.wrf.WrfWeather;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.PlaneReader;
import org.soilno.netcdf.hdf5.KnownHeaders;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;
import org.soilno.spi.Times;

/** Every input file's header, read once. No file stays open. */
public final class WeatherCatalog {
  private static final Set<Field> MAY_BE_STATIC = EnumSet.of(Field.SOIL_TYPE, Field.POROSITY);

  private final List<FileSummary> weather = new ArrayList<>();
  private final List<FileSummary> statics = new ArrayList<>();
  private final NavigableSet<Instant> times = new TreeSet<>();
  private final FileSummary leader;
  private final Settings settings;
  private final Map<Field, FieldRecords> records = new EnumMap<>(Field.class);

  /**
   * Reads the files that the settings name. {@code parallel} runs a list of tasks and waits for
   * them.
   */
  public static WeatherCatalog read(Settings settings, Consumer<List<Runnable>> parallel) {
    List<Path> met =
        Glob.expand(
            settings.get(InputSettings.MET_FILES),
            message -> settings.error(InputSettings.MET_FILES, message));
    List<Path> grid =
        Glob.expand(
            settings.find(InputSettings.GRID_FILES).orElse(List.of()),
            message -> settings.error(InputSettings.GRID_FILES, message));
    return new WeatherCatalog(met, grid, settings, parallel);
  }

  /** Sorts files into weather and static ones. */
  public static WeatherCatalog of(
      List<Path> files, Settings settings, Consumer<List<Runnable>> parallel) {
    return new WeatherCatalog(files, List.of(), settings, parallel);
  }

  /**
   * Groups files by their WRF domain number. Files without a number join the lowest domain, or
   * domain 1 if no file has a number.
   */
  public static NavigableMap<Integer, List<Path>> byDomain(List<Path> files) {
    NavigableMap<Integer, List<Path>> domains = new TreeMap<>();
    List<Path> unnumbered = new ArrayList<>();
    KnownHeaders knownHeaders = new KnownHeaders();
    for (Path path : files) {
      try (NcFile file = NcFile.open(path, knownHeaders)) {
        Matcher named =
            Pattern.compile("[._]d(0\\d)(?!\\d)").matcher(String.valueOf(path.getFileName()));
        int number =
            (int)
                file.attributes().number(file.attributes().has("grid_id") ? "grid_id" : "GRID_ID");
        number = number == 0 && named.find() ? Integer.parseInt(named.group(1)) : number;
        (number == 0 ? unnumbered : domains.computeIfAbsent(number, n -> new ArrayList<>()))
            .add(path);
      }
    }
    domains
        .computeIfAbsent(domains.isEmpty() ? 1 : domains.firstKey(), n -> new ArrayList<>())
        .addAll(unnumbered);
    return domains;
  }

  private WeatherCatalog(
      List<Path> met, List<Path> grid, Settings settings, Consumer<List<Runnable>> parallel) {
    this.settings = settings;
    // A file is of the first kind that recognises it.
    List<WeatherFormat> weatherFormats =
        StationWeather.isFor(met.get(0), settings)
            ? List.of(
                new StationWeather(
                    met,
                    settings,
                    new StationWeather.RunKeys(
                        InputSettings.LONGEST_INTERVAL, InputSettings.FALLING_RAIN)))
            : List.of(new WrfWeather(), new McipWeather(), new CfWeather(settings));
    List<Path> paths = Stream.concat(met.stream(), grid.stream()).toList();
    FileSummary[] files = new FileSummary[paths.size()];
    // Read the first file alone. Otherwise several threads would each load and link the same code.
    files[0] = FileSummary.read(paths.get(0), weatherFormats);
    parallel.accept(
        IntStream.range(1, files.length)
            .<Runnable>mapToObj(
                i -> () -> files[i] = FileSummary.read(paths.get(i), weatherFormats))
            .toList());
    StandardNames.settle(List.of(files));
    for (int i = 0; i < files.length; i++) {
      if (i < met.size() && files[i].times().isEmpty() && files[i].holds(Field.AIR_TEMPERATURE)) {
        throw new InputException(
            files[i].path()
                + ": holds weather but no times. Keep the time variable when trimming; if the model"
                + " stopped before its first record, remove the file.");
      }
      // A wrfinput file has a time and a temperature. But if there is other weather, it is used
      // only as a grid file.
      boolean initial =
          files[i].isInitialState()
              && Arrays.stream(files, 0, met.size())
                  .anyMatch(f -> !f.isInitialState() && !f.times().isEmpty());
      (i < met.size() && !files[i].times().isEmpty() && !initial ? weather : statics).add(files[i]);
    }
    if (weather.isEmpty()) {
      throw settings.error(
          InputSettings.MET_FILES,
          "names only static files, such as "
              + met.get(0)
              + ". Name the wrfout or METCRO2D files.");
    }
    weather.sort(
        Comparator.comparing(FileSummary::runStart)
            .thenComparing(f -> f.times().get(0))
            .thenComparing(FileSummary::path));
    leader =
        weather.stream()
            .filter(f -> f.holds(Field.AIR_TEMPERATURE))
            .findFirst()
            .orElse(weather.get(0));
    Arrays.stream(files).forEach(file -> file.requireSameDomain(leader));
    weather.forEach(file -> times.addAll(file.times()));
    if (repeatsLeapDays()) {
      LeapDays.missingFrom(times)
          .fill(RecordTime.of(List.copyOf(times)), false)
          .forEach(s -> times.add(s.time()));
    }
  }

  private boolean repeatsLeapDays() {
    return settings.get(InputSettings.MISSING_LEAP_DAY).equals("repeat");
  }

  /** The leap days to fill in a field, which may have times of its own. */
  private LeapDays leapDays(Field field) {
    NavigableSet<Instant> held = new TreeSet<>();
    for (FileSummary file : weather) {
      if (repeatsLeapDays() && file.definitions().containsKey(field)) {
        file.stamps(field).forEach(stamp -> held.add(stamp.time()));
      }
    }
    return LeapDays.missingFrom(held);
  }

  /** WRF, MCIP or CF. */
  public String kind() {
    return leader.weatherFormat().name();
  }

  /** Whether cells with no value in the first record are sea. Otherwise they are an error. */
  public boolean masksSea() {
    return leader.weatherFormat().masksSea();
  }

  /** The first record of air temperature, if there is any. */
  Optional<Sample> firstTemperatureRecord() {
    Field air = Field.AIR_TEMPERATURE;
    if (!leader.holds(air)) {
      return Optional.empty();
    }
    FieldDefinition definition = leader.definition(air);
    RecordTime first = leader.stamps(air).get(0);
    return Optional.of(new Sample(air, first.time(), leader.path(), first.index(), definition));
  }

  /** The first record's air temperature, as messages name it. */
  public String firstTemperature() {
    return leader.path()
        + ": "
        + leader.definition(Field.AIR_TEMPERATURE).label()
        + " at "
        + Times.text(leader.times().get(0));
  }

  /** The number of cells in the whole grid. It is known before any array is allocated. */
  public double cells() {
    return leader.signature().getOrDefault("columns", 0.0)
        * leader.signature().getOrDefault("rows", 0.0);
  }

  public List<Path> weatherFiles() {
    return weather.stream().map(FileSummary::path).toList();
  }

  /** The files in which the grid and the land use are looked for. */
  public List<Path> gridSources() {
    return Stream.concat(Stream.of(leader.path()), staticFiles().stream()).toList();
  }

  public List<Path> staticFiles() {
    return statics.stream().map(FileSummary::path).toList();
  }

  public Set<Field> available() {
    Set<Field> fields = EnumSet.noneOf(Field.class);
    for (Field field : Field.values()) {
      if (weather.stream().anyMatch(f -> f.holds(field))
          || staticHolder(field).isPresent()
          || standIn(field).isPresent()) {
        fields.add(field);
      }
    }
    return fields;
  }

  /** The number or map that the user gave to replace a field, if any. */
  public Optional<FieldSource> standIn(Field field) {
    Setting<FieldSource> source = weatherFormat().source(field);
    return settings.isSet(source)
        ? settings.find(source).filter(given -> given.standIn().isPresent())
        : Optional.empty();
  }

  /** A warning for each variable that the user has named, if this kind of file takes no names. */
  public List<String> ignoredNames() {
    return Stream.of(Field.values())
        .map(weatherFormat()::source)
        .filter(source -> !weatherFormat().takesNames() && settings.isSet(source))
        .filter(source -> settings.get(source).variable().isPresent())
        .map(
            source ->
                settings
                    .error(
                        source,
                        "is ignored, since %s weather is always read by its own names. Remove the setting. To use another variable, give it the usual name with ncrename."
                            .formatted(kind()))
                    .getMessage())
        .map(String::valueOf)
        .toList();
  }

  /** Refuses the run if any of these fields is missing, and names all that are. */
  public void require(Set<Field> fields, String needer) {
    Set<Field> available = available();
    String missing =
        fields.stream()
            .sorted()
            .filter(f -> !available.contains(f))
            .map(f -> f.meaning() + " (" + leader.weatherFormat().usualVariables(f) + ")")
            .collect(joining(", "));
    if (!missing.isEmpty()) {
      throw new InputException(
          ("%s: %s needs what the weather lacks: %s. Use files that hold it, or another scheme or"
                  + " setting; 'soilno schemes' lists what each needs. A number or a map can stand"
                  + " in for any field but air temperature and rain, as in porosity = 0.45 in &%s.")
              .formatted(
                  leader.path(), needer, missing, weatherFormat().source(Field.POROSITY).group()));
    }
  }

  /** The times of all records, in order. */
  public NavigableSet<Instant> times() {
    return Collections.unmodifiableNavigableSet(times);
  }

  /**
   * The record times in the period for which all these fields are known. Fields with separate time
   * axes may start or end at slightly different times, and the period is cut to fit them all. A
   * field that ends much earlier does not shorten the period: the run refuses it later.
   */
  public NavigableSet<Instant> times(Set<Field> fields) {
    List<FieldRecords> all =
        !weatherFormat().hasOwnTimeAxes()
            ? List.of()
            : Stream.concat(
                    fields.stream(),
                    fields.contains(Field.SOIL_TEMPERATURE)
                        ? Stream.of(Field.AIR_TEMPERATURE)
                        : Stream.<Field>empty())
                .distinct()
                .sorted()
                .filter(field -> standIn(field).isEmpty())
                .map(this::records)
                .filter(r -> !r.byTime().isEmpty())
                .toList();
    if (all.isEmpty()) {
      return times();
    }
    Duration slack = Collections.max(all.stream().map(FieldRecords::edgeSpacing).toList());
    List<Instant> starts = all.stream().map(FieldRecords::start).sorted().toList();
    List<Instant> ends =
        all.stream().map(r -> r.byTime().lastKey()).sorted(Comparator.reverseOrder()).toList();
    Instant first = common(starts, all.get(0).start(), slack);
    Instant last = common(ends, all.get(0).byTime().lastKey(), slack);
    if (last.isBefore(first)) {
      return times();
    }
    NavigableSet<Instant> covered =
        new TreeSet<>(all.get(0).byTime().navigableKeySet().subSet(first, true, last, true));
    covered.addAll(List.of(first, last));
    return covered;
  }

  /**
   * Chooses the run's first or last time. It is the furthest time that all fields reach, if that is
   * within {@code slack} of {@code leading}. Otherwise it is {@code leading}.
   *
   * @param ends each field's start in rising order, or each field's end in falling order
   * @param leading the start or end of the first field
   */
  private static Instant common(List<Instant> ends, Instant leading, Duration slack) {
    Instant innermost = ends.get(ends.size() - 1);
    return Duration.between(leading, innermost).abs().compareTo(slack) <= 0 ? innermost : leading;
  }

  public FieldRecords records(Field field) {
    return records.computeIfAbsent(field, f -> new FieldRecords(weather, f, leapDays(f), settings));
  }

  /** The weather files, with the older model run first, and then the file that starts earlier. */
  public List<FileSummary> weather() {
    return weather;
  }

  public Optional<FileSummary> staticHolder(Field field) {
    return statics.stream()
        .filter(f -> MAY_BE_STATIC.contains(field) && f.holds(field))
        .findFirst();
  }

  public WeatherFormat weatherFormat() {
    return leader.weatherFormat();
  }

  PlaneReader planeReader() {
    try (NcFile file = weatherFormat().open(leader.path())) {
      return weatherFormat().planeReader(file);
    }
  }

  StaticFields openStatics(PlaneReader planeReader) {
    return new StaticFields(gridSources(), planeReader, weatherFormat());
  }
}
