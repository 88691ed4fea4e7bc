package org.soilno.soil.bdsnp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.soilno.numerics.Curve;
import org.soilno.numerics.Lanes;
import org.soilno.soil.Kernel;
import org.soilno.soil.Sum;
import org.soilno.soil.Term;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Weather;

/**
 * Computes one step. For each biome of a cell, it multiplies the moisture response W, the
 * temperature response G, and the share 1 - C that escapes the canopy.
 */
final class BdsnpKernel implements Kernel {
  /** A biome that occurs, with its two terms and its emission factor A in ng N m-2 s-1. */
  record Biome(
      String name,
      float a,
      Term background,
      Term fertilized,
      Curve wetSoil,
      double gamma,
      Canopy.Resistances resistances) {}

  /**
   * The settings, read once for all blocks.
   *
   * @param biomes sorted so that biomes with equal resistances are adjacent. Their uptake is then
   *     computed only once.
   * @param depositedPerKg the flux in ng N m-2 s-1 for each kg NO m-2 in the reservoir
   */
  record Rules(
      List<Biome> biomes,
      SoilState.Rules state,
      Field temperature,
      Curve drySoil,
      Moisture humid,
      Moisture arid,
      double depositedPerKg,
      Optional<CanopyLoops.Rules> canopy) {}

  private final Rules rules;
  private final SoilState soil;
  private final @Nullable CanopyLoops canopy;
  private final float[] arid;
  private final Predicate<Biome> inFirstCell;

  /** W G for each temperature curve of wet soil. Several biomes can share one curve. */
  private final Map<Curve, float[]> bySoil = new LinkedHashMap<>();

  private final float[] moisture;
  private final float[] deposited;
  private final float[] uptake;
  private final float[] response;
  private final float[] scratch;
  private final float[] firstEscape;

  BdsnpKernel(Rules rules, Surface surface, Cells cells) {
    int count = cells.count();
    this.rules = rules;
    soil = new SoilState(rules.state, surface, cells);
    canopy = rules.canopy.map(settings -> new CanopyLoops(settings, cells)).orElse(null);
    arid = cells.slice(surface.arid);
    Lanes.above(arid, 0, arid);
    inFirstCell = biome -> surface.biomes.fraction(biome.name)[cells.first()] > 0;
    rules.biomes.forEach(biome -> bySoil.computeIfAbsent(biome.wetSoil, curve -> new float[count]));
    moisture = new float[count];
    deposited = new float[count];
    uptake = new float[count];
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
    if (canopy != null) {
      canopy.update(weather);
    }
    sum.pulse(soil.pulse);
    Canopy.Resistances inHand = null;
    for (int k = 0; k < firstEscape.length; k++) {
      Biome biome = rules.biomes.get(k);
      if (!sum.uses(biome.background)) {
        continue;
      }
      if (canopy == null) {
        Arrays.fill(response, 1);
      } else {
        if (!biome.resistances.equals(inHand)) {
          inHand = biome.resistances;
          canopy.uptake(inHand, uptake);
        }
        canopy.escapeShare(uptake, (float) biome.gamma, response);
      }
      firstEscape[k] = response[0];
      Lanes.multiply(response, requireNonNull(bySoil.get(biome.wetSoil)), response);
      timesSum(response, biome.a, deposited, scratch);
      sum.add(biome.background, scratch);
      if (sum.uses(biome.fertilized)) {
        Lanes.multiply(response, soil.pulse, scratch);
        sum.add(biome.fertilized, scratch);
      }
    }
  }

  private static void timesSum(float[] response, float a, float[] n, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = (a + n[i]) * response[i];
    }
  }

  /**
   * Computes W, and then W G for each curve in {@link #bySoil}. Where the soil is dry, all biomes
   * have the same G.
   */
  private void moistureAndTemperature(float[] kelvin) {
    rules.arid.fill(soil.theta, scratch, response);
    rules.humid.fill(soil.theta, scratch, moisture);
    Lanes.choose(arid, response, moisture, moisture);
    rules.drySoil.fill(kelvin, scratch);
    for (Map.Entry<Curve, float[]> kind : bySoil.entrySet()) {
      float[] values = kind.getValue();
      kind.getKey().fill(kelvin, values);
      Lanes.choose(soil.isDry, scratch, values, values);
      Lanes.multiply(values, moisture, values);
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
        "the soil is %s%s: wetness %s, W = %s"
            .formatted(
                dry ? "dry" : "wet",
                arid[0] > 0 ? " and arid" : "",
                Text.number(soil.theta[0]),
                Text.number(moisture[0])));
    lines.add(soil.explain());
    lines.add(
        "deposited nitrogen: %s kg NO m-2, N = %s ng N m-2 s-1"
            .formatted(Text.number(soil.reservoirKgNoM2[0]), Text.number(deposited[0])));
    float kelvin = weather.get(rules.temperature)[0];
    for (int k = 0; k < firstEscape.length; k++) {
      Biome biome = rules.biomes.get(k);
      if (inFirstCell.test(biome)) {
        Curve curve = dry ? rules.drySoil : biome.wetSoil;
        lines.add(
            "%s: A = %s; soil temperature %s C, G = %s; canopy, 1 - C = %s"
                .formatted(
                    biome.name,
                    Text.number(biome.a),
                    Text.number(curve.argument(kelvin)),
                    Text.number(curve.at(kelvin)),
                    Text.number(firstEscape[k])));
      }
    }
    return lines;
  }
}
