package org.soilno.soil.beis4;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.soilno.soil.Formula;
import org.soilno.soil.Land;
import org.soilno.soil.Scheme;
import org.soilno.soil.common.Porosity;
import org.soilno.spi.Field;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;

/** E = max(G C F V P, W g) + N g in the growing season, and g (W + N) outside it. */
public final class Beis4 implements Scheme {
  @Override
  public SettingGroup settings() {
    return Beis4Rules.GROUP;
  }

  @Override
  public Set<Field> fields(Settings settings, Set<Field> available) {
    Set<Field> fields = EnumSet.of(Field.AIR_TEMPERATURE, Field.RAIN);
    if (settings.get(Beis4Rules.PX)) {
      fields.addAll(
          List.of(
              Field.SOIL_TEMPERATURE,
              Field.SOIL_MOISTURE,
              Field.SOIL_TYPE,
              Porosity.field(available)));
    }
    return fields;
  }

  /** The longest pulse, and the day of rain that starts it. */
  @Override
  public int historyHours(Settings settings) {
    return 14 * 24;
  }

  @Override
  public int bytesPerCell() {
    return 350;
  }

  @Override
  public Formula setUp(Land land) {
    Beis4Rules rules = new Beis4Rules(land);
    Factors factors =
        land.settings()
            .find(Beis4Rules.NORMALIZED_FILE)
            .map(file -> Factors.fromFile(land.domain(), file))
            .orElseGet(() -> Factors.fromLandUse(land));
    return new Formula(
        factors.cover,
        factors.terms(),
        cells -> new Beis4Kernel(rules, factors, cells, land.domain().grid()));
  }
}
