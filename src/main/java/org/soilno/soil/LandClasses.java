package org.soilno.soil;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.numerics.Lanes;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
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
  static final Setting<FileVariable> FILE =
      GROUP.add(
          "file",
          ValueType.fileVariable(),
          "",
          "A map of classes to use in place of the model's own land use.");
  private static final Setting<String> MISSING =
      GROUP.add(
          "missing",
          ValueType.oneOf("error", "water"),
          "error",
          "",
          "Gaps in that map count as water. With 'error', a gap over more than half of a cell of"
              + " the model's land takes the nearest class (map_fill_km) or stops the run.");
  private static final Setting<Mix> MAP =
      GROUP.array("map", Mix.TYPE, "", "A class's soil categories, in place of the table's.");

  /** The host declares this setting as plain text. Here it is read as a mix of soil categories. */
  private static final Setting<Mix> STATION_COVER =
      new SettingGroup("station", "")
          .add(
              "cover",
              Mix.TYPE,
              "",
              "The soil categories around the station, such as 'grassland'.");

  /** The class number given to the parts of a cell where the map has no data. */
  private static final int NO_DATA = Integer.MAX_VALUE;

  private final Settings settings;
  private final LandUse landUse;
  private final Optional<LandUseTable> table;
  private final Map<Integer, Mix> mixes = new TreeMap<>();

  LandClasses(Settings settings, Domain domain) {
    this.settings = settings;
    Optional<FileVariable> file = settings.find(FILE);
    LandUse stated = file.map(domain::classes).orElseGet(domain::landUse);
    table = chooseTable(stated);
    file.ifPresent(
        map ->
            table.ifPresent(
                chosen ->
                    LandUseWarnings.checkLegend(
                        settings, chosen, map, classesOfTheTable(stated), domain)));
    landUse = file.isPresent() ? withoutGaps(file.get(), stated, domain) : stated;
    // Mark all the user's map entries as read, so that none is reported as ignored when its class
    // does not occur here.
    settings.indices(MAP).forEach(k -> settings.get(MAP.element(k)));
    landUse
        .fractions()
        .forEach(
            (k, fraction) ->
                mixes.put(
                    k,
                    k == NO_DATA
                        ? new Mix(Map.of(Cover.WATER, 1.0))
                        : settings
                            .find(MAP.element(k))
                            .or(
                                () ->
                                    Optional.of(k)
                                        .filter(code -> code == LandUse.STATION)
                                        .map(code -> settings.get(STATION_COVER)))
                            .or(() -> table.flatMap(t -> settings.find(t.map.element(k))))
                            .orElseThrow(() -> unmapped(k, fraction, domain.grid()))));
    LandUseWarnings.check(settings, TABLE, landUse, table, mixes, domain);
  }

  /** The classes that occur in the map, without those that the user mapped in {@code &land_use}. */
  private List<Integer> classesOfTheTable(LandUse stated) {
    return stated.fractions().keySet().stream()
        .filter(k -> !settings.isSet(MAP.element(k)))
        .toList();
  }

  private boolean isGap(int landClass) {
    return !settings.isSet(MAP.element(landClass))
        && table
            .filter(t -> !settings.isSet(t.map.element(landClass)))
            .flatMap(t -> settings.find(t.gap.element(landClass)))
            .orElse(false);
  }

  /**
   * Turns the map's gaps into water. The exception is a cell of the model's land that is more than
   * half gap, unless {@code missing} is 'water'. Its gap takes the nearest class, or stops the run.
   */
  private LandUse withoutGaps(FileVariable file, LandUse map, Domain domain) {
    boolean allowed = settings.get(MISSING).equals("water");
    float[] gaps = new float[domain.grid().cells()];
    Arrays.fill(gaps, 1);
    Map<Integer, float[]> fractions = new TreeMap<>(map.fractions());
    fractions.keySet().removeIf(this::isGap);
    fractions.values().forEach(fraction -> Lanes.addScaled(gaps, -1, fraction, gaps));
    IntPredicate lacksLand = cell -> gaps[cell] > 0.5 && domain.isLand(cell) && !allowed;
    // If the weather has no water cells, a gap could be open sea, so it is not filled from nearby
    // land.
    boolean hasCoast = IntStream.range(0, gaps.length).anyMatch(cell -> !domain.isLand(cell));
    float[] nearest =
        hasCoast && IntStream.range(0, gaps.length).anyMatch(lacksLand)
            ? domain.nearestClass(file, lacksLand, code -> !isGap(code))
            : new float[0];
    for (int cell = 0; cell < gaps.length; cell++) {
      if (lacksLand.test(cell)) {
        if (!hasCoast || Float.isNaN(nearest[cell])) {
          throw new InputException(
              ("%s has no data at %s. Fill the map, %sor set missing = 'water' in &land_use if its"
                      + " gaps are sea.")
                  .formatted(
                      map.origin(),
                      domain.grid().place(cell),
                      hasCoast ? "raise map_fill_km in &run, " : ""));
        }
        fractions
                .computeIfAbsent(Math.round(nearest[cell]), code -> new float[gaps.length])[cell] +=
            gaps[cell];
        gaps[cell] = 0;
      }
      if (gaps[cell] > 2e-3) {
        fractions.putIfAbsent(NO_DATA, gaps);
      } else {
        gaps[cell] = 0;
      }
    }
    return new LandUse(map.classification(), map.origin(), fractions);
  }

  private Optional<LandUseTable> chooseTable(LandUse landUse) {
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
        && !settings
            .indices(MAP)
            .containsAll(landUse.fractions().headMap(LandUse.STATION).keySet())) {
      throw new InputException(
          "%s%s. Set table in &land_use to %s, or map every class there."
              .formatted(
                  landUse.origin(),
                  landUse.classification().isEmpty()
                      ? " does not name its classification"
                      : " is in the classification '"
                          + landUse.classification()
                          + "', which has no table here",
                  TABLE.type().description()));
    }
    return found;
  }

  private InputException unmapped(int landClass, float[] fraction, Grid grid) {
    int cell =
        IntStream.range(0, fraction.length).filter(i -> fraction[i] > 0).findFirst().orElse(0);
    return new InputException(
        ("%s has class %s at %s, which %s does not map. Say what it is in &land_use: map(%s) ="
                + " 'water' if it is sea, a lake or no data; else one of %s.")
            .formatted(
                landUse.origin(),
                landClass,
                grid.place(cell),
                table.map(t -> "the " + t.name + " table").orElse("your table"),
                landClass,
                String.join(", ", Cover.CATEGORIES.subList(1, Cover.CATEGORIES.size()))));
  }

  Cover cover(int cells, boolean refined) {
    Map<String, float[]> fractions = new TreeMap<>(LandClasses::inTheOrderOfCategories);
    mixes.forEach(
        (k, mix) -> {
          Optional<String> kind =
              table
                  .filter(
                      t ->
                          refined
                              && !settings.isSet(MAP.element(k))
                              && !settings.isSet(t.map.element(k)))
                  .flatMap(t -> settings.find(t.biome.element(k)));
          kind.map(name -> Map.of(name, 1.0))
              .orElse(mix.weights())
              .forEach(
                  (category, weight) -> {
                    float[] sum = fractions.computeIfAbsent(category, c -> new float[cells]);
                    Lanes.addScaled(sum, weight.floatValue(), fraction(k), sum);
                  });
        });
    return new Cover(cells, fractions);
  }

  private static int inTheOrderOfCategories(String a, String b) {
    int order = Cover.CATEGORIES.indexOf(a) - Cover.CATEGORIES.indexOf(b);
    return order == 0 ? a.compareTo(b) : order;
  }

  private float[] fraction(int landClass) {
    return requireNonNull(landUse.fractions().get(landClass));
  }

  String origin() {
    return "Land use: %s, by %s"
        .formatted(
            landUse.origin(), table.map(t -> "the " + t.name + " table").orElse("your own table"));
  }

  /** Each class with its share of the domain and its categories. */
  List<String> describe(Grid grid) {
    double total = Arrays.stream(grid.areaM2()).sum();
    List<List<String>> rows = new ArrayList<>();
    mixes.forEach(
        (k, mix) ->
            rows.add(
                List.of(
                    k == NO_DATA ? "no data" : k == LandUse.STATION ? "cover" : k.toString(),
                    table.flatMap(t -> settings.find(t.className.element(k))).orElse(""),
                    Text.percent(Cover.areaM2(fraction(k), grid.areaM2()), total),
                    mix.toString())));
    List<String> lines = new ArrayList<>(List.of(origin()));
    lines.addAll(Text.table(rows));
    return lines;
  }
}
