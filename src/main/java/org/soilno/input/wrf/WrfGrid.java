package org.soilno.input.wrf;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.geo.crs.GridMapping;
import org.soilno.input.common.StaticFields;
import org.soilno.netcdf.common.Attributes;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.Projection;

/** A WRF grid's coordinates, true cell areas and projection. */
final class WrfGrid {
  private WrfGrid() {}

  static Georeference read(StaticFields fields, Supplier<Optional<Double>> referenceLatitude) {
    String hint = "the geo_em or wrfinput file";
    float[] lat =
        fields.checked(-90, 90, "XLAT", "XLAT_M").orElseThrow(() -> fields.missing("XLAT", hint));
    float[] lon =
        GridCoordinates.wrapped(
            fields
                .checked(-360, 360, "XLONG", "XLONG_M")
                .orElseThrow(() -> fields.missing("XLONG", hint)));
    Attributes a =
        fields
            .first(file -> file.attributes().number("DX") > 0)
            .orElseThrow(() -> fields.missing("attribute DX", hint))
            .attributes();
    int columns = fields.weatherFile().header().length("west_east");
    GridCoordinates coordinates = new GridCoordinates(columns, lat, lon);
    Optional<Projection> projection =
        a.number("MAP_PROJ") == 6
            ? coordinates.asLatLon()
            : stated(a, referenceLatitude, columns, lat.length / columns).flatMap(coordinates::fit);
    double[] area =
        fromMapFactors(fields, a)
            .or(() -> projection.map(coordinates::areasM2))
            .orElseThrow(() -> fields.missing("map factor (MAPFAC_M)", hint));
    Optional<Projection> header =
        a.number("MAP_PROJ") == 1 && referenceLatitude.get().isPresent()
            ? projection.map(WrfGrid::roundedAsMcip)
            : projection;
    return new Georeference(
        new Grid(columns, lat, lon, area), projection, header, "WRF", attributes(fields, a));
  }

  /**
   * The global attributes for the output. WRF-Chem reads them, so a wrfinput file's values take
   * precedence over the weather's.
   */
  private static Map<String, Object> attributes(StaticFields fields, Attributes ofWeather) {
    Map<String, Object> all = new LinkedHashMap<>(ofWeather.all());
    fields
        .first(WrfWeather::isWrfinput)
        .ifPresent(wrfinput -> all.putAll(wrfinput.attributes().all()));
    fields
        .first(file -> file.attributes().has("MMINLU"))
        .ifPresent(file -> file.attributes().all().forEach(all::putIfAbsent));
    all.keySet().removeAll(List.of("history", "NCO", "CDO", "CDI"));
    return all;
  }

  private static Projection roundedAsMcip(Projection p) {
    return p.gdtyp() == Projection.LAMBERT
        ? p.withOrigin(5 * Math.rint(p.xorig() / 5), 5 * Math.rint(p.yorig() / 5))
        : p;
  }

  /**
   * The true cell areas, from the map factors. AREA2D cannot be used: it holds plain DX times DY.
   */
  private static Optional<double[]> fromMapFactors(StaticFields fields, Attributes a) {
    Optional<float[]> x = fields.checked(1e-3, 1e5, "MAPFAC_MX");
    Optional<float[]> y = fields.checked(1e-3, 1e5, "MAPFAC_MY");
    if (x.isEmpty() || y.isEmpty()) {
      // One factor serves both directions only on a conformal grid.
      x = a.number("MAP_PROJ") == 6 ? Optional.empty() : fields.checked(1e-3, 1e5, "MAPFAC_M");
      y = x;
    }
    if (x.isEmpty() || y.isEmpty()) {
      return Optional.empty();
    }
    float[] mx = x.get();
    float[] my = y.get();
    double nominal = a.number("DX") * dy(a);
    double[] area = new double[mx.length];
    for (int cell = 0; cell < area.length; cell++) {
      area[cell] = nominal / ((double) mx[cell] * my[cell]);
    }
    return Optional.of(area);
  }

  private static double dy(Attributes a) {
    return a.number("DY") > 0 ? a.number("DY") : a.number("DX");
  }

  /** The projection that the attributes describe, with MCIP's choice of origin. */
  static Optional<Projection> stated(
      Attributes a, Supplier<Optional<Double>> referenceLatitude, int columns, int rows) {
    double lat1 = a.number("TRUELAT1");
    // Attributes that a projection does not need can hold 1e20.
    double lat2 = Math.abs(a.number("TRUELAT2")) <= 90 ? a.number("TRUELAT2") : lat1;
    double lon =
        Math.abs(a.number("STAND_LON")) <= 360 ? a.number("STAND_LON") : a.number("CEN_LON");
    double dx = a.number("DX");
    Projection p;
    switch ((int) a.number("MAP_PROJ")) {
      case 1 ->
          p =
              new Projection(
                  Projection.LAMBERT,
                  Math.min(lat1, lat2),
                  Math.max(lat1, lat2),
                  lon,
                  lon,
                  referenceLatitude.get().orElse((lat1 + lat2) / 2),
                  0,
                  0,
                  dx,
                  dy(a));
      case 2 ->
          p =
              new Projection(
                  Projection.POLAR,
                  lat1 < 0 ? -1 : 1,
                  lat1,
                  lon,
                  lon,
                  a.has("MOAD_CEN_LAT") ? a.number("MOAD_CEN_LAT") : a.number("CEN_LAT"),
                  0,
                  0,
                  dx,
                  dy(a));
      // Keep WRF's true latitude. MCIP writes 0 for it, which misplaces every cell unless it really
      // is 0.
      case 3 -> p = new Projection(Projection.MERCATOR, lat1, 0, lon, lon, 0, 0, 0, dx, dy(a));
      default -> {
        return Optional.empty();
      }
    }
    return GridMapping.of(p)
        .map(
            projector -> {
              double[] centre = projector.toMap(a.number("CEN_LAT"), a.number("CEN_LON"));
              return p.withOrigin(
                  centre[0] - columns * p.xcell() / 2, centre[1] - rows * p.ycell() / 2);
            });
  }
}
