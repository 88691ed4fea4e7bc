package org.soilno.tools.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.soilno.files.FileException;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;
import org.soilno.spi.Times;

/**
 * Hourly wrfout files of made-up weather. The grid is tiny, so that a run spends its time on the
 * headers. Not for science.
 */
final class SyntheticWrf {
  /** A whole file has this many variables, and as many global attributes, about as WRF 4 writes. */
  static final int VARIABLES = 150;

  private static final int SIDE = 14;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyy-MM-dd_HH:mm:ss", Locale.ROOT);

  /** soilno checks these in every file, though yl95 does not read them. */
  private static final List<String> KNOWN =
      List.of("TSLB", "SMOIS", "ISLTYP", "LAI", "SWDOWN", "SNOWC", "U10", "V10");

  private SyntheticWrf() {}

  /** Writes NetCDF-3 files. Unless they are {@code whole}, they hold only what yl95 reads. */
  static List<Path> write(Path folder, int hours, boolean whole) {
    SyntheticWeather weather = new SyntheticWeather(SIDE, SIDE);
    Map<String, float[]> fields = new LinkedHashMap<>();
    for (String name : List.of("XLAT", "XLONG", "LU_INDEX", "T2", "RAINC", "RAINNC")) {
      fields.put(name, new float[SIDE * SIDE]);
    }
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
      int row = cell / SIDE;
      requireNonNull(fields.get("XLAT"))[cell] = 40 + row / 8f;
      requireNonNull(fields.get("XLONG"))[cell] = -97 + cell % SIDE / 8f;
      requireNonNull(fields.get("LU_INDEX"))[cell] = 2 + cell % 12;
    }
    List<String> others = new ArrayList<>(whole ? KNOWN : List.of());
    while (whole && 1 + fields.size() + others.size() < VARIABLES) {
      others.add("OTHER_" + others.size());
    }
    List<Path> files = new ArrayList<>();
    for (int hour = 0; hour < hours; hour++) {
      Map<String, float[]> now = weather.weather(hour, false);
      float[] air = requireNonNull(now.get("TEMP2"));
      fields.put("T2", air);
      addRain(requireNonNull(now.get("RC")), requireNonNull(fields.get("RAINC")));
      addRain(requireNonNull(now.get("RN")), requireNonNull(fields.get("RAINNC")));
      others.forEach(name -> fields.put(name, air));
      files.add(folder.resolve("wrfout_d01_" + (1000 + hour)));
      try (NcWriter file = new NcWriter(files.get(hour), header(fields.keySet()))) {
        file.write("Times", 0, STAMP.format(Times.utc(SyntheticWeather.START).plusHours(hour)));
        fields.forEach((name, values) -> file.write(name, 0, values));
        file.commit();
      }
    }
    return files;
  }

  private static void addRain(float[] hourCm, float[] totalMm) {
    for (int cell = 0; cell < totalMm.length; cell++) {
      totalMm[cell] += 10 * hourCm[cell];
    }
  }

  private static Header header(Iterable<String> variables) {
    Header header = new Header();
    Dimension time = header.records("Time", 1);
    header.variable("Times", Type.CHAR, time, header.dimension("DateStrLen", 19));
    Dimension[] axes = {
      time, header.dimension("south_north", SIDE), header.dimension("west_east", SIDE)
    };
    for (String name : variables) {
      header
          .variable(name, Type.FLOAT, axes)
          .put("FieldType", 104)
          .put("MemoryOrder", "XY ")
          .put("description", "MADE-UP " + name)
          .put("units", name.equals("T2") ? "K" : name.startsWith("RAIN") ? "mm" : "")
          .put("stagger", "")
          .put("coordinates", "XLONG XLAT XTIME");
    }
    header
        .attributes()
        .put("SIMULATION_START_DATE", STAMP.format(Times.utc(SyntheticWeather.START)))
        .put("GRID_ID", 1)
        .put("MAP_PROJ", 6)
        .put("DX", 13_900f)
        .put("MMINLU", "USGS")
        .put("ISWATER", 16);
    for (int k = header.attributes().all().size(); k < VARIABLES; k++) {
      header.attributes().put("OPTION_" + k, k);
    }
    return header;
  }

  /** Writes a case that reads the wrfout files in its folder. */
  static Path namelist(Path folder) {
    Path file = folder.resolve("case.nml");
    try {
      return Files.writeString(file, "&run met_files = 'wrfout*' /\n");
    } catch (IOException e) {
      throw FileException.writing(file, e);
    }
  }
}
