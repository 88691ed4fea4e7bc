package org.soilno.soil.bdsnpcmaq;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.soilno.soil.Cover;
import org.soilno.soil.Land;
import org.soilno.soil.bdsnp.BdsnpSettings;
import org.soilno.soil.bdsnp.Surface;
import org.soilno.soil.common.Recent;
import org.soilno.soil.common.SideFiles;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;

/**
 * Reads CMAQ's five input files for BDSNP. Where one is not given, bdsnp's {@link Surface} supplies
 * the values.
 */
final class CmaqSurface {
  /** One biome in each cell. */
  final Cover biomes;

  final float[] arid;
  final float[] nonArid;

  /** A day's fertiliser reservoir in ng N m-2, and its deposition in ng N m-2 s-1. */
  final Function<LocalDate, float[]> fertilizer;

  final Function<LocalDate, float[]> deposition;

  CmaqSurface(Land land) {
    Settings s = land.settings();
    Domain domain = land.domain();
    int cells = domain.grid().cells();
    Optional<Path> days = s.find(CmaqSettings.FERTILIZER_FILE);
    Optional<Path> months = s.find(CmaqSettings.DEPOSITION_FILE);
    Function<Land, Surface> once =
        new Recent<>(l -> new Surface(l, days.isEmpty(), months.isEmpty()));
    BiFunction<Setting<Path>, String, Optional<float[]>> flags =
        (key, name) ->
            s.find(key)
                .map(file -> SideFiles.layers(domain, new FileVariable(file, name), 1, 1)[0]);
    biomes =
        s.find(CmaqSettings.BIOME_FILE)
            .map(file -> biomes(domain, new FileVariable(file, "LANDTYPE")))
            .orElseGet(() -> Cover.ofOne(cells, once.apply(land).biomes::largest));
    arid =
        flags
            .apply(CmaqSettings.ARID_FILE, "ARID")
            .orElseGet(
                () ->
                    array(
                        cells,
                        cell -> once.apply(land).arid[cell] > 0 ? biomes.landShare(cell) : 0));
    nonArid =
        flags
            .apply(CmaqSettings.NONARID_FILE, "NONARID")
            .orElseGet(() -> array(cells, biomes::landShare));
    if (days.isPresent()) {
      fertilizer =
          new Recent<>(
              day ->
                  SideFiles.layers(
                      domain,
                      new FileVariable(
                          days.get(), String.format(Locale.ROOT, "FERT%03d", day.getDayOfYear())),
                      1,
                      1e13)[0]);
    } else {
      Surface surface = once.apply(land);
      fertilizer =
          new Recent<>(
              day ->
                  surface.seasonal
                      ? array(cells, surface.fertilizer.apply(day))
                      : surface.steadyFertilizer());
    }
    if (months.isPresent()) {
      Function<Integer, float[]> byMonth =
          new Recent<>(
              month ->
                  SideFiles.layers(
                      domain,
                      new FileVariable(
                          months.get(), String.format(Locale.ROOT, "NITROGEN%02d", month)),
                      1,
                      1e5)[0]);
      deposition = day -> byMonth.apply(day.getMonthValue());
    } else {
      Surface surface = once.apply(land);
      deposition =
          new Recent<>(
              day -> {
                float[] rate = surface.deposition.apply(day);
                return array(cells, cell -> rate[cell] * surface.toNgM2S);
              });
    }
    // Read the first day here, so that a wrong file is reported before the run starts.
    land.days()
        .limit(1)
        .flatMap(day -> Stream.of(fertilizer.apply(day), deposition.apply(day)))
        .forEach(Objects::requireNonNull);
  }

  private static Cover biomes(Domain domain, FileVariable variable) {
    float[] numbers = SideFiles.layers(domain, variable, 1, BdsnpSettings.BIOMES.size())[0];
    return Cover.ofOne(
        numbers.length,
        cell -> {
          if (numbers[cell] < 1 && domain.isLand(cell)) {
            throw new InputException(
                ("%s is 0 at %s, where CMAQ would read past its tables. Give every cell of land a"
                        + " biome from 1 to 24.")
                    .formatted(variable, domain.grid().place(cell)));
          }
          return BdsnpSettings.BIOMES.get(Math.max(0, Math.round(numbers[cell]) - 1));
        });
  }

  static float[] array(int cells, IntToDoubleFunction value) {
    float[] values = new float[cells];
    for (int cell = 0; cell < cells; cell++) {
      values[cell] = (float) value.applyAsDouble(cell);
    }
    return values;
  }
}
