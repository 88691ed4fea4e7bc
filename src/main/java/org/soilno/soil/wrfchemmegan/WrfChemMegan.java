package org.soilno.soil.wrfchemmegan;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.soilno.numerics.Curve;
import org.soilno.numerics.Lanes;
import org.soilno.soil.Cover;
import org.soilno.soil.Formula;
import org.soilno.soil.Kernel;
import org.soilno.soil.Land;
import org.soilno.soil.Scheme;
import org.soilno.soil.Sum;
import org.soilno.soil.Term;
import org.soilno.soil.common.Exponentials;
import org.soilno.soil.common.Forests;
import org.soilno.soil.common.References;
import org.soilno.soil.common.SideFiles;
import org.soilno.soil.common.Tables;
import org.soilno.soil.megan3.Vegetation;
import org.soilno.spi.Domain;
import org.soilno.spi.Field;
import org.soilno.spi.FileVariable;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.spi.ValueType;
import org.soilno.spi.Weather;

/**
 * E = ε 0.49 L / √(1 + 0.2 L²) exp(0.11 (T - 303)), as for a gas from leaves: bare soil emits none.
 */
public final class WrfChemMegan implements Scheme {
  private static final List<String> PLANTS =
      List.of("broadleaf_trees", "needleleaf_trees", "shrubs", "herbs");
  private static final List<String> VARIABLES = List.of("PFTP_BT", "PFTP_NT", "PFTP_SB", "PFTP_HB");

  /** For each of megan3's six plant covers, its index in {@link #PLANTS}. */
  private static final List<Integer> OF_COVER = List.of(1, 0, 0, 2, 3, 3);

  private static final double GRAMS_PER_MOLE = 30.01;

  private static final SettingGroup GROUP =
      Tables.group(
          "wrfchem_megan",
          "WRF-Chem's bio_emiss_opt = 3, MEGAN 2.04: by plant cover, leaf area and air"
              + " temperature.");
  private static final Setting<Path> FILE =
      GROUP.add(
          "biochemi_file",
          ValueType.path(),
          "",
          "wrfbiochemi_d01, with the four PFTP covers and MLAI. Unset: megan3's covers from the"
              + " land use, and the weather's leaf area.");
  private static final Setting<Double> FACTOR =
      GROUP.column(
          PLANTS,
          "factor",
          ValueType.real(0, 1e4),
          "µg NO m-2 h-1",
          "The factor under full cover.");
  private static final Setting<Double> SLOPE =
      GROUP.add("slope", Tables.SLOPE, "K-1", "The factor on T - 303 K in the exponent.");
  private static final Setting<Double> MAX_AIR =
      GROUP.add("max_air_k", ValueType.real(200, 340), "K", "A higher T counts as this.");
  private static final Setting<Double> LEAST =
      GROUP.add("least_flux", Tables.COEFFICIENT, "mol km-2 h-1", "A flux below this becomes 0.");

  @Override
  public SettingGroup settings() {
    return GROUP;
  }

  @Override
  public Set<Field> fields(Settings settings, Set<Field> available) {
    return settings.isSet(FILE)
        ? Set.of(Field.AIR_TEMPERATURE)
        : Set.of(Field.AIR_TEMPERATURE, Field.LEAF_AREA);
  }

  @Override
  public List<String> references() {
    return List.of(References.GUENTHER, References.GRELL);
  }

  @Override
  public boolean isForAllLand() {
    return true;
  }

  @Override
  public Formula setUp(Land land) {
    Settings s = land.settings();
    Domain domain = land.domain();
    List<Double> factors = PLANTS.stream().map(plant -> s.get(FACTOR.row(plant))).toList();
    Optional<Path> file = s.find(FILE);
    Map<String, Double> byCategory = new LinkedHashMap<>();
    Cover cover;
    if (file.isPresent()) {
      cover =
          SideFiles.cover(
              domain,
              PLANTS,
              VARIABLES.stream()
                  .map(
                      name ->
                          SideFiles.layers(domain, new FileVariable(file.get(), name), 1, 101)[0])
                  .toArray(float[][]::new),
              0.01f);
      IntStream.range(0, PLANTS.size()).forEach(k -> byCategory.put(PLANTS.get(k), factors.get(k)));
    } else {
      Vegetation plants = Vegetation.fromLandUse(land);
      cover = plants.cover();
      plants
          .covers()
          .keySet()
          .forEach(
              category ->
                  byCategory.put(
                      category,
                      plants.weighted(category, OF_COVER.stream().map(factors::get).toList())));
    }
    Forests.caution(land, cover);
    Term term = new Term("leaf area and temperature", Term.Part.BACKGROUND);
    float[] molKm2H = new float[cover.cells()];
    byCategory.forEach(
        (category, factor) -> {
          term.add(
              category,
              (zone, month) ->
                  List.of(
                      new Term.Factor("factor, ug NO m-2 h-1", factor),
                      new Term.Factor(
                          "to ng N m-2 s-1", Tables.NG_N_PER_MOL_KM2_H / GRAMS_PER_MOLE)));
          Lanes.addScaled(
              molKm2H, (float) (factor / GRAMS_PER_MOLE), cover.fraction(category), molKm2H);
        });
    float[][] monthlyLai =
        file.map(path -> SideFiles.layers(domain, new FileVariable(path, "MLAI"), 12, 30))
            .orElse(new float[0][]);
    Curve warmth =
        Exponentials.response(kelvin -> kelvin - 303, s.get(SLOPE), s.get(MAX_AIR) - 303, false);
    float least = s.get(LEAST).floatValue();
    return new Formula(
        cover,
        List.of(term),
        cells ->
            new Kernel() {
              private final float[] factor = cells.slice(molKm2H);
              private final float[] lai = new float[cells.count()];
              private final float[] leaves = new float[cells.count()];
              private final float[] response = new float[cells.count()];

              @Override
              public void respond(Weather weather, Sum sum) {
                System.arraycopy(
                    file.isPresent()
                        ? monthlyLai[Times.utc(weather.time()).getMonthValue() - 1]
                        : weather.get(Field.LEAF_AREA),
                    file.isPresent() ? cells.first() : 0,
                    lai,
                    0,
                    lai.length);
                leafFactor(lai, leaves);
                warmth.fill(weather.get(Field.AIR_TEMPERATURE), response);
                Lanes.multiply(response, leaves, response);
                dropSmall(factor, least, response);
                sum.add(term, response);
              }

              @Override
              public List<String> explain(Weather weather) {
                return List.of(
                    "leaf area %s: its factor is %s; the temperature's is %s"
                        .formatted(
                            Text.number(lai[0]),
                            Text.number(leaves[0]),
                            Text.number(warmth.at(weather.get(Field.AIR_TEMPERATURE)[0]))));
              }
            });
  }

  private static void leafFactor(float[] lai, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = 0.49f * lai[i] / (float) Math.sqrt(1 + 0.2f * lai[i] * lai[i]);
    }
  }

  private static void dropSmall(float[] factor, float least, float[] response) {
    for (int i = 0; i < response.length; i++) {
      response[i] *= 1 - Lanes.isPositive(least - factor[i] * response[i]);
    }
  }
}
