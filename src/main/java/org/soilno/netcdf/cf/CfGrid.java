package org.soilno.netcdf.cf;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.soilno.files.FileException;
import org.soilno.files.Shell;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.PlaneReader;
import org.soilno.netcdf.common.Variable;
import org.soilno.spi.Grid;
import org.soilno.spi.Projection;
import org.soilno.spi.Window;

/** The grid of a CF variable: latitude and longitude as two axes, or as a plane each. */
public final class CfGrid {
  private final NcFile file;
  private final Variable field;
  private final Optional<LatLonAxes> axes;

  /** The variable must be {@link #isPlaced placed}. */
  public CfGrid(NcFile file, Variable field) {
    this.file = file;
    this.field = field;
    axes = LatLonAxes.of(file, field);
  }

  public static boolean isPlaced(NcFile file, Variable v) {
    return LatLonAxes.isOnLatLon(file, v)
        || (plane(file, v, "lat").isPresent() && plane(file, v, "lon").isPresent());
  }

  /**
   * The variable's 2-D "lat" or "lon". One that its {@code coordinates} attribute names is
   * preferred.
   */
  private static Optional<Variable> plane(NcFile file, Variable v, String which) {
    List<String> named = List.of(v.attributes().text("coordinates").split("\\s+", -1));
    return file.header().variables().stream()
        .filter(
            c ->
                c.rank() >= 2
                    && v.rank() >= 2
                    && c.rowAndColumn().equals(v.rowAndColumn())
                    && LatLonAxes.isCoordinate(c, which))
        .min(Comparator.comparing(c -> !named.contains(c.name())));
  }

  public int columns() {
    return axes.map(a -> a.lon.length).orElse(field.length(-1));
  }

  public int rows() {
    return axes.map(a -> a.lat.length).orElse(field.length(-2));
  }

  /** The numbers that identify the grid, starting with "columns" and "rows". */
  public Map<String, Double> signature() {
    Map<String, Double> signature = new LinkedHashMap<>();
    signature.put("columns", (double) columns());
    signature.put("rows", (double) rows());
    double[] lat =
        axes.map(a -> new double[] {a.lat[a.storedRow(0)], a.lat[a.storedRow(rows() - 1)]})
            .orElseGet(() -> ends("lat"));
    double[] lon =
        axes.map(a -> new double[] {a.lon[a.storedColumn(0)], a.lon[a.storedColumn(columns() - 1)]})
            .orElseGet(() -> ends("lon"));
    signature.put("the first latitude", lat[0]);
    signature.put("the last latitude", lat[1]);
    signature.put("the first longitude", (lon[0] + 720) % 360);
    signature.put("the last longitude", (lon[1] + 720) % 360);
    signature.put(
        "the place of longitude among the dimensions",
        axes.filter(a -> a.lonFirst).isPresent() ? 1.0 : 2.0);
    return signature;
  }

  private double only(Optional<double[]> axis, String which) {
    return axis.orElseGet(() -> ends(which))[0];
  }

  private double[] ends(String which) {
    Variable plane = plane(file, field, which).orElseThrow();
    requireStill(file, plane, 1);
    return new double[] {
      file.value(plane, 0), file.value(plane, plane.sizeFrom(plane.rank() - 2) - 1)
    };
  }

  /**
   * Refuses a moving nest: a coordinate whose first value differs between records. Only every
   * {@code stride}-th record is checked.
   */
  public static void requireStill(NcFile file, Variable coordinate, int stride) {
    long cells = coordinate.sizeFrom(Math.max(0, coordinate.rank() - 2));
    float first = file.value(coordinate, 0);
    for (long record = stride; record * cells < coordinate.sizeFrom(0); record += stride) {
      float now = file.value(coordinate, record * cells);
      if (Math.abs(GridCoordinates.turn(now - first)) > 1e-4) {
        throw new FileException(
            file.path(),
            ("the nest moves: its first %s is %s in record 1, and %s in record %s. Soil keeps its"
                    + " history in one place, so run on the fixed parent domain.")
                .formatted(coordinate.name(), first, now, record + 1));
      }
    }
  }

  /** Where a stored plane's values go, so that rows run north and columns east. */
  public PlaneReader planeReader() {
    int columns = columns();
    int[] order = new int[columns * rows()];
    if (axes.isPresent()) {
      LatLonAxes a = axes.get();
      Arrays.setAll(
          order,
          cell ->
              a.lonFirst
                  ? a.storedColumn(cell % columns) * a.lat.length + a.storedRow(cell / columns)
                  : a.storedRow(cell / columns) * columns + a.storedColumn(cell % columns));
    } else {
      boolean mirrored =
          new GridCoordinates(columns, degrees("lat", 90), degrees("lon", 720)).isMirrored();
      Arrays.setAll(
          order,
          cell -> mirrored ? (rows() - 1 - cell / columns) * columns + cell % columns : cell);
    }
    return new PlaneReader(Window.whole(columns, rows()), order.length, order);
  }

  private float[] degrees(String which, double most) {
    Variable plane = plane(file, field, which).orElseThrow();
    PlaneReader stored = new PlaneReader(Window.whole(columns(), rows()));
    float[] values = stored.read(file, plane, 0);
    for (int cell = 0; cell < values.length; cell++) {
      if (!(Math.abs(values[cell]) <= most)) {
        throw new FileException(
            file.path(),
            "%s is %s at %s. Every cell needs its coordinates, in degrees."
                .formatted(plane.name(), values[cell], stored.place(cell)));
      }
    }
    return values;
  }

  /** Centres and true areas, in the order of {@link #planeReader}. */
  public Grid grid() {
    int columns = columns();
    if (columns * rows() == 1) {
      return GridCoordinates.site(
              only(axes.map(a -> a.lat), "lat"), only(axes.map(a -> a.lon), "lon"))
          .grid();
    }
    if (columns < 2 || rows() < 2) {
      throw new FileException(
          file.path(),
          "has a single row or column, which does not tell the size of its cells. Use two or more"
              + " of each, or a single cell.");
    }
    if (axes.isEmpty()) {
      degrees("lon", 720);
      float[] lat = planeReader().read(file, plane(file, field, "lat").orElseThrow(), 0);
      float[] lon =
          GridCoordinates.wrapped(
              planeReader().read(file, plane(file, field, "lon").orElseThrow(), 0));
      double[] area = new GridCoordinates(columns, lat, lon).areasM2();
      if (!Arrays.stream(area).allMatch(m2 -> m2 > 0)) {
        throw new FileException(
            file.path(),
            "its latitudes and longitudes fold over or repeat, and make no grid. Mend them.");
      }
      return new Grid(columns, lat, lon, area);
    }
    LatLonAxes a = axes.get();
    double[] xEdges = LatLonAxes.edges(a.lon);
    if (xEdges[columns] - xEdges[0] > 360.01) {
      throw new FileException(
          file.path(),
          ("its longitudes go more than once round the globe, so some land would count twice. Drop"
                  + " the last column: ncks -d %s,0,%s%s")
              .formatted(
                  field.rowAndColumn().get(a.lonFirst ? 0 : 1),
                  columns - 2,
                  Shell.inOut(file.path())));
    }
    double[] sines = a.sineEdges();
    float[] lat = new float[columns * rows()];
    float[] lon = new float[lat.length];
    double[] area = new double[lat.length];
    for (int cell = 0; cell < lat.length; cell++) {
      int i = cell % columns;
      int j = cell / columns;
      lat[cell] = (float) a.lat[j];
      lon[cell] = (float) GridCoordinates.turn(a.lon[i]);
      area[cell] =
          Projection.EARTH_RADIUS_M
              * Projection.EARTH_RADIUS_M
              * Math.toRadians(xEdges[i + 1] - xEdges[i])
              * (sines[j + 1] - sines[j]);
    }
    return new Grid(columns, lat, lon, area);
  }
}
