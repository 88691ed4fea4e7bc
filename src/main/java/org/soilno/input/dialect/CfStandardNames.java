package org.soilno.input.dialect;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.netcdf.Dimension;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.Variable;
import org.soilno.spi.Field;

/**
 * Finds a field by its standard_name. Cloud, snow and porosity are left out: a scheme uses them
 * whenever they are there, so finding them would change a case's results unasked.
 */
final class CfStandardNames {
  private static final double HIGHEST_M = 10;

  /** The best first. */
  private static final Map<Field, List<String>> NAMES =
      Map.of(
          Field.AIR_TEMPERATURE, List.of("air_temperature"),
          Field.RAIN,
              List.of(
                  "precipitation_flux",
                  "lwe_precipitation_rate",
                  "precipitation_amount",
                  "lwe_thickness_of_precipitation_amount",
                  "rainfall_flux",
                  "rainfall_rate",
                  "rainfall_amount",
                  "thickness_of_rainfall_amount"),
          Field.SOIL_TEMPERATURE, List.of("soil_temperature"),
          Field.SOIL_MOISTURE, List.of("volume_fraction_of_condensed_water_in_soil"),
          Field.LEAF_AREA, List.of("leaf_area_index"),
          Field.WIND_SPEED, List.of("wind_speed"),
          Field.SHORTWAVE,
              List.of(
                  "surface_downwelling_shortwave_flux_in_air",
                  "surface_downwelling_shortwave_flux"));

  private CfStandardNames() {}

  /** Empty if no variable has the name, or if several have: the user must then choose. */
  static Optional<Variable> find(Field field, NcFile file) {
    return NAMES.getOrDefault(field, List.of()).stream()
        .map(
            name ->
                file.header().variables().stream()
                    .filter(v -> v.attributes().text("standard_name").equals(name))
                    .filter(v -> !v.attributes().text("cell_methods").matches(".*(max|min)imum.*"))
                    .filter(v -> !isAloft(file, v))
                    .filter(
                        v ->
                            field == Field.RAIN
                                || FieldUnits.conversion(field, v.units()).isPresent())
                    .toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0));
  }

  /** Whether a variable is on pressure or model levels, or high above the ground. */
  private static boolean isAloft(NcFile file, Variable variable) {
    return Stream.concat(
            variable.dimensions().stream().map(Dimension::name),
            Stream.of(variable.attributes().text("coordinates").split(" +", -1)))
        .flatMap(name -> file.header().find(name).stream())
        .anyMatch(
            level -> {
              String kind = level.attributes().text("standard_name");
              return kind.startsWith("atmosphere_")
                  || kind.equals("model_level_number")
                  || level.units().matches("(?i)h?pa|m(illi)?bars?|mb")
                  || ((kind.equals("height") || level.name().startsWith("height"))
                      && level.rank() <= 1
                      && Arrays.stream(file.doubles(level)).anyMatch(metres -> metres > HIGHEST_M));
            });
  }
}
