package org.soilno.tools.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.soilno.files.FileException;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;

/** Made-up weather, laid out as the Copernicus data store delivers ERA5. Not for science. */
record SyntheticEra5(int columns, int rows, int hours) {
  private static final int IGBP_CLASSES = 14;

  /** Writes the weather to a file, and its land use and a case beside it. Returns the case. */
  Path write(Path file) {
    writeWeather(file);
    writeLandUse(file.resolveSibling("cover.nc"));
    Path namelist = file.resolveSibling("case.nml");
    try {
      return Files.writeString(
          namelist,
          ("&run met_files = '%s' /\n&cf_input rain_accumulation = 'hourly' /\n&land_use file ="
                  + " 'cover.nc:cover', table = 'modis' /\n&soil_no fertilizer_kg_n_ha = 120 /\n")
              .formatted(file.getFileName()));
    } catch (IOException e) {
      throw FileException.writing(namelist, e);
    }
  }

  private void writeWeather(Path path) {
    Header header = new Header();
    Dimension time = header.dimension("valid_time", hours);
    header.variable("valid_time", Type.INT, time).put("units", "hours since 2019-07-01");
    Dimension[] axes = {time, latitude(header), longitude(header)};
    header.variable("t2m", Type.FLOAT, axes).put("units", "K").put("_FillValue", Float.NaN);
    header.variable("tp", Type.FLOAT, axes).put("units", "m").put("_FillValue", Float.NaN);
    SyntheticWeather weather = new SyntheticWeather(columns, rows);
    try (NcWriter file = new NcWriter(path, header)) {
      writeCoordinates(file);
      file.write("valid_time", 0, IntStream.range(0, hours).toArray());
      for (int hour = 0; hour < hours; hour++) {
        Map<String, float[]> fields = weather.weather(hour, false);
        float[] grid = requireNonNull(fields.get("RN"));
        float[] convective = requireNonNull(fields.get("RC"));
        long first = (long) hour * grid.length;
        file.write("t2m", first, requireNonNull(fields.get("TEMP2")));
        file.write("tp", first, floats(grid.length, i -> (grid[i] + convective[i]) / 100));
      }
      file.commit();
    }
  }

  private void writeLandUse(Path path) {
    Header header = new Header();
    header.variable("cover", Type.FLOAT, latitude(header), longitude(header));
    try (NcWriter file = new NcWriter(path, header)) {
      writeCoordinates(file);
      file.write(
          "cover",
          0,
          floats(
              columns * rows, i -> 1 + (i % columns / 7 + 3 * (i / columns / 5)) % IGBP_CLASSES));
      file.commit();
    }
  }

  private Dimension latitude(Header header) {
    Dimension axis = header.dimension("latitude", rows);
    header.variable("latitude", Type.FLOAT, axis).put("units", "degrees_north");
    return axis;
  }

  private Dimension longitude(Header header) {
    Dimension axis = header.dimension("longitude", columns);
    header.variable("longitude", Type.FLOAT, axis).put("units", "degrees_east");
    return axis;
  }

  /** From the north, a quarter of a degree apart; closer if the grid would leave the globe. */
  private void writeCoordinates(NcWriter file) {
    double step = Math.min(0.25, Math.min(120.0 / rows, 180.0 / columns));
    file.write("latitude", 0, floats(rows, row -> 70 - row * step));
    file.write("longitude", 0, floats(columns, column -> column * step - 25));
  }

  private static float[] floats(int count, IntToDoubleFunction value) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) value.applyAsDouble(i);
    }
    return values;
  }
}
