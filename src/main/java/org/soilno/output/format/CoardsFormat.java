package org.soilno.output.format;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.cf.LatLonAxes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.plan.Averaging;
import org.soilno.output.plan.Instants;
import org.soilno.spi.Grid;
import org.soilno.spi.Projection;
import org.soilno.spi.Settings;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/** COARDS files on a latitude-longitude grid, for HEMCO, EMEP and CAM-chem. */
final class CoardsFormat implements Format {
  private final RunDescription run;
  private final FluxConverter unit;
  private final Projection cells;
  private final CoardsGrid layout;

  /** The centres of the file's rows and columns. */
  private final double[] lat;

  private final double[] lon;

  CoardsFormat(Settings settings, RunDescription run) {
    this.run = run;
    unit = new FluxConverter(FluxUnit.KG_M2_S, run);
    Grid grid = run.grid();
    String regrid =
        "For HEMCO, write 'cf', and regrid that: CDO_REMAP_NORM=destarea cdo -f nc setmisstoc,0 -remapcon,global_0.5 -selname,%s IN.nc NEW.nc"
            .formatted(variable());
    cells =
        run.georeference()
            .projection()
            .filter(p -> p.gdtyp() == Projection.LAT_LON && grid.cells() > 1)
            .orElseThrow(
                () ->
                    settings.error(
                        OutputSettings.FORMAT,
                        "'coards' needs weather on an even latitude-longitude grid. " + regrid));
    layout = new CoardsGrid(settings, cells, grid.columns(), grid.rows(), regrid, run.warnings());
    lat = layout.latitudes();
    lon = layout.longitudes();
  }

  @Override
  public Averaging averaging() {
    return new Instants(run.period(), false);
  }

  @Override
  public FluxConverter unit() {
    return unit;
  }

  @Override
  public String variable() {
    return run.species().name();
  }

  @Override
  public Grid grid(Grid flux) {
    return framed(lat, lon, areas());
  }

  /**
   * The gas must be the only variable by time, row and column, because CAM-chem adds up all such
   * variables.
   */
  @Override
  public Header header(int records) {
    Header header = new Header();
    Dimension time = header.records("time", records);
    Dimension y = header.dimension("lat", lat.length);
    Dimension x = header.dimension("lon", lon.length);
    header
        .variable("time", Type.DOUBLE, time)
        .put("long_name", "time")
        .put("calendar", "standard")
        .put("axis", "T");
    header
        .variable("lat", Type.DOUBLE, y)
        .put("long_name", "latitude")
        .put("units", "degrees_north")
        .put("axis", "Y");
    header
        .variable("lon", Type.DOUBLE, x)
        .put("long_name", "longitude")
        .put("units", "degrees_east")
        .put("axis", "X");
    header.variable("date", Type.INT, time).put("long_name", "date, as YYYYMMDD");
    header
        .variable("datesec", Type.INT, time)
        .put("long_name", "seconds since the date's midnight");
    header
        .variable("cell_area", Type.DOUBLE, y, x)
        .put("standard_name", "cell_area")
        .put("units", "m2");
    header
        .variable(FormatReader.LAND, Type.FLOAT, y, x)
        .put("long_name", "share of the cell that this run has as land")
        .put("units", "1");
    // Keep this spelling. CAM-chem reads any other unit as molecules, and EMEP skips a variable
    // that names no species.
    header
        .variable(variable(), Type.FLOAT, time, y, x)
        .put("long_name", variable() + " emission")
        .put("units", "kg/m2/s")
        .put("species", variable());
    header
        .attributes()
        .put("Conventions", "COARDS")
        .put("title", "Hourly " + variable() + " emissions");
    SoilnoAttribute.OWN_EDGES.put(header.attributes(), layout.ownEdges());
    return header;
  }

  @Override
  public void date(Header header, List<TimeSpan> records) {
    CfFormat.dateTimeAxis(header, records);
  }

  @Override
  public void writeTimes(NcWriter file, List<TimeSpan> records) {
    Instant zero = records.get(0).start();
    List<LocalDateTime> times = records.stream().map(span -> Times.utc(span.start())).toList();
    file.write(
        "time",
        0,
        records.stream()
            .mapToDouble(span -> (double) new TimeSpan(zero, span.start()).hours())
            .toArray());
    file.write(
        "date",
        0,
        times.stream()
            .mapToInt(t -> t.getYear() * 10_000 + t.getMonthValue() * 100 + t.getDayOfMonth())
            .toArray());
    file.write("datesec", 0, times.stream().mapToInt(t -> 3600 * t.getHour()).toArray());
  }

  @Override
  public void writeFixed(NcWriter file) {
    file.write("lat", 0, lat);
    file.write("lon", 0, lon);
    file.write("cell_area", 0, areas());
    double[] land = new double[lat.length * lon.length];
    for (int cell = 0; cell < run.grid().cells(); cell++) {
      land[layout.place(cell)] = run.landShare().applyAsDouble(cell);
    }
    file.write(FormatReader.LAND, 0, land);
  }

  /** The cell areas: the run's own for its cells, and those on a sphere for the frame. */
  private double[] areas() {
    double[] sines =
        Arrays.stream(LatLonAxes.edges(lat))
            .map(edge -> Math.sin(Math.toRadians(Math.max(-90, Math.min(90, edge)))))
            .toArray();
    double perSine = Math.pow(Projection.EARTH_RADIUS_M, 2) * Math.toRadians(cells.xcell());
    double[] areaM2 = new double[lat.length * lon.length];
    Arrays.setAll(
        areaM2, cell -> perSine * (sines[cell / lon.length + 1] - sines[cell / lon.length]));
    double[] own = run.grid().areaM2();
    IntStream.range(0, own.length).forEach(cell -> areaM2[layout.place(cell)] = own[cell]);
    return areaM2;
  }

  @Override
  public void writeRecord(NcWriter file, int record, float[][] fields) {
    float[] own = unit.convert(fields[0]);
    float[] values = new float[lat.length * lon.length];
    for (int cell = 0; cell < own.length; cell++) {
      values[layout.place(cell)] = own[cell];
    }
    file.write(variable(), (long) record * values.length, values);
  }

  private static Grid framed(double[] lat, double[] lon, double[] areaM2) {
    float[] latitude = new float[areaM2.length];
    float[] longitude = new float[areaM2.length];
    for (int cell = 0; cell < areaM2.length; cell++) {
      latitude[cell] = (float) lat[cell / lon.length];
      longitude[cell] = (float) GridCoordinates.turn(lon[cell % lon.length]);
    }
    return new Grid(lon.length, latitude, longitude, areaM2);
  }

  static final class Reader extends CfFormat.Reader {
    @Override
    public boolean recognises(NcFile file) {
      return Stream.of("datesec", "lat", "lon")
          .allMatch(name -> file.header().find(name).filter(v -> v.rank() == 1).isPresent());
    }

    @Override
    public Optional<Grid> grid(NcFile file, Variable flux) {
      double[] lat = file.doubles(file.variable("lat"));
      double[] lon = file.doubles(file.variable("lon"));
      return FormatReader.plane(file, flux, "cell_area")
          .filter(areaM2 -> lat.length == flux.length(-2) && lon.length == flux.length(-1))
          .map(areaM2 -> framed(lat, lon, areaM2));
    }
  }
}
