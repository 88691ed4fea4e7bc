package org.soilno.soil.bdsnp;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.soilno.numerics.Curve;
import org.soilno.soil.Formula;
import org.soilno.soil.Land;
import org.soilno.soil.Scheme;
import org.soilno.soil.SoilTemperature;
import org.soilno.soil.Term;
import org.soilno.soil.common.Exponentials;
import org.soilno.soil.common.Porosity;
import org.soilno.soil.common.References;
import org.soilno.soil.common.Tables;
import org.soilno.soil.common.Wetting;
import org.soilno.spi.Field;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Species;
import org.soilno.spi.Text;

/**
 * Hudman et al. (2012) as HEMCO computes it: E = W P Σ f (A + N) G (1 - C), over a cell's biomes.
 *
 * <p>W is {@link Moisture}, and C the {@link Canopy}'s share. The pulse P and the flux N from
 * nitrogen reservoirs come from {@link SoilState}. A biome has the area fraction f, the emission
 * factor A and the temperature response G, which is at the end of this file.
 */
public final class Bdsnp implements Scheme {
  /** HEMCO turns N into NO by 30/14; this keeps its kilograms. */
  private static final Term.Factor AS_HEMCO =
      new Term.Factor(
          "HEMCO's molar masses",
          30.0 / 14 / (Species.NO.gramsPerMole() / Species.NO.elementGramsPerMole()));

  @Override
  public SettingGroup settings() {
    return BdsnpSettings.GROUP;
  }

  @Override
  public Set<Field> fields(Settings settings, Set<Field> available) {
    Set<Field> fields =
        EnumSet.of(
            new SoilTemperature(settings).field(), Field.SOIL_MOISTURE, Porosity.field(available));
    fields.addAll(canopyFields(settings, available));
    fields.addAll(Wetting.fields(settings));
    return fields;
  }

  public static List<Field> canopyFields(Settings settings, Set<Field> available) {
    return !hasCanopy(settings)
        ? List.of()
        : Stream.concat(
                Stream.of(
                    Field.AIR_TEMPERATURE, Field.LEAF_AREA, Field.WIND_SPEED, Field.SHORTWAVE),
                Stream.of(Field.CLOUD_FRACTION, Field.SNOW_COVER).filter(available::contains))
            .toList();
  }

  private static boolean hasCanopy(Settings settings) {
    return !settings.get(BdsnpSettings.CANOPY).equals("none");
  }

  /**
   * A month of weather sets the size of most pulses. Deposited nitrogen builds up far more slowly:
   * after two lifetimes it has reached 86 % of its final level.
   */
  @Override
  public int historyHours(Settings settings) {
    boolean deposition =
        settings.isSet(BdsnpSettings.SURFACE_FILE) || Land.mayGetDeposition(settings);
    return 24 * (int) Math.max(30, deposition ? 2 * settings.get(BdsnpSettings.LIFETIME) : 0);
  }

  @Override
  public int bytesPerCell() {
    return 1000;
  }

  @Override
  public List<String> atTheSoil() {
    return List.of("bdsnp.canopy=none");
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
    Surface surface = new Surface(land, true, true);
    SoilTemperature temperature = new SoilTemperature(s);
    Map<List<Double>, Curve> curves = new HashMap<>();
    // One curve serves every biome when the model gives the soil temperature.
    BiFunction<Supplier<Double>, Supplier<Double>, Curve> curve =
        (slope, offset) ->
            temperature.field() == Field.SOIL_TEMPERATURE
                ? curves.computeIfAbsent(List.of(), key -> fromSoil(s, temperature.celsius(1, 0)))
                : curves.computeIfAbsent(
                    List.of(slope.get(), offset.get()),
                    key -> fromAir(s, temperature.celsius(key.get(0), key.get(1))));
    // A cell of water alone emits nothing. Elsewhere even water and ice get the reservoirs'
    // nitrogen.
    float[] notAllWater = new float[surface.arid.length];

    float[] perCropArea = surface.biomes.share(surface.crops);
    for (int cell = 0; cell < notAllWater.length; cell++) {
      notAllWater[cell] = surface.biomes.landShare(cell) > 0 ? 1 : 0;
      perCropArea[cell] = perCropArea[cell] > 1e-30f ? notAllWater[cell] / perCropArea[cell] : 0;
    }
    double lossPerSecond = s.get(BdsnpSettings.LOSS) / Tables.SECONDS_PER_YEAR;
    List<BdsnpKernel.Biome> biomes = new ArrayList<>();
    for (String name : BdsnpSettings.BIOMES) {
      BdsnpKernel.Biome biome =
          new BdsnpKernel.Biome(
              name,
              s.get(BdsnpSettings.A.row(name)).floatValue(),
              new Term("(A + N) W G (1 - C)", Term.Part.BACKGROUND)
                  .add(name, (zone, month) -> List.of(AS_HEMCO))
                  .times("not all water", notAllWater),
              fertilized(name, surface, lossPerSecond, notAllWater, perCropArea),
              curve.apply(
                  () -> s.get(BdsnpSettings.TS_SLOPE.row(name)),
                  () -> s.get(BdsnpSettings.TS_OFFSET.row(name))),
              s.get(BdsnpSettings.GAMMA.row(name)),
              resistances(s, name));
      if (surface.biomes.categories().contains(name)) {
        biomes.add(biome);
      }
    }

    List<Canopy.Resistances> order = biomes.stream().map(BdsnpKernel.Biome::resistances).toList();
    biomes.sort(Comparator.comparingInt(biome -> order.indexOf(biome.resistances())));
    BdsnpKernel.Rules rules =
        new BdsnpKernel.Rules(
            biomes,
            SoilState.Rules.of(land),
            temperature.field(),
            curve.apply(() -> 1.0, () -> s.get(BdsnpSettings.DRY_WARMING)),
            Moisture.of(s, "humid", 1),
            Moisture.of(s, "arid", 1),
            lossPerSecond * s.get(BdsnpSettings.RETAINED) / SoilState.KG_NO_PER_NG_N,
            canopy(land, Sun::simple, 0.5f));
    return new Formula(
        surface.biomes,
        biomes.stream().flatMap(b -> Stream.of(b.background(), b.fertilized())).toList(),
        cells -> new BdsnpKernel(rules, surface, cells));
  }

  /**
   * Fertiliser's NO leaves through every biome of a cell. With stand-ins, the budget books it to
   * the crops.
   */
  private static Term fertilized(
      String biome,
      Surface surface,
      double lossPerSecond,
      float[] notAllWater,
      float[] perCropArea) {
    Term term =
        new Term(
            "W G (1 - C) P" + (surface.crops.isEmpty() ? "" : " of " + biome),
            Term.Part.FERTILIZER);
    if (!surface.biomes.categories().contains(biome)) {
      return term;
    }
    List<Term.Factor> factors =
        List.of(new Term.Factor("loss per second", lossPerSecond), AS_HEMCO);
    (surface.crops.isEmpty() ? List.of(biome) : surface.crops)
        .forEach(booked -> term.add(booked, (zone, month) -> factors));
    if (surface.crops.isEmpty()) {
      term.times("not all water", notAllWater);
    } else {
      term.times("its area", surface.biomes.fraction(biome)).times("per crop area", perCropArea);
    }
    return surface.seasonal
        ? term.timesDaily("fertiliser, ng N m-2", surface.fertilizer)
        : term.times("fertiliser, ng N m-2", surface.steadyFertilizer());
  }

  public static Canopy.Resistances resistances(Settings s, String biome) {
    List<Float> r =
        Tables.exactly(7, s, BdsnpSettings.RESISTANCES.row(biome)).stream()
            .map(Double::floatValue)
            .toList();
    return new Canopy.Resistances(
        r.get(0), r.get(1), r.get(2), r.get(3), r.get(4), r.get(5), r.get(6));
  }

  /** Empty if the canopy is switched off. From {@code snowCovered} on, snow counts. */
  public static Optional<CanopyLoops.Rules> canopy(
      Land land, Function<Instant, Sun> sun, float snowCovered) {
    if (!hasCanopy(land.settings())) {
      return Optional.empty();
    }
    OptionalDouble cloud =
        land.fields().contains(Field.CLOUD_FRACTION)
            ? OptionalDouble.empty()
            : OptionalDouble.of(land.settings().get(BdsnpSettings.CLOUD));
    if (cloud.isPresent() && !land.settings().isSet(BdsnpSettings.CLOUD)) {
      land.domain()
          .warn(
              "The weather holds no cloud fraction, so bdsnp's canopy takes "
                  + Text.number(cloud.getAsDouble())
                  + ". Set cloud_fraction in &bdsnp to change or confirm it.");
    }
    return Optional.of(
        new CanopyLoops.Rules(
            land.domain().grid(),
            sun,
            cloud,
            land.fields().contains(Field.SNOW_COVER),
            snowCovered,
            resistances(land.settings(), "snow_ice")));
  }

  /** G from a soil temperature that the air gave. */
  private static Curve fromAir(Settings s, DoubleUnaryOperator soilC) {
    double slope = s.get(BdsnpSettings.SLOPE);
    double maxC = s.get(BdsnpSettings.MAX_TEMP);
    return Exponentials.response(soilC, slope, maxC, true);
  }

  /** G from the model's soil temperature. It jumps at 20 °C, and HEMCO's constants are single. */
  private static Curve fromSoil(Settings s, DoubleUnaryOperator soilC) {
    float slope = s.get(BdsnpSettings.SLOPE).floatValue();
    return Curve.of(soilC)
        .zeroUpTo(0)
        .exponentialUpTo(20, 0, slope)
        .cubicUpTo(40, 196.149f, -22.527f, 0.837f, -0.009f)
        .held();
  }
}
