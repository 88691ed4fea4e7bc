package org.soilno.soil.bdsnp;

import java.nio.file.Path;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.soilno.soil.common.Recent;
import org.soilno.soil.common.Tables;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.spi.Pooling;
import org.soilno.spi.Text;

/** Reads GEOS-Chem's three soil NO files. The variables have the names used in HEMCO_Config.rc. */
final class GeosChemFiles {
  private static final int DAYS = 366;

  private GeosChemFiles() {}

  /** LANDFRAC_K01 to LANDFRAC_K24. */
  static float[][] landTypes(Domain domain, Path file) {
    return IntStream.rangeClosed(1, BdsnpSettings.BIOMES.size())
        .mapToObj(
            k ->
                layer(
                    domain,
                    new FileVariable(file, String.format(Locale.ROOT, "LANDFRAC_K%02d", k)),
                    0,
                    1))
        .toArray(float[][]::new);
  }

  /**
   * 1 in arid cells, else 0. As in HEMCO, a cell is arid if ARID is not 0 and is at least NON_ARID.
   */
  static float[] arid(Domain domain, Path file) {
    float[] arid = layer(domain, new FileVariable(file, "ARID"), 0, 1);
    float[] other = layer(domain, new FileVariable(file, "NON_ARID"), 0, 1);
    for (int cell = 0; cell < arid.length; cell++) {
      arid[cell] = arid[cell] >= other[cell] && arid[cell] != 0 ? 1 : 0;
    }
    return arid;
  }

  /**
   * The fertiliser reservoir FERT in ng N m-2, read one day at a time. The file has the 366 days of
   * the year 2000.
   */
  static Function<LocalDate, IntToDoubleFunction> reservoir(Domain domain, Path file) {
    FileVariable fert = new FileVariable(file, "FERT");
    double toNgN = toNgN(domain, fert);
    Function<Integer, float[]> byDay =
        new Recent<>(k -> checked(domain, fert, layer(domain, fert, k, DAYS), toNgN));
    checked(domain, fert, layer(domain, fert, DAYS / 2, DAYS), toNgN);
    return day -> {
      float[] values = byDay.apply(day.withYear(2000).getDayOfYear() - 1);
      return cell -> values[cell] * toNgN;
    };
  }

  /**
   * HEMCO ignores the units attribute, and takes the values as kg NO m-2. So do we, unless the
   * attribute says ng N, or is for another area than a square metre.
   */
  private static double toNgN(Domain domain, FileVariable fert) {
    String units = domain.attribute(fert, "units").orElse("");
    String bare =
        Normalizer.normalize(units, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replace("nitrogen", "n")
            .replaceAll("square met(er|re)s?", "m2")
            .replaceAll("per|of|[-−\\s/^*_.(){}]", "");
    if (bare.matches("ngn?(m[23])?")) {
      return 1;
    }
    if (!bare.matches("kg(n|nox?)?(m[23](s1?)?)?|1?|unitless")) {
      throw new InputException(
          ("%s is in '%s'. Use the file as GEOS-Chem publishes it, or give it in 'kg NO m-2' or 'ng"
                  + " N m-2'.")
              .formatted(fert, units));
    }
    if (bare.matches("kgn(m.*)?|kg.*s1?")) {
      domain.warn(
          ("%s is labelled '%s', but is read as kg NO m-2, as HEMCO does. If the values are"
                  + " nitrogen, give them in 'ng N m-2'.")
              .formatted(fert, units));
    }
    return 1 / SoilState.KG_NO_PER_NG_N;
  }

  private static float[] checked(Domain domain, FileVariable fert, float[] values, double toNgN) {
    for (int cell = 0; cell < values.length; cell++) {
      if (values[cell] * toNgN > 5000 * Tables.NG_M2_PER_KG_HA) {
        throw new InputException(
            ("%s comes to %s kg N ha-1 at %s, above the limit of 5000. If it is in ng N m-2, say so"
                    + " in its units attribute.")
                .formatted(
                    fert,
                    Text.number(values[cell] * toNgN / Tables.NG_M2_PER_KG_HA),
                    domain.grid().place(cell)));
      }
    }
    return values;
  }

  private static float[] layer(Domain domain, FileVariable map, int layer, int layers) {
    return domain.regridded(map, layer, layers, Pooling.GAPS_AS_ZERO, "", domain::isLand);
  }
}
