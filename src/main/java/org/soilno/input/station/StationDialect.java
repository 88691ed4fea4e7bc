package org.soilno.input.station;

import static java.util.Objects.requireNonNull;

import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.soilno.grid.Coordinates;
import org.soilno.input.dialect.Dialect;
import org.soilno.input.dialect.FieldSource;
import org.soilno.input.dialect.Recipe;
import org.soilno.input.dialect.StaticFields;
import org.soilno.netcdf.Dimension;
import org.soilno.netcdf.Header;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.Type;
import org.soilno.spi.Field;
import org.soilno.spi.Georeference;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;

/** Station files as weather on one cell of a hectare. */
public final class StationDialect implements Dialect {
  private final Settings settings;
  private final Map<Path, StationSeries> files = new LinkedHashMap<>();

  public StationDialect(Settings settings) {
    this.settings = settings;
  }

  /** Whether a file is text, and its name or the namelist says that it is a station's. */
  public static boolean isFor(Path path, Settings settings) {
    return (settings.mentions(StationSettings.GROUP) || path.toString().matches("(?i).*\\.[ct]sv"))
        && !NcFile.isBinary(path);
  }

  private synchronized StationSeries series(Path path) {
    return files.computeIfAbsent(path, p -> new StationSeries(p, settings));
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
  public NcFile open(Path path) {
    StationSeries series = series(path);
    Header header = new Header();
    Dimension[] axes = {
      header.dimension("time", series.times.size()),
      header.dimension("y", 1),
      header.dimension("x", 1)
    };
    Map<String, Field> fields = new HashMap<>();
    series
        .table
        .columns()
        .forEach(
            (field, column) -> {
              header.variable(label(series, field), Type.FLOAT, axes);
              fields.put(label(series, field), field);
            });
    return NcFile.inMemory(
        path, header, name -> FloatBuffer.wrap(series.values(requireNonNull(fields.get(name)))));
  }

  /** The header; with the field's name, if the user took one column for two fields. */
  private static String label(StationSeries series, Field field) {
    Function<Field, String> header =
        f -> series.table.sheet.header(requireNonNull(series.table.columns().get(f)));
    return header.apply(field)
        + (series.table.columns().keySet().stream()
                .anyMatch(
                    other -> other != field && header.apply(other).equals(header.apply(field)))
            ? " as " + field.meaning()
            : "");
  }

  @Override
  public Setting<FieldSource> source(Field field) {
    return requireNonNull(StationSettings.COLUMNS.get(field));
  }

  @Override
  public synchronized void requireValues(
      Field field, Instant from, Instant to, Consumer<String> warnings) {
    files.values().stream()
        .filter(series -> series.table.columns().containsKey(field))
        .forEach(series -> series.require(field, from, to, warnings));
  }

  @Override
  public synchronized Map<String, Double> signature(NcFile file) {
    Map<String, Double> signature = new LinkedHashMap<>();
    signature.put("columns", 1.0);
    signature.put("rows", 1.0);
    for (Setting<Double> place : List.of(StationSettings.LATITUDE, StationSettings.LONGITUDE)) {
      signature.put(
          "the station's " + place.name(),
          settings
              .find(place)
              .or(
                  () ->
                      series(file.path()).table.titled(place.name()).stream()
                          .filter(
                              degrees ->
                                  Math.abs(degrees)
                                      <= (place.equals(StationSettings.LATITUDE) ? 90 : 360))
                          .boxed()
                          .findFirst())
              .orElseThrow(
                  () ->
                      new InputException(
                          file.path()
                              + ": does not say where the station is. Set "
                              + place.name()
                              + " in &station, with south and west negative.")));
    }
    return signature;
  }

  @Override
  public List<Instant> times(NcFile file) {
    return series(file.path()).times;
  }

  @Override
  public String usualVariables(Field field) {
    return "name its column as " + source(field).name() + " in &station";
  }

  @Override
  public Optional<Recipe> recipe(Field field, NcFile file) {
    StationSeries series = series(file.path());
    return Optional.of(field)
        .filter(series.table.columns()::containsKey)
        .map(
            f ->
                new Recipe(
                    f == Field.RAIN ? Recipe.Kind.AMOUNT : Recipe.Kind.INSTANT,
                    List.of(new Recipe.Part(label(series, f), 1, 0, false)),
                    "time",
                    0));
  }

  @Override
  public Georeference georeference(
      StaticFields fields,
      Supplier<Optional<Double>> referenceLatitude,
      Consumer<String> warnings) {
    List<Double> place = List.copyOf(signature(fields.weatherFile()).values());
    return Coordinates.site(place.get(2), place.get(3));
  }

  @Override
  public LandUse landUse(StaticFields fields, Consumer<String> warnings) {
    settings.get(StationSettings.COVER);
    return new LandUse("", "&station", Map.of(LandUse.STATION, new float[] {1}));
  }

  @Override
  public Optional<float[]> landMask(StaticFields fields) {
    return Optional.empty();
  }
}
