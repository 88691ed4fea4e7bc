package org.soilno.host;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.soilno.input.maps.MapLimits;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.LandUse;
import org.soilno.spi.Pooling;
import org.soilno.spi.Text;

/**
 * Serves the maps that a namelist names as {@code 'memory:NAME'} from arrays. Every other question
 * goes to the caller's own domain.
 */
final class MemoryMaps implements Domain {
  private static final int MONTHS = 12;

  private final Domain own;
  private final Map<String, float[]> maps;
  private final Set<String> unused;

  MemoryMaps(Domain own, Map<String, float[]> maps) {
    this.own = own;
    this.maps = Map.copyOf(maps);
    unused = new TreeSet<>(maps.keySet());
  }

  /** A warning for each array that the plugin has not asked for. */
  List<String> warnings() {
    return unused.stream()
        .map(
            name ->
                "The map '%s' is not used. Give 'memory:%s' to a setting that this scheme reads."
                    .formatted(name, name))
        .toList();
  }

  private static boolean isArray(FileVariable map) {
    return map.file().toString().equals("memory") && !map.variable().isEmpty();
  }

  private float[] array(FileVariable map) {
    float[] values = maps.get(map.variable());
    if (values == null) {
      throw new InputException(
          map + ": MemoryHost was given no map of that name. It has " + maps.keySet() + ".");
    }
    unused.remove(map.variable());
    return values;
  }

  private float[] layer(FileVariable map, int layer, int layers) {
    float[] values = array(map);
    int cells = grid().cells();
    if (values.length != (long) layers * cells) {
      throw new InputException(
          map + " has " + values.length + " values. Give one for each of the " + cells + " cells.");
    }
    return Arrays.copyOfRange(values, layer * cells, (layer + 1) * cells);
  }

  private InputException badValue(FileVariable map, float value, int cell, String hint) {
    return new InputException(
        map + " is " + Text.number(value) + " at " + grid().place(cell) + ". " + hint);
  }

  @Override
  public int layerCount(FileVariable map) {
    if (!isArray(map)) {
      return own.layerCount(map);
    }
    return array(map).length == (long) MONTHS * grid().cells() ? MONTHS : 1;
  }

  @Override
  public float[] amounts(FileVariable map, String unit, IntPredicate needed) {
    return isArray(map)
        ? regridded(map, 0, 1, Pooling.MEAN, unit, needed)
        : own.amounts(map, unit, needed);
  }

  @Override
  public float[] regridded(
      FileVariable map, int layer, int layers, Pooling pooling, String unit, IntPredicate needed) {
    if (!isArray(map)) {
      return own.regridded(map, layer, layers, pooling, unit, needed);
    }
    float[] values = layer(map, layer, layers);
    if (unit.isEmpty()) {
      return values;
    }
    double most = MapLimits.most(unit);
    for (int cell = 0; cell < values.length; cell++) {
      if (values[cell] >= 0 && values[cell] <= most) {
        continue;
      }
      if (needed.test(cell)) {
        throw badValue(
            map,
            values[cell],
            cell,
            "Give a value from 0 to " + Text.number(most) + ", in the unit " + unit + ".");
      }
      values[cell] = 0;
    }
    return values;
  }

  @Override
  public LandUse classes(FileVariable map) {
    if (!isArray(map)) {
      return own.classes(map);
    }
    float[] codes = layer(map, 0, 1);
    Map<Integer, float[]> fractions = new TreeMap<>();
    for (int cell = 0; cell < codes.length; cell++) {
      if (Float.isNaN(codes[cell])) {
        continue;
      }
      int code = (int) codes[cell];
      boolean tooMany = fractions.size() == MapLimits.MOST_CLASSES && !fractions.containsKey(code);
      if (code != codes[cell] || code < 0 || tooMany) {
        throw badValue(
            map,
            codes[cell],
            cell,
            "Give at most " + MapLimits.MOST_CLASSES + " classes, as whole numbers from 0.");
      }
      fractions.computeIfAbsent(code, key -> new float[codes.length])[cell] = 1;
    }
    return new LandUse("", map.toString(), fractions);
  }

  @Override
  public double largest(FileVariable map) {
    return isArray(map) ? Domain.super.largest(map) : own.largest(map);
  }

  @Override
  public float[] nearestClass(FileVariable map, IntPredicate wanted, IntPredicate isClass) {
    if (!isArray(map)) {
      return own.nearestClass(map, wanted, isClass);
    }
    for (int cell = 0; cell < grid().cells(); cell++) {
      if (wanted.test(cell) && isLand(cell)) {
        throw badValue(map, array(map)[cell], cell, "Give a class wherever there is land.");
      }
    }
    return Domain.super.nearestClass(map, wanted, isClass);
  }

  @Override
  public Optional<String> attribute(FileVariable variable, String name) {
    return isArray(variable) ? Optional.empty() : own.attribute(variable, name);
  }

  @Override
  public float[][] layers(FileVariable variable) {
    return own.layers(variable);
  }

  @Override
  public Grid grid() {
    return own.grid();
  }

  @Override
  public LandUse landUse() {
    return own.landUse();
  }

  @Override
  public double nominalAreaM2(int cell) {
    return own.nominalAreaM2(cell);
  }

  @Override
  public boolean isLand(int cell) {
    return own.isLand(cell);
  }

  @Override
  public List<Instant> clock() {
    return own.clock();
  }

  @Override
  public void warn(String message) {
    own.warn(message);
  }
}
