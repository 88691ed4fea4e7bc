package org.soilno.host.config;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.soilno.spi.Settings;

/** What a run records of itself: the plugin, its scheme, and the settings that it read. */
public record Provenance(Plugin plugin, String scheme, Settings settings) {
  /** These change how a run goes, never what it gives. */
  private static final Set<String> OPERATIONAL = Set.of("run.threads", "run.checkpoint_seconds");

  /** The attributes of an output file. */
  public Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put("soilno_version", Resources.version());
    attributes.put("soilno_plugin", plugin.id() + " " + plugin.version());
    attributes.put("soilno_scheme", scheme);
    attributes.put("soilno_settings", String.join("\n", lines()));
    return attributes;
  }

  /** The settings in effect, as sorted {@code key = value} lines. */
  public List<String> lines() {
    return settings.inEffect().stream()
        .filter(e -> !OPERATIONAL.contains(e.key()))
        .map(e -> e.key() + " = " + e.value())
        .sorted()
        .toList();
  }

  /** One warning for each group that holds settings which nothing read. */
  public List<String> ignored() {
    Map<String, List<Settings.Entry>> byGroup = new LinkedHashMap<>();
    for (Settings.Entry entry : settings.ignored()) {
      byGroup
          .computeIfAbsent(
              entry.key().substring(0, entry.key().indexOf('.')), g -> new ArrayList<>())
          .add(entry);
    }
    List<String> warnings = new ArrayList<>();
    byGroup.forEach(
        (group, entries) ->
            warnings.add(
                entries.get(0).place()
                    + ": &"
                    + group
                    + " "
                    + entries.stream()
                        .limit(5)
                        .map(e -> e.key().substring(group.length() + 1))
                        .collect(joining(", "))
                    + (entries.size() > 5 ? " and more" : "")
                    + (entries.size() > 1 ? " are" : " is")
                    + " ignored: this run, with "
                    + scheme
                    + ", has no use for "
                    + (entries.size() > 1 ? "them." : "it.")));
    return warnings;
  }
}
