package org.soilno.input.maps;

import java.time.Month;
import java.util.Optional;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.units.Units;

/** Reads a map's units. */
final class MapUnits {

  private MapUnits() {}

  /**
   * The factor from a map's stated units to {@code unit}, which is one that {@link
   * Domain#regridded} accepts. It is 1 if the map states no units.
   */
  static double factor(FileVariable map, String stated, String unit, Optional<Month> month) {
    if (unit.isEmpty() || stated.isEmpty()) {
      return 1;
    }
    if (unit.equals("1")) {
      return Units.toFraction(stated)
          .orElseThrow(
              () ->
                  new InputException(
                      map + " is in '" + stated + "', but a factor has no units. Set them to '1'."))
          .scale();
    }
    double perYear = month.map(m -> 365.0 / m.length(false)).orElse(1.0);
    boolean perMonth =
        month.isPresent() && stated.matches("(?i)(.*[^a-z])?(mon?|months?)([^a-z].*)?");
    // A unit with no time, such as kg N ha-1, is read as the amount for the year. In a monthly map
    // it is the amount for that month.
    return Units.toKgN(stated, "/ha/yr")
        .map(rate -> rate.scale() * (perMonth ? perYear / 12 : 1))
        .or(() -> Units.toKgN(stated, "/ha").map(amount -> amount.scale() * perYear))
        .orElseThrow(
            () ->
                new InputException(
                    ("%s is in '%s'. Give it as nitrogen per area, and say so in its units"
                            + " attribute, such as 'kg N ha-1 yr-1'. Capitals count: mg is a"
                            + " milligram, and Mg a tonne.")
                        .formatted(map, stated)));
  }
}
