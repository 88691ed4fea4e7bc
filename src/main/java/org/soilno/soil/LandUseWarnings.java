package org.soilno.soil;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;

/** Checks the chosen land-use table against the files, and reports where they disagree. */
final class LandUseWarnings {
  /**
   * A class is taken for water if more than this share of its area is in the model's water cells.
   */
  private static final double AT_SEA = 0.8;

  /**
   * Patterns for the broad kinds of land. Two names for the same class should match at least one
   * pattern in common.
   */
  private static final List<Pattern> KINDS =
      Stream.of(
              "crop|arable|agricult|cultivat|corn|wheat|cotton|soy|rice|orchard|vine",
              "tree|forest|wood|savanna",
              "grass|pasture|herb|savanna|hay|meadow",
              "shrub|scrub|heath",
              "urban|built|developed|artificial",
              "water|lake|ocean|\\bsea\\b",
              "\\bice|snow|glacier",
              "bare|barren|sparse|desert",
              "wetland|flood|marsh|mangrove|bog",
              "tundra|lichen|moss")
          .map(Pattern::compile)
          .toList();

  private LandUseWarnings() {}

  /** Warns if the map's flag_meanings and the table disagree on what kind of land a class is. */
  static void checkLegend(
      Settings settings,
      LandUseTable table,
      FileVariable map,
      List<Integer> classes,
      Domain domain) {
    String[] names = domain.attribute(map, "flag_meanings").orElse("").strip().split("\\s+", -1);
    String[] codes = domain.attribute(map, "flag_values").orElse("").strip().split("[\\s,]+", -1);
    for (int k = 0; k < names.length && names.length == codes.length; k++) {
      int stated = (int) Text.real(codes[k]).orElse(-1);
      // Classes above 127 may be listed as signed bytes.
      int code = stated < -1 ? stated + 256 : stated;
      Optional<String> ours =
          classes.contains(code) ? settings.find(table.className.element(code)) : Optional.empty();
      if (ours.isEmpty()) {
        continue;
      }
      List<Pattern> theirKinds = kindsOf(names[k]);
      List<Pattern> ourKinds =
          kindsOf(
              ours.get()
                  + " "
                  + settings.find(table.map.element(code)).map(Mix::toString).orElse(""));
      if (!theirKinds.isEmpty()
          && !ourKinds.isEmpty()
          && Collections.disjoint(theirKinds, ourKinds)) {
        domain.warn(
            ("%s calls its class %s '%s' in flag_meanings, but in the %s table it is '%s'. Check"
                    + " table in &land_use, or set map(%s) there.")
                .formatted(map, code, names[k], table.name, ours.get(), code));
        return;
      }
    }
  }

  private static List<Pattern> kindsOf(String name) {
    String words = name.toLowerCase(Locale.ROOT).replace('_', ' ');
    return KINDS.stream().filter(kind -> kind.matcher(words).find()).toList();
  }

  static void check(
      Settings settings,
      Setting<String> choice,
      LandUse landUse,
      Optional<LandUseTable> table,
      Map<Integer, Mix> mixes,
      Domain domain) {
    Optional<LandUseTable> own =
        LandUseTable.ALL.stream().filter(t -> t.isCalled(landUse.classification())).findFirst();
    int[] sea = sea(domain);
    List<Integer> flooded =
        mixes.keySet().stream()
            .filter(
                k ->
                    Collections.disjoint(
                            requireNonNull(mixes.get(k)).weights().keySet(),
                            List.of(Cover.WATER, "ice"))
                        && isWater(requireNonNull(landUse.fractions().get(k)), sea))
            .toList();
    if (own.isPresent() && table.isPresent() && !own.equals(table)) {
      InputException contradiction =
          settings.error(
              choice,
              ("is '%s', but the land use (%s) is in the classification %s%s. Remove the setting,"
                      + " unless the file is mislabelled; then use table = 'own'.")
                  .formatted(
                      table.get().name,
                      landUse.origin(),
                      landUse.classification(),
                      flooded.isEmpty()
                          ? ""
                          : ", whose water class " + flooded.get(0) + " would become land"));
      if (!flooded.isEmpty()) {
        throw contradiction;
      }
      domain.warn(String.valueOf(contradiction.getMessage()));
    }
    flooded.forEach(
        k ->
            domain.warn(
                ("%s has class %s where the weather model has water, but it is mapped to %s. If it"
                        + " is water, check table in &land_use, or set map(%s) = 'water'.")
                    .formatted(landUse.origin(), k, mixes.get(k), k)));
  }

  private static boolean isWater(float[] fraction, int[] sea) {
    double atSea = 0;
    boolean dominates = false;
    for (int cell : sea) {
      atSea += fraction[cell];
      dominates |= fraction[cell] > 0.5;
    }
    double all = 0;
    for (int cell = 0; dominates && cell < fraction.length && atSea > AT_SEA * all; cell++) {
      all += fraction[cell];
    }
    return dominates && atSea > AT_SEA * all;
  }

  private static int[] sea(Domain domain) {
    int[] sea = new int[domain.grid().cells()];
    int count = 0;
    for (int cell = 0; cell < sea.length; cell++) {
      sea[count] = cell;
      count += domain.isLand(cell) ? 0 : 1;
    }
    return Arrays.copyOf(sea, count);
  }
}
