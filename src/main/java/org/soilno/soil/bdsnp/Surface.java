package org.soilno.soil.bdsnp;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.soilno.numerics.Lanes;
import org.soilno.soil.Cover;
import org.soilno.soil.GrowingSeason;
import org.soilno.soil.Land;
import org.soilno.soil.common.SideFiles;
import org.soilno.soil.common.Tables;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;

/** The biomes, aridity and nitrogen inputs of each cell. */
public final class Surface {
  public final Cover biomes;
  public final float[] arid;

  /** The fertiliser reservoir on a day, in ng N m-2. */
  public final Function<LocalDate, IntToDoubleFunction> fertilizer;

  /** Whether the fertiliser reservoir changes from day to day. */
  public final boolean seasonal;

  /**
   * The biomes under which the budget reports the NO from fertiliser. If this is empty, each biome
   * reports what it emits.
   */
  final List<String> crops;

  /** The deposition on a day. Multiply it by {@link #toNgM2S} to get ng N m-2 s-1. */
  public final Function<LocalDate, float[]> deposition;

  public final float toNgM2S;

  private float @Nullable [] steady;

  /**
   * Reads everything from {@code surface_file}, if that is set. Otherwise it reads GEOS-Chem's
   * files, and uses {@link StandIns} for those not given. A caller with its own fertiliser or
   * deposition passes false for it.
   */
  public Surface(Land land, boolean withFertilizer, boolean withDeposition) {
    Settings s = land.settings();
    Domain domain = land.domain();
    Optional<Path> own = s.find(BdsnpSettings.SURFACE_FILE);
    if (own.isPresent()) {
      FileVariable name = new FileVariable(own.get(), "biome_fraction");
      biomes =
          biomes(domain, name, SideFiles.layers(domain, name, BdsnpSettings.BIOMES.size(), 1.001));
      arid = SideFiles.layers(domain, new FileVariable(own.get(), "arid"), 1, 1)[0];
      float[] reservoir = nitrogen(domain, new FileVariable(own.get(), "fertilizer_n"), "ng m-2");
      float[] rate = nitrogen(domain, new FileVariable(own.get(), "deposition_n"), "ng m-2 s-1");
      fertilizer = day -> cell -> reservoir[cell];
      seasonal = false;
      crops = List.of();
      deposition = day -> rate;
      toNgM2S = 1;
      return;
    }
    Optional<Path> landTypes = s.find(BdsnpSettings.LANDTYPE_FILE);
    Optional<Path> climate = s.find(BdsnpSettings.CLIMATE_FILE);
    Optional<Path> reservoirs = s.find(BdsnpSettings.FERTILIZER_FILE);
    if (landTypes.isPresent()) {
      biomes =
          biomes(
              domain,
              new FileVariable(landTypes.get(), ""),
              GeosChemFiles.landTypes(domain, landTypes.get()));
      arid =
          climate
              .map(file -> GeosChemFiles.arid(domain, file))
              .orElseGet(() -> StandIns.arid(ClimateZones.of(land, biomes)));
    } else {
      Cover cover = land.refinedCover();
      char[] zones = ClimateZones.of(land, cover);
      biomes = StandIns.biomes(s, cover, zones);
      arid =
          climate
              .map(file -> GeosChemFiles.arid(domain, file))
              .orElseGet(() -> StandIns.arid(zones));
    }
    if (!withFertilizer) {
      fertilizer = day -> cell -> 0;
      seasonal = false;
      crops = List.of();
    } else if (reservoirs.isPresent()) {
      fertilizer = GeosChemFiles.reservoir(domain, reservoirs.get());
      seasonal = true;
      crops = List.of();
    } else {
      float[] cropland =
          landTypes.isPresent()
              ? biomes.share(StandIns.cropBiomes(s, Cover.CROPS))
              : land.cover().share(Cover.CROPS);
      Optional<GrowingSeason> season = land.season();
      fertilizer = StandIns.reservoir(land, cropland, season);
      seasonal = season.isPresent();
      crops = StandIns.booking(s, biomes, cropland);
    }
    float[] none = new float[withDeposition ? 0 : arid.length];
    deposition = withDeposition ? land.depositionByDay(biomes) : day -> none;
    toNgM2S = (float) (Tables.NG_M2_PER_KG_HA / Tables.SECONDS_PER_YEAR);
  }

  private static Cover biomes(Domain domain, FileVariable name, float[][] layers) {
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
            "%s sums to %s at %s. Make it sum to 1."
                .formatted(name, Text.number(sums[cell]), domain.grid().place(cell)));
      }
    }
    return new Cover(sums.length, fractions);
  }

  private static float[] nitrogen(Domain domain, FileVariable variable, String unit) {
    String stated = domain.attribute(variable, "units").orElse(unit);
    if (!stated.replace("N", "").replace(" ", "").equals(unit.replace(" ", ""))) {
      throw new InputException(variable + " is in '" + stated + "'. Give it in " + unit + " of N.");
    }
    return SideFiles.layers(domain, variable, 1, 1e13)[0];
  }

  /** The fertiliser reservoir in ng N m-2. Use this only if it is not {@link #seasonal}. */
  public float[] steadyFertilizer() {
    if (steady == null) {
      steady = new float[arid.length];
      IntToDoubleFunction anyDay = fertilizer.apply(LocalDate.EPOCH);
      for (int cell = 0; cell < arid.length; cell++) {
        steady[cell] = (float) anyDay.applyAsDouble(cell);
      }
    }
    return steady;
  }
}
