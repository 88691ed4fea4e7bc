package org.soilno.soil;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.soilno.spi.Domain;
import org.soilno.spi.Field;
import org.soilno.spi.PerCell;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;

/** What a scheme is set up from: the settings, the domain, and the inputs that schemes share. */
public final class Land {
  private final Settings settings;
  private final SoilSettings shared;
  private final Domain domain;
  private final Set<Field> fields;
  private @Nullable LandClasses classes;
  private @Nullable Cover cover;

  Land(Settings settings, SoilSettings shared, Domain domain, Set<Field> fields) {
    this.settings = settings;
    this.shared = shared;
    this.domain = domain;
    this.fields = fields;
  }

  public Settings settings() {
    return settings;
  }

  public Domain domain() {
    return domain;
  }

  /** The fields that the scheme asked for. */
  public Set<Field> fields() {
    return fields;
  }

  /** The soil categories of the land use. */
  public Cover cover() {
    if (cover == null) {
      cover = classes().cover(domain.grid().cells(), false);
    }
    return cover;
  }

  /** The same, but with one of {@link Cover#REFINEMENTS} for a class whose table entry names it. */
  public Cover refinedCover() {
    return classes().cover(domain.grid().cells(), true);
  }

  LandClasses classes() {
    if (classes == null) {
      classes = new LandClasses(settings, domain);
    }
    return classes;
  }

  /** The land-use classes, if the scheme used them. */
  List<String> describe() {
    return classes == null
        ? List.of("Land use: not used; the scheme's own file describes the land")
        : classes.describe(domain.grid());
  }

  /** The yearly fertiliser in each cell, in kg N per hectare of cropland. */
  public float[] fertilizerKgNHa() {
    if (!settings.isSet(shared.fertilizer)) {
      domain.warn(
          "No fertiliser is applied, since many anthropogenic inventories count that NO already."
              + " Set fertilizer_kg_n_ha in &soil_no to add it, or to 0 to confirm.");
    }
    float[] crops = cover().share(Cover.CROPS);
    return perCell(shared.fertilizer, SoilSettings.YEARLY_N, cell -> crops[cell] > 0);
  }

  /** The yearly nitrogen deposition in each cell, in kg N per hectare. */
  public float[] depositionKgNHa() {
    return perCell(shared.deposition, SoilSettings.YEARLY_N, cell -> cover().landShare(cell) > 0);
  }

  /** The yearly manure in each cell, in kg N per hectare of land. */
  public float[] manureKgNHa() {
    return perCell(shared.manure, SoilSettings.YEARLY_N, cell -> cover().landShare(cell) > 0);
  }

  float[] perCell(Setting<PerCell<Double>> setting, String unit, IntPredicate needed) {
    PerCell<Double> given = settings.get(setting);
    if (given instanceof PerCell.Mapped<Double> mapped) {
      return domain.amounts(mapped.map(), unit, needed);
    }
    float[] values = new float[domain.grid().cells()];
    Arrays.fill(values, ((PerCell.Uniform<Double>) given).value().floatValue());
    return values;
  }
}
