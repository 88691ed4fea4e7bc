package org.soilno.soil.beis4;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.soilno.soil.Cover;
import org.soilno.soil.Land;
import org.soilno.soil.Term;
import org.soilno.soil.common.SideFiles;
import org.soilno.soil.common.Tables;
import org.soilno.soil.williams92.Williams92;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.spi.Settings;

/** G, W and N: farmland in and out of the growing season, and other land. */
final class Factors {
  /** SMOKE divides grams of N by 14, so this keeps its moles. */
  private static final double NG_PER_GRAM_HOUR = 1e9 / 3600 * Tables.N_OVER_14;

  private static final double REFERENCE_AIR_K = 303;

  final Term growing = new Term("C F V", Term.Part.BACKGROUND);
  final Term pulse = new Term("C F V, the pulse's excess", Term.Part.PULSE);
  final Term resting = new Term("g", Term.Part.BACKGROUND);
  final Term other = new Term("g", Term.Part.BACKGROUND);
  final Cover cover;

  /** Each cell's G and W, in any one unit: only their ratio is used. */
  final float[] g;

  final float[] w;

  private Factors(Cover cover, float[] g, float[] w) {
    this.cover = cover;
    this.g = g;
    this.w = w;
  }

  List<Term> terms() {
    return List.of(growing, pulse, resting, other);
  }

  /** The file tells no areas, so a cell's two categories get their shares of its factors. */
  static Factors fromFile(Domain domain, Path file) {
    float[] g = read(domain, file, "AVG_NOAG_GROW");
    float[] w = read(domain, file, "AVG_NOAG_NONGROW");
    float[] n = read(domain, file, "AVG_NONONAG");
    int cells = g.length;
    float[][] shares = new float[4][cells];
    float[][] fluxes = new float[3][cells];
    for (int i = 0; i < cells; i++) {
      float sum = g[i] + w[i] + n[i];
      if (sum > 0) {
        shares[0][i] = (g[i] + w[i]) / sum;
        shares[1][i] = n[i] / sum;
        double toFlux = NG_PER_GRAM_HOUR / domain.grid().areaM2()[i];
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
    factors.resting.add("farmland", one).times("W", fluxes[1]);
    factors.other.add("other_land", one).times("N", fluxes[2]);
    return factors;
  }

  private static float[] read(Domain domain, Path file, String name) {
    FileVariable variable = new FileVariable(file, name);
    String units = domain.attribute(variable, "units").orElse("");
    if (!units.toLowerCase(Locale.ROOT).replace(" ", "").matches("(g(rams?|m)?n?/h(ou)?r?)?")) {
      throw new InputException(
          variable + " is in '" + units + "'. Give it in gramsN/hour, as SMOKE's normbeis does.");
    }
    return SideFiles.layers(domain, variable, 1, 1e15)[0];
  }

  static Factors fromLandUse(Land land) {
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
        factors.resting.add(category, Term.Coefficient.of("W", grass));
        float[] fraction = cover.fraction(category);
        for (int i = 0; i < fraction.length; i++) {
          factors.g[i] += (float) (fraction[i] * e);
          factors.w[i] += (float) (fraction[i] * grass);
        }
      } else if (e > 0) {
        factors.other.add(category, Term.Coefficient.of("N", e));
      }
    }
    // SMOKE multiplies by the nominal cell area, with no map factor.
    float[] asSmoke = new float[cover.cells()];
    for (int i = 0; i < asSmoke.length; i++) {
      asSmoke[i] =
          (float)
              (land.domain().nominalAreaM2(i)
                  / land.domain().grid().areaM2()[i]
                  * Tables.N_OVER_14);
    }
    factors.terms().forEach(term -> term.times("SMOKE's area and molar mass", asSmoke));
    land.domain()
        .warn(
            "beis4 has no normalized_file, so its factors are Williams's fluxes on the land use,"
                + " not EPA's.");
    return factors;
  }
}
