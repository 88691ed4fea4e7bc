package org.soilno.soil;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.soilno.numerics.Lanes;

/** The share of each cell that each category covers. Only categories that occur are listed. */
public final class Cover {
  static final String WATER = "water";

  /** The soil categories that land-use tables map to. */
  public static final List<String> CATEGORIES =
      List.of(
          WATER,
          "ice",
          "urban",
          "barren",
          "shrubland",
          "tundra",
          "wetland",
          "grassland",
          "pasture",
          "savanna",
          "woodland",
          "deciduous_forest",
          "coniferous_forest",
          "evergreen_broadleaf_forest",
          "cropland",
          "corn",
          "wheat",
          "cotton",
          "soybean",
          "rice");

  /** The categories that get fertiliser. */
  public static final List<String> CROPS =
      CATEGORIES.subList(CATEGORIES.indexOf("cropland"), CATEGORIES.size());

  /** Kinds of cover that the categories do not tell apart. */
  public static final List<String> REFINEMENTS =
      List.of(
          "mosaic",
          "open_shrubland",
          "closed_shrubland",
          "deciduous_needleleaf",
          "mixed_forest",
          "unclassified");

  private final int cells;
  private final Map<String, float[]> fractions;
  private final float[] land;

  /** Takes the arrays without copying them. A category named "water" is not land. */
  public Cover(int cells, Map<String, float[]> fractions) {
    this.cells = cells;
    this.fractions = new LinkedHashMap<>(fractions);
    land = share(fractions.keySet().stream().filter(name -> !name.equals(WATER)).toList());
  }

  public int cells() {
    return cells;
  }

  public List<String> categories() {
    return List.copyOf(fractions.keySet());
  }

  /** A category's share of each cell; zeros if it does not occur. */
  public float[] fraction(String category) {
    float[] fraction = fractions.get(category);
    return fraction == null ? new float[cells] : fraction;
  }

  /** The share of each cell that these categories cover together. */
  public float[] share(Collection<String> categories) {
    float[] share = new float[cells];
    categories.stream()
        .filter(fractions::containsKey)
        .forEach(name -> Lanes.addScaled(share, 1, fraction(name), share));
    return share;
  }

  /** The category that covers most of a cell. */
  public String largest(int cell) {
    return Collections.max(
            fractions.entrySet(), Comparator.comparingDouble(entry -> entry.getValue()[cell]))
        .getKey();
  }

  /** Each cell wholly under one category. */
  public static Cover ofOne(int cells, IntFunction<String> category) {
    Map<String, float[]> fractions = new TreeMap<>();
    IntStream.range(0, cells)
        .forEach(
            cell ->
                fractions.computeIfAbsent(category.apply(cell), name -> new float[cells])[cell] =
                    1);
    return new Cover(cells, fractions);
  }

  public double landShare(int cell) {
    return land[cell];
  }

  static double areaM2(float[] fraction, double[] cellAreaM2) {
    double area = 0;
    for (int cell = 0; cell < fraction.length; cell++) {
      area += fraction[cell] * cellAreaM2[cell];
    }
    return area;
  }
}
