package org.soilno.soil.bdsnp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.soilno.soil.Kernel;
import org.soilno.soil.Sum;
import org.soilno.soil.Term;
import org.soilno.soil.numerics.Curve;
import org.soilno.soil.numerics.Lanes;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Weather;

/**
 * One step: for each biome of a cell, the moisture response W times the temperature response G
 * times the share 1 - C that escapes the canopy.
 */
final class BdsnpKernel implements Kernel {
  /** A biome that occurs, with its three terms. */
  record Biome(
      String name,
      Term natural,
      Term deposited,
      Term fertilized,
      Curve wetSoil,
      double gamma,
      Canopy.Resistances resistances) {}

  /**
   * The settings, read once for all blocks.
   *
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
      Canopy.Resistances snow,
      Optional<Function<Cells, CanopyWeather>> canopy) {}

  /** From this share of snow cover on, every biome has the resistances of ice. */
  private static final float SNOW_COVERED = 0.5f;

  private final Rules rules;
  private final Biome[] biomes;
  private final SoilState soil;
  private final @Nullable CanopyWeather canopy;
  private final float[] arid;

  /** For each cell, a bit for each biome that occurs in it. */
  private final int[] occurring;

  /** G by the curve of wet soil, which several biomes share; then that array for each biome. */
  private final Map<Curve, float[]> byCurve = new LinkedHashMap<>();

  private final float[][] wetG;
  private final float[] dryG;

  /** W G (1 - C) by biome and cell; 0 where the biome does not occur. */
  private final float[][] responses;

  private final float[] deposited;
  private final float[] scratch;

  BdsnpKernel(Rules rules, Surface surface, Cells cells) {
    int count = cells.count();
    this.rules = rules;
    biomes = rules.biomes.toArray(Biome[]::new);
    soil = new SoilState(rules.state, cells.slice(surface.depositionNgM2S));
    canopy = rules.canopy.map(make -> make.apply(cells)).orElse(null);
    arid = cells.slice(surface.arid);
    occurring = new int[count];
    wetG = new float[biomes.length][];
    for (int k = 0; k < biomes.length; k++) {
      wetG[k] = byCurve.computeIfAbsent(biomes[k].wetSoil, curve -> new float[count]);
      float[] fraction = cells.slice(surface.biomes.fraction(biomes[k].name));
      for (int i = 0; i < count; i++) {
        occurring[i] |=
            fraction[i] > 0 && surface.biomes.landShare(cells.first() + i) > 0 ? 1 << k : 0;
      }
    }
    dryG = new float[count];
    responses = new float[biomes.length][count];
    deposited = new float[count];
    scratch = new float[count];
  }

  @Override
  public void advance(Weather weather) {
    soil.advance(weather);
  }

  @Override
  public void respond(Weather weather, Sum sum) {
    soil.readWetness(weather);
    float[] kelvin = weather.get(rules.temperature);
    rules.drySoil.fill(kelvin, dryG);
    byCurve.forEach((curve, values) -> curve.fill(kelvin, values));
    if (canopy != null) {
      canopy.update(weather, Sun.simple(weather.time()));
    }
    for (int i = 0; i < occurring.length; i++) {
      if (occurring[i] != 0) {
        respond(i);
      }
    }
    Lanes.linear((float) rules.depositedPerKg, soil.reservoirKgNoM2, 0, deposited);
    sum.pulse(soil.pulse);
    for (int k = 0; k < biomes.length; k++) {
      if (sum.uses(biomes[k].deposited)) {
        sum.add(biomes[k].natural, responses[k]);
        Lanes.multiply(responses[k], deposited, scratch);
        sum.add(biomes[k].deposited, scratch);
        Lanes.multiply(responses[k], soil.pulse, scratch);
        sum.add(biomes[k].fertilized, scratch);
      }
    }
  }

  private void respond(int i) {
    double w = moisture(i);
    Canopy.Air air = air(i);
    for (int left = occurring[i]; left != 0; left &= left - 1) {
      int k = Integer.numberOfTrailingZeros(left);
      float g = soil.isDry[i] ? dryG[i] : wetG[k][i];
      responses[k][i] = (float) (w * g * escapeShare(biomes[k], i, air));
    }
  }

  private double moisture(int i) {
    return (arid[i] > 0 ? rules.arid : rules.humid).at(soil.theta[i]);
  }

  private Canopy.@Nullable Air air(int i) {
    return canopy != null && canopy.hasLeaves(i) ? canopy.air(i) : null;
  }

  private double escapeShare(Biome biome, int i, Canopy.@Nullable Air air) {
    if (canopy == null || air == null) {
      return 1;
    }
    Canopy.Resistances resistances =
        canopy.snowCover(i) >= SNOW_COVERED ? rules.snow : biome.resistances;
    // Ventilation is slower by γ, which is to say that uptake is faster by it.
    return Canopy.escapeShare(Canopy.uptakeMS(resistances, air) * biome.gamma, air.ventilationMS());
  }

  @Override
  public List<State> state() {
    return soil.state();
  }

  @Override
  public List<String> explain(Weather weather) {
    boolean dry = soil.isDry[0];
    List<String> lines = new ArrayList<>();
    lines.add(
        "the soil is "
            + (dry ? "dry" : "wet")
            + (arid[0] > 0 ? " and arid" : "")
            + ": wetness "
            + Text.number(soil.theta[0])
            + ", W = "
            + Text.number(moisture(0)));
    lines.add(soil.explain());
    lines.add(
        "deposited nitrogen: "
            + Text.number(soil.reservoirKgNoM2[0])
            + " kg NO m-2, N = "
            + Text.number(deposited[0])
            + " ng N m-2 s-1");
    float kelvin = weather.get(rules.temperature)[0];
    for (int k = 0; k < biomes.length; k++) {
      Biome biome = rules.biomes.get(k);
      if ((occurring[0] & 1 << k) != 0) {
        Curve curve = dry ? rules.drySoil : biome.wetSoil;
        lines.add(
            biome.name
                + ": soil temperature "
                + Text.number(curve.argument(kelvin))
                + " C, G = "
                + Text.number(curve.at(kelvin))
                + "; canopy, 1 - C = "
                + Text.number(escapeShare(biome, 0, air(0))));
      }
    }
    return lines;
  }
}
