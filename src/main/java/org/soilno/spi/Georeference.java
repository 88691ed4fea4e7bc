package org.soilno.spi;

import java.util.Map;
import java.util.Optional;

/**
 * A grid with what a writer needs to describe it. Internal to the host.
 *
 * @param projection reproduces the grid's coordinates; empty if none that we know does
 * @param header what goes into an I/O API header: MCIP's or GRIDDESC's figures, else the projection
 * @param name the I/O API's name for the grid
 * @param wrfAttributes the global attributes of the WRF files, if that is what the weather is
 */
public record Georeference(
    Grid grid,
    Optional<Projection> projection,
    Optional<Projection> header,
    String name,
    Map<String, Object> wrfAttributes) {
  public Georeference cut(Window w) {
    return new Georeference(
        w.cut(grid),
        projection.map(p -> p.shifted(w.column(), w.row())),
        header.map(p -> p.shifted(w.column(), w.row())),
        name,
        wrfAttributes);
  }
}
