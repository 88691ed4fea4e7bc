package org.soilno.input.regions;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.soilno.input.maps.MapFiles;
import org.soilno.spi.FileVariable;
import org.soilno.spi.Georeference;
import org.soilno.spi.InputException;
import org.soilno.spi.Pooling;
import org.soilno.spi.Window;

/**
 * Reads regions from a map. Either each region has a variable of fractions, as in CMAQ's state
 * masks, or one variable holds region numbers.
 */
final class RegionMasks {
  private RegionMasks() {}

  static Map<String, CellShares> read(FileVariable choice, Georeference where) {
    Window all = Window.whole(where.grid().columns(), where.grid().rows());
    MapFiles maps =
        new MapFiles(where, all, where.grid(), () -> true, tasks -> tasks.forEach(Runnable::run));
    Map<String, CellShares> regions = new LinkedHashMap<>();
    for (FileVariable map : MapFiles.all(choice)) {
      String name =
          map.variable().isEmpty() ? String.valueOf(map.file().getFileName()) : map.variable();
      Optional<String> meanings = MapFiles.attribute(map, "flag_meanings");
      int layers = MapFiles.layerCount(map);
      boolean percent = MapFiles.attribute(map, "units").orElse("").matches("(?i)%|percent");
      if (layers == 1 && !percent && (meanings.isPresent() || MapFiles.largest(map) > 1.5)) {
        List<String> names = List.of(meanings.orElse("").split("\\s+", -1));
        List<String> codes =
            List.of(MapFiles.attribute(map, "flag_values").orElse("").split("[\\s,]+", -1));
        maps.classes(map, cell -> false)
            .fractions()
            .forEach(
                (code, shares) -> {
                  int k = codes.indexOf(code.toString());
                  if (k >= 0 && k < names.size()) {
                    regions.put(names.get(k), CellShares.of(shares));
                  } else if (code > 0) {
                    regions.put(name + " " + code, CellShares.of(shares));
                  }
                });
      } else {
        for (int k = 0; k < layers; k++) {
          float[] shares =
              maps.regridded(
                  map, k, layers, Pooling.GAPS_AS_ZERO, percent ? "1" : "", cell -> false);
          if (IntStream.range(0, shares.length).anyMatch(cell -> shares[cell] > 1.01)) {
            throw new InputException(
                map
                    + " holds values above 1. Give shares from 0 to 1, or name the mask as"
                    + " FILE:VARIABLE.");
          }
          regions.put(layers == 1 ? name : name + " " + (k + 1), CellShares.of(shares));
        }
      }
    }
    return regions;
  }
}
