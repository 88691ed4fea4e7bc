package org.soilno.input.dialect;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.soilno.grid.Coordinates;
import org.soilno.netcdf.LatLonAxes;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.Raster;
import org.soilno.netcdf.Variable;
import org.soilno.spi.Field;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;
import org.soilno.spi.Projection;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;
import org.soilno.spi.Times;
import org.soilno.spi.Window;

/** CF files on a latitude-longitude grid, such as ERA5 and ERA5-Land from either data store. */
final class CfDialect implements Dialect {
  private final Settings settings;

  CfDialect(Settings settings) {
    this.settings = settings;
  }

  /** Files are scanned on several threads, and settings note their readers. */
  private synchronized Optional<String> find(Setting<String> setting) {
    return settings.find(setting);
  }

  @Override
  public String name() {
    return "CF";
  }

  private static Optional<Variable> anyField(NcFile file) {
    return file.header().variables().stream()
        .filter(v -> LatLonAxes.isOnLatLon(file, v))
        .max(Comparator.comparingInt(Variable::rank));
  }

  private static LatLonAxes axes(NcFile file) {
    return LatLonAxes.of(file, anyField(file).orElseThrow()).orElseThrow();
  }

  @Override
  public boolean recognises(NcFile file) {
    return anyField(file).isPresent();
  }

  @Override
  public Map<String, Double> signature(NcFile file) {
    LatLonAxes axes = axes(file);
    Map<String, Double> signature = new LinkedHashMap<>();
    signature.put("columns", (double) axes.lon.length);
    signature.put("rows", (double) axes.lat.length);
    signature.put("the first latitude", axes.lat[axes.storedRow(0)]);
    signature.put("the last latitude", axes.lat[axes.storedRow(axes.lat.length - 1)]);
    signature.put("the first longitude", (axes.lon[axes.storedColumn(0)] + 720) % 360);
    signature.put(
        "the last longitude", (axes.lon[axes.storedColumn(axes.lon.length - 1)] + 720) % 360);
    signature.put("the place of longitude among the dimensions", axes.lonFirst ? 1.0 : 2.0);
    return signature;
  }

  /** GRIB converters keep the forecast's start in time, and the instant in valid_time. */
  private static Optional<Variable> timeAxis(NcFile file) {
    return file.header().variables().stream()
        .filter(v -> v.rank() <= 1 && v.units().contains(" since "))
        .min(
            Comparator.comparingInt(
                v -> v.name().equals("valid_time") ? 0 : v.name().equals("time") ? 1 : 2));
  }

  @Override
  public List<Instant> times(NcFile file) {
    return timeAxis(file)
        .map(
            axis -> {
              String calendar = axis.attributes().text("calendar");
              if (!calendar.matches("(?i)|standard|(proleptic_)?gregorian")) {
                throw new InputException(
                    file.path()
                        + ": "
                        + axis.name()
                        + " is in the calendar '"
                        + calendar
                        + "'. Give it real dates, in the standard calendar.");
              }
              return Times.ofAxis(axis.units(), file.doubles(axis))
                  .orElseThrow(
                      () ->
                          new InputException(
                              file.path()
                                  + ": "
                                  + axis.name()
                                  + ", in '"
                                  + axis.units()
                                  + "', cannot be read as times. Give it units such as 'hours since"
                                  + " 2019-01-01', and no missing values."));
            })
        .orElse(List.of());
  }

  @Override
  public String timeDimension(NcFile file) {
    return timeAxis(file)
        .filter(v -> v.rank() == 1)
        .map(v -> v.dimensions().get(0).name())
        .orElse("time");
  }

  @Override
  public String usualVariables(Field field) {
    Setting<String> name = requireNonNull(CfSettings.NAMES.get(field));
    return find(name).map(variable -> variable + "; ").orElse("")
        + "name its variable as "
        + name.name()
        + " in &cf_input";
  }

  @Override
  public Optional<Recipe> recipe(Field field, NcFile file) {
    Optional<String> name = find(requireNonNull(CfSettings.NAMES.get(field)));
    String time = timeDimension(file);
    if (field == Field.WIND_SPEED && name.isEmpty()) {
      return Recipe.wind(file, time, "u10", "v10");
    }
    return name.flatMap(file.header()::find)
        .map(
            variable -> {
              boolean levels =
                  variable.dimensions().stream()
                      .limit(Math.max(0, variable.rank() - 2))
                      .anyMatch(
                          d ->
                              d.length() > 1
                                  && !d.name().equals(time)
                                  && !d.name().equals(Raster.VERSIONS));
              if (levels
                  || LatLonAxes.of(file, variable)
                      .filter(own -> own.lonFirst == axes(file).lonFirst)
                      .isEmpty()) {
                throw new InputException(
                    file.path()
                        + ": "
                        + variable.name()
                        + " must be by time, latitude and longitude alone. Pick one level or"
                        + " member, as 'cdo sellevidx' does.");
              }
              List<Recipe.Part> parts =
                  List.of(
                      Units.part(
                          field,
                          file,
                          variable.name(),
                          field == Field.RAIN ? "unknown" : field.unit()));
              return field == Field.RAIN
                  ? rain(file, variable, parts, time)
                  : new Recipe(Recipe.Kind.INSTANT, parts, time, 0);
            });
  }

  private Recipe rain(NcFile file, Variable variable, List<Recipe.Part> parts, String time) {
    if (Units.isRate(variable)) {
      return new Recipe(Recipe.Kind.RATE, parts, time, 0);
    }
    String accumulation =
        find(CfSettings.ACCUMULATION)
            .or(
                () ->
                    Optional.of("interval")
                        .filter(
                            s ->
                                variable
                                    .attributes()
                                    .text("cell_methods")
                                    .matches(".*time: *sum.*")))
            .orElseThrow(
                () ->
                    new InputException(
                        file.path()
                            + ": does not say over what time "
                            + variable.name()
                            + " accumulates. Set rain_accumulation in &cf_input: 'hourly' for ERA5,"
                            + " 'daily' for ERA5-Land, 'interval' for rain since the record before,"
                            + " or 'total'."));
    return switch (accumulation) {
      case "hourly" -> new Recipe(Recipe.Kind.AMOUNT, parts, time, 3600);
      case "daily" -> new Recipe(Recipe.Kind.DAILY_TOTAL, parts, time, 0);
      case "total" -> new Recipe(Recipe.Kind.TOTAL, parts, time, 0);
      default -> new Recipe(Recipe.Kind.AMOUNT, parts, time, 0);
    };
  }

  @Override
  public Raster raster(NcFile file) {
    LatLonAxes axes = axes(file);
    int columns = axes.lon.length;
    int[] order = new int[columns * axes.lat.length];
    Arrays.setAll(
        order,
        cell ->
            axes.lonFirst
                ? axes.storedColumn(cell % columns) * axes.lat.length
                    + axes.storedRow(cell / columns)
                : axes.storedRow(cell / columns) * columns + axes.storedColumn(cell % columns));
    return new Raster(Window.whole(columns, axes.lat.length), order.length, order);
  }

  @Override
  public Georeference georeference(
      StaticFields fields,
      Supplier<Optional<Double>> referenceLatitude,
      Consumer<String> warnings) {
    LatLonAxes axes = axes(fields.weatherFile());
    int columns = axes.lon.length;
    if (columns < 2 || axes.lat.length < 2) {
      throw new InputException(
          fields.weatherFile().path()
              + ": has a single row or column, which does not tell the size of its cells. Use two"
              + " or more of each.");
    }
    double[] xEdges = LatLonAxes.edges(axes.lon);
    double[] sines = axes.sineEdges();
    float[] lat = new float[columns * axes.lat.length];
    float[] lon = new float[lat.length];
    double[] area = new double[lat.length];
    for (int cell = 0; cell < lat.length; cell++) {
      int i = cell % columns;
      int j = cell / columns;
      lat[cell] = (float) axes.lat[j];
      lon[cell] = (float) Coordinates.turn(axes.lon[i]);
      area[cell] =
          Projection.EARTH_RADIUS_M
              * Projection.EARTH_RADIUS_M
              * Math.toRadians(xEdges[i + 1] - xEdges[i])
              * (sines[j + 1] - sines[j]);
    }
    Optional<Projection> regular = new Coordinates(columns, lat, lon).asLatLon();
    return new Georeference(
        new Grid(columns, lat, lon, area), regular, regular, "LATLON", Map.of());
  }

  @Override
  public LandUse landUse(StaticFields fields) {
    throw new InputException(
        fields.weatherFile().path()
            + ": weather on a latitude-longitude grid brings no land use. Give a map, as file ="
            + " 'landcover.nc:VARIABLE' in &land_use.");
  }

  /** ERA5-Land holds no values at sea, so land is where its first record has a temperature. */
  @Override
  public Optional<float[]> landMask(StaticFields fields) {
    NcFile file = fields.weatherFile();
    return recipe(Field.AIR_TEMPERATURE, file)
        .map(
            recipe -> {
              float[] mask = new float[fields.raster().cells()];
              fields
                  .raster()
                  .readRecord(
                      file,
                      file.variable(recipe.parts().get(0).variable()),
                      recipe.timeDimension(),
                      0,
                      mask);
              for (int cell = 0; cell < mask.length; cell++) {
                mask[cell] = NcFile.isMissing(mask[cell]) ? 0 : 1;
              }
              return mask;
            });
  }

  @Override
  public boolean masksSea() {
    return true;
  }
}
