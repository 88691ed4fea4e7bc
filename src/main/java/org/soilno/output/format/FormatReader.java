package org.soilno.output.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.common.Variable;
import org.soilno.spi.Grid;
import org.soilno.spi.Projection;
import org.soilno.units.TimeSpan;

/**
 * The reading half of an output format. It recognises the format's files, and finds their times and
 * grid.
 */
public interface FormatReader {
  /** The variable that holds each cell's share of land, in the formats that have one. */
  String LAND = "land_fraction";

  /**
   * Opens a file of a format that is not NetCDF, and presents it as NetCDF variables. Empty if the
   * file is not of this format.
   */
  default Optional<NcFile> decode(Path path) {
    return Optional.empty();
  }

  /** Whether a NetCDF file is of this format. */
  boolean recognises(NcFile file);

  /** Whether its files cover all of the weather's grid, whatever window the run asks for. */
  default boolean coversWholeGrid() {
    return false;
  }

  /** The variable that holds a gas. */
  default String variable(NcFile file, String gas) {
    return gas;
  }

  /** The time of each of the flux's records; empty for a record that was left blank. */
  List<Optional<TimeSpan>> spans(NcFile file, Variable flux);

  /**
   * For hourly records, the hours from a record's start to the time at which its value is centred.
   */
  default double lagHours() {
    return 0;
  }

  /** The projection, if the file states one in place of coordinates. */
  default Optional<Projection> projection(NcFile file) {
    return Optional.empty();
  }

  /** Coordinates and areas, if the file holds enough to tell them. */
  Optional<Grid> grid(NcFile file, Variable flux);

  /** The first plane of a variable, if the variable exists and is on the flux's grid. */
  static Optional<double[]> plane(NcFile file, Variable flux, String name) {
    return file.header()
        .find(name)
        .filter(
            v ->
                v.rank() >= 2 && v.length(-1) == flux.length(-1) && v.length(-2) == flux.length(-2))
        .map(v -> file.read(v, 0, new double[flux.length(-1) * flux.length(-2)]));
  }

  /** A grid from the two variables that hold its coordinates. */
  static Optional<Grid> grid(NcFile file, Variable flux, String lat, String lon, double[] areaM2) {
    List<float[]> degrees = new ArrayList<>();
    for (String name : List.of(lat, lon)) {
      plane(file, flux, name)
          .ifPresent(
              values -> {
                float[] single = new float[values.length];
                IntStream.range(0, single.length)
                    .forEach(cell -> single[cell] = (float) values[cell]);
                degrees.add(single);
              });
    }
    return degrees.size() < 2
        ? Optional.empty()
        : Optional.of(new Grid(flux.length(-1), degrees.get(0), degrees.get(1), areaM2));
  }
}
