package org.soilno.soil.bdsnpcmaq;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.soilno.numerics.Lanes;
import org.soilno.soil.Cover;
import org.soilno.soil.Formula;
import org.soilno.soil.Land;
import org.soilno.soil.Scheme;
import org.soilno.soil.Term;
import org.soilno.soil.bdsnp.Bdsnp;
import org.soilno.soil.bdsnp.BdsnpSettings;
import org.soilno.soil.bdsnp.Canopy;
import org.soilno.soil.bdsnp.Moisture;
import org.soilno.soil.bdsnp.Sun;
import org.soilno.soil.common.Exponentials;
import org.soilno.soil.common.Porosity;
import org.soilno.soil.common.References;
import org.soilno.soil.common.Tables;
import org.soilno.soil.common.Wetting;
import org.soilno.spi.Field;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;

/**
 * E = (A + N) G W P (1 - C), for each cell's one biome. N and P come from {@link CmaqSoil}; W and C
 * are bdsnp's.
 */
public final class BdsnpCmaq implements Scheme {
  /** CMAQ does not cap the wetness. W is as good as 0 beyond these. */
  private static final float WETTEST_HUMID = 2;

  private static final float WETTEST_ARID = 1.4f;

  @Override
  public SettingGroup settings() {
    return CmaqSettings.GROUP;
  }

  @Override
  public Set<Field> fields(Settings settings, Set<Field> available) {
    Set<Field> fields =
        EnumSet.of(
            Field.SOIL_TEMPERATURE,
            Field.SOIL_MOISTURE,
            Field.SOIL_TYPE,
            Porosity.field(available));
    fields.addAll(Bdsnp.canopyFields(settings, available));
    fields.addAll(Wetting.fields(settings));
    return fields;
  }

  /**
   * A month of weather sets the size of most pulses. Deposited nitrogen starts at its final level.
   */
  @Override
  public int historyHours(Settings settings) {
    return 30 * 24;
  }

  @Override
  public int bytesPerCell() {
    return 700;
  }

  @Override
  public List<String> atTheSoil() {
    return new Bdsnp().atTheSoil();
  }

  @Override
  public List<String> references() {
    return List.of(References.HUDMAN);
  }

  @Override
  public boolean isForAllLand() {
    return true;
  }

  @Override
  public Formula setUp(Land land) {
    Settings s = land.settings();
    CmaqSurface surface = new CmaqSurface(land);
    Cover biomes = surface.biomes;
    Term background = new Term("(A + N) G W (1 - C)", Term.Part.BACKGROUND);
    Term fertilized = new Term("fertiliser's N G W P (1 - C)", Term.Part.FERTILIZER);
    float[] a = new float[biomes.cells()];
    float[] gamma = new float[a.length];
    Map<Canopy.Resistances, float[]> alike = new LinkedHashMap<>();
    for (String biome : biomes.categories()) {
      Stream.of(background, fertilized)
          .forEach(
              term -> term.add(biome, Term.Coefficient.of("CMAQ's molar mass", Tables.N_OVER_14)));
      Lanes.addScaled(a, s.get(BdsnpSettings.A.row(biome)).floatValue(), biomes.fraction(biome), a);
      Lanes.addScaled(
          gamma, s.get(BdsnpSettings.GAMMA.row(biome)).floatValue(), biomes.fraction(biome), gamma);
      float[] mask = alike.computeIfAbsent(Bdsnp.resistances(s, biome), r -> new float[a.length]);
      Lanes.addScaled(mask, 1, biomes.fraction(biome), mask);
    }
    CmaqKernel.Rules rules =
        new CmaqKernel.Rules(
            background,
            fertilized,
            CmaqSoil.Rules.of(land),
            Exponentials.response(
                kelvin -> kelvin - 273.16f,
                s.get(CmaqSettings.SLOPE),
                s.get(CmaqSettings.MAX_TEMP),
                true),
            Moisture.of(s, "humid", WETTEST_HUMID),
            Moisture.of(s, "arid", WETTEST_ARID),
            (float) (s.get(CmaqSettings.LOSS) / Tables.SECONDS_PER_YEAR),
            Bdsnp.canopy(land, Sun::ofCmaq, 1));
    return new Formula(
        biomes,
        List.of(background, fertilized),
        cells -> new CmaqKernel(rules, surface, cells, cells.slice(a), cells.slice(gamma), alike));
  }
}
