package org.soilno.soil.beis4;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.soilno.soil.Cover;
import org.soilno.soil.Formula;
import org.soilno.soil.Land;
import org.soilno.soil.Scheme;
import org.soilno.soil.common.Porosity;
import org.soilno.spi.Field;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;

/**
 * BEIS4 as SMOKE computes it: E = max(G C F V P, W g) + N g in the growing season, and g (W + N)
 * outside it. G, W and N are the land's {@link Factors}, P is {@link Beis4Pulse}, and the others
 * are in {@link Beis4Equations}.
 */
public final class Beis4 implements Scheme {
  @Override
  public SettingGroup settings() {
    return Beis4Settings.GROUP;
  }

  @Override
  public Set<Field> fields(Settings settings, Set<Field> available) {
    Set<Field> fields = EnumSet.of(Field.AIR_TEMPERATURE, Field.RAIN);
    if (settings.get(Beis4Settings.PX)) {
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
  public boolean includesFertilizer() {
    return true;
  }

  @Override
  public List<String> atTheSoil() {
    return List.of("beis4." + Beis4Settings.CANOPY_LEAST.name() + "=1");
  }

  @Override
  public Formula setUp(Land land) {
    Settings s = land.settings();
    Beis4Equations equations = new Beis4Equations(s);
    Optional<Porosity> px =
        s.get(Beis4Settings.PX)
            ? Optional.of(new Porosity(land, Beis4Settings.POROSITY))
            : Optional.empty();
    Beis4Pulse.Rules pulses =
        new Beis4Pulse.Rules(s, Beis4Settings.PULSE_TABLE, Beis4Settings.PULSE_RAIN);
    Factors factors =
        land.settings()
            .find(Beis4Settings.NORMALIZED_FILE)
            .map(file -> Factors.fromFile(land.domain(), file))
            .orElseGet(() -> Factors.fromLandUse(land));
    float[] latitude = land.domain().grid().latitude();
    float[] crops = factors.cover.share(Cover.CROPS);
    boolean byCategory =
        !Collections.disjoint(
            factors.cover.categories(), Cover.CATEGORIES.subList(1, Cover.CATEGORIES.size()));
    land.caution(
        factors.cover,
        cell ->
            latitude[cell] >= 0 || factors.g[cell] == 0
                ? 0
                : byCategory ? crops[cell] : factors.cover.landShare(cell),
        "beis4 gives southern farmland the north's growing season, April to October.");
    return new Formula(
        factors.cover,
        factors.terms(),
        cells -> new Beis4Kernel(equations, px, pulses, factors, cells, land.domain().grid()));
  }
}
