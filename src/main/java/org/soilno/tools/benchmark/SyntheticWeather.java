package org.soilno.tools.benchmark;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.files.FileException;
import org.soilno.geo.crs.GridMapping;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;
import org.soilno.spi.Projection;
import org.soilno.spi.Times;

/** Daily MCIP files of made-up weather, with fronts, dry spells and storms. Not for science. */
public final class SyntheticWeather {
  static final Instant START = Instant.parse("2019-07-01T00:00:00Z");
  private static final int CLASSES = 24;
  private static final int WATER = 16;
  private static final double CELL_M = 12_000;
  private static final double LATITUDE = 40;
  private static final double LONGITUDE = -97;

  private final int columns;
  private final int rows;
  private final Random random = new Random(1995);
  private final float[] lat;
  private final float[] lon;
  private final float[] squaredMapFactor;
  private final float[][] waves;
  private final float[] wetness;

  public SyntheticWeather(int columns, int rows) {
    this.columns = columns;
    this.rows = rows;
    lat = new float[columns * rows];
    lon = new float[lat.length];
    squaredMapFactor = new float[lat.length];
    Projection p = projection();
    GridMapping map = GridMapping.of(p).orElseThrow();
    for (int cell = 0; cell < lat.length; cell++) {
      int row = cell / columns;
      double[] place =
          map.toGlobe(
              p.xorig() + (cell % columns + 0.5) * p.xcell(), p.yorig() + (row + 0.5) * p.ycell());
      lat[cell] = (float) place[0];
      lon[cell] = (float) place[1];
      squaredMapFactor[cell] = (float) Math.pow(map.mapFactor(place[0], place[1]), 2);
    }
    waves = Stream.generate(this::pattern).limit(7).toArray(float[][]::new);
    wetness = field(cell -> 0.3 + 0.05 * waves[6][cell]);
  }

  /** Larger grids get smaller cells, so that all span about the same continent. */
  private Projection projection() {
    double cell = CELL_M * Math.min(1, 459.0 / Math.max(columns, rows));
    return new Projection(
        Projection.LAMBERT,
        33,
        45,
        LONGITUDE,
        LONGITUDE,
        LATITUDE,
        -columns * cell / 2,
        -rows * cell / 2,
        cell,
        cell);
  }

  /** A smooth random field of unit variance, with features some ten cells across. */
  private float[] pattern() {
    double[] k = random.doubles(18, -0.6, 0.6).toArray();
    return field(
        cell -> {
          int row = cell / columns;
          double sum = 0;
          for (int wave = 0; wave < 18; wave += 3) {
            sum += Math.cos(k[wave] * (cell % columns) + k[wave + 1] * row + 5 * k[wave + 2]);
          }
          return sum / Math.sqrt(3);
        });
  }

  private float[] field(IntToDoubleFunction value) {
    float[] values = new float[lat.length];
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = (float) value.applyAsDouble(cell);
    }
    return values;
  }

  /** Writes GRIDCRO2D and a METCRO2D file per day; with {@code soil}, what bdsnp needs too. */
  public List<Path> write(Path folder, int days, boolean soil) {
    Map<String, float[]> statics =
        new LinkedHashMap<>(Map.of("LAT", lat, "LON", lon, "MSFX2", squaredMapFactor));
    for (int k = 1; k <= CLASSES; k++) {
      float[] noise = pattern();
      double least = k == 7 ? 0.002 : 0;
      statics.put(
          "LUFRAC_" + (k < 10 ? "0" : "") + k,
          field(cell -> least + (noise[cell] > 0.85 ? Math.pow(noise[cell] - 0.7, 2) : 0)));
    }
    float[][] shares =
        statics.keySet().stream()
            .filter(name -> name.startsWith("LUFRAC"))
            .map(statics::get)
            .toArray(float[][]::new);
    statics.put(
        "DLUSE",
        field(
            cell ->
                1
                    + IntStream.range(0, CLASSES)
                        .reduce((a, b) -> shares[b][cell] > shares[a][cell] ? b : a)
                        .orElseThrow()));
    statics.put(
        "LWMASK", field(cell -> requireNonNull(statics.get("LUFRAC_" + WATER))[cell] > 1 ? 0 : 1));
    try (NcWriter file = open(folder.resolve("GRIDCRO2D"), statics.keySet(), 1)) {
      statics.forEach((name, values) -> file.write(name, 0, values));
      file.commit();
    }
    List<Path> files = new ArrayList<>();
    Map<String, float[]> hour = weather(0, soil);
    for (int day = 0; day < days; day++) {
      files.add(folder.resolve("METCRO2D_" + (1000 + day)));
      try (NcWriter file = open(files.get(day), hour.keySet(), 25)) {
        for (int h = 0; h <= 24; h++) {
          hour = h == 0 ? hour : weather(24 * day + h, soil);
          LocalDateTime time = Times.utc(START).plusHours(24L * day + h);
          file.write(
              "TFLAG",
              2L * h,
              new int[] {time.getYear() * 1000 + time.getDayOfYear(), time.getHour() * 10000});
          for (Map.Entry<String, float[]> field : hour.entrySet()) {
            file.write(field.getKey(), (long) h * lat.length, field.getValue());
          }
        }
        file.commit();
      }
    }
    return files;
  }

  /** An hour's fields under MCIP's names and in its units, south-west first. */
  Map<String, float[]> weather(int hour, boolean soil) {
    double[] phase =
        DoubleStream.of(113, 31, 233)
            .flatMap(
                period ->
                    DoubleStream.of(
                        Math.cos(2 * Math.PI * hour / period),
                        Math.sin(2 * Math.PI * hour / period)))
            .toArray();
    double sun = Math.cos(2 * Math.PI * (hour - 19) / 24);
    double summer = Math.cos(2 * Math.PI * hour / 8766);
    float[] air =
        field(
            cell ->
                301
                    - 0.01 * lat[cell] * lat[cell]
                    + 0.3 * lat[cell] * summer
                    + 7 * sun
                    + 4 * (waves[0][cell] * phase[0] + waves[1][cell] * phase[1]));
    float[] storm =
        field(
            cell ->
                0.7
                        * (waves[2][cell] * phase[2]
                            + waves[3][cell] * phase[3]
                            + waves[4][cell] * phase[4]
                            + waves[5][cell] * phase[5])
                    + 0.4 * waves[6][cell]);
    float[] rainCm =
        field(cell -> hour > 0 && storm[cell] > 1.75 ? 0.25 * (storm[cell] - 1.75) : 0);
    Map<String, float[]> fields =
        new TreeMap<>(
            Map.of(
                "TEMP2",
                air,
                "RN",
                field(cell -> air[cell] > 295 ? 0 : rainCm[cell]),
                "RC",
                field(cell -> air[cell] > 295 ? rainCm[cell] : 0)));
    if (soil) {
      for (int cell = 0; cell < wetness.length; cell++) {
        wetness[cell] = Math.min(1, 0.05f + (wetness[cell] - 0.05f) * 0.996f + rainCm[cell] / 6);
      }
      fields.putAll(
          Map.of(
              "SOIM1",
              field(cell -> 0.44 * wetness[cell]),
              "WSAT_PX",
              field(cell -> 0.44),
              "SOIT1",
              air,
              "SLTYP",
              field(cell -> 1 + cell % 12),
              "LAI",
              field(cell -> Math.max(0, 2.5 + 1.5 * waves[0][cell])),
              "WSPD10",
              field(cell -> 0.5 + 3 * Math.abs(waves[1][cell])),
              "CFRAC",
              field(cell -> Math.max(0, Math.min(1, 0.3 + 0.4 * storm[cell]))),
              "RGRND",
              field(cell -> 800 * Math.max(0, sun))));
    }
    return fields;
  }

  private NcWriter open(Path path, Set<String> variables, int records) {
    Header header = new Header();
    Dimension steps = header.records("TSTEP", records);
    header.variable(
        "TFLAG", Type.INT, steps, header.dimension("VAR", 1), header.dimension("DATE-TIME", 2));
    Dimension[] axes = {
      steps,
      header.dimension("LAY", 1),
      header.dimension("ROW", rows),
      header.dimension("COL", columns)
    };
    variables.forEach(
        name ->
            header
                .variable(name, Type.FLOAT, axes)
                .put("var_desc", name.equals("DLUSE") ? "USGS24" : name));
    header
        .attributes()
        .put("TSTEP", records > 1 ? 10000 : 0)
        .put("GDTYP", Projection.LAMBERT)
        .put("GDNAM", "SYNTHETIC");
    for (int k = 0; k < Projection.ATTRIBUTES.size(); k++) {
      header.attributes().put(Projection.ATTRIBUTES.get(k), projection().parameters().get(k));
    }
    return new NcWriter(path, header);
  }

  /** Writes a case that reads some of these files. */
  public static Path namelist(Path folder, List<Path> days) {
    Path file = folder.resolve("case.nml");
    try {
      return Files.writeString(
          file,
          ("&run met_files = %s\n grid_files = '%s' /\n&soil_no fertilizer_kg_n_ha = 120 /\n&output"
                  + " format = 'cmaq' /\n")
              .formatted(
                  days.stream()
                      .map(day -> "'" + folder.relativize(day) + "'")
                      .collect(joining(", ")),
                  folder.relativize(days.get(0).resolveSibling("GRID*"))));
    } catch (IOException e) {
      throw FileException.writing(file, e);
    }
  }
}
