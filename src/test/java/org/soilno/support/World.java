package org.soilno.support;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.soilno.netcdf.common.Type;

/**
 * Made-up weather on a Lambert grid, to be saved as WRF or MCIP files. Hour 0 is {@link #start}.
 */
public final class World {
  /** A value at an hour in a cell. */
  public interface Values {
    double at(double hour, int cell);
  }

  private static final double RADIUS_M = 6_370_000;
  private static final String WRF = "Time south_north west_east";
  private static final String MCIP = "TSTEP LAY ROW COL";

  public int columns = 4;
  public int rows = 3;
  public double cellM = 12_000;
  public double latitude = 40;
  public double longitude = -97;
  public Instant start = Instant.parse("2019-07-01T00:00:00Z");
  public Values kelvin = (hour, cell) -> 290 + cell % 7 + 0.25 * (hour % 24);

  /** In mm over the hour that ends at a whole hour. Multiples of 1/4 add up exactly. */
  public Values rainMm = (hour, cell) -> (hour + 5 * cell) % 29 < 2 ? 0.75 * (1 + cell % 11) : 0;

  /** USGS: cell 1 is water, the others grass, crops and forest. */
  public IntUnaryOperator landClass = cell -> cell == 1 ? 16 : List.of(7, 2, 11).get(cell % 3);

  public int cells() {
    return columns * rows;
  }

  public Instant time(double hour) {
    return start.plusSeconds(Math.round(hour * 3600));
  }

  /** Latitude, longitude and map factor, by the textbook's tangent cone. */
  public double[] place(int cell) {
    double sign = Math.signum(latitude);
    double phi0 = Math.toRadians(Math.abs(latitude));
    double cone = Math.sin(phi0);
    double rho0 = RADIUS_M / Math.tan(phi0);
    int row = cell / columns;
    double x = (cell % columns - (columns - 1) / 2.0) * cellM;
    double down = rho0 - sign * (row - (rows - 1) / 2.0) * cellM;
    double rho = Math.hypot(x, down);
    double phi =
        2 * Math.atan(Math.tan(Math.PI / 4 + phi0 / 2) * Math.pow(rho0 / rho, 1 / cone))
            - Math.PI / 2;
    double lon = longitude + Math.toDegrees(Math.atan2(x, down) / cone);
    return new double[] {
      sign * Math.toDegrees(phi), (lon + 540) % 360 - 180, cone * rho / (RADIUS_M * Math.cos(phi))
    };
  }

  public double areaM2(int cell) {
    return Math.pow(cellM / place(cell)[2], 2);
  }

  public Nc wrf(int from, int to) {
    return wrf(0, IntStream.rangeClosed(from, to).asDoubleStream().toArray());
  }

  /** A WRF file with records at some hours, from a model run that began at {@code runStart}. */
  public Nc wrf(int runStart, double[] hours) {
    int n = cells();
    DateTimeFormatter stamp =
        DateTimeFormatter.ofPattern("yyyy-MM-dd_HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
    double[] totals = new double[hours.length * n];
    for (int cell = 0; cell < n; cell++) {
      double sum = 0;
      int done = runStart;
      for (int t = 0; t < hours.length; t++) {
        while (done + 1 <= hours[t]) {
          sum += rainMm.at(++done, cell);
        }
        totals[t * n + cell] = sum + (hours[t] - done) * rainMm.at(done + 1, cell);
      }
    }
    Nc nc =
        new Nc()
            .dimension("Time", hours.length, true)
            .dimension("DateStrLen", 19)
            .dimension("west_east", columns)
            .dimension("south_north", rows);
    nc.text(
        "Times",
        "Time DateStrLen",
        Arrays.stream(hours).mapToObj(h -> stamp.format(time(h))).collect(joining()));
    nc.floats("XLAT", WRF, "degree_north", i -> place(i % n)[0])
        .floats("XLONG", WRF, "degree_east", i -> place(i % n)[1])
        .floats("MAPFAC_M", WRF, "", i -> place(i % n)[2]);
    nc.floats("LU_INDEX", WRF, "", i -> landClass.applyAsInt(i % n))
        .floats("T2", WRF, "K", i -> kelvin.at(hours[i / n], i % n));
    nc.floats("RAINC", WRF, "mm", i -> totals[i] / 4)
        .floats("RAINNC", WRF, "mm", i -> totals[i] * 3 / 4);
    nc.attributes("")
        .put("TITLE", " OUTPUT FROM WRF V4.5 MODEL")
        .put("SIMULATION_START_DATE", stamp.format(time(runStart)))
        .put("WEST-EAST_GRID_DIMENSION", columns + 1)
        .put("SOUTH-NORTH_GRID_DIMENSION", rows + 1)
        .put("DX", (float) cellM)
        .put("DY", (float) cellM)
        .put("MAP_PROJ", 1)
        .put("CEN_LAT", (float) latitude)
        .put("CEN_LON", (float) longitude)
        .put("TRUELAT1", (float) latitude)
        .put("TRUELAT2", (float) latitude)
        .put("STAND_LON", (float) longitude)
        .put("MMINLU", "USGS")
        .put("NUM_LAND_CAT", 24)
        .put("ISWATER", 16)
        .put("ISLAKE", -1)
        .put("ISICE", 24)
        .put("ISURBAN", 1)
        .put("BUCKET_MM", -1f);
    return nc;
  }

  /** An hourly METCRO2D file. Its first record has no rain, as after a model start. */
  public Nc mcip(int from, int to) {
    int n = cells();
    Nc nc = ioapi(to - from + 1, 1, 10000);
    nc.variable(
        "TFLAG",
        Type.INT,
        "TSTEP VAR DATE-TIME",
        i -> {
          int record = i / 2;
          LocalDateTime t = LocalDateTime.ofInstant(time(from + record), ZoneOffset.UTC);
          return i % 2 == 0 ? t.getYear() * 1000 + t.getDayOfYear() : t.getHour() * 10000;
        });
    IntToDoubleFunction hour = i -> Math.floorDiv(i, n) + from;
    nc.floats("TEMP2", MCIP, "K               ", i -> kelvin.at(hour.applyAsDouble(i), i % n));
    return nc.floats(
            "RN",
            MCIP,
            "CM              ",
            i -> i < n ? 0 : rainMm.at(hour.applyAsDouble(i), i % n) / 10)
        .floats("RC", MCIP, "CM              ", i -> 0);
  }

  /** A GRIDCRO2D file with the dominant class alone. */
  public Nc gridcro() {
    Nc nc =
        ioapi(1, 1, 0)
            .floats("LAT", MCIP, "DEGREES", i -> place(i)[0])
            .floats("LON", MCIP, "DEGREES", i -> place(i)[1])
            .floats("MSFX2", MCIP, "(M/M)**2", i -> Math.pow(place(i)[2], 2));
    return nc.floats("DLUSE", MCIP, "CATEGORY", landClass::applyAsInt)
        .attribute("DLUSE", "var_desc", "dominant land use category from classification USGS28")
        .floats("LWMASK", MCIP, "CATEGORY", i -> landClass.applyAsInt(i) == 16 ? 0 : 1);
  }

  /** An I/O API header on this grid, with no variables yet. */
  public Nc ioapi(int records, int layers, int step) {
    Nc nc =
        new Nc()
            .dimension("TSTEP", records, true)
            .dimension("DATE-TIME", 2)
            .dimension("LAY", layers)
            .dimension("VAR", 1)
            .dimension("ROW", rows)
            .dimension("COL", columns);
    nc.attributes("")
        .put("TSTEP", step)
        .put("NCOLS", columns)
        .put("NROWS", rows)
        .put("GDTYP", 2)
        .put("P_ALP", latitude)
        .put("P_BET", latitude)
        .put("P_GAM", longitude)
        .put("XCENT", longitude)
        .put("YCENT", latitude)
        .put("XORIG", -columns * cellM / 2)
        .put("YORIG", -rows * cellM / 2)
        .put("XCELL", cellM)
        .put("YCELL", cellM)
        .put("GDNAM", "WORLD           ");
    return nc;
  }

  /** The same with soil, leaves, wind and sun, which every scheme can run on. */
  public Nc wrfWithSoil(int from, int to) {
    int n = cells();
    return wrf(from, to)
        .floats("SMOIS", WRF, "m3 m-3", i -> 0.05 + 0.01 * ((i / n + from + 5 * (i % n)) % 29))
        .floats("TSLB", WRF, "K", i -> kelvin.at(Math.floorDiv(i, n) + from, i % n) - 1)
        .floats("ISLTYP", WRF, "", i -> 1 + i % n % 12)
        .floats("LAI", WRF, "", i -> i % n % 5)
        .floats("U10", WRF, "m s-1", i -> -3)
        .floats("V10", WRF, "m s-1", i -> i % n % 4)
        .floats("SWDOWN", WRF, "W m-2", i -> 30 * ((i / n + from) % 24));
  }
}
