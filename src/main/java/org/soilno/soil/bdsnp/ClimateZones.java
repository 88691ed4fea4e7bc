package org.soilno.soil.bdsnp;

import java.util.Arrays;
import java.util.List;
import org.soilno.soil.Cover;
import org.soilno.soil.Land;
import org.soilno.soil.numerics.Lanes;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.PerCell;

/** Each cell's main Köppen zone, from 'A' to 'E'. */
final class ClimateZones {
  private ClimateZones() {}

  static char[] of(Land land, Cover cover) {
    Grid grid = land.domain().grid();
    char[] zones = new char[grid.cells()];
    PerCell<Character> given = land.settings().find(BdsnpSettings.CLIMATE_ZONE).orElse(null);
    if (given instanceof PerCell.Mapped<Character> mapped) {
      fromMap(land.domain(), mapped.map(), cover, zones);
    } else if (given instanceof PerCell.Uniform<Character> uniform) {
      Arrays.fill(zones, uniform.value());
    } else {
      land.domain()
          .warn(
              "bdsnp has no climate_zone, so zones follow latitude alone and no soil is arid. Set"
                  + " it in &bdsnp to a Köppen letter or a map.");
      for (int cell = 0; cell < zones.length; cell++) {
        double lat = Math.abs(grid.latitude()[cell]);
        zones[cell] = lat < 23.5 ? 'A' : lat < 45 ? 'C' : lat < 66.5 ? 'D' : 'E';
      }
    }
    return zones;
  }

  /** The zone that covers most of each cell. */
  private static void fromMap(Domain domain, FileVariable map, Cover cover, char[] zones) {
    List<String> codes =
        List.of(domain.attribute(map, "flag_values").orElse("1 2 3 4 5").split("[\\s,]+", -1));
    List<String> names =
        List.of(domain.attribute(map, "flag_meanings").orElse("A B C D E").split("\\s+", -1));
    float[][] shares = new float[5][zones.length];
    domain
        .classes(map)
        .fractions()
        .forEach(
            (code, fraction) -> {
              int at = codes.indexOf(code.toString());
              if (at >= 0
                  && at < names.size()
                  && names.get(at).matches("[A-E]([fmwsWSTF][abcdhk]?)?(_.*)?")) {
                float[] share = shares[names.get(at).charAt(0) - 'A'];
                Lanes.addScaled(share, 1, fraction, share);
              } else if (code != 0 && at < 0) {
                throw new InputException(
                    map
                        + " holds the class "
                        + code
                        + ". Use 1 to 5 for zones A to E, or name the classes (Af, BWh and so on)"
                        + " in flag_values and flag_meanings.");
              }
            });
    for (int cell = 0; cell < zones.length; cell++) {
      int best = 0;
      for (int zone = 1; zone < shares.length; zone++) {
        best = shares[zone][cell] > shares[best][cell] ? zone : best;
      }
      if (shares[best][cell] == 0 && cover.landShare(cell) > 0) {
        throw new InputException(
            map
                + " has no zone at "
                + domain.grid().place(cell)
                + ", where there is land. Fill the map's gaps, as 'cdo setmisstonn' does.");
      }
      zones[cell] = (char) ('A' + best);
    }
  }
}
