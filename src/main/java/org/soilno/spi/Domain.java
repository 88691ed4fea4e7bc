package org.soilno.spi;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * What a host knows of the ground. Arrays run over the whole grid, row by row from the south-west.
 */
public interface Domain {
  Grid grid();

  /** The weather model's own land use. */
  LandUse landUse();

  /** A cell's area on the map, with no map factor. */
  default double nominalAreaM2(int cell) {
    return grid().areaM2()[cell];
  }

  /** Whether the weather model has land in a cell. */
  default boolean isLand(int cell) {
    return true;
  }

  /**
   * A map's mean over each cell, converted to {@code unit}: "kg ha-1 yr-1" or "1". A cell that is
   * not {@code needed} may lack data, and is then 0.
   */
  default float[] amounts(FileVariable map, String unit, IntPredicate needed) {
    throw noFiles(map.file());
  }

  /** How many layers a map has, such as 12 for months. */
  default int layerCount(FileVariable map) {
    return 1;
  }

  /**
   * One layer, from 0, of a map that must have so many. Twelve are months, from January. The unit
   * is one of {@link #amounts}, or empty for the values as stored.
   */
  default float[] regridded(
      FileVariable map, int layer, int layers, Pooling pooling, String unit, IntPredicate needed) {
    return amounts(map, unit, needed);
  }

  /**
   * For each wanted cell, the nearest of a map's values that is a class; NaN if none is near. The
   * user is told.
   */
  default float[] nearestClass(FileVariable map, IntPredicate wanted, IntPredicate isClass) {
    float[] none = new float[grid().cells()];
    Arrays.fill(none, Float.NaN);
    return none;
  }

  /** The share of each cell that each class of a map covers. Cells without data have none. */
  default LandUse classes(FileVariable map) {
    throw noFiles(map.file());
  }

  /** The largest value anywhere in a map, which can tell one numbering of classes from another. */
  default double largest(FileVariable map) {
    return classes(map).fractions().keySet().stream().mapToInt(code -> code).max().orElse(0);
  }

  /** The layers of a variable on the model grid, as stored; missing values are NaN. */
  default float[][] layers(FileVariable variable) {
    throw noFiles(variable.file());
  }

  /** An attribute of a variable, or of the file if the variable's name is empty. */
  default Optional<String> attribute(FileVariable variable, String name) {
    throw noFiles(variable.file());
  }

  /**
   * The run's cold start, its first step that is written, and its last; empty if the host does not
   * know them.
   */
  default List<Instant> clock() {
    return List.of();
  }

  /** Tells the user something that does not stop the run. */
  void warn(String message);

  private static InputException noFiles(Path file) {
    return new InputException(file + ": this host reads no files. Give a number in its place.");
  }
}
