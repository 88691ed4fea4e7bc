package org.soilno.tools.budget;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.soilno.spi.Species;

/**
 * The total of one region in one period.
 *
 * @param tonnes of the gas's element
 * @param splits tonnes by "category" or "part", then by name
 */
public record BudgetRow(
    String period,
    String region,
    long hours,
    double tonnes,
    double landHa,
    Map<String, Map<String, Double>> splits) {
  /** Inventories report NOx as the mass that it would have as NO2. */
  static final double NO2_PER_N = 46.0055 / Species.NO.elementGramsPerMole();

  public double kgPerHa() {
    return landHa > 0 ? 1000 * tonnes / landHa : Double.NaN;
  }

  /**
   * The columns that programs read. Some programs rely on their positions, so add new ones at the
   * end.
   */
  public Map<String, Object> columns(Species species) {
    String element = species.element().toLowerCase(Locale.ROOT);
    Map<String, Object> columns = new LinkedHashMap<>();
    columns.put("period", period);
    columns.put("region", region);
    columns.put("t_" + element, tonnes);
    columns.put("kg_" + element + "_ha", kgPerHa());
    columns.put("land_ha", landHa);
    columns.put("hours", hours);
    columns.putAll(splits);
    if (isNo(species)) {
      columns.put("t_no2", tonnes * NO2_PER_N);
    }
    return columns;
  }

  public static boolean isNo(Species species) {
    return species.name().equals(Species.NO.name());
  }

  /** The region's name on one line. */
  public String shownRegion() {
    return region.replaceAll("\\p{Cntrl}", " ");
  }
}
