package org.soilno.soil.bdsnp;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.soilno.soil.Cover;
import org.soilno.soil.Land;
import org.soilno.soil.common.SideFiles;
import org.soilno.soil.common.Tables;
import org.soilno.soil.numerics.Lanes;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;

/** The biomes, aridity and nitrogen inputs of each cell. */
final class Surface {
  final Cover biomes;
  final float[] arid;
  final float[] fertilizerNgM2;
  final float[] depositionNgM2S;

  private Surface(
      Map<String, float[]> fractions,
      float[] arid,
      float[] fertilizerNgM2,
      float[] depositionNgM2S) {
    this.biomes = new Cover(arid.length, fractions);
    this.arid = arid;
    this.fertilizerNgM2 = fertilizerNgM2;
    this.depositionNgM2S = depositionNgM2S;
  }

  static Surface fromFile(Domain domain, Path file) {
    FileVariable name = new FileVariable(file, "biome_fraction");
    float[][] layers = SideFiles.layers(domain, name, BdsnpSettings.BIOMES.size(), 1.001);
    Map<String, float[]> fractions = new LinkedHashMap<>();
    float[] sums = new float[domain.grid().cells()];
    for (int k = 0; k < layers.length; k++) {
      float[] layer = layers[k];
      Lanes.addScaled(sums, 1, layer, sums);
      if (IntStream.range(0, sums.length).anyMatch(cell -> layer[cell] > 0)) {
        fractions.put(BdsnpSettings.BIOMES.get(k), layer);
      }
    }
    for (int cell = 0; cell < sums.length; cell++) {
      if (Math.abs(sums[cell] - 1) > 0.02 && (sums[cell] > 0 || domain.isLand(cell))) {
        throw new InputException(
            name
                + " sums to "
                + Text.number(sums[cell])
                + " at "
                + domain.grid().place(cell)
                + ". Make it sum to 1.");
      }
    }
    return new Surface(
        fractions,
        SideFiles.layers(domain, new FileVariable(file, "arid"), 1, 1)[0],
        nitrogen(domain, new FileVariable(file, "fertilizer_n"), "ng m-2"),
        nitrogen(domain, new FileVariable(file, "deposition_n"), "ng m-2 s-1"));
  }

  private static float[] nitrogen(Domain domain, FileVariable variable, String unit) {
    String stated = domain.attribute(variable, "units").orElse(unit);
    if (!stated.replace("N", "").replace(" ", "").equals(unit.replace(" ", ""))) {
      throw new InputException(variable + " is in '" + stated + "'. Give it in " + unit + " of N.");
    }
    return SideFiles.layers(domain, variable, 1, 1e13)[0];
  }

  static Surface fromLandUse(Land land) {
    Settings s = land.settings();
    Cover cover = land.refinedCover();
    char[] zones = ClimateZones.of(land, cover);
    Map<String, float[]> fractions =
        new TreeMap<>(Comparator.comparing(BdsnpSettings.BIOMES::indexOf));
    for (String kind : cover.categories()) {
      List<String> biomes = BdsnpSettings.exactly(3, s, BdsnpSettings.CROSSING.row(kind));
      float[] fraction = cover.fraction(kind);
      float[][] targets = new float[3][];
      for (int cell = 0; cell < zones.length; cell++) {
        if (fraction[cell] > 0) {
          int band = zones[cell] <= 'B' ? 0 : zones[cell] == 'C' ? 1 : 2;
          if (targets[band] == null) {
            targets[band] =
                fractions.computeIfAbsent(biomes.get(band), biome -> new float[zones.length]);
          }
          targets[band][cell] += fraction[cell];
        }
      }
    }
    float[] arid = new float[zones.length];
    float[] fertilizer = land.fertilizerKgNHa();
    float[] deposition = land.depositionKgNHa();
    float[] crops = land.cover().share(Cover.CROPS);
    // The reservoir that a steady input keeps up: the yearly amount times the lifetime in years.
    double years = s.get(BdsnpSettings.LIFETIME) / 365;
    for (int cell = 0; cell < zones.length; cell++) {
      arid[cell] = zones[cell] == 'B' ? 1 : 0;
      fertilizer[cell] *= (float) (crops[cell] * Tables.NG_M2_PER_KG_HA * years);
      deposition[cell] *= (float) (Tables.NG_M2_PER_KG_HA / Tables.SECONDS_PER_YEAR);
    }
    return new Surface(fractions, arid, fertilizer, deposition);
  }
}
