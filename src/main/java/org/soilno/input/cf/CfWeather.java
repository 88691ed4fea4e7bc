package org.soilno.input.cf;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.soilno.files.Shell;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.input.common.Accumulation;
import org.soilno.input.common.CfSettings;
import org.soilno.input.common.FieldDefinition;
import org.soilno.input.common.FieldSource;
import org.soilno.input.common.FieldUnits;
import org.soilno.input.common.RecordTime;
import org.soilno.input.common.StaticFields;
import org.soilno.input.common.WeatherFormat;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.PlaneReader;
import org.soilno.netcdf.cf.CfGrid;
import org.soilno.netcdf.common.Variable;
import org.soilno.spi.Field;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;
import org.soilno.spi.Projection;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;
import org.soilno.spi.Times;
import org.soilno.units.Units;

/** CF files, such as ERA5's, CMIP's and CORDEX's. Each variable has a time axis of its own. */
public final class CfWeather implements WeatherFormat {
  /** What cdo calls ERA5's variables as it converts GRIB. */
  private static final Map<String, String> FROM_GRIB =
      Map.of("t2m", "2t", "u10", "10u", "v10", "10v");

  private static final Set<Accumulation> BUCKETS =
      Set.of(Accumulation.THREE_HOURLY, Accumulation.SIX_HOURLY, Accumulation.TWELVE_HOURLY);

  private static final Duration LONGEST_FORECAST = Duration.ofDays(17);

  private final Settings settings;

  public CfWeather(Settings settings) {
    this.settings = settings;
  }

  /** Synchronised, because files are scanned on several threads and Settings records each read. */
  private synchronized <T> Optional<T> find(Setting<T> setting) {
    return settings.find(setting);
  }

  @Override
  public String name() {
    return "CF";
  }

  private static Optional<Variable> variable(NcFile file, String name) {
    return file.header()
        .find(name)
        .or(() -> file.header().find(FROM_GRIB.getOrDefault(name, name)));
  }

  private Optional<Variable> variable(Field field, NcFile file) {
    Setting<FieldSource> setting = requireNonNull(CfSettings.NAMES.get(field));
    return find(setting)
        .flatMap(FieldSource::variable)
        .flatMap(name -> variable(file, name))
        .or(
            () ->
                isSet(setting) || (field == Field.WIND_SPEED && windComponents(file).size() == 2)
                    ? Optional.empty()
                    : CfStandardNames.find(field, file));
  }

  private synchronized boolean isSet(Setting<?> setting) {
    return settings.isSet(setting);
  }

  private static List<Variable> windComponents(NcFile file) {
    return Stream.of("u10", "v10").flatMap(name -> variable(file, name).stream()).toList();
  }

  @Override
  public boolean isByStandardName(Field field, FieldDefinition definition) {
    Setting<FieldSource> setting = requireNonNull(CfSettings.NAMES.get(field));
    String usual = field == Field.WIND_SPEED ? "u10" : setting.fallback();
    String name = definition.parts().get(0).variable();
    return !isSet(setting) && !name.equals(usual) && !name.equals(FROM_GRIB.get(usual));
  }

  /**
   * The variable that defines the file's grid and times. It is the first field found, or else the
   * variable with the most dimensions.
   */
  private Optional<Variable> leading(NcFile file) {
    return Stream.of(Field.values())
        .flatMap(field -> variable(field, file).stream())
        .filter(v -> CfGrid.isPlaced(file, v))
        .findFirst()
        .or(
            () ->
                file.header().variables().stream()
                    .filter(v -> CfGrid.isPlaced(file, v))
                    .max(Comparator.comparingInt(Variable::rank)));
  }

  private CfGrid grid(NcFile file) {
    return new CfGrid(file, leading(file).orElseThrow());
  }

  @Override
  public boolean recognises(NcFile file) {
    Stream.of(Field.AIR_TEMPERATURE, Field.RAIN)
        .flatMap(field -> variable(field, file).stream())
        .forEach(variable -> CfShape.requireTimeBeforePlace(file, variable));
    if (leading(file).isEmpty()
        && file.header().variables().stream().anyMatch(v -> v.attributes().has("grid_mapping"))) {
      throw new InputException(
          ("%s: has a grid mapping, but no latitudes and longitudes. Add them: cdo"
                  + " setgridtype,curvilinear%s")
              .formatted(file.path(), Shell.inOut(file.path())));
    }
    if (leading(file).isEmpty()) {
      file.header().variables().forEach(variable -> CfShape.requireTimeBeforePlace(file, variable));
    }
    return leading(file).isPresent();
  }

  @Override
  public Map<String, Double> signature(NcFile file) {
    return grid(file).signature();
  }

  @Override
  public List<Instant> times(NcFile file) {
    CfTimeAxis axis = new CfTimeAxis(file, leading(file).orElseThrow());
    // The leading variable may be static, such as porosity, in a file that also has weather.
    Optional<CfTimeAxis> timed =
        axis.exists()
            ? Optional.of(axis)
            : file.header().variables().stream()
                .filter(v -> v.rank() > 2 && CfGrid.isPlaced(file, v))
                .map(v -> new CfTimeAxis(file, v))
                .filter(CfTimeAxis::exists)
                .findFirst();
    return timed.map(a -> a.stamps(false)).orElse(List.of()).stream()
        .map(RecordTime::time)
        .toList();
  }

  /** An origin long before the record is a mere epoch, such as 1970. */
  @Override
  public Optional<Instant> stepOrigin(NcFile file, Instant time) {
    Instant earliest = time.minus(LONGEST_FORECAST);
    return new CfTimeAxis(file, leading(file).orElseThrow()).origin().filter(earliest::isBefore);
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
  public Optional<Accumulation> declaredRain() {
    return find(CfSettings.ACCUMULATION).map(Accumulation::of);
  }

  /**
   * Only ECMWF gives rain in metres, and its name outlasts a change of unit. A file that states its
   * intervals, or calls its values sums, is believed.
   */
  @Override
  public boolean looksLikeEra5(FieldDefinition rain, NcFile file) {
    Variable variable = file.variable(rain.parts().get(0).variable());
    CfTimeAxis axis = new CfTimeAxis(file, variable);
    boolean accumulated =
        variable.name().equals("tp")
            || variable.attributes().text("long_name").equalsIgnoreCase("Total precipitation")
            || variable.attributes().text("GRIB_stepType").equals("accum");
    boolean ofEcmwf =
        variable.units().equals("m")
            || file.attributes().text("GRIB_centre").equals("ecmf")
            || file.attributes().text("institution").startsWith("European Centre for Medium");
    return accumulated && ofEcmwf && !axis.isBounded() && !axis.method().equals("sum");
  }

  @Override
  public Optional<List<RecordTime>> stamps(Field field, FieldDefinition definition, NcFile file) {
    CfTimeAxis axis = new CfTimeAxis(file, file.variable(definition.parts().get(0).variable()));
    if (!axis.exists()) {
      return Optional.empty();
    }
    List<RecordTime> stamps = axis.stamps(field == Field.RAIN);
    if (field != Field.RAIN || definition.kind() == FieldDefinition.Kind.RATE) {
      return Optional.of(stamps);
    }
    Optional<Accumulation> declared = declaredRain();
    if (axis.isBounded()) {
      declared.ifPresent(kind -> requireAsDeclared(file, definition, stamps, kind));
      return Optional.of(stamps);
    }
    return declared
        .filter(BUCKETS::contains)
        .map(kind -> stamps.stream().map(stamp -> inBucket(stamp, kind)).toList())
        .or(() -> Optional.of(stamps));
  }

  /** Gives a record without time bounds the start of its accumulation period. */
  private static RecordTime inBucket(RecordTime stamp, Accumulation kind) {
    return new RecordTime(
        stamp.index(),
        stamp.time(),
        Optional.of(periodStart(stamp.time(), kind)),
        stamp.reference());
  }

  private static Instant periodStart(Instant end, Accumulation kind) {
    long period = kind.periodSeconds();
    return Instant.ofEpochSecond(Math.floorDiv(end.getEpochSecond() - 1, period) * period);
  }

  private static void requireAsDeclared(
      NcFile file, FieldDefinition definition, List<RecordTime> stamps, Accumulation declared) {
    for (int i = 0; i < stamps.size(); i++) {
      Instant start = stamps.get(i).start().orElseThrow();
      Instant end = stamps.get(i).time();
      boolean agrees =
          start.equals(end)
              || switch (declared) {
                case HOURLY -> start.plusSeconds(3600).equals(end);
                case THREE_HOURLY, SIX_HOURLY, TWELVE_HOURLY, DAILY ->
                    start.equals(periodStart(end, declared));
                case TOTAL -> stamps.get(0).start().equals(Optional.of(start));
                case INTERVAL -> i == 0 || !start.isBefore(stamps.get(i - 1).time());
              };
      if (!agrees) {
        throw new InputException(
            ("%s: rain_accumulation is '%s', but the time bounds say that %s covers %s to %s."
                    + " Remove the setting; or, if the bounds are wrong, remove them: ncatted -a"
                    + " bounds,,d,,%s")
                .formatted(
                    file.path(),
                    declared.word(),
                    definition.label(),
                    Times.text(start),
                    Times.text(end),
                    Shell.inOut(file.path())));
      }
    }
  }

  @Override
  public String usualVariables(Field field) {
    Setting<FieldSource> name = requireNonNull(CfSettings.NAMES.get(field));
    return "%sname its variable as %s in &cf_input"
        .formatted(find(name).map(source -> source.name() + "; ").orElse(""), name.name());
  }

  @Override
  public Optional<FieldDefinition> definition(Field field, NcFile file) {
    boolean components =
        field == Field.WIND_SPEED
            && find(requireNonNull(CfSettings.NAMES.get(field))).isEmpty()
            && variable(field, file).isEmpty();
    List<Variable> variables =
        components ? windComponents(file) : variable(field, file).stream().toList();
    if (variables.size() < (components ? 2 : 1)) {
      return Optional.empty();
    }
    CfTimeAxis axis = new CfTimeAxis(file, variables.get(0));
    List<String> plane = leading(file).orElseThrow().rowAndColumn();
    variables.forEach(variable -> CfShape.requireOneSeries(file, variable, axis, plane));
    String time =
        axis.dimensions().isEmpty()
            ? ""
            : axis.dimensions().get(axis.dimensions().size() - 1).name();
    if (!axis.method().matches(field == Field.RAIN ? "|point|mean|sum" : "|point|mean|mode")) {
      throw new InputException(
          ("%s: %s is a %s over time, as its cell_methods say, and not the %s itself. Name another"
                  + " variable in &cf_input.")
              .formatted(file.path(), variables.get(0).name(), axis.method(), field.meaning()));
    }
    return Optional.of(
        field == Field.RAIN
            ? rain(file, variables.get(0), axis, time)
            : new FieldDefinition(
                components ? FieldDefinition.Kind.MAGNITUDE : FieldDefinition.Kind.INSTANT,
                variables.stream()
                    .map(v -> FieldUnits.part(field, file, v.name(), field.unit()))
                    .toList(),
                time,
                0));
  }

  private FieldDefinition rain(NcFile file, Variable variable, CfTimeAxis axis, String time) {
    Optional<Units.Conversion> rate = Units.toCmOfWater(variable.units(), "/s");
    if (rate.isPresent()) {
      return new FieldDefinition(
          FieldDefinition.Kind.RATE,
          List.of(new FieldDefinition.Part(variable.name(), rate.get().scale(), 0, false)),
          time,
          0);
    }
    FieldDefinition.Part depth = FieldUnits.part(Field.RAIN, file, variable.name(), "unknown");
    boolean mean = axis.method().equals("mean");
    String accumulation =
        find(CfSettings.ACCUMULATION)
            .or(
                () ->
                    Optional.of("interval")
                        .filter(s -> axis.method().equals("sum") || (axis.isBounded() && !mean)))
            .orElseThrow(
                () ->
                    new InputException(
                        ("%s: does not say over what time %s accumulates. Set rain_accumulation in"
                                + " &cf_input: 'hourly' for ERA5, 'daily' for ERA5-Land,"
                                + " '6-hourly' for GFS, 'interval' for rain since the record"
                                + " before, or 'total'.")
                            .formatted(file.path(), variable.name())));
    if (mean && accumulation.equals("hourly")) {
      return new FieldDefinition(
          FieldDefinition.Kind.RATE,
          List.of(new FieldDefinition.Part(variable.name(), depth.scale() / 3600, 0, false)),
          time,
          0);
    }
    return switch (accumulation) {
      case "hourly" -> new FieldDefinition(FieldDefinition.Kind.AMOUNT, List.of(depth), time, 3600);
      case "daily" ->
          new FieldDefinition(FieldDefinition.Kind.DAILY_TOTAL, List.of(depth), time, 0);
      case "total" -> new FieldDefinition(FieldDefinition.Kind.TOTAL, List.of(depth), time, 0);
      default -> new FieldDefinition(FieldDefinition.Kind.AMOUNT, List.of(depth), time, 0);
    };
  }

  @Override
  public PlaneReader planeReader(NcFile file) {
    return grid(file).planeReader();
  }

  @Override
  public Georeference georeference(
      StaticFields fields,
      Supplier<Optional<Double>> referenceLatitude,
      Consumer<String> warnings) {
    Grid grid = grid(fields.weatherFile()).grid();
    if (grid.cells() == 1) {
      return GridCoordinates.site(grid.latitude()[0], grid.longitude()[0]);
    }
    Optional<Projection> regular = new GridCoordinates(grid).asLatLon();
    return new Georeference(grid, regular, regular, "LATLON", Map.of());
  }

  @Override
  public LandUse landUse(StaticFields fields, Consumer<String> warnings) {
    throw new InputException(
        "%s: CF weather brings no land use. Give a map, as file = 'landcover.nc:VARIABLE' in &land_use.%s"
            .formatted(
                fields.weatherFile().path(),
                fields.planeReader().cells() == 1
                    ? " For a file of one place, you may instead set cover = 'grassland' or the"
                        + " like in &station."
                    : ""));
  }

  @Override
  public boolean masksSea() {
    return true;
  }
}
