package org.soilno.soil;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.spi.Domain;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.ValueType;

/** The land-use classes that occur in a domain, each with its soil categories. */
final class LandClasses {
  static final SettingGroup GROUP =
      new SettingGroup(
          "land_use", "How land-use classes become soil categories. All of it is optional.");

  private static final String OWN = "own";
  private static final Setting<String> TABLE =
      GROUP.add(
          "table",
          ValueType.oneOf(
              Stream.concat(LandUseTable.ALL.stream().map(t -> t.name), Stream.of(OWN)).toList()),
          "",
          "The classification. Unset: the one that the file's attributes name. With 'own', only"
              + " your map entries count.");
  private static final Setting<Mix> MAP =
      GROUP.array("map", Mix.TYPE, "", "A class's soil categories, in place of the table's.");

  private final Settings settings;
  private final LandUse landUse;
  private final Optional<LandUseTable> table;
  private final Map<Integer, Mix> mixes = new TreeMap<>();

  LandClasses(Settings settings, Domain domain) {
    this.settings = settings;
    landUse = domain.landUse();
    table = chooseTable();
    // An override of a class that does not occur here is still in effect.
    settings.indices(MAP).forEach(k -> settings.get(MAP.element(k)));
    landUse
        .fractions()
        .forEach(
            (k, fraction) ->
                mixes.put(
                    k,
                    settings
                        .find(MAP.element(k))
                        .or(() -> table.flatMap(t -> settings.find(t.map.element(k))))
                        .orElseThrow(() -> unmapped(k, fraction, domain.grid()))));
  }

  private Optional<LandUseTable> chooseTable() {
    Optional<String> named = settings.find(TABLE);
    Optional<LandUseTable> found =
        LandUseTable.ALL.stream()
            .filter(
                t ->
                    named.isPresent()
                        ? t.name.equals(named.get())
                        : t.isCalled(landUse.classification()))
            .findFirst();
    if (named.isEmpty()
        && found.isEmpty()
        && !settings.indices(MAP).containsAll(landUse.fractions().keySet())) {
      throw new InputException(
          landUse.origin()
              + (landUse.classification().isEmpty()
                  ? " does not name its classification"
                  : " is in the classification '"
                      + landUse.classification()
                      + "', which has no table here")
              + ". Set table in &land_use to "
              + TABLE.type().description()
              + ", or map every class there.");
    }
    return found;
  }

  private InputException unmapped(int landClass, float[] fraction, Grid grid) {
    int cell =
        IntStream.range(0, fraction.length).filter(i -> fraction[i] > 0).findFirst().orElse(0);
    return new InputException(
        landUse.origin()
            + " has class "
            + landClass
            + " at "
            + grid.place(cell)
            + ", which "
            + table.map(t -> "the " + t.name + " table").orElse("your table")
            + " does not map. Add it to &land_use, such as map("
            + landClass
            + ") = 'grassland'.");
  }

  Cover cover(int cells) {
    Map<String, float[]> fractions = new TreeMap<>(Comparator.comparing(Cover.CATEGORIES::indexOf));
    mixes.forEach(
        (k, mix) ->
            mix.weights()
                .forEach(
                    (category, weight) ->
                        Cover.addScaled(
                            fractions.computeIfAbsent(category, c -> new float[cells]),
                            fraction(k),
                            weight.floatValue())));
    return new Cover(cells, fractions);
  }

  private float[] fraction(int landClass) {
    return requireNonNull(landUse.fractions().get(landClass));
  }

  /** Each class with its share of the domain and its categories. */
  List<String> describe(Grid grid) {
    double total = Arrays.stream(grid.areaM2()).sum();
    List<List<String>> rows = new ArrayList<>();
    mixes.forEach(
        (k, mix) ->
            rows.add(
                List.of(
                    k.toString(),
                    table.flatMap(t -> settings.find(t.className.element(k))).orElse(""),
                    Text.percent(Cover.areaM2(fraction(k), grid.areaM2()), total),
                    mix.toString())));
    List<String> lines =
        new ArrayList<>(
            List.of(
                "Land use: "
                    + landUse.origin()
                    + ", by "
                    + table.map(t -> "the " + t.name + " table").orElse("your own table")));
    lines.addAll(Text.table(rows));
    return lines;
  }
}
