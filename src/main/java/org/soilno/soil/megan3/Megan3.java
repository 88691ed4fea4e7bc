package org.soilno.soil.megan3;

import java.time.Instant;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.numerics.Curve;
import org.soilno.soil.Formula;
import org.soilno.soil.Land;
import org.soilno.soil.Scheme;
import org.soilno.soil.Term;
import org.soilno.soil.common.AirFactor;
import org.soilno.soil.common.CropSoil;
import org.soilno.soil.common.Forests;
import org.soilno.soil.common.Porosity;
import org.soilno.soil.common.References;
import org.soilno.soil.common.SideFiles;
import org.soilno.soil.common.SlotPulse;
import org.soilno.soil.common.Tables;
import org.soilno.spi.Field;
import org.soilno.spi.FileVariable;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Species;
import org.soilno.spi.Times;

/**
 * MEGAN 3.2's Yienger-Levy option: E = ε γ, where ε is the emission factor. In the growing season,
 * γ is a mean weighted by plant cover: max(0, C F V P) for crops, and g for other plants. Outside
 * the season, γ = g.
 *
 * <p>The responses to the air and the soil are g ({@link AirFactor}) and C ({@link CropSoil}). F is
 * the fertiliser factor ({@link MeganSeason}), and P the rain pulse ({@link SlotPulse}). The canopy
 * factor V depends on the leaf area.
 */
public final class Megan3 implements Scheme {
  private static final List<Double> CROPS = List.of(0.0, 0.0, 0.0, 0.0, 0.0, 1.0);
  private static final List<Double> OTHERS = List.of(1.0, 1.0, 1.0, 1.0, 1.0, 0.0);

  @Override
  public SettingGroup settings() {
    return Megan3Settings.GROUP;
  }

  @Override
  public Set<Field> fields(Settings settings, Set<Field> available) {
    return EnumSet.of(
        Field.AIR_TEMPERATURE,
        Field.RAIN,
        Field.SOIL_TEMPERATURE,
        Field.SOIL_MOISTURE,
        Field.SOIL_TYPE,
        Field.LEAF_AREA,
        Porosity.field(available));
  }

  /** Covers the longest pulse, and the day of rain that starts it. */
  @Override
  public int historyHours(Settings settings) {
    return 14 * 24;
  }

  @Override
  public boolean takesFirstRain() {
    return true;
  }

  @Override
  public int bytesPerCell() {
    return 430;
  }

  @Override
  public boolean includesFertilizer() {
    return true;
  }

  @Override
  public List<String> atTheSoil() {
    return Stream.of(Megan3Settings.CUTICLE, Megan3Settings.STOMATA)
        .map(key -> "megan3." + key.name() + "=0")
        .toList();
  }

  @Override
  public List<String> references() {
    return List.of(References.YIENGER, References.GUENTHER);
  }

  @Override
  public boolean isForAllLand() {
    return true;
  }

  @Override
  public Formula setUp(Land land) {
    Settings s = land.settings();
    Vegetation plants =
        s.find(Megan3Settings.CANOPY_FILE)
            .map(file -> Vegetation.fromFile(land.domain(), file))
            .orElseGet(() -> Vegetation.fromLandUse(land));
    float[] factor = factor(land, plants);
    float[] covered = plants.weighted(Collections.nCopies(CROPS.size(), 1.0));
    float[] perCover = new float[factor.length];
    float[] uncovered = new float[factor.length];
    for (int cell = 0; cell < factor.length; cell++) {
      perCover[cell] = covered[cell] > 0 ? factor[cell] / covered[cell] : 0;
      uncovered[cell] = covered[cell] > 0 ? 0 : factor[cell];
    }
    Megan3Kernel.Terms terms =
        new Megan3Kernel.Terms(
            term("g", Term.Part.BACKGROUND, plants, OTHERS, perCover),
            term("C F V, or g out of season", Term.Part.BACKGROUND, plants, CROPS, perCover),
            term("C F V, the pulse's excess", Term.Part.PULSE, plants, CROPS, perCover),
            new Term("g out of season", Term.Part.BACKGROUND)
                .times("factor without cover, nmol m-2 s-1", uncovered));
    plants.cover().categories().stream()
        .filter(
            name ->
                IntStream.range(0, factor.length)
                    .anyMatch(
                        cell -> uncovered[cell] > 0 && plants.cover().fraction(name)[cell] > 0))
        .forEach(
            name ->
                terms
                    .bare()
                    .add(
                        name,
                        Term.Coefficient.of("ng N per nmol", Species.NO.elementGramsPerMole())));
    caution(land, plants, factor);
    Forests.caution(land, plants.cover());
    Function<Setting<Double>, Curve> uptake =
        key -> Curve.upTo(20).exponentialUpTo(20, StrictMath.log(0.5), -s.get(key)).held();
    boolean landModel = s.get(Megan3Settings.LAND_MODEL);
    Megan3Kernel.Rules rules =
        new Megan3Kernel.Rules(
            terms,
            Megan3Settings.AIR.curve(s),
            uptake.apply(Megan3Settings.CUTICLE),
            uptake.apply(Megan3Settings.STOMATA),
            new Porosity(land, Megan3Settings.POROSITY),
            landModel,
            landModel ? s.get(Megan3Settings.SATURATION).floatValue() : 0,
            s.get(Megan3Settings.FULL_DAYS),
            new SlotPulse.Rules(s, Megan3Settings.PULSES));
    return new Formula(
        plants.cover(),
        List.of(terms.others(), terms.crops(), terms.pulse(), terms.bare()),
        cells -> new Megan3Kernel(rules, cells.slice(land.domain().grid().latitude())));
  }

  /** ε in nmol m-2 s-1. */
  private static float[] factor(Land land, Vegetation plants) {
    Optional<FileVariable> given =
        land.settings()
            .find(Megan3Settings.FACTORS_FILE)
            .map(file -> new FileVariable(file, "EF_NO"));
    if (given.isEmpty()) {
      land.domain()
          .warn(
              "megan3 has no factors_file, so its factors come from the covers, and overstate"
                  + " sparse land.");
      return plants.weighted(Tables.exactly(CROPS.size(), land.settings(), Megan3Settings.FACTORS));
    }
    SideFiles.requireUnits(
        land.domain(), given.get(), "nanomol/m^2/s", "n(ano)?mol.*|nondimension|none|1");
    return SideFiles.layersWithGaps(land.domain(), given.get(), 1, 1000)[0];
  }

  private static Term term(
      String response, Term.Part part, Vegetation plants, List<Double> which, float[] perCover) {
    Term term = new Term(response, part).times("factor per cover, nmol m-2 s-1", perCover);
    for (String category : plants.covers().keySet()) {
      List<Term.Factor> factors =
          List.of(
              new Term.Factor("cover", plants.weighted(category, which)),
              new Term.Factor("ng N per nmol", Species.NO.elementGramsPerMole()));
      if (factors.get(0).value() > 0) {
        term.add(category, (zone, month) -> factors);
      }
    }
    return term;
  }

  private static void caution(Land land, Vegetation plants, float[] factor) {
    float[] latitude = land.domain().grid().latitude();
    float[] crops = plants.weighted(CROPS);
    IntPredicate southern =
        cell -> factor[cell] > 0 && latitude[cell] < -23 && latitude[cell] >= -60;
    if (land.days().anyMatch(day -> MeganSeason.of(day, -40).isPastTheYear())) {
      land.caution(
          plants.cover(),
          cell -> southern.test(cell) ? plants.cover().landShare(cell) : 0,
          "megan3 emits nothing in November and December, as in CMAQ: MEGAN's season from 23 to 60"
              + " S is faulty.");
    } else {
      land.caution(
          plants.cover(),
          cell -> southern.test(cell) ? crops[cell] : 0,
          "megan3 grows southern crops from April and stops their NO in July, as in CMAQ: MEGAN's"
              + " season from 23 to 60 S is faulty.");
    }
    List<Instant> clock = land.domain().clock();
    if (!clock.isEmpty()
        && Times.utc(clock.get(0)).getHour() > 0
        && land.days().findFirst().equals(Optional.of(Times.utc(clock.get(0)).toLocalDate()))) {
      land.caution(
          plants.cover(),
          cell -> crops[cell],
          "megan3's growing crops emit nothing until 00 UTC, as in CMAQ after a cold start at"
              + " another hour.");
    }
  }
}
