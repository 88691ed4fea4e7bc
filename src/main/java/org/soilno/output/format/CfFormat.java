package org.soilno.output.format;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.Dimension;
import org.soilno.netcdf.Header;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.Type;
import org.soilno.spi.Flux;
import org.soilno.spi.Grid;
import org.soilno.spi.Settings;
import org.soilno.spi.Times;

/** CF-1.8, with coordinates, true cell areas and the grid mapping. */
final class CfFormat implements Format {
  private final RunDescription run;
  private final Grid grid;
  private final FluxUnit unit;
  private final String gas;
  private final List<String> categories;
  private final List<String> parts;

  CfFormat(Settings settings, RunDescription run) {
    this.run = run;
    grid = run.wanted().grid();
    gas = run.species().name();
    unit = new FluxUnit(settings.get(OutputSettings.UNITS), run, run.window());
    if (unit.name().startsWith("ngN") && !run.species().element().equals("N")) {
      throw settings.error(
          OutputSettings.UNITS,
          "counts nitrogen, which " + gas + " is not counted in. Choose another unit.");
    }
    categories = settings.get(OutputSettings.BY_CATEGORY) ? run.categories() : List.of();
    parts = settings.get(OutputSettings.BY_PART) ? run.parts() : List.of();
  }

  @Override
  public Timing timing() {
    return Timing.SHARED_INSTANTS;
  }

  @Override
  public FluxUnit unit() {
    return unit;
  }

  @Override
  public Header header(List<Instant> times) {
    Header header = new Header();
    Dimension time = header.records("time", times.size());
    Dimension y = header.dimension("y", grid.rows());
    Dimension x = header.dimension("x", grid.columns());
    header
        .variable("time", Type.DOUBLE, time)
        .put("standard_name", "time")
        .put("units", "hours since " + Times.text(times.get(0)).replace(" UTC", ":00"))
        .put("calendar", "standard")
        .put("axis", "T");
    run.wanted().projection().ifPresent(p -> CfGridMapping.declare(header, p, y, x));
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
    place(
        header,
        header
            .variable("cell_area", Type.DOUBLE, y, x)
            .put("standard_name", "cell_area")
            .put("units", "m2"));
    describe(header, header.variable(gas, Type.FLOAT, time, y, x), gas + " emission");
    for (String category : categories) {
      describe(
              header,
              header.variable(gas + "_" + category, Type.FLOAT, time, y, x),
              gas + " emission from " + category)
          .put("soilno_split", "category");
    }
    for (String part : parts) {
      describe(
              header,
              header.variable(gas + "_" + part, Type.FLOAT, time, y, x),
              gas + " emission, " + part + " part")
          .put("soilno_split", "part");
    }
    header.attributes().put("Conventions", "CF-1.8").put("title", "Hourly " + gas + " emissions");
    run.provenance().get().forEach(header.attributes()::put);
    return header;
  }

  private Attributes describe(Header header, Attributes variable, String longName) {
    return place(
        header,
        variable
            .put("long_name", longName)
            .put("units", unit.name())
            .put("cell_methods", "time: point")
            .put("cell_measures", "area: cell_area"));
  }

  private static Attributes place(Header header, Attributes variable) {
    variable.put("coordinates", "lat lon");
    return header.has(CfGridMapping.VARIABLE)
        ? variable.put("grid_mapping", CfGridMapping.VARIABLE)
        : variable;
  }

  @Override
  public void writeFixed(NcWriter file, List<Instant> times) {
    file.write(
        "time",
        0,
        times.stream()
            .mapToDouble(t -> (double) Duration.between(times.get(0), t).toHours())
            .toArray());
    run.wanted()
        .projection()
        .ifPresent(
            p -> {
              file.write(
                  "x",
                  0,
                  IntStream.range(0, grid.columns())
                      .mapToDouble(i -> p.xorig() + (i + 0.5) * p.xcell())
                      .toArray());
              file.write(
                  "y",
                  0,
                  IntStream.range(0, grid.rows())
                      .mapToDouble(j -> p.yorig() + (j + 0.5) * p.ycell())
                      .toArray());
            });
    file.write("lat", 0, grid.latitude());
    file.write("lon", 0, grid.longitude());
    file.write("cell_area", 0, grid.areaM2());
  }

  @Override
  public void writeRecord(NcWriter file, int record, Flux flux) {
    long first = (long) record * grid.cells();
    file.write(gas, first, unit.convert(flux.total()));
    for (int k = 0; k < categories.size(); k++) {
      file.write(gas + "_" + categories.get(k), first, unit.convert(flux.byCategory()[k]));
    }
    for (int k = 0; k < parts.size(); k++) {
      file.write(gas + "_" + parts.get(k), first, unit.convert(flux.byPart()[k]));
    }
  }

  @Override
  public List<String> categories() {
    return categories;
  }

  @Override
  public List<String> parts() {
    return parts;
  }
}
