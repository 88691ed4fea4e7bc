package org.soilno.soil.beis4;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.soilno.soil.Cover;
import org.soilno.soil.Land;
import org.soilno.soil.Term;
import org.soilno.soil.common.Forests;
import org.soilno.soil.common.SideFiles;
import org.soilno.soil.common.Tables;
import org.soilno.soil.williams92.Williams92;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.Settings;

/**
 * BEIS's emission factors, and the terms that use them. G is for farmland in the growing season, W
 * for farmland outside it, and N for other land.
 */
public final class Factors {

  private static final double REFERENCE_AIR_K = 303;

  public final Term growing = new Term("C F V", Term.Part.BACKGROUND);
  final Term pulse = new Term("C F V, the pulse's excess", Term.Part.PULSE);
  public final Term nonGrowing = new Term("g", Term.Part.BACKGROUND);
  public final Term otherLand = new Term("g", Term.Part.BACKGROUND);
  public final Cover cover;

  /** Each cell's G and W. Their unit does not matter, because only their ratio is used. */
  final float[] g;

  final float[] w;

  private Factors(Cover cover, float[] g, float[] w) {
    this.cover = cover;
    this.g = g;
    this.w = w;
  }

  public List<Term> terms() {
    return List.of(growing, pulse, nonGrowing, otherLand);
  }

  public void cautionInTheSouth(Land land, String scheme) {
    float[] latitude = land.domain().grid().latitude();
    float[] farmland =
        cover.share(Stream.concat(Cover.CROPS.stream(), Stream.of("farmland")).toList());
    land.caution(
        cover,
        cell -> latitude[cell] < 0 && g[cell] > 0 ? farmland[cell] : 0,
        scheme + " gives southern farmland the north's growing season, April to October.");
  }

  /**
   * Reads G, W and N from a file. The file has no area fractions, so each cell is divided between
   * farmland and other land in the ratio (G + W) : N.
   *
   * @param prefix comes before each variable's name
   * @param spellings a pattern for the unit, in lower case and without blanks
   * @param toNgN each cell's factor from that unit to ng N m-2 s-1
   */
  public static Factors fromFile(
      Domain domain,
      Path file,
      String prefix,
      String unit,
      String spellings,
      IntToDoubleFunction toNgN) {
    Function<String, float[]> read =
        name -> read(domain, new FileVariable(file, prefix + name), unit, spellings);
    float[] g = read.apply("NOAG_GROW");
    float[] w = read.apply("NOAG_NONGROW");
    float[] n = read.apply("NONONAG");
    int cells = g.length;
    float[][] shares = new float[4][cells];
    float[][] fluxes = new float[3][cells];
    for (int i = 0; i < cells; i++) {
      float sum = g[i] + w[i] + n[i];
      if (sum > 0) {
        shares[0][i] = (g[i] + w[i]) / sum;
        shares[1][i] = n[i] / sum;
        double toFlux = toNgN.applyAsDouble(i);
        fluxes[0][i] = g[i] == 0 ? 0 : (float) (g[i] * toFlux / shares[0][i]);
        fluxes[1][i] = w[i] == 0 ? 0 : (float) (w[i] * toFlux / shares[0][i]);
        fluxes[2][i] = (float) (sum * toFlux);
      } else {
        shares[domain.isLand(i) ? 2 : 3][i] = 1;
      }
    }
    Factors factors =
        new Factors(
            new Cover(
                cells,
                new TreeMap<>(
                    Map.of(
                        "farmland",
                        shares[0],
                        "other_land",
                        shares[1],
                        "no_factor",
                        shares[2],
                        "water",
                        shares[3]))),
            g,
            w);
    Term.Coefficient one = Term.Coefficient.of("from the file", 1);
    factors.growing.add("farmland", one).times("G", fluxes[0]);
    factors.pulse.add("farmland", one).times("G", fluxes[0]);
    factors.nonGrowing.add("farmland", one).times("W", fluxes[1]);
    factors.otherLand.add("other_land", one).times("N", fluxes[2]);
    return factors;
  }

  private static float[] read(Domain domain, FileVariable variable, String unit, String spellings) {
    SideFiles.requireUnits(domain, variable, unit, spellings);
    return SideFiles.layers(domain, variable, 1, 1e15)[0];
  }

  /**
   * Derives G, W and N from the land use, when there is no file of factors.
   *
   * @param lack the start of the warning, which says what file is missing
   * @param areaFactor the area that the original model uses for a cell, divided by the true area
   */
  public static Factors fromLandUse(
      Land land, String lack, String factorName, IntToDoubleFunction areaFactor) {
    Cover cover = land.cover();
    Settings s = land.settings();
    ToDoubleFunction<String> factor =
        category ->
            s.find(Beis4Settings.FACTOR.row(category))
                .orElseGet(() -> Williams92.summerFlux(s, category, REFERENCE_AIR_K));
    Factors factors = new Factors(cover, new float[cover.cells()], new float[cover.cells()]);
    double grass = factor.applyAsDouble("grassland");
    for (String category : Tables.LAND) {
      double e = factor.applyAsDouble(category);
      if (Cover.CROPS.contains(category)) {
        factors.growing.add(category, Term.Coefficient.of("G", e));
        factors.pulse.add(category, Term.Coefficient.of("G", e));
        factors.nonGrowing.add(category, Term.Coefficient.of("W", grass));
        float[] fraction = cover.fraction(category);
        for (int i = 0; i < fraction.length; i++) {
          factors.g[i] += (float) (fraction[i] * e);
          factors.w[i] += (float) (fraction[i] * grass);
        }
      } else if (e > 0) {
        factors.otherLand.add(category, Term.Coefficient.of("N", e));
      }
    }
    float[] asModel = new float[cover.cells()];
    for (int i = 0; i < asModel.length; i++) {
      asModel[i] = (float) (areaFactor.applyAsDouble(i) * Tables.N_OVER_14);
    }
    factors.terms().forEach(term -> term.times(factorName, asModel));
    Forests.caution(land, cover);
    land.domain().warn(lack + ", so its factors are Williams's fluxes on the land use, not EPA's.");
    return factors;
  }
}
