package org.soilno.soil.bdsnp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.soilno.soil.Kernel;
import org.soilno.soil.Sum;
import org.soilno.soil.Term;
import org.soilno.soil.common.Curve;
import org.soilno.soil.common.Lanes;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Weather;

/** One step: for each biome, W G (1 - C), times its own factor and the two reservoirs. */
final class BdsnpKernel implements Kernel {
  /** A biome that occurs, with its three terms. */
  record Biome(
      String name,
      Term natural,
      Term deposited,
      Term fertilized,
      Curve wetSoil,
      double gamma,
      Resistances resistances) {}

  /**
   * The settings, read once for all blocks.
   *
   * @param biomes with equal resistances side by side, so that each conductance is computed once
   * @param depositedPerKg the flux in ng N m-2 s-1 that a kg NO m-2 in the reservoir gives
   */
  record Rules(
      List<Biome> biomes,
      SoilState.Rules state,
      Field temperature,
      Curve drySoil,
      Moisture humid,
      Moisture arid,
      double depositedPerKg,
      Resistances snow,
      Optional<Function<Cells, CanopyAir>> canopy) {}

  /** W = θ height exp(-width θ²); the curve is the part in θ². */
  record Moisture(Curve ofSquare) {
    Moisture(double height, double width) {
      this(Curve.upTo(1).exponentialUpTo(1, StrictMath.log(height), -width).held());
    }
  }

  private final Rules rules;
  private final SoilState soil;
  private final @Nullable CanopyAir air;
  private final float[] arid;
  private final Predicate<Biome> inFirstCell;

  /** W G by the curve of wet soil, which several biomes share. */
  private final Map<Curve, float[]> bySoil = new LinkedHashMap<>();

  private final float[] moisture;
  private final float[] deposited;
  private final float[] conductance;
  private final float[] snowConductance;
  private final float[] response;
  private final float[] scratch;
  private final float[] firstEscape;

  BdsnpKernel(Rules rules, Surface surface, Cells cells) {
    int count = cells.count();
    this.rules = rules;
    soil = new SoilState(rules.state, cells.slice(surface.depositionNgM2S));
    air = rules.canopy.map(make -> make.apply(cells)).orElse(null);
    arid = cells.slice(surface.arid);
    Lanes.above(arid, 0, arid);
    inFirstCell = biome -> surface.biomes.fraction(biome.name)[cells.first()] > 0;
    rules.biomes.forEach(biome -> bySoil.computeIfAbsent(biome.wetSoil, curve -> new float[count]));
    moisture = new float[count];
    deposited = new float[count];
    conductance = new float[count];
    snowConductance = new float[air == null ? 0 : air.snow.length];
    response = new float[count];
    scratch = new float[count];
    firstEscape = new float[rules.biomes.size()];
  }

  @Override
  public void advance(Weather weather) {
    soil.advance(weather);
  }

  @Override
  public void respond(Weather weather, Sum sum) {
    soil.readWetness(weather);
    moistureAndTemperature(weather.get(rules.temperature));
    Lanes.linear((float) rules.depositedPerKg, soil.reservoirKgNoM2, 0, deposited);
    if (air != null) {
      air.update(weather);
      if (snowConductance.length > 0) {
        rules.snow.conductance(air, scratch, response, snowConductance);
      }
    }
    sum.pulse(soil.pulse);
    Resistances inHand = null;
    for (int k = 0; k < firstEscape.length; k++) {
      Biome biome = rules.biomes.get(k);
      if (!sum.uses(biome.deposited)) {
        continue;
      }
      if (air == null) {
        Arrays.fill(response, 1);
      } else {
        if (!biome.resistances.equals(inHand)) {
          inHand = biome.resistances;
          conduct(inHand, air);
        }
        escape(air.ventilation, conductance, (float) biome.gamma, response);
      }
      firstEscape[k] = response[0];
      Lanes.multiply(response, requireNonNull(bySoil.get(biome.wetSoil)), response);
      sum.add(biome.natural, response);
      Lanes.multiply(response, deposited, scratch);
      sum.add(biome.deposited, scratch);
      Lanes.multiply(response, soil.pulse, scratch);
      sum.add(biome.fertilized, scratch);
    }
  }

  /** W, then W G for each kind of soil. Dry soil has one G for all. */
  private void moistureAndTemperature(float[] kelvin) {
    Lanes.multiply(soil.theta, soil.theta, scratch);
    rules.arid.ofSquare.fill(scratch, response);
    rules.humid.ofSquare.fill(scratch, moisture);
    Lanes.choose(arid, response, moisture, moisture);
    Lanes.multiply(moisture, soil.theta, moisture);
    rules.drySoil.fill(kelvin, scratch);
    for (Map.Entry<Curve, float[]> kind : bySoil.entrySet()) {
      float[] values = kind.getValue();
      kind.getKey().fill(kelvin, values);
      Lanes.choose(soil.isDry, scratch, values, values);
      Lanes.multiply(values, moisture, values);
    }
  }

  /** g, which is 0 without leaves. Under snow every biome has the resistances of ice. */
  private void conduct(Resistances resistances, CanopyAir canopy) {
    resistances.conductance(canopy, scratch, response, conductance);
    if (snowConductance.length > 0) {
      Lanes.choose(canopy.snow, snowConductance, conductance, conductance);
    }
    Lanes.multiply(conductance, canopy.hasLeaves, conductance);
  }

  /** 1 - C = v / (g + v): the share that the wind carries off before the canopy takes it up. */
  private static void escape(float[] ventilation, float[] g, float gamma, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = ventilation[i] / (g[i] * gamma + ventilation[i]);
    }
  }

  @Override
  public List<State> state() {
    return soil.state();
  }

  @Override
  public List<String> explain(Weather weather) {
    boolean dry = soil.isDry[0] > 0;
    List<String> lines = new ArrayList<>();
    lines.add(
        "the soil is "
            + (dry ? "dry" : "wet")
            + (arid[0] > 0 ? " and arid" : "")
            + ": wetness "
            + Text.number(soil.theta[0])
            + ", W = "
            + Text.number(moisture[0]));
    lines.add(soil.explain());
    lines.add(
        "deposited nitrogen: "
            + Text.number(soil.reservoirKgNoM2[0])
            + " kg NO m-2, N = "
            + Text.number(deposited[0])
            + " ng N m-2 s-1");
    float kelvin = weather.get(rules.temperature)[0];
    for (int k = 0; k < firstEscape.length; k++) {
      Biome biome = rules.biomes.get(k);
      if (inFirstCell.test(biome)) {
        Curve curve = dry ? rules.drySoil : biome.wetSoil;
        lines.add(
            biome.name
                + ": soil temperature "
                + Text.number(curve.argument(kelvin))
                + " C, G = "
                + Text.number(curve.at(kelvin))
                + "; canopy, 1 - C = "
                + Text.number(firstEscape[k]));
      }
    }
    return lines;
  }
}
