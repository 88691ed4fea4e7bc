package org.soilno.input.station;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.soilno.spi.Field;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;

/** What a station's file shows of the {@code &station} group that it needs. */
public final class StationSurvey {
  /**
   * A setting; if it is not {@code known}, the value is only an example, and the user must give it.
   */
  public record Finding(String key, Object value, String remark, boolean known) {}

  private StationSurvey() {}

  public static List<Finding> of(Path file, Settings settings) {
    StationTable table = new StationTable(file, settings);
    List<Finding> found = new ArrayList<>();
    for (String key : List.of("latitude", "longitude")) {
      found.add(
          new Finding(
              key,
              table.titled(key).orElse(0),
              "south and west are negative",
              table.titled(key).isPresent()));
    }
    found.add(
        new Finding("cover", "grassland", "or a mix, such as '0.7 corn + 0.3 pasture'", false));
    if (!table.namesZone()) {
      found.add(new Finding("utc_offset_hours", 0, "the file's clock minus UTC", false));
    }
    found.add(new Finding("time", table.timeHeaders(), "", true));
    table
        .columns()
        .forEach(
            (field, column) -> {
              found.add(new Finding(column.name(), table.sheet.header(column), "", true));
              if (StationSettings.UNITS.containsKey(field)
                  && table.statedUnits(field).stream()
                      .allMatch(unit -> StationSeries.conversion(field, unit, 3600).isEmpty())) {
                double most =
                    table.rows.stream()
                        .mapToDouble(row -> table.sheet.value(row, column))
                        .filter(value -> value < 2000)
                        .max()
                        .orElse(0);
                found.add(
                    new Finding(
                        column.name() + "_units",
                        likelyUnit(field, most),
                        "CHECK: the file names none; its values reach " + Text.number(most, 4),
                        true));
              }
            });
    found.add(
        new Finding(
            "fill_gaps_hours",
            24,
            "gaps up to this long are interpolated, and counted aloud",
            true));
    return found;
  }

  private static String likelyUnit(Field field, double most) {
    return switch (field) {
      case AIR_TEMPERATURE, SOIL_TEMPERATURE -> most > 170 ? "K" : most > 65 ? "F" : "C";
      case SOIL_MOISTURE -> most > 1 ? "%" : field.unit();
      case SHORTWAVE -> most < 6 ? "MJ m-2" : field.unit();
      default -> StationSeries.usualUnit(field);
    };
  }
}
