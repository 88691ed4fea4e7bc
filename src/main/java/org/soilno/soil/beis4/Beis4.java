package org.soilno.soil.beis4;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.soilno.soil.Formula;
import org.soilno.soil.Land;
import org.soilno.soil.Scheme;
import org.soilno.soil.common.CropSoil;
import org.soilno.soil.common.CropYear;
import org.soilno.soil.common.Porosity;
import org.soilno.soil.common.References;
import org.soilno.soil.common.SlotPulse;
import org.soilno.soil.common.Tables;
import org.soilno.spi.Field;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;

/**
 * BEIS4 as SMOKE computes it. In the growing season, E = max(G C F V P, W g) + N g. Outside it, E =
 * g (W + N).
 *
 * <p>G, W and N are the emission {@link Factors}. P is the rain pulse ({@link SlotPulse}). The
 * responses to the air and the soil are g ({@link AirFactor}) and C ({@link CropSoil}). F and V are
 * the fertiliser and canopy factors ({@link CropYear}).
 */
public final class Beis4 implements Scheme {
  /**
   * From g N per hour to ng N per second. It is adjusted to give the same moles as SMOKE, which
   * takes N as 14 g/mol.
   */
  private static final double NG_PER_GRAM_HOUR = 1e9 / 3600 * Tables.N_OVER_14;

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

  /** Covers the longest pulse, and the day of rain that starts it. */
  @Override
  public int historyHours(Settings settings) {
    return 14 * 24;
  }

  @Override
  public int bytesPerCell() {
    return 360;
  }

  @Override
  public boolean includesFertilizer() {
    return true;
  }

  @Override
  public List<String> atTheSoil() {
    return Beis4Settings.YEAR.atTheSoil();
  }

  @Override
  public List<String> references() {
    return List.of(References.WILLIAMS, References.YIENGER);
  }

  @Override
  public boolean isForAllLand() {
    return true;
  }

  @Override
  public Formula setUp(Land land) {
    Settings s = land.settings();

    Optional<Porosity> px =
        s.get(Beis4Settings.PX)
            ? Optional.of(new Porosity(land, Beis4Settings.POROSITY))
            : Optional.empty();
    Beis4Kernel.Rules rules =
        new Beis4Kernel.Rules(
            Beis4Settings.AIR.curve(s),
            Beis4Settings.AIR.maxK(s),
            Beis4Settings.YEAR.read(s, px.isEmpty()),
            px,
            px.isPresent() ? s.get(Beis4Settings.SATURATION).floatValue() : 0,
            new SlotPulse.Rules(s, Beis4Settings.PULSES));
    Factors factors =
        land.settings()
            .find(Beis4Settings.NORMALIZED_FILE)
            .map(
                file ->
                    Factors.fromFile(
                        land.domain(),
                        file,
                        "AVG_",
                        "gramsN/hour",
                        "(g(rams?|m)?n?/h(ou)?r?)?",
                        cell -> NG_PER_GRAM_HOUR / land.domain().grid().areaM2()[cell]))
            // SMOKE multiplies by the nominal cell area, with no map factor.
            .orElseGet(
                () ->
                    Factors.fromLandUse(
                        land,
                        "beis4 has no normalized_file",
                        "SMOKE's area and molar mass",
                        cell ->
                            land.domain().nominalAreaM2(cell)
                                / land.domain().grid().areaM2()[cell]));
    factors.cautionInTheSouth(land, "beis4");
    return new Formula(
        factors.cover,
        factors.terms(),
        cells -> new Beis4Kernel(rules, factors, cells, land.domain().grid()));
  }
}
