package org.soilno.output.format;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.cf.CfTimes;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.plan.Averaging;
import org.soilno.output.plan.Instants;
import org.soilno.output.plan.PeriodMeans;
import org.soilno.spi.Grid;
import org.soilno.spi.Settings;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/** CF-1.8, with coordinates, true cell areas and the grid mapping. */
class CfFormat implements Format {
  private final RunDescription run;
  private final Grid grid;
  private final FluxConverter unit;
  private final CfCoordinates coordinates;
  private final boolean means;
  private final Averaging averaging;
  private final String gas;
  private final List<String> categories;
  private final List<String> parts;

  CfFormat(Settings settings, RunDescription run) {
    this(settings, run, settings.get(OutputSettings.UNITS));
  }

  CfFormat(Settings settings, RunDescription run, String units) {
    this.run = run;
    grid = run.grid();
    gas = run.species().name();
    coordinates = new CfCoordinates(run.georeference());
    String average = settings.get(OutputSettings.AVERAGE);
    int dayStart = OutputSettings.dayStartHour(settings);
    boolean overlap = settings.get(OutputSettings.OVERLAP);
    means = !average.equals("none");
    averaging =
        means
            ? PeriodMeans.over(average, dayStart, run.period())
            : new Instants(run.period(), overlap);
    if (means && run.start().equals(run.end())) {
      throw settings.error(
          OutputSettings.AVERAGE,
          "needs an hour to count, and this run has a single instant. Run for an hour or more.");
    }
    unit = new FluxConverter(FluxUnit.of(units).orElseThrow(), run);
    if (unit.name().startsWith("ngN") && !run.species().element().equals("N")) {
      throw settings.error(
          OutputSettings.UNITS,
          "counts nitrogen, which " + gas + " is not counted in. Choose another unit.");
    }
    categories = settings.get(OutputSettings.BY_CATEGORY) ? run.categories() : List.of();
    parts = settings.get(OutputSettings.BY_PART) ? run.parts() : List.of();
  }

  @Override
  public Averaging averaging() {
    return averaging;
  }

  @Override
  public String variable() {
    return gas;
  }

  @Override
  public FluxConverter unit() {
    return unit;
  }

  @Override
  public Header header(int records) {
    Header header = new Header();
    Dimension time = header.records("time", records);
    Dimension y = header.dimension("y", grid.rows());
    Dimension x = header.dimension("x", grid.columns());
    Attributes axis =
        header
            .variable("time", Type.DOUBLE, time)
            .put("standard_name", "time")
            .put("calendar", "standard")
            .put("axis", "T");
    if (means) {
      axis.put("bounds", "time_bnds");
      header.variable("time_bnds", Type.DOUBLE, time, header.dimension("bnds", 2));
    }
    coordinates.declare(header, y, x);
    coordinates.place(
        header
            .variable(FormatReader.LAND, Type.FLOAT, y, x)
            .put("standard_name", "land_area_fraction")
            .put("units", "1"));
    describe(header.variable(gas, Type.FLOAT, time, y, x), gas + " emission");
    for (String category : categories) {
      Attributes variable = header.variable(gas + "_" + category, Type.FLOAT, time, y, x);
      SoilnoAttribute.SPLIT.put(describe(variable, gas + " emission from " + category), "category");
    }
    for (String part : parts) {
      Attributes variable = header.variable(gas + "_" + part, Type.FLOAT, time, y, x);
      SoilnoAttribute.SPLIT.put(describe(variable, gas + " emission, " + part + " part"), "part");
    }
    header
        .attributes()
        .put("Conventions", "CF-1.8")
        .put("title", (means ? "Mean " : "Hourly ") + gas + " emissions");
    return header;
  }

  private Attributes describe(Attributes variable, String longName) {
    return coordinates.place(
        variable
            .put(
                "long_name",
                longName + (unit.name().startsWith("ngN") ? ", as mass of nitrogen" : ""))
            .put("units", unit.attribute())
            .put("cell_methods", means ? "time: mean (interval: 1 hour)" : "time: point")
            .put("cell_measures", "area: cell_area"));
  }

  @Override
  public void date(Header header, List<TimeSpan> records) {
    dateTimeAxis(header, records);
  }

  static void dateTimeAxis(Header header, List<TimeSpan> records) {
    header
        .find("time")
        .orElseThrow()
        .attributes()
        .put("units", "hours since " + Times.text(records.get(0).start()).replace(" UTC", ":00"));
  }

  @Override
  public void writeFixed(NcWriter file) {
    coordinates.write(file);
    file.write(
        FormatReader.LAND,
        0,
        IntStream.range(0, grid.cells()).mapToDouble(run.landShare()).toArray());
  }

  @Override
  public void writeTimes(NcWriter file, List<TimeSpan> records) {
    ToDoubleFunction<Instant> hours =
        time -> (double) Duration.between(records.get(0).start(), time).toHours();
    file.write(
        "time",
        0,
        records.stream()
            .mapToDouble(
                span -> (hours.applyAsDouble(span.start()) + hours.applyAsDouble(span.end())) / 2)
            .toArray());
    if (means) {
      file.write(
          "time_bnds",
          0,
          records.stream()
              .flatMap(span -> Stream.of(span.start(), span.end()))
              .mapToDouble(hours)
              .toArray());
    }
  }

  @Override
  public void writeRecord(NcWriter file, int record, float[][] fields) {
    long first = (long) record * grid.cells();
    file.write(gas, first, unit.convert(fields[0]));
    int field = 1;
    for (List<String> splits : List.of(categories, parts)) {
      for (String split : splits) {
        file.write(gas + "_" + split, first, unit.convert(fields[field++]));
      }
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

  /** It also takes any NetCDF file that no other format knows, such as a reference grid. */
  static class Reader implements FormatReader {
    @Override
    public boolean recognises(NcFile file) {
      return true;
    }

    @Override
    public List<Optional<TimeSpan>> spans(NcFile file, Variable flux) {
      Variable axis = file.header().find(flux.dimensions().get(0).name()).orElse(null);
      if (axis == null || !CfTimes.isTime(axis)) {
        return List.of();
      }
      Optional<Variable> bounds =
          file.header()
              .find(axis.attributes().text("bounds"))
              .filter(b -> b.sizeFrom(0) == 2 * axis.sizeFrom(0));
      List<Instant> times = CfTimes.of(file, axis, bounds.orElse(axis));
      int each = bounds.isPresent() ? 2 : 1;
      return IntStream.range(0, times.size() / each)
          .mapToObj(
              i -> Optional.of(new TimeSpan(times.get(each * i), times.get(each * i + each - 1))))
          .toList();
    }

    @Override
    public Optional<Grid> grid(NcFile file, Variable flux) {
      return FormatReader.plane(file, flux, "cell_area")
          .flatMap(areaM2 -> FormatReader.grid(file, flux, "lat", "lon", areaM2));
    }
  }
}
