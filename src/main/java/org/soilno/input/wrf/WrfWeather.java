package org.soilno.input.wrf;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.soilno.input.common.FieldDefinition;
import org.soilno.input.common.FieldUnits;
import org.soilno.input.common.LandUseReader;
import org.soilno.input.common.StaticFields;
import org.soilno.input.common.WeatherFormat;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.TimeStamps;
import org.soilno.netcdf.cf.CfGrid;
import org.soilno.netcdf.cf.CfTimes;
import org.soilno.netcdf.cf.PointView;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Variable;
import org.soilno.netcdf.hdf5.KnownHeaders;
import org.soilno.spi.Field;
import org.soilno.spi.Georeference;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/** WRF's history, input and geogrid files. */
public final class WrfWeather implements WeatherFormat {
  private static final Map<Field, List<String>> NAMES =
      Map.of(
          Field.AIR_TEMPERATURE, List.of("T2"),
          Field.SOIL_TEMPERATURE, List.of("TSLB"),
          Field.SOIL_MOISTURE, List.of("SMOIS"),
          Field.POROSITY, List.of("WSAT_PX"),
          Field.SOIL_TYPE, List.of("ISLTYP", "SCT_DOM"),
          Field.LEAF_AREA, List.of("LAI"),
          Field.SHORTWAVE, List.of("SWDOWN", "SWDNB"),
          Field.SNOW_COVER, List.of("SNOWC"));
  private static final int PLEIM_XIU = 7;

  private final KnownHeaders knownHeaders = new KnownHeaders();

  static boolean isWrfinput(NcFile file) {
    return file.attributes().text("TITLE").contains("REAL_EM");
  }

  @Override
  public String name() {
    return "WRF";
  }

  @Override
  public NcFile open(Path path) {
    return PointView.of(NcFile.open(path, knownHeaders));
  }

  @Override
  public boolean recognises(NcFile file) {
    return file.header().length("west_east") > 0 && file.header().length("south_north") > 0;
  }

  @Override
  public Map<String, Double> signature(NcFile file) {
    Map<String, Double> signature = new LinkedHashMap<>();
    signature.put("columns", (double) file.header().length("west_east"));
    signature.put("rows", (double) file.header().length("south_north"));
    for (String name : List.of("MAP_PROJ", "DX", "DY", "CEN_LAT", "CEN_LON")) {
      signature.put(name, file.attributes().number(name));
    }
    for (String name : List.of("XLAT", "XLONG")) {
      file.header()
          .find(name)
          .or(() -> file.header().find(name + "_M"))
          .filter(v -> v.sizeFrom(0) > 0)
          .ifPresent(
              variable -> {
                // Check that the grid does not move. In a NetCDF-4 file of the outermost domain,
                // compare only the first and last records. That domain cannot move, and compressed
                // records are slow to read.
                boolean endsSuffice =
                    file.classicVersion() == 0 && file.attributes().number("GRID_ID") == 1;
                CfGrid.requireStill(
                    file, variable, endsSuffice ? Math.max(1, variable.length(0) - 1) : 1);
                signature.put("the first " + name, (double) file.value(variable, 0));
              });
    }
    return signature;
  }

  @Override
  public List<Instant> times(NcFile file) {
    if (!file.header().has("Times")) {
      return file.header()
          .find("XTIME")
          .filter(CfTimes::isTime)
          .map(v -> CfTimes.of(file, v))
          .orElse(List.of());
    }
    boolean isStatic =
        file.strings(file.variable("Times")).stream()
            .anyMatch(stamp -> stamp.startsWith("0000-00-00"));
    return isStatic
        ? List.of()
        : TimeStamps.ofText(
            file,
            "Times",
            "The model may have stopped while writing: drop that record, or make the file again.");
  }

  private static String timeDimension(NcFile file) {
    return file.header()
        .find("Times")
        .filter(v -> v.rank() == 2)
        .or(() -> file.header().find("XTIME").filter(v -> v.rank() == 1))
        .map(v -> v.dimensions().get(0).name())
        .orElse("Time");
  }

  @Override
  public Optional<Instant> runStart(NcFile file) {
    return Times.parse(file.attributes().text("SIMULATION_START_DATE"));
  }

  @Override
  public String usualVariables(Field field) {
    return switch (field) {
      case RAIN -> "RAINC and RAINNC, or PREC_ACC_C and PREC_ACC_NC";
      case WIND_SPEED -> "U10 and V10";
      default -> String.join(" or ", NAMES.getOrDefault(field, List.of("not in WRF's output")));
    };
  }

  @Override
  public Optional<FieldDefinition> definition(Field field, NcFile file) {
    String time = timeDimension(file);
    boolean pleimXiu = file.attributes().number("SF_SURFACE_PHYSICS") == PLEIM_XIU;
    if (field == Field.RAIN) {
      return rain(file, time);
    } else if (field == Field.WIND_SPEED) {
      return FieldDefinition.wind(file, time, "U10", "V10");
    } else if (field == Field.LEAF_AREA && pleimXiu) {
      return FieldDefinition.instant(field, file, time, List.of("LAI_PX", "LAI"));
    }
    return FieldDefinition.instant(field, file, time, NAMES.getOrDefault(field, List.of()));
  }

  private static Optional<FieldDefinition> rain(NcFile file, String time) {
    Header header = file.header();
    double bucketMm = file.attributes().number("BUCKET_MM");
    boolean noCumulus = file.attributes().number("CU_PHYSICS") == 0;
    boolean totals = header.has("RAINNC") && (header.has("RAINC") || noCumulus);
    List<String> bucketed =
        Stream.of("RAINC", "RAINNC").filter(name -> bucketMm > 0 && header.has(name)).toList();
    Optional<String> lacking =
        bucketed.stream().map(name -> "I_" + name).filter(name -> !header.has(name)).findFirst();
    if (totals && lacking.isEmpty()) {
      List<FieldDefinition.Part> parts = rainParts(file, "RAINC", "RAINNC", "RAINSH");
      bucketed.forEach(
          name -> parts.add(new FieldDefinition.Part("I_" + name, bucketMm / 10, 0, false)));
      return Optional.of(new FieldDefinition(FieldDefinition.Kind.TOTAL, parts, time, 0));
    }
    if (header.has("PREC_ACC_NC") && (header.has("PREC_ACC_C") || noCumulus)) {
      double minutes = file.attributes().number("PREC_ACC_DT");
      if (!(minutes > 0)) {
        throw new InputException(
            file.path()
                + ": PREC_ACC_DT does not say what time PREC_ACC_NC covers. Restore that attribute,"
                + " or keep RAINC and RAINNC.");
      }
      return Optional.of(
          new FieldDefinition(
              FieldDefinition.Kind.AMOUNT,
              rainParts(file, "PREC_ACC_C", "PREC_ACC_NC"),
              time,
              Math.round(minutes * 60)));
    }
    if (totals) {
      throw new InputException(
          ("%s: BUCKET_MM is %s, but %s is missing, so the rain cannot be known. Keep I_RAINC and"
                  + " I_RAINNC when trimming.")
              .formatted(file.path(), Text.number(bucketMm), lacking.orElseThrow()));
    }
    return Optional.empty();
  }

  private static List<FieldDefinition.Part> rainParts(NcFile file, String... names) {
    List<FieldDefinition.Part> parts = new ArrayList<>();
    Stream.of(names)
        .filter(file.header()::has)
        .forEach(name -> parts.add(FieldUnits.part(Field.RAIN, file, name, "mm")));
    return parts;
  }

  @Override
  public Georeference georeference(
      StaticFields fields,
      Supplier<Optional<Double>> referenceLatitude,
      Consumer<String> warnings) {
    return WrfGrid.read(fields, referenceLatitude);
  }

  @Override
  public LandUse landUse(StaticFields fields, Consumer<String> warnings) {
    Optional<NcFile> withFractions = fields.holding("LANDUSEF");
    NcFile file =
        withFractions
            .or(() -> fields.holding("LU_INDEX"))
            .or(() -> fields.holding("IVGTYP"))
            .orElseThrow(
                () ->
                    fields.missing(
                        "land use (LANDUSEF or LU_INDEX)", "the geo_em or wrfinput file"));
    LandUseReader reader =
        new LandUseReader(
            fields.planeReader(),
            file.path()
                + ": "
                + (withFractions.isPresent() ? "LANDUSEF" : "the dominant land-use class"));
    if (withFractions.isPresent()) {
      Variable fractions = file.variable("LANDUSEF");
      for (int k = 0; k < (fractions.rank() < 3 ? 0 : fractions.length(-3)); k++) {
        reader.add(k + 1, fields.planeReader().read(file, fractions, k));
      }
    }
    Attributes named =
        (file.attributes().has("MMINLU")
                ? file
                : fields.first(f -> f.attributes().has("MMINLU")).orElse(file))
            .attributes();
    return reader.finish(
        named.text("MMINLU"),
        fields.plane("LU_INDEX", "IVGTYP"),
        fields.holding("LU_INDEX").isPresent() ? "LU_INDEX" : "IVGTYP",
        (int) named.number("ISWATER"),
        warnings);
  }

  @Override
  public Optional<float[]> landMask(StaticFields fields) {
    Attributes a = fields.weatherFile().attributes();
    double water = a.number("ISWATER");
    double lake = a.number("ISLAKE");
    return fields
        .plane("LANDMASK")
        .or(
            () ->
                fields
                    .plane("LU_INDEX", "IVGTYP")
                    .map(
                        classes -> {
                          for (int cell = 0; cell < classes.length; cell++) {
                            classes[cell] =
                                Math.rint(classes[cell]) == water
                                        || Math.rint(classes[cell]) == lake
                                    ? 0
                                    : 1;
                          }
                          return classes;
                        }));
  }

  @Override
  public boolean isInitialState(NcFile file) {
    return isWrfinput(file);
  }
}
