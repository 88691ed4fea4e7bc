package org.soilno.input.station;

import static java.util.Objects.requireNonNull;

import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.input.common.Accumulation;
import org.soilno.input.common.FieldDefinition;
import org.soilno.input.common.FieldSource;
import org.soilno.input.common.StaticFields;
import org.soilno.input.common.WeatherFormat;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;
import org.soilno.spi.Field;
import org.soilno.spi.Georeference;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;
import org.soilno.tables.Column;
import org.soilno.tables.HintStyle;
import org.soilno.tables.TableFile;

/** Station files as weather on one cell of a hectare. */
public final class StationWeather implements WeatherFormat {
  /** The settings of {@code &run} that also apply to a station. */
  public record RunKeys(Setting<Double> longestInterval, Setting<String> fallingRain) {}

  private record Station(StationTable table, StepAxis axis, Map<Field, float[]> values) {}

  private final Settings settings;
  private final RunKeys runKeys;
  private final boolean severalFiles;
  private final Map<Path, Station> files = new LinkedHashMap<>();

  /**
   * Reads all the files at once, because only one of them may state the location or have a certain
   * column.
   */
  public StationWeather(List<Path> paths, Settings settings, RunKeys runKeys) {
    this.settings = settings;
    this.runKeys = runKeys;
    severalFiles = paths.size() > 1;
    paths.forEach(this::station);
    StationTable first = station(paths.get(0)).table;
    StationSettings.COLUMNS.forEach(
        (field, setting) -> {
          if ((settings.isSet(setting)
                  || (field == Field.AIR_TEMPERATURE && first.fields().isEmpty()))
              && StationDescription.standIn(field, settings).isEmpty()
              && holders(field).isEmpty()) {
            throw first.sheet.error(first.sheet.lacks(first.column(field)));
          }
        });
  }

  /** Whether a file is a table, and its name or the namelist says that it is a station's. */
  public static boolean isFor(Path path, Settings settings) {
    return (TableFile.isWorkbookName(path) && Files.exists(path))
        || ((settings.mentions(StationSettings.GROUP) || path.toString().matches("(?i).*\\.[ct]sv"))
            && (!NcFile.isBinary(path)
                || (Files.isRegularFile(path) && path.toFile().length() == 0)));
  }

  private synchronized Station station(Path path) {
    return files.computeIfAbsent(
        path,
        p -> {
          StationTable table = new StationTable(p, settings, severalFiles);
          StepAxis axis =
              new StepAxis(
                  table,
                  settings.find(StationSettings.OFF_STEP).equals(Optional.of("skip")),
                  settings.find(runKeys.longestInterval));
          return new Station(table, axis, new ConcurrentHashMap<>());
        });
  }

  private synchronized List<Station> holders(Field field) {
    return files.values().stream().filter(station -> station.table.has(field)).toList();
  }

  @Override
  public String name() {
    return "station";
  }

  @Override
  public boolean recognises(NcFile file) {
    return true;
  }

  @Override
  public boolean takesNames() {
    return true;
  }

  @Override
  public boolean hasOwnTimeAxes() {
    return true;
  }

  @Override
  public NcFile open(Path path) {
    Station station = station(path);
    Header header = new Header();
    Dimension[] axes = {
      header.dimension("time", station.axis.times.size()),
      header.dimension("y", 1),
      header.dimension("x", 1)
    };
    Map<String, Field> fields = new HashMap<>();
    for (Field field : station.table.fields()) {
      header.variable(label(station.table, field), Type.FLOAT, axes);
      fields.put(label(station.table, field), field);
    }
    return NcFile.inMemory(
        path,
        header,
        name -> FloatBuffer.wrap(requireNonNull(station.values.get(fields.get(name)))));
  }

  /**
   * The variable's name, which is the column's header. If one column serves two fields, the field's
   * name is added.
   */
  private static String label(StationTable table, Field field) {
    String header = table.header(field);
    return table.fields().stream().filter(other -> table.header(other).equals(header)).count() > 1
        ? header + " as " + field.meaning()
        : header;
  }

  @Override
  public Setting<FieldSource> source(Field field) {
    return requireNonNull(StationSettings.COLUMNS.get(field));
  }

  @Override
  public synchronized List<String> requireValues(
      Map<Field, Instant> from, Instant to, Consumer<String> warnings) {
    RainGauge gauge =
        new RainGauge(
            settings.find(StationSettings.ACCUMULATION).map(Accumulation::of),
            settings.find(StationSettings.NO_RAIN).orElse(List.of()),
            () -> settings.get(runKeys.fallingRain).equals("zero"));
    List<StationSeries> all = new ArrayList<>();
    List<String> account = new ArrayList<>();
    for (Station station : files.values()) {
      List<Field> fields = from.keySet().stream().filter(station.table::has).toList();
      List<Column> columns = fields.stream().map(station.table::column).toList();
      station.table.sheet.requireUnits(columns);
      station.table.sheet.warnings(columns).forEach(warnings);
      account.addAll(station.table.account(columns, station.axis.step));
      for (Field field : fields) {
        StationSeries series =
            new StationSeries(
                station.table, station.axis, field, requireNonNull(from.get(field)), to, gauge);
        station.values.put(field, series.values);
        all.add(series);
      }
    }
    double fillHours = settings.get(StationSettings.FILL);
    SeriesChecks.requirePossibleValues(all, gauge, fillHours);
    gauge.toAmounts(all.stream().filter(series -> series.field == Field.RAIN).toList(), warnings);
    for (StationSeries series : all) {
      series.spreadOverCoveredSteps();
      SeriesChecks.warnOfJumps(series, warnings);
    }
    SeriesChecks.requireShortGaps(all, gauge, fillHours);
    all.forEach(series -> series.fillGaps(warnings));
    files.values().forEach(station -> station.axis.warnings.forEach(warnings));
    return account;
  }

  @Override
  public synchronized Map<String, Double> signature(NcFile file) {
    Map<String, Double> signature = new LinkedHashMap<>();
    signature.put("columns", 1.0);
    signature.put("rows", 1.0);
    signature.put("the station's latitude", degrees(file.path(), StationSettings.LATITUDE, 90));
    signature.put("the station's longitude", degrees(file.path(), StationSettings.LONGITUDE, 360));
    return signature;
  }

  /**
   * The station's latitude or longitude. It comes from the namelist, or else this file's title, or
   * else another file's title.
   */
  private double degrees(Path path, Setting<Double> place, double most) {
    return settings
        .find(place)
        .or(
            () ->
                Stream.concat(Stream.of(station(path)), files.values().stream())
                    .flatMapToDouble(
                        station -> station.table.sheet.titles().number(place.name()).stream())
                    .filter(degrees -> Math.abs(degrees) <= most)
                    .boxed()
                    .findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    path
                        + ": does not say where the station is. Set latitude and longitude in"
                        + " &station, with south and west negative."));
  }

  @Override
  public List<Instant> times(NcFile file) {
    return station(file.path()).axis.times;
  }

  @Override
  public synchronized String usualVariables(Field field) {
    return "name its column as %s in &station; the headers are %s"
        .formatted(
            source(field).name(),
            HintStyle.listed(
                files.values().stream()
                    .flatMap(station -> station.table.sheet.allHeaders().stream())
                    .distinct()
                    .toList()));
  }

  @Override
  public Optional<FieldDefinition> definition(Field field, NcFile file) {
    StationTable table = station(file.path()).table;
    return Optional.of(field)
        .filter(table::has)
        .map(
            f ->
                new FieldDefinition(
                    f == Field.RAIN ? FieldDefinition.Kind.AMOUNT : FieldDefinition.Kind.INSTANT,
                    List.of(new FieldDefinition.Part(label(table, f), 1, 0, false)),
                    "time",
                    0));
  }

  @Override
  public Georeference georeference(
      StaticFields fields,
      Supplier<Optional<Double>> referenceLatitude,
      Consumer<String> warnings) {
    List<Double> place = List.copyOf(signature(fields.weatherFile()).values());
    return GridCoordinates.site(place.get(2), place.get(3));
  }

  @Override
  public LandUse landUse(StaticFields fields, Consumer<String> warnings) {
    return StationSettings.landUse(settings);
  }
}
