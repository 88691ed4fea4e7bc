package org.soilno.soil.bdsnp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.soilno.soil.Kernel;
import org.soilno.soil.Sum;
import org.soilno.soil.Term;
import org.soilno.soil.common.Curve;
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

  /** W, as a function of wetness. */
  record Moisture(double height, double width) {
    double at(double theta) {
      return height * theta * Math.exp(-width * theta * theta);
    }
  }

  private final Rules rules;
  private final SoilState soil;
  private final @Nullable CanopyAir air;
  private final float[] arid;

  /** For each biome, the cells in which it occurs. */
  private final int[][] cellsOf;

  private final float[] moisture;
  private final float[] deposited;
  private final float[] response;
  private final float[] product;

  BdsnpKernel(Rules rules, Surface surface, Cells cells) {
    int count = cells.count();
    this.rules = rules;
    soil = new SoilState(rules.state, cells.slice(surface.depositionNgM2S));
    air = rules.canopy.map(make -> make.apply(cells)).orElse(null);
    arid = cells.slice(surface.arid);
    cellsOf =
        rules.biomes.stream()
            .map(biome -> surface.biomes.fraction(biome.name))
            .map(
                fraction ->
                    IntStream.range(0, count)
                        .filter(i -> fraction[cells.first() + i] > 0)
                        .toArray())
            .toArray(int[][]::new);
    moisture = new float[count];
    deposited = new float[count];
    response = new float[count];
    product = new float[count];
  }

  @Override
  public void advance(Weather weather) {
    soil.advance(weather);
  }

  @Override
  public void respond(Weather weather, Sum sum) {
    double[] theta = soil.wetness(weather);
    for (int i = 0; i < theta.length; i++) {
      moisture[i] = (float) (arid[i] > 0 ? rules.arid : rules.humid).at(theta[i]);
      deposited[i] = (float) (soil.reservoirKgNoM2[i] * rules.depositedPerKg);
    }
    if (air != null) {
      air.update(weather);
    }
    sum.pulse(soil.pulse);
    for (int k = 0; k < cellsOf.length; k++) {
      Biome biome = rules.biomes.get(k);
      if (cellsOf[k].length > 0) {
        fill(biome, cellsOf[k], weather.get(rules.temperature), theta);
        sum.add(biome.natural, response);
        sum.add(biome.deposited, multiply(response, deposited, product));
        sum.add(biome.fertilized, multiply(response, soil.pulse, product));
      }
    }
  }

  private void fill(Biome biome, int[] cells, float[] kelvin, double[] theta) {
    Arrays.fill(response, 0);
    for (int i : cells) {
      response[i] =
          (float) (moisture[i] * temperatureFactor(biome, kelvin[i], theta[i]) * escape(biome, i));
    }
  }

  /** G. */
  private float temperatureFactor(Biome biome, float kelvin, double theta) {
    return (soil.isDry(theta) ? rules.drySoil : biome.wetSoil).at(kelvin);
  }

  /** 1 - C: the share that the wind carries off before the canopy takes it up. */
  private double escape(Biome biome, int i) {
    if (air == null || air.perLai[i] == 0) {
      return 1;
    }
    double g =
        (air.snow[i] ? rules.snow : biome.resistances)
            .conductance(air.cold[i], air.perLai[i], air.closure[i], air.convective[i]);
    return air.ventilation[i] / (g * biome.gamma + air.ventilation[i]);
  }

  private static float[] multiply(float[] a, float[] b, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = a[i] * b[i];
    }
    return into;
  }

  @Override
  public List<State> state() {
    return soil.state();
  }

  @Override
  public List<String> explain(Weather weather) {
    double theta = soil.wetness(weather)[0];
    List<String> lines = new ArrayList<>();
    lines.add(
        "the soil is "
            + (soil.isDry(theta) ? "dry" : "wet")
            + (arid[0] > 0 ? " and arid" : "")
            + ": wetness "
            + Text.number(theta)
            + ", W = "
            + Text.number(moisture[0]));
    lines.add(soil.explain());
    lines.add(
        "deposited nitrogen: "
            + Text.number(soil.reservoirKgNoM2[0])
            + " kg NO m-2, N = "
            + Text.number(deposited[0])
            + " ng N m-2 s-1");
    for (int k = 0; k < cellsOf.length; k++) {
      Biome biome = rules.biomes.get(k);
      if (cellsOf[k].length > 0 && cellsOf[k][0] == 0) {
        lines.add(
            biome.name
                + ": soil temperature gives G = "
                + Text.number(temperatureFactor(biome, weather.get(rules.temperature)[0], theta))
                + "; canopy, 1 - C = "
                + Text.number(escape(biome, 0)));
      }
    }
    return lines;
  }
}
