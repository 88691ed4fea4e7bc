package org.soilno.input.common;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.PlaneReader;
import org.soilno.netcdf.cf.PointView;
import org.soilno.spi.Field;
import org.soilno.spi.Georeference;
import org.soilno.spi.LandUse;
import org.soilno.spi.Setting;
import org.soilno.spi.Window;

/** How one kind of weather file names and arranges its contents. */
public interface WeatherFormat {
  /** The kind's name, for messages. */
  String name();

  boolean recognises(NcFile file);

  /** Opens one of this kind's files. */
  default NcFile open(Path path) {
    return PointView.of(NcFile.open(path));
  }

  /** The setting with which the user can give a number or a map to replace a field. */
  default Setting<FieldSource> source(Field field) {
    return requireNonNull(CfSettings.NAMES.get(field));
  }

  /** Whether that setting may also name the field's variable or column. */
  default boolean takesNames() {
    return false;
  }

  /**
   * Checks the values themselves, for each field from its time in {@code from} until {@code to}.
   * Returns lines that tell the user how a table was read.
   */
  default List<String> requireValues(
      Map<Field, Instant> from, Instant to, Consumer<String> warnings) {
    return List.of();
  }

  /** How the stored rain accumulates, if the user has said. */
  default Optional<Accumulation> declaredRain() {
    return Optional.empty();
  }

  /** Whether the rain looks like ERA5's, in which each value covers one hour. */
  default boolean looksLikeEra5(FieldDefinition rain, NcFile file) {
    return false;
  }

  /**
   * The numbers that identify the grid, starting with "columns" and "rows". All files of a run must
   * agree on them.
   */
  Map<String, Double> signature(NcFile file);

  /** Each record's time as stamped; none for a file of static fields. */
  List<Instant> times(NcFile file);

  /** Whether fields may have times of their own, and so come in separate files. */
  default boolean hasOwnTimeAxes() {
    return false;
  }

  /** The record times of a field with its own time axis. Empty if it uses the file's times. */
  default Optional<List<RecordTime>> stamps(Field field, FieldDefinition definition, NcFile file) {
    return Optional.empty();
  }

  /** When the model run that wrote the file began, if the file says. */
  default Optional<Instant> runStart(NcFile file) {
    return Optional.empty();
  }

  /**
   * For a file of one record, the time from which that record's {@code time} is counted. cdo writes
   * a forecast's start there, and nowhere else. It serves only to tell overlapping forecasts apart.
   */
  default Optional<Instant> stepOrigin(NcFile file, Instant time) {
    return Optional.empty();
  }

  /** The variables that a field is looked for in, for messages. */
  String usualVariables(Field field);

  /**
   * How to read a field from this file, if it holds it.
   *
   * @throws InputException if it holds the field in a form that cannot be used
   */
  Optional<FieldDefinition> definition(Field field, NcFile file);

  /** Whether a definition's variables were found only by their standard names. */
  default boolean isByStandardName(Field field, FieldDefinition definition) {
    return false;
  }

  /** Where a stored plane's values go in the grid. */
  default PlaneReader planeReader(NcFile file) {
    Map<String, Double> signature = signature(file);
    return new PlaneReader(
        Window.whole(
            requireNonNull(signature.get("columns")).intValue(),
            requireNonNull(signature.get("rows")).intValue()));
  }

  /**
   * The grid and its projection. {@code referenceLatitude} gives MCIP's wrf_lc_ref_lat. Call it
   * only if the projection needs it, so that an unused setting is reported.
   */
  Georeference georeference(
      StaticFields fields, Supplier<Optional<Double>> referenceLatitude, Consumer<String> warnings);

  LandUse landUse(StaticFields fields, Consumer<String> warnings);

  /** 1 where the model has land and 0 where it has water, if the files say. */
  default Optional<float[]> landMask(StaticFields fields) {
    return Optional.empty();
  }

  /**
   * Whether the file is a model's initial state. If there is other weather, it is used only as a
   * grid file.
   */
  default boolean isInitialState(NcFile file) {
    return false;
  }

  /** Whether cells with no value in the first record are sea. Otherwise they are an error. */
  default boolean masksSea() {
    return false;
  }

  /**
   * Whether the grid is already that of the air quality model, so that btrim and the window do not
   * apply.
   */
  default boolean isTrimmed() {
    return false;
  }
}
