package org.soilno.input.mcip;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.input.common.FieldDefinition;
import org.soilno.input.common.FieldUnits;
import org.soilno.input.common.LandUseReader;
import org.soilno.input.common.StaticFields;
import org.soilno.input.common.WeatherFormat;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.TimeStamps;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Variable;
import org.soilno.spi.Field;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;
import org.soilno.spi.Projection;

/** MCIP 4 and 5: I/O API files, or the plain NetCDF of {@code ioform = 2}. */
public final class McipWeather implements WeatherFormat {
  private static final Map<Field, String> NAMES =
      Map.of(
          Field.AIR_TEMPERATURE,
          "TEMP2",
          Field.SOIL_TEMPERATURE,
          "SOIT1",
          Field.SOIL_MOISTURE,
          "SOIM1",
          Field.POROSITY,
          "WSAT_PX",
          Field.SOIL_TYPE,
          "SLTYP",
          Field.LEAF_AREA,
          "LAI",
          Field.WIND_SPEED,
          "WSPD10",
          Field.CLOUD_FRACTION,
          "CFRAC",
          Field.SHORTWAVE,
          "RGRND",
          Field.SNOW_COVER,
          "SNOCOV");
  private static final Pattern CLASSIFICATION =
      Pattern.compile("USGS ?\\d*|MODIS|MODI-RUC|MODIFIED_IGBP|NLCD\\w*");

  @Override
  public String name() {
    return "MCIP";
  }

  @Override
  public boolean recognises(NcFile file) {
    return columns(file) > 0 && rows(file) > 0 && file.attributes().has("XCELL");
  }

  private static int columns(NcFile file) {
    return Math.max(file.header().length("COL"), file.header().length("nx"));
  }

  private static int rows(NcFile file) {
    return Math.max(file.header().length("ROW"), file.header().length("ny"));
  }

  @Override
  public Map<String, Double> signature(NcFile file) {
    Map<String, Double> signature = new LinkedHashMap<>();
    signature.put("columns", (double) columns(file));
    signature.put("rows", (double) rows(file));
    signature.put("GDTYP", file.attributes().number("GDTYP"));
    Projection.ATTRIBUTES.forEach(name -> signature.put(name, file.attributes().number(name)));
    return signature;
  }

  @Override
  public List<Instant> times(NcFile file) {
    String hint = "MCIP may have stopped while writing: make the file again.";
    if (file.header().has("mtime")) {
      return TimeStamps.ofText(file, "mtime", hint);
    } else if (file.attributes().number("TSTEP") == 0) {
      return List.of();
    } else if (!file.header().has("TFLAG")) {
      throw new InputException(
          file.path()
              + ": has no TFLAG, and SDATE alone may be stale in a trimmed file. Keep TFLAG when"
              + " trimming.");
    }
    return TimeStamps.ofFlags(file, "TFLAG", hint);
  }

  private static String timeDimension(NcFile file) {
    return file.header().has("mtime") ? "time" : "TSTEP";
  }

  @Override
  public String usualVariables(Field field) {
    return NAMES.getOrDefault(field, "RN and RC");
  }

  @Override
  public Optional<FieldDefinition> definition(Field field, NcFile file) {
    if (field != Field.RAIN) {
      return FieldDefinition.instant(
          field, file, timeDimension(file), List.of(usualVariables(field)));
    }
    if (!file.header().has("RN") || !file.header().has("RC")) {
      return Optional.empty();
    }
    int hhmmss = (int) file.attributes().number("TSTEP");
    FieldDefinition.Part convective =
        new FieldDefinition.Part("RC", FieldUnits.part(field, file, "RC", "cm").scale(), 0, true);
    return Optional.of(
        new FieldDefinition(
            FieldDefinition.Kind.AMOUNT,
            List.of(FieldUnits.part(field, file, "RN", "cm"), convective),
            timeDimension(file),
            hhmmss / 10000 * 3600L + hhmmss / 100 % 100 * 60L + hhmmss % 100));
  }

  @Override
  public Georeference georeference(
      StaticFields fields,
      Supplier<Optional<Double>> referenceLatitude,
      Consumer<String> warnings) {
    String hint = "MCIP's GRIDCRO2D file";
    float[] lat = fields.checked(-90, 90, "LAT").orElseThrow(() -> fields.missing("LAT", hint));
    float[] lon =
        GridCoordinates.wrapped(
            fields.checked(-360, 360, "LON").orElseThrow(() -> fields.missing("LON", hint)));
    NcFile file = fields.weatherFile();
    Attributes a = file.attributes();
    Projection stated = Projection.of((int) a.number("GDTYP"), a::number);
    if (!(stated.xcell() > 0 && stated.ycell() > 0)) {
      throw new InputException(
          file.path() + ": XCELL and YCELL must be positive. Restore MCIP's attributes.");
    }
    GridCoordinates coordinates = new GridCoordinates(columns(file), lat, lon);
    Optional<Projection> fitted = coordinates.fit(stated);
    boolean cropped = a.number("NCOLS") > columns(file) || a.number("NROWS") > rows(file);
    if (!cropped
        && stated.gdtyp() == Projection.LAMBERT
        && fitted.filter(p -> p.difference(stated).isEmpty()).isEmpty()) {
      warnings.accept(
          file.path()
              + ": LAT and LON do not match the grid in the file's attributes. Check that both are"
              + " of one domain.");
    }
    Optional<float[]> squaredFactors =
        stated.gdtyp() == Projection.LAT_LON
            ? Optional.empty()
            : fields.checked(1e-3, 1e5, "MSFX2");
    double[] area =
        squaredFactors
            .map(squared -> areasM2(stated, squared))
            .or(() -> fitted.map(coordinates::areasM2))
            .orElseThrow(() -> fields.missing("MSFX2", hint));
    return new Georeference(
        new Grid(columns(file), lat, lon, area),
        fitted,
        cropped ? fitted : Optional.of(stated),
        a.text("GDNAM"),
        Map.of());
  }

  private static double[] areasM2(Projection p, float[] squaredMapFactor) {
    double[] area = new double[squaredMapFactor.length];
    for (int cell = 0; cell < area.length; cell++) {
      area[cell] = p.xcell() * p.ycell() / squaredMapFactor[cell];
    }
    return area;
  }

  @Override
  public LandUse landUse(StaticFields fields, Consumer<String> warnings) {
    Optional<NcFile> layered = fields.holding("LUFRAC");
    Optional<NcFile> numbered =
        fields.first(
            f ->
                f.header().variables().stream().anyMatch(v -> v.name().matches("LUFRAC_\\d{2,3}")));
    NcFile file =
        layered
            .or(() -> numbered)
            .or(() -> fields.holding("DLUSE"))
            .orElseThrow(
                () ->
                    fields.missing(
                        "land use (LUFRAC or DLUSE)", "MCIP's GRIDCRO2D and LUFRAC_CRO files"));
    LandUseReader reader =
        new LandUseReader(
            fields.planeReader(),
            file.path()
                + ": "
                + (layered.isPresent() || numbered.isPresent() ? "LUFRAC" : "DLUSE"));
    for (Variable v : file.header().variables()) {
      if (v.name().equals("LUFRAC") && v.rank() >= 3) {
        for (int k = 0; k < v.length(-3); k++) {
          reader.add(k + 1, fields.planeReader().read(file, v, k));
        }
      } else if (layered.isEmpty() && v.name().matches("LUFRAC_\\d{2,3}")) {
        reader.add(Integer.parseInt(v.name().substring(7)), fields.planeReader().read(file, v, 0));
      }
    }
    String classification =
        fields.first(f -> !classification(f).isEmpty()).map(McipWeather::classification).orElse("");
    boolean usgs = classification.startsWith("USGS");
    if (!classification.startsWith("NLCD")) {
      reader.uncountLakes(usgs ? 16 : 17, usgs ? 28 : 21);
    }
    return reader.finish(
        classification,
        fields.plane("DLUSE"),
        "DLUSE",
        usgs ? 16 : classification.equals("NLCD50") ? 1 : 17,
        warnings);
  }

  private static String classification(NcFile file) {
    StringBuilder text = new StringBuilder();
    for (String name : List.of("DLUSE", "LUFRAC", "LUFRAC_01")) {
      file.header()
          .find(name)
          .ifPresent(
              v ->
                  text.append(v.attributes().text("var_desc"))
                      .append(' ')
                      .append(v.attributes().text("long_name"))
                      .append(' '));
    }
    Matcher m = CLASSIFICATION.matcher(text.append(file.attributes().text("LAND_USE_SOURCE")));
    return m.find() ? m.group().replace(" ", "").replace("MODIFIED_IGBP", "MODIS") : "";
  }

  @Override
  public Optional<float[]> landMask(StaticFields fields) {
    return fields.plane("LWMASK");
  }

  @Override
  public boolean isTrimmed() {
    return true;
  }
}
