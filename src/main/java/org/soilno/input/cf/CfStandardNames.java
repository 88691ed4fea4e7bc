package org.soilno.input.cf;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.input.common.FieldUnits;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Variable;
import org.soilno.spi.Field;
import org.soilno.units.Units;

/**
 * Finds a field by its standard_name. Cloud, snow and porosity are not searched for. Schemes use
 * those whenever they are available, so finding them would change results without the user asking.
 */
final class CfStandardNames {
  private static final double HIGHEST_M = 10;
  private static final double DEEPEST_M = 0.1;

  /** Each field's standard names, in order of preference. */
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
                    .filter(v -> !v.name().matches("(?i).*(max|min|\\d{3}).*"))
                    .filter(v -> field == Field.RAIN || isAtTheGround(file, v))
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

  /**
   * Whether a variable is near the ground, or in the top soil. xarray attaches all of a file's
   * scalar levels to every variable. So if there is a height or depth, it decides, and other levels
   * are ignored.
   */
  private static boolean isAtTheGround(NcFile file, Variable variable) {
    List<Variable> levels =
        Stream.concat(
                variable.dimensions().stream().map(Dimension::name),
                Stream.of(variable.attributes().text("coordinates").split(" +", -1)))
            .flatMap(name -> file.header().find(name).stream())
            .filter(level -> level.rank() <= 1)
            .toList();
    boolean ofSoil = variable.attributes().text("standard_name").contains("soil");
    List<Variable> distances =
        levels.stream()
            .filter(
                level ->
                    (level.name() + level.attributes().text("standard_name"))
                        .contains(ofSoil ? "depth" : "height"))
            .toList();
    if (distances.isEmpty()) {
      return ofSoil || levels.stream().noneMatch(CfStandardNames::isAloft);
    }
    return distances.stream()
        .anyMatch(
            level ->
                Arrays.stream(file.doubles(level))
                    .map(Units.convert(level.units(), "m").orElse(Units.Conversion.NONE)::apply)
                    .anyMatch(metres -> Math.abs(metres) <= (ofSoil ? DEEPEST_M : HIGHEST_M)));
  }

  private static boolean isAloft(Variable level) {
    return level.attributes().text("standard_name").matches("atmosphere_.*|model_level_number")
        || level.units().matches("(?i)h?pa|m(illi)?bars?|mb");
  }
}
