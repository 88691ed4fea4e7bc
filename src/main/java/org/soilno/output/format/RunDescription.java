package org.soilno.output.format;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.soilno.netcdf.common.Attribute;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.Species;
import org.soilno.units.TimeSpan;

/**
 * What the output formats need to know about a run.
 *
 * @param georeference the cells that one output holds: the user's window, or the whole grid if its
 *     format needs that
 * @param countedFrom the start, or the hour before it if the restart file was saved then
 * @param landShare the share of land in each of those cells
 * @param centreIsDerived whether neither a GRIDDESC nor the user gave the projection's centre
 * @param takesOver whether the run is meant to replace the last hours of earlier runs, as each
 *     day's forecast does
 */
public record RunDescription(
    Species species,
    Georeference georeference,
    Instant countedFrom,
    Instant start,
    Instant end,
    IntToDoubleFunction landShare,
    List<String> categories,
    List<String> parts,
    String version,
    boolean centreIsDerived,
    boolean takesOver,
    Consumer<String> warnings) {
  public Grid grid() {
    return georeference.grid();
  }

  /** From its start to its end. */
  public TimeSpan period() {
    return new TimeSpan(start, end);
  }

  /** One of the WRF files' attributes; NaN if there is none. */
  public double wrfNumber(String name) {
    return Optional.ofNullable(georeference.wrfAttributes().get(name))
        .map(value -> Attribute.of(value).number(0))
        .orElse(Double.NaN);
  }
}
