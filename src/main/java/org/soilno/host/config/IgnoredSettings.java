package org.soilno.host.config;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.soilno.spi.Settings;

/** Tells the user of settings that had no effect. */
public final class IgnoredSettings {
  private IgnoredSettings() {}

  /** One warning for each group that holds settings which nothing read. */
  public static List<String> warnings(Settings settings, String scheme) {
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
                "%s: &%s %s%s %s ignored: this run, with %s, has no use for %s"
                    .formatted(
                        entries.get(0).place(),
                        group,
                        entries.stream()
                            .limit(5)
                            .map(e -> e.key().substring(group.length() + 1))
                            .collect(joining(", ")),
                        entries.size() > 5 ? " and more" : "",
                        entries.size() > 1 ? "are" : "is",
                        scheme,
                        entries.size() > 1 ? "them." : "it.")));
    return warnings;
  }
}
