package org.soilno.soil.bdsnp;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.soilno.numerics.Lanes;
import org.soilno.soil.Cover;
import org.soilno.soil.Land;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.PerCell;
import org.soilno.spi.Text;

/** Each cell's main Köppen zone, from 'A' to 'E'. */
final class ClimateZones {
  private static final char NONE = ' ';

  /**
   * For each legend, the main zone of class 1, 2 and so on. Kottek and Rubel's last class is the
   * ocean.
   */
  private static final Map<String, String> LEGENDS =
      Map.of(
          "zones", "ABCDE",
          "beck", "AAABBBBCCCCCCCCCDDDDDDDDDDDDEE",
          "kottek", "AAAABBBBCCCCCCCCCDDDDDDDDDDDDEE" + NONE);

  private ClimateZones() {}

  static char[] of(Land land, Cover cover) {
    Grid grid = land.domain().grid();
    char[] zones = new char[grid.cells()];
    PerCell<Character> given = land.settings().find(BdsnpSettings.CLIMATE_ZONE).orElse(null);
    if (given instanceof PerCell.Mapped<Character> mapped) {
      fromMap(land.domain(), mapped.map(), legend(land, mapped.map()), cover, zones);
    } else if (given instanceof PerCell.Uniform<Character> uniform) {
      Arrays.fill(zones, uniform.value());
    } else {
      land.domain()
          .warn(
              "bdsnp has no climate_zone, so zones follow latitude alone and no soil is arid. Set"
                  + " it in &bdsnp to a Köppen letter or a map.");
      for (int cell = 0; cell < zones.length; cell++) {
        zones[cell] = byLatitude(grid.latitude()[cell]);
      }
    }
    return zones;
  }

  /** The zone that covers most of each cell. */
  private static void fromMap(
      Domain domain, FileVariable map, Map<Integer, Character> legend, Cover cover, char[] zones) {
    float[][] shares = new float[5][zones.length];
    domain
        .classes(map)
        .fractions()
        .forEach(
            (code, fraction) -> {
              char zone = legend.getOrDefault(code, NONE);
              if (zone != NONE) {
                Lanes.addScaled(shares[zone - 'A'], 1, fraction, shares[zone - 'A']);
              } else if (code != 0 && !legend.containsKey(code)) {
                throw unknown(map, code);
              }
            });
    for (int cell = 0; cell < zones.length; cell++) {
      int best = 0;
      for (int zone = 1; zone < shares.length; zone++) {
        best = shares[zone][cell] > shares[best][cell] ? zone : best;
      }
      zones[cell] =
          shares[best][cell] == 0 && cover.landShare(cell) > 0 ? NONE : (char) ('A' + best);
    }
    if (new String(zones).indexOf(NONE) >= 0) {
      fillGaps(domain, map, legend, cover, zones);
    }
  }

  /** The legend that the user chose. Otherwise the one in the map's attributes, or else a guess. */
  private static Map<Integer, Character> legend(Land land, FileVariable map) {
    Domain domain = land.domain();
    Optional<String> chosen = land.settings().find(BdsnpSettings.CLIMATE_LEGEND);
    Optional<String> meanings = domain.attribute(map, "flag_meanings");
    Map<Integer, Character> legend = new HashMap<>();
    if (chosen.isPresent() || meanings.isEmpty()) {
      String zones =
          requireNonNull(LEGENDS.get(chosen.orElseGet(() -> likeliestLegend(domain, map))));
      IntStream.range(0, zones.length()).forEach(k -> legend.put(k + 1, zones.charAt(k)));
      return legend;
    }
    String[] names = meanings.get().strip().split("[\\s,]+", -1);
    String[] codes =
        domain.attribute(map, "flag_values").orElse("1 2 3 4 5").strip().split("[\\s,]+", -1);
    for (int k = 0; k < Math.min(names.length, codes.length); k++) {
      legend.put((int) Text.real(codes[k]).orElse(0), zoneCalled(names[k]));
    }
    if (legend.values().stream().allMatch(zone -> zone == NONE)) {
      throw new InputException(
          map
              + " has flag_meanings that are no Köppen classes, such as Af or BWh. Write those, or"
              + " set climate_legend in &bdsnp to 'zones', 'beck' or 'kottek'.");
    }
    return legend;
  }

  private static char zoneCalled(String name) {
    return name.matches("(?i)[A-E]([fmwst][abcdhk]?)?(_.*)?")
        ? Character.toUpperCase(name.charAt(0))
        : NONE;
  }

  /**
   * Guesses the legend from the largest class, and warns. The guess can be wrong, above all for a
   * regional map.
   */
  private static String likeliestLegend(Domain domain, FileVariable map) {
    long largest = Math.round(domain.largest(map));
    if (largest > 32) {
      throw unknown(map, largest);
    }
    String likeliest = largest > 30 ? "kottek" : largest > 5 ? "beck" : "zones";
    domain.warn(
        ("%s has classes up to %s and no legend, so it is read as '%s', which may be wrong. Set"
                + " climate_legend in &bdsnp: 'zones' is 1 to 5 for A to E, 'beck' the 30 classes"
                + " of Beck et al. (2018), and 'kottek' the 32 of Kottek and Rubel.")
            .formatted(map, largest, likeliest));
    return likeliest;
  }

  private static InputException unknown(FileVariable map, long code) {
    return new InputException(
        ("%s holds the class %s, which its legend lacks. climate_legend in &bdsnp may be 'zones' (1"
                + " to 5), 'beck' (1 to 30) or 'kottek' (1 to 32). Name any other classes (Af, BWh"
                + " and so on) in flag_values and flag_meanings.")
            .formatted(map, code));
  }

  private static char byLatitude(double latitude) {
    double lat = Math.abs(latitude);
    return lat < 23.5 ? 'A' : lat < 45 ? 'C' : lat < 66.5 ? 'D' : 'E';
  }

  private static void fillGaps(
      Domain domain, FileVariable map, Map<Integer, Character> legend, Cover cover, char[] zones) {
    float[] nearest =
        domain.nearestClass(
            map, cell -> zones[cell] == NONE, code -> legend.getOrDefault(code, NONE) != NONE);
    int islands = 0;
    for (int cell = 0; cell < zones.length; cell++) {
      if (!Float.isNaN(nearest[cell])) {
        zones[cell] = legend.getOrDefault(Math.round(nearest[cell]), NONE);
      } else if (zones[cell] == NONE
          && cover.landShare(cell) > 0.5
          && Math.abs(domain.grid().latitude()[cell]) < 60) {
        throw new InputException(
            ("%s has no zone at %s, where there is land, nor near it. Raise map_fill_km in &run, or"
                    + " fill the map's gaps, as 'cdo setmisstonn' does.")
                .formatted(map, domain.grid().place(cell)));
      } else if (zones[cell] == NONE) {
        zones[cell] = byLatitude(domain.grid().latitude()[cell]);
        islands++;
      }
    }
    if (islands > 0) {
      domain.warn(
          "%s has no zone near %s cells of islands or polar land. Theirs follow latitude."
              .formatted(map, islands));
    }
  }
}
