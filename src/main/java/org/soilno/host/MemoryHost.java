package org.soilno.host;

import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.soilno.host.config.IgnoredSettings;
import org.soilno.host.config.SettingLayers;
import org.soilno.input.common.FieldLimits;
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
import org.soilno.spi.Settings;
import org.soilno.spi.Source;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.spi.Weather;

/**
 * Runs a plugin from arrays in memory, one hour at a time. It reads no files, and needs no NetCDF
 * library.
 *
 * <p>Every array has one value for each cell, in the order of the domain's {@link Grid}. Bad input
 * throws an {@link InputException}. One host must not be used by two threads at once, so give each
 * thread or process a host for its own part of the grid.
 */
public final class MemoryHost {
  private final Set<Field> fields;
  private final Block block;
  private final int cells;
  private final String name;
  private final Settings settings;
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
    this(plugin, namelist, domain, available, Map.of());
  }

  /**
   * Sets a plugin up for a cold start, with maps such as fertiliser.
   *
   * @param maps arrays that the namelist names as {@code 'memory:NAME'} in place of a file. Each is
   *     in the unit of its setting. Where a setting takes twelve months, the array may hold twelve
   *     grids in a row, from January.
   */
  public MemoryHost(
      EmissionPlugin plugin,
      String namelist,
      Domain domain,
      Set<Field> available,
      Map<String, float[]> maps) {
    Layer own = SettingLayers.of(NamelistConfiguration.of("namelist", namelist), Path.of(""));
    settings = SettingLayers.settings(plugin.settings(), List.of(own));
    Source source = plugin.configure(settings);
    fields = source.fields(available);
    if (!available.containsAll(fields)) {
      throw new InputException(
          "%s needs %s, but only %s are available. Supply the rest."
              .formatted(source.name(), fields, available));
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
    MemoryMaps withMaps = new MemoryMaps(domain, maps);
    // Without arrays, the caller's own domain answers for every map, whatever its name.
    model = source.setUp(maps.isEmpty() ? domain : withMaps);
    requireShares();
    block = model.block(new Cells(0, domain.grid().areaM2()));
    IgnoredSettings.warnings(settings, name).forEach(domain::warn);
    withMaps.warnings().forEach(domain::warn);
  }

  /** Shares in percent would give a flux that is 100 times too large. */
  private void requireShares() {
    for (int cell = 0; cell < cells; cell++) {
      double share = model.landShare(cell);
      if (!(share >= 0 && share <= 1.02)) {
        throw new InputException(
            ("The shares of land sum to %s at %s. Give the land use as fractions from 0 to 1, which"
                    + " sum to 1 in each cell.")
                .formatted(Text.number(share), domain.grid().place(cell)));
      }
    }
  }

  /** The fields that each step needs. */
  public Set<Field> fields() {
    return Set.copyOf(fields);
  }

  /**
   * Takes the next hourly step, and returns its flux in mol m-2 s-1 as a new array.
   *
   * @param time on the hour, and one hour after the last step
   * @param weather each of {@link #fields}, in its {@link Field#unit}. Rain is that of the hour
   *     that ends at this step. The first step of a cold start counts no rain.
   */
  public float[] step(Instant time, Map<Field, float[]> weather) {
    if (time.getEpochSecond() % 3600 != 0
        || (last != null && !time.equals(last.plusSeconds(3600)))) {
      throw new InputException(
          "Steps must be on the hour and one hour apart, but %s is not.%s"
              .formatted(
                  Times.text(time),
                  last == null ? "" : " The last step was at " + Times.text(last) + "."));
    }
    Map<Field, float[]> given = new EnumMap<>(Field.class);
    for (Field field : fields) {
      float[] values = weather.getOrDefault(field, new float[0]);
      if (values.length != cells) {
        throw new InputException(
            "%s at %s must hold a finite value for each of the %s cells."
                .formatted(field, Times.text(time), cells));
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

  /**
   * All that the plugin remembers after the last step, as bytes for your own restart file. Later
   * releases of soilno will read them too.
   *
   * @throws IllegalStateException before the first step
   */
  public byte[] saveState() {
    if (last == null) {
      throw new IllegalStateException("There is no state to save before the first step.");
    }
    return savedState().save(new SavedState.Clock(last, steps));
  }

  /**
   * Goes on from a saved state, with the same results as a run that was never stopped. A state of
   * another scheme or grid is refused, and so is a damaged one. Other settings give a warning.
   *
   * @return the time of the next step, which is one hour after the last that was saved
   * @throws IllegalStateException unless this host is new
   */
  public Instant restoreState(byte[] state) {
    if (last != null) {
      throw new IllegalStateException("Restore a state into a new host, before its first step.");
    }
    SavedState.Clock clock = savedState().restore(state, domain::warn);
    last = clock.last();
    steps = clock.steps();
    return last.plusSeconds(3600);
  }

  private SavedState savedState() {
    return new SavedState(name, settings, domain.grid(), block.state());
  }

  /** A copy of the values, checked by the same rules as those from a file. */
  private float[] checked(Field field, Instant time, float[] values, Map<Field, float[]> weather) {
    FieldLimits limits = FieldLimits.of(field);
    float[] checked = new float[cells];
    float[] air = weather.getOrDefault(Field.AIR_TEMPERATURE, new float[0]);
    for (int cell = 0; cell < cells; cell++) {
      if (values[cell] >= limits.least() && values[cell] <= limits.most()) {
        checked[cell] =
            field == Field.SOIL_TYPE ? (float) Math.rint(values[cell]) : Math.max(0, values[cell]);
      } else if (model.landShare(cell) > 0
          && (!FieldLimits.isOfLand(field) || domain.isLand(cell))) {
        throw new InputException(
            "%s is %s at %s, %s. Over land it must be a finite value from %s to %s, in the unit %s."
                .formatted(
                    field,
                    Text.number(values[cell]),
                    Times.text(time),
                    domain.grid().place(cell),
                    Text.number(Math.max(0, limits.least())),
                    Text.number(limits.most()),
                    field.unit()));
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
