package org.soilno.soil;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.soilno.spi.Domain;
import org.soilno.spi.EmissionPlugin;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;
import org.soilno.spi.Model;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Source;

/**
 * The plugin that computes soil NO. It runs the {@link Scheme} that {@code scheme} in {@code
 * &soil_no} names. To compute soil NO in your own program, pass an instance to {@code MemoryHost}.
 * The author of a scheme does not need this class.
 */
public final class SoilPlugin implements EmissionPlugin {
  private final Map<String, Scheme> schemes = new LinkedHashMap<>();
  private final SoilSettings shared;

  /**
   * Finds the schemes through the current thread's context class loader.
   *
   * @throws InputException if two schemes have the same name
   */
  public SoilPlugin() {
    for (Scheme scheme : ServiceLoader.load(Scheme.class)) {
      if (schemes.put(scheme.settings().name(), scheme) != null) {
        throw new InputException(
            "Two schemes are named '%s'. Rename %s, or remove its jar."
                .formatted(scheme.settings().name(), scheme.getClass().getName()));
      }
    }
    shared = new SoilSettings(List.copyOf(schemes.keySet()));
  }

  /** All the schemes that were found, both soilno's own and those from other jars. */
  public List<Scheme> schemes() {
    return List.copyOf(schemes.values());
  }

  @Override
  public List<SettingGroup> settings() {
    List<SettingGroup> groups =
        new ArrayList<>(List.of(shared.group, LandClasses.GROUP, SoilTemperature.GROUP));
    schemes.values().forEach(scheme -> groups.add(scheme.settings()));
    LandUseTable.ALL.forEach(table -> groups.add(table.group));
    return groups;
  }

  @Override
  public Source configure(Settings settings) {
    Scheme scheme = requireNonNull(schemes.get(settings.get(shared.scheme)));
    return new Source() {
      private Set<Field> fields = Set.of();
      private @Nullable Land land;

      @Override
      public String name() {
        return scheme.settings().name();
      }

      @Override
      public Set<Field> fields(Set<Field> available) {
        fields = scheme.fields(settings, available);
        return fields;
      }

      @Override
      public int historyHours() {
        return scheme.historyHours(settings);
      }

      @Override
      public boolean takesFirstRain() {
        return scheme.takesFirstRain();
      }

      @Override
      public int bytesPerCell() {
        return scheme.bytesPerCell();
      }

      @Override
      public Model setUp(Domain domain) {
        land = new Land(settings, shared, domain, fields);
        return new SoilModel(scheme, land);
      }

      @Override
      public List<String> describe() {
        return land == null ? List.of() : land.describe();
      }
    };
  }
}
