package org.soilno.output.format;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.soilno.geo.outlines.CellOutline;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.Projection;

/** A grid in CF's terms: centres, corners, true areas, and the grid mapping if there is one. */
final class CfCoordinates {
  private final Georeference where;
  private final Grid grid;

  /**
   * Whether this is a regular latitude-longitude grid. Its variables must then not name 2-D
   * coordinates, or tools will not treat it as regular.
   */
  private final boolean regular;

  /** Latitudes, then longitudes, of each cell's corners; made when first needed. */
  private float[][] corners = {};

  CfCoordinates(Georeference where) {
    this.where = where;
    grid = where.grid();
    regular = where.projection().filter(p -> p.gdtyp() == Projection.LAT_LON).isPresent();
  }

  void declare(Header header, Dimension y, Dimension x) {
    where.projection().ifPresent(p -> CfGridMapping.declare(header, p, y, x));
    header
        .variable("lat", Type.FLOAT, y, x)
        .put("standard_name", "latitude")
        .put("long_name", "latitude")
        .put("units", "degrees_north");
    header
        .variable("lon", Type.FLOAT, y, x)
        .put("standard_name", "longitude")
        .put("long_name", "longitude")
        .put("units", "degrees_east");
    for (String name : regular ? List.of("y", "x") : List.of("lat", "lon")) {
      header.find(name).orElseThrow().attributes().put("bounds", name + "_bnds");
      header.variable(
          name + "_bnds",
          regular ? Type.DOUBLE : Type.FLOAT,
          regular
              ? new Dimension[] {header.dimension(name), header.dimension("bnds", 2)}
              : new Dimension[] {y, x, header.dimension("corner", 4)});
    }
    if (regular) {
      header.attributes().put("coordinates", "lat lon"); // xarray also reads this global attribute
    }
    place(
        header
            .variable("cell_area", Type.DOUBLE, y, x)
            .put("standard_name", "cell_area")
            .put("units", "m2"));
  }

  /** Ties a variable to the grid. */
  Attributes place(Attributes variable) {
    if (!regular) {
      variable.put("coordinates", "lat lon");
    }
    return where.projection().isPresent()
        ? variable.put("grid_mapping", CfGridMapping.VARIABLE)
        : variable;
  }

  void write(NcWriter file) {
    where
        .projection()
        .ifPresent(
            p -> {
              writeAxis(file, "x", grid.columns(), p.xorig(), p.xcell());
              writeAxis(file, "y", grid.rows(), p.yorig(), p.ycell());
            });
    file.write("lat", 0, grid.latitude());
    file.write("lon", 0, grid.longitude());
    file.write("cell_area", 0, grid.areaM2());
    if (!regular) {
      corners = corners.length == 0 ? corners() : corners;
      file.write("lat_bnds", 0, corners[0]);
      file.write("lon_bnds", 0, corners[1]);
    }
  }

  private void writeAxis(NcWriter file, String name, int count, double origin, double cell) {
    file.write(
        name, 0, IntStream.range(0, count).mapToDouble(i -> origin + (i + 0.5) * cell).toArray());
    if (regular) {
      double most = name.equals("y") ? 90 : Double.MAX_VALUE;
      file.write(
          name + "_bnds",
          0,
          IntStream.range(0, 2 * count)
              .map(i -> (i + 1) / 2)
              .mapToDouble(i -> Math.max(-most, Math.min(most, origin + i * cell)))
              .toArray());
    }
  }

  /**
   * Each cell's corners, anticlockwise from the south-west. Their longitudes are on the same side
   * of the date line as the cell's centre.
   */
  private float[][] corners() {
    BiFunction<Double, Double, double[]> places = CellOutline.places(where);
    float[][] all = new float[2][4 * grid.cells()];
    double[][] north = new double[0][];
    for (int edge = 0; edge <= grid.rows(); edge++) {
      double[][] south = north;
      double row = edge;
      north =
          IntStream.rangeClosed(0, grid.columns())
              .mapToObj(column -> places.apply((double) column, row))
              .toArray(double[][]::new);
      for (int column = 0; edge > 0 && column < grid.columns(); column++) {
        int cell = (edge - 1) * grid.columns() + column;
        double[][] ring = {south[column], south[column + 1], north[column + 1], north[column]};
        for (int k = 0; k < 4; k++) {
          all[0][4 * cell + k] = (float) ring[k][0];
          all[1][4 * cell + k] =
              (float) (ring[k][1] - 360 * Math.rint((ring[k][1] - grid.longitude()[cell]) / 360));
        }
      }
    }
    return all;
  }
}
