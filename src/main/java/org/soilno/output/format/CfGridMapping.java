package org.soilno.output.format;

import org.soilno.geo.crs.GridMapping;
import org.soilno.netcdf.common.Attribute;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;
import org.soilno.spi.Projection;

/** A projection in CF's terms. */
final class CfGridMapping {
  static final String VARIABLE = "crs";

  private CfGridMapping() {}

  /** Declares the grid mapping and the x and y coordinates. */
  static void declare(Header header, Projection p, Dimension y, Dimension x) {
    boolean degrees = p.gdtyp() == Projection.LAT_LON;
    header
        .variable("y", Type.DOUBLE, y)
        .put("standard_name", degrees ? "latitude" : "projection_y_coordinate")
        .put("units", degrees ? "degrees_north" : "m")
        .put("axis", "Y");
    header
        .variable("x", Type.DOUBLE, x)
        .put("standard_name", degrees ? "longitude" : "projection_x_coordinate")
        .put("units", degrees ? "degrees_east" : "m")
        .put("axis", "X");
    Attributes a = header.variable(VARIABLE, Type.INT);
    switch (p.gdtyp()) {
      case Projection.LAMBERT ->
          a.put("grid_mapping_name", "lambert_conformal_conic")
              .put("standard_parallel", Attribute.of(Type.DOUBLE, p.alpha(), p.beta()))
              .put("longitude_of_central_meridian", p.gamma())
              .put("latitude_of_projection_origin", p.ycent());
      case Projection.POLAR ->
          a.put("grid_mapping_name", "polar_stereographic")
              .put("standard_parallel", p.beta())
              .put("straight_vertical_longitude_from_pole", p.gamma())
              .put("latitude_of_projection_origin", 90 * p.alpha());
      case Projection.MERCATOR ->
          a.put("grid_mapping_name", "mercator")
              .put("standard_parallel", p.alpha())
              .put("longitude_of_projection_origin", p.gamma());
      default -> a.put("grid_mapping_name", "latitude_longitude");
    }
    // The I/O API counts from (xcent, ycent), and CF from the projection's natural origin.
    GridMapping.of(p)
        .map(GridMapping::falseOrigin)
        .ifPresent(xy -> a.put("false_easting", xy[0]).put("false_northing", xy[1]));
    a.put("earth_radius", Projection.EARTH_RADIUS_M);
  }
}
