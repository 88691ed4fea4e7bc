package org.soilno.input;

import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.soilno.geo.crs.GridDesc;
import org.soilno.spi.InputException;
import org.soilno.spi.Projection;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/** The grids of CAMx's control file, as a GRIDDESC would give them. */
public final class CamxControl {
  private static final String GROUP = "camx_control";

  private CamxControl() {}

  public static boolean isOne(String text) {
    return Pattern.compile("(?im)^\\s*[&$]" + GROUP).matcher(text).find();
  }

  /** The grids, named grid1, grid2 and so on. A nest's buffer cells are left out. */
  public static Map<String, GridDesc> grids(Path file) {
    ModelNamelist in = new ModelNamelist(file);
    ToDoubleFunction<String> number = key -> in.number(GROUP + "." + key, 1).orElse(0);
    String kind = in.text(GROUP + ".map_projection", 1).orElse("LAMBERT").toUpperCase(Locale.ROOT);
    double lon = number.applyAsDouble("longitude_pole");
    double lat = number.applyAsDouble("latitude_pole");
    double true1 = number.applyAsDouble("true_latitude1");
    double true2 = number.applyAsDouble("true_latitude2");
    double[] system =
        switch (kind) {
          case "LAMBERT" -> new double[] {Projection.LAMBERT, true1, true2};
          case "POLAR" -> new double[] {Projection.POLAR, true1 < 0 ? -1 : 1, true1};
          // For Mercator, CAMx ignores True_Latitude2.
          case "MERCATOR" -> new double[] {Projection.MERCATOR, true1, 0};
          case "LATLON" -> new double[] {Projection.LAT_LON, 0, 0};
          default ->
              throw new InputException(
                  ("%s: Map_Projection is '%s', which no weather grid that soilno reads can be. Use"
                          + " LAMBERT, POLAR, MERCATOR or LATLON.")
                      .formatted(file, kind));
        };
    // Compute in single precision and in the same order as CAMx, because CAMx compares grids to
    // 0.01 m.
    float unit = kind.equals("LATLON") ? 1 : 1000;
    float dx = (float) in.required(GROUP + ".master_cell_xsize", 1);
    float dy = (float) in.required(GROUP + ".master_cell_ysize", 1);
    float x = (float) number.applyAsDouble("master_sw_xcoord");
    float y = (float) number.applyAsDouble("master_sw_ycoord");
    Projection master =
        new Projection(
            (int) system[0],
            system[1],
            system[2],
            lon,
            lon,
            lat,
            x * unit,
            y * unit,
            dx * unit,
            dy * unit);
    Map<String, GridDesc> grids = new LinkedHashMap<>();
    grids.put(
        "grid1",
        new GridDesc(
            "grid1",
            master,
            (int) in.required(GROUP + ".master_grid_columns", 1),
            (int) in.required(GROUP + ".master_grid_rows", 1)));
    for (int n = 2; n <= Math.min(99, number.applyAsDouble("number_of_grids")); n++) {
      int mesh = (int) in.required(GROUP + ".nest_meshing_factor", n);
      int i = (int) in.required(GROUP + ".nest_beg_i_index", n) - 1;
      int j = (int) in.required(GROUP + ".nest_beg_j_index", n) - 1;
      Projection nest =
          new Projection(
              master.gdtyp(),
              master.alpha(),
              master.beta(),
              lon,
              lon,
              lat,
              (x + dx * i - dx / mesh) * unit + dx / mesh * unit,
              (y + dy * j - dy / mesh) * unit + dy / mesh * unit,
              dx / mesh * unit,
              dy / mesh * unit);
      grids.put(
          "grid" + n,
          new GridDesc(
              "grid" + n,
              nest,
              mesh * ((int) in.required(GROUP + ".nest_end_i_index", n) - i),
              mesh * ((int) in.required(GROUP + ".nest_end_j_index", n) - j)));
    }
    return grids;
  }

  /** The number in a name that {@link #grids} gives; 1, the master's, for any other name. */
  public static int gridNumber(String name) {
    return name.matches("(?i)grid\\d\\d?") ? Integer.parseInt(name.substring(4)) : 1;
  }

  /** The model's run in UTC, if the file gives both ends. */
  public static Optional<TimeSpan> period(ModelNamelist in) {
    return instant(in, "start_date_hour")
        .flatMap(
            start ->
                instant(in, "end_date_hour")
                    .filter(start::isBefore)
                    .map(end -> new TimeSpan(start, end)));
  }

  private static Optional<Instant> instant(ModelNamelist in, String key) {
    IntUnaryOperator part = k -> (int) in.number(GROUP + "." + key, k).orElse(0);
    int hhmm = part.applyAsInt(4);
    double hoursWest = in.number(GROUP + ".time_zone", 1).orElse(0);
    return Times.parse(part.applyAsInt(1) + "-" + part.applyAsInt(2) + "-" + part.applyAsInt(3))
        .map(
            midnight ->
                midnight.plusSeconds(
                    3600L * (hhmm / 100) + 60L * (hhmm % 100) + Math.round(3600 * hoursWest)));
  }
}
