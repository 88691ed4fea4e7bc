package org.soilno.analysis;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.grid.Coordinates;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.Header;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.Span;
import org.soilno.netcdf.TimeStamps;
import org.soilno.netcdf.Variable;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Projection;
import org.soilno.spi.Species;

/** A file of hourly fluxes in any of the formats that soilno writes. */
final class EmissionFile implements AutoCloseable {
  private final NcFile file;
  private final Variable flux;
  private final List<Span> spans;
  private final List<Instant> times;

  private EmissionFile(NcFile file, Optional<String> variable) {
    this.file = file;
    flux = file.variable(variable.orElse(file.header().has("E_NO") ? "E_NO" : "NO"));
    if (flux.rank() < 3 || flux.sizeFrom(0) == 0 || flux.sizeFrom(1) > 1 << 28) {
      throw new InputException(
          file.path()
              + ": "
              + flux.name()
              + " must hold values by time, row and column. Name a file that soilno wrote.");
    }
    spans = List.copyOf(TimeStamps.ofEmissions(file, flux.dimensions().get(0).name()).keySet());
    if (spans.size() != flux.length(0)) {
      throw new InputException(
          file.path()
              + ": "
              + flux.name()
              + " has "
              + flux.length(0)
              + " records, but time, TFLAG or Times gives "
              + spans.size()
              + " different times. Name a file that soilno wrote, and let every run that shares it"
              + " finish.");
    }
    times = spans.stream().map(Span::start).toList();
  }

  static EmissionFile open(Path path, Optional<String> variable) {
    NcFile file = NcFile.open(path);
    try {
      return new EmissionFile(file, variable);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  List<Span> spans() {
    return spans;
  }

  /** The unit, under the name that the setting has for it. */
  String units() {
    return flux.units().replaceFirst("^ng m-2", "ngN m-2");
  }

  NcFile file() {
    return file;
  }

  Variable flux() {
    return flux;
  }

  List<Instant> times() {
    return times;
  }

  int columns() {
    return flux.length(-1);
  }

  int rows() {
    return flux.length(-2);
  }

  /**
   * The hours that a total counts a record for: a mean's own, else those until the next instant.
   */
  long hours(int record) {
    if (spans.get(record).hours() > 0 || record == spans.size() - 1) {
      return spans.get(record).hours();
    }
    // The copy of a six-hourly wrfchemi file holds each record until the next.
    long toNext = Duration.between(times.get(record), times.get(record + 1)).toHours();
    return file.attributes().has("soilno_added_to") ? toNext : Math.min(1, toNext);
  }

  /** Fills an array with a record's values from the lowest layer on. Missing values are NaN. */
  void read(Variable variable, int record, float[] into) {
    file.read(variable, record * variable.sizeFrom(1), into);
    for (int i = 0; i < into.length; i++) {
      into[i] = NcFile.isMissing(into[i]) ? Float.NaN : into[i];
    }
  }

  String formatName() {
    Header header = file.header();
    return header.has("ETFLAG")
        ? "camx"
        : header.has("TFLAG") ? "cmaq" : header.has("Times") ? "wrfchem" : "cf";
  }

  /** The figures that fix an I/O API grid, far cheaper to compare than its cells; else none. */
  List<Double> placement() {
    Attributes a = file.attributes();
    return a.has("GDTYP")
        ? Stream.concat(
                Stream.of(a.number("GDTYP"), (double) columns(), (double) rows()),
                Projection.ATTRIBUTES.stream().map(a::number))
            .toList()
        : List.of();
  }

  /** Coordinates and true areas, if the file holds them or a projection. */
  Optional<Grid> grid() {
    Attributes a = file.attributes();
    if (a.has("GDTYP")) {
      return Coordinates.gridOf(
          Projection.of((int) a.number("GDTYP"), a::number), columns(), rows());
    }
    Optional<double[]> area =
        file.header()
            .find("cell_area")
            .filter(v -> v.sizeFrom(0) == (long) columns() * rows())
            .map(v -> file.read(v, 0, new double[columns() * rows()]));
    return plane("lat")
        .or(() -> plane("XLAT"))
        .flatMap(
            lat ->
                plane("lon")
                    .or(() -> plane("XLONG"))
                    .flatMap(
                        lon ->
                            area.or(() -> nominalAreas(a))
                                .map(areas -> new Grid(columns(), lat, lon, areas))));
  }

  /** The grid with its projection, where the file or its coordinates give one. */
  Georeference georeference() {
    Grid grid =
        grid()
            .orElseThrow(
                () ->
                    new InputException(
                        file.path()
                            + ": holds neither coordinates with cell areas nor a known projection."
                            + " Name a file that soilno wrote."));
    Attributes a = file.attributes();
    Optional<Projection> projection =
        a.has("GDTYP")
            ? Optional.of(Projection.of((int) a.number("GDTYP"), a::number))
            : grid.cells() == 1
                ? Coordinates.site(grid.latitude()[0], grid.longitude()[0]).projection()
                : new Coordinates(grid).asLatLon();
    return new Georeference(grid, projection, projection, "", Map.of());
  }

  /** The share of each cell that is land, if the file holds it. */
  Optional<float[]> landFraction() {
    return plane("land_fraction");
  }

  /** The variables of the categories and the parts. */
  List<Variable> splits() {
    return file.header().variables().stream()
        .filter(v -> v.attributes().has("soilno_split"))
        .toList();
  }

  /** The settings that say how the flux was computed. */
  List<String> science() {
    return file.attributes()
        .text("soilno_settings")
        .lines()
        .filter(line -> !line.matches("(run|output)[.(].*"))
        .toList();
  }

  boolean isOn(Grid other, List<Double> placement) {
    return (!placement.isEmpty() && placement().equals(placement))
        || grid().filter(own -> areSame(own, other)).isPresent();
  }

  static boolean areSame(Grid one, Grid other) {
    return one.cells() == other.cells()
        && one.columns() == other.columns()
        && one.firstMisplaced(other.latitude(), other.longitude()).isEmpty();
  }

  /** As {@link #toNgN}, for a file that must be in such a unit. */
  double[] requireNgN(Grid grid) {
    return toNgN(grid)
        .orElseThrow(
            () ->
                new InputException(
                    file.path()
                        + ": "
                        + flux.name()
                        + " is in '"
                        + flux.units()
                        + "', which soilno does not write. Name a file that it wrote."));
  }

  /** A user's wrfchemi file holds no map factors. */
  private Optional<double[]> nominalAreas(Attributes a) {
    return Optional.of(a.number("DX") * a.number("DY"))
        .filter(area -> area > 0)
        .map(area -> DoubleStream.generate(() -> area).limit((long) columns() * rows()).toArray());
  }

  private Optional<float[]> plane(String name) {
    return file.header()
        .find(name)
        .filter(v -> v.rank() >= 2 && v.length(-1) == columns() && v.length(-2) == rows())
        .map(
            v -> {
              float[] values = new float[columns() * rows()];
              file.read(v, 0, values);
              return values;
            });
  }

  /**
   * Each cell's factor from the file's unit to ng N m-2 s-1, if that is a unit of NO that we know.
   */
  Optional<double[]> toNgN(Grid grid) {
    double ngPerMol = Species.NO.elementGramsPerMole() * 1e9;
    double[] area = grid.areaM2();
    IntToDoubleFunction factor =
        switch (flux.name().matches("(E_)?NO(_.*)?") ? units().toLowerCase(Locale.ROOT) : "") {
          case "ngn m-2 s-1" -> cell -> 1;
          case "kg m-2 s-1" -> cell -> ngPerMol / (Species.NO.gramsPerMole() / 1000);
          case "moles/s", "mol/s", "mols/s", "mole/s" -> cell -> ngPerMol / area[cell];
          case "mol hr-1", "mol/hr", "moles/hr" -> cell -> ngPerMol / 3600 / area[cell];
          case "mol km^-2 hr^-1" -> cell -> ngPerMol / 3600 / 1e6;
          default -> null;
        };
    return Optional.ofNullable(factor)
        .map(f -> IntStream.range(0, area.length).mapToDouble(f).toArray());
  }

  @Override
  public void close() {
    file.close();
  }
}
