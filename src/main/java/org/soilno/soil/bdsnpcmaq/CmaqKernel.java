package org.soilno.soil.bdsnpcmaq;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.soilno.numerics.Curve;
import org.soilno.numerics.Lanes;
import org.soilno.soil.Kernel;
import org.soilno.soil.Sum;
import org.soilno.soil.Term;
import org.soilno.soil.bdsnp.Canopy;
import org.soilno.soil.bdsnp.CanopyLoops;
import org.soilno.soil.bdsnp.Moisture;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.spi.Weather;

/**
 * Computes one step: G W (1 - C), times the sum of the biome's emission factor and the reservoirs'
 * fluxes.
 */
final class CmaqKernel implements Kernel {
  /** The settings, read once for all blocks. */
  record Rules(
      Term background,
      Term fertilized,
      CmaqSoil.Rules soil,
      Curve warmth,
      Moisture humid,
      Moisture arid,
      float lossPerSecond,
      Optional<CanopyLoops.Rules> canopy) {}

  private final Rules rules;
  private final CmaqSurface surface;
  private final Cells cells;
  private final CmaqSoil soil;
  private final @Nullable CanopyLoops canopy;

  /** For each set of resistances, a mask that is 1 in the cells that have it. */
  private final Map<Canopy.Resistances, float[]> alike = new LinkedHashMap<>();

  private final float[] a;
  private final float[] gamma;
  private final float[] arid;
  private final float[] nonArid;
  private final float[] moisture;
  private final float[] escape;
  private final float[] response;
  private final float[] scratch;
  private LocalDate today = LocalDate.MIN;
  private float[] fertilizerNgM2 = {};
  private float[] depositionNgM2S = {};

  CmaqKernel(
      Rules rules,
      CmaqSurface surface,
      Cells cells,
      float[] a,
      float[] gamma,
      Map<Canopy.Resistances, float[]> masks) {
    this.rules = rules;
    this.surface = surface;
    this.cells = cells;
    this.a = a;
    this.gamma = gamma;
    soil = new CmaqSoil(rules.soil, cells.count());
    canopy = rules.canopy.map(settings -> new CanopyLoops(settings, cells)).orElse(null);
    masks.forEach((resistances, mask) -> alike.put(resistances, cells.slice(mask)));
    alike.values().removeIf(mask -> !Lanes.any(mask));
    arid = CmaqSurface.array(a.length, i -> surface.arid[cells.first() + i] == 1 ? 1 : 0);
    nonArid = CmaqSurface.array(a.length, i -> surface.nonArid[cells.first() + i] == 1 ? 1 : 0);
    moisture = new float[a.length];
    escape = CmaqSurface.array(a.length, i -> 1);
    response = new float[a.length];
    scratch = new float[a.length];
  }

  private void readDay(Weather weather) {
    LocalDate day = Times.utc(weather.time()).toLocalDate();
    if (!day.equals(today)) {
      today = day;
      fertilizerNgM2 = cells.slice(surface.fertilizer.apply(day));
      depositionNgM2S = cells.slice(surface.deposition.apply(day));
    }
  }

  @Override
  public void advance(Weather weather) {
    readDay(weather);
    soil.advance(weather, depositionNgM2S);
  }

  @Override
  public void respond(Weather weather, Sum sum) {
    readDay(weather);
    float[] theta = soil.wetness(weather);
    rules.humid.fill(theta, scratch, moisture);
    Lanes.multiply(moisture, nonArid, moisture);
    rules.arid.fill(theta, scratch, response);
    Lanes.choose(arid, response, moisture, moisture);
    if (canopy != null) {
      escape(canopy, weather);
    }
    rules.warmth.fill(weather.get(Field.SOIL_TEMPERATURE), response);
    Lanes.multiply(response, moisture, response);
    Lanes.multiply(response, escape, response);
    sum.pulse(soil.pulse);
    Lanes.addScaled(a, rules.lossPerSecond, soil.reservoirNgM2, scratch);
    Lanes.multiply(scratch, response, scratch);
    sum.add(rules.background, scratch);
    Lanes.linear(rules.lossPerSecond, fertilizerNgM2, 0, scratch);
    Lanes.multiply(scratch, soil.pulse, scratch);
    Lanes.multiply(scratch, response, scratch);
    sum.add(rules.fertilized, scratch);
  }

  private void escape(CanopyLoops loops, Weather weather) {
    loops.update(weather);
    Arrays.fill(response, 0);
    alike.forEach(
        (resistances, mask) -> {
          loops.uptake(resistances, scratch);
          Lanes.addProduct(response, mask, scratch);
        });
    Lanes.multiply(response, gamma, response);
    loops.escapeShare(response, 1, escape);
  }

  @Override
  public List<State> state() {
    return soil.state();
  }

  @Override
  public List<String> explain(Weather weather) {
    return List.of(
        soil.explain(),
        "%s: W = %s; G = %s; canopy, 1 - C = %s"
            .formatted(
                arid[0] > 0 ? "arid" : nonArid[0] > 0 ? "not arid" : "neither flag is set",
                Text.number(moisture[0]),
                Text.number(rules.warmth.at(weather.get(Field.SOIL_TEMPERATURE)[0])),
                Text.number(escape[0])),
        "A = %s; reservoirs in ng N m-2: deposited %s, fertiliser %s"
            .formatted(
                Text.number(a[0]),
                Text.number(soil.reservoirNgM2[0]),
                Text.number(fertilizerNgM2[0])));
  }
}
