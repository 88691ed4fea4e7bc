package org.soilno.host;

import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.soilno.host.config.Layers;
import org.soilno.namelist.NamelistConfiguration;
import org.soilno.spi.Block;
import org.soilno.spi.Cells;
import org.soilno.spi.Domain;
import org.soilno.spi.EmissionPlugin;
import org.soilno.spi.Field;
import org.soilno.spi.Flux;
import org.soilno.spi.InputException;
import org.soilno.spi.Layer;
import org.soilno.spi.Source;
import org.soilno.spi.Times;
import org.soilno.spi.Weather;

/** Runs a plugin from arrays in memory, one hour at a time. It needs no NetCDF library. */
public final class MemoryHost {
  private final Set<Field> fields;
  private final Block block;
  private final int cells;
  private @Nullable Instant last;
  private long steps;

  /**
   * Sets a plugin up for a cold start.
   *
   * @param namelist the plugin's own groups, as in a namelist file; may be empty
   * @param available the fields that the caller can supply
   */
  public MemoryHost(EmissionPlugin plugin, String namelist, Domain domain, Set<Field> available) {
    Layer own = Layers.of(NamelistConfiguration.of("namelist", namelist), Path.of(""));
    Source source = plugin.configure(Layers.settings(plugin.settings(), List.of(own)));
    fields = source.fields(available);
    if (!available.containsAll(fields)) {
      throw new InputException(
          source.name()
              + " needs "
              + fields
              + ", but only "
              + available
              + " are available. Supply the rest.");
    }
    cells = domain.grid().cells();
    block = source.setUp(domain).block(new Cells(0, domain.grid().areaM2()));
  }

  /** The fields that each step needs. */
  public Set<Field> fields() {
    return Set.copyOf(fields);
  }

  /** The flux in mol m-2 s-1 at the next hour. The first step's rain is not counted. */
  public float[] step(Instant time, Map<Field, float[]> weather) {
    if (time.getEpochSecond() % 3600 != 0
        || (last != null && !time.equals(last.plusSeconds(3600)))) {
      throw new InputException(
          "Steps must be on the hour and one hour apart, but " + Times.text(time) + " is not.");
    }
    Map<Field, float[]> given = new EnumMap<>(Field.class);
    for (Field field : fields) {
      float[] values = weather.getOrDefault(field, new float[0]);
      if (values.length != cells
          || !IntStream.range(0, cells).allMatch(i -> Float.isFinite(values[i]))) {
        throw new InputException(
            field
                + " at "
                + Times.text(time)
                + " must hold a finite value for each of the "
                + cells
                + " cells.");
      }
      given.put(field, field == Field.RAIN && last == null ? new float[cells] : values);
    }
    last = time;
    Weather step = new Weather(time, steps++, given);
    Flux flux = new Flux(new float[cells], new float[0][], new float[0][], false);
    block.advance(step);
    block.emit(step, flux);
    return flux.total();
  }
}
