package org.soilno.host;

import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.soilno.host.config.Layers;
import org.soilno.input.dialect.Limits;
import org.soilno.namelist.NamelistConfiguration;
import org.soilno.spi.Block;
import org.soilno.spi.Cells;
import org.soilno.spi.Domain;
import org.soilno.spi.EmissionPlugin;
import org.soilno.spi.Field;
import org.soilno.spi.Flux;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Layer;
import org.soilno.spi.Model;
import org.soilno.spi.Source;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.spi.Weather;

/** Runs a plugin from arrays in memory, one hour at a time. It needs no NetCDF library. */
public final class MemoryHost {
  private final Set<Field> fields;
  private final Block block;
  private final int cells;
  private final String name;
  private final Domain domain;
  private final Model model;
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
    name = source.name();
    this.domain = domain;
    Grid grid = domain.grid();
    for (int cell = 0; cell < cells; cell++) {
      if (!(Math.abs(grid.latitude()[cell]) <= 90
          && Math.abs(grid.longitude()[cell]) <= 360
          && grid.areaM2()[cell] >= 0)) {
        throw new InputException(
            "The grid has an impossible latitude, longitude or area at "
                + grid.place(cell)
                + ". Give degrees north, degrees east and m2.");
      }
    }
    model = source.setUp(domain);
    block = model.block(new Cells(0, domain.grid().areaM2()));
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
      if (values.length != cells) {
        throw new InputException(
            field
                + " at "
                + Times.text(time)
                + " must hold a finite value for each of the "
                + cells
                + " cells.");
      }
      given.put(
          field,
          field == Field.RAIN && last == null
              ? new float[cells]
              : checked(field, time, values, weather));
    }
    last = time;
    Weather step = new Weather(time, steps++, given);
    Flux flux = new Flux(new float[cells], new float[0][], new float[0][], false);
    block.advance(step);
    block.emit(step, flux);
    FluxCheck.require(flux.total(), name, time, domain.grid(), 0);
    return flux.total();
  }

  /** A copy of the values under the rules that a file's are held to. */
  private float[] checked(Field field, Instant time, float[] values, Map<Field, float[]> weather) {
    Limits limits = Limits.of(field);
    float[] checked = new float[cells];
    float[] air = weather.getOrDefault(Field.AIR_TEMPERATURE, new float[0]);
    for (int cell = 0; cell < cells; cell++) {
      if (values[cell] >= limits.least() && values[cell] <= limits.most()) {
        checked[cell] =
            field == Field.SOIL_TYPE ? (float) Math.rint(values[cell]) : Math.max(0, values[cell]);
      } else if (model.landShare(cell) > 0 && (!Limits.isOfLand(field) || domain.isLand(cell))) {
        throw new InputException(
            field
                + " is "
                + Text.number(values[cell])
                + " at "
                + Times.text(time)
                + ", "
                + domain.grid().place(cell)
                + ". Over land it must be a finite value from "
                + Text.number(Math.max(0, limits.least()))
                + " to "
                + Text.number(limits.most())
                + ", in the unit "
                + field.unit()
                + ".");
      } else {
        boolean airStandsIn =
            field == Field.SOIL_TEMPERATURE
                && air.length == cells
                && air[cell] >= limits.least()
                && air[cell] <= limits.most();
        checked[cell] = airStandsIn ? air[cell] : limits.harmless();
      }
    }
    return checked;
  }
}
