package org.soilno.host;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.soilno.spi.Settings;

/** What a run records of itself, and which of the user's settings it passed over. */
final class Provenance {
  /** These change how a run goes, never what it gives. */
  private static final Set<String> OPERATIONAL = Set.of("run.threads", "run.checkpoint_seconds");

  private Provenance() {}

  static Map<String, String> attributes(Run run) {
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put("soilno_version", Resources.version());
    attributes.put("soilno_plugin", run.plugin().id() + " " + run.plugin().version());
    attributes.put("soilno_scheme", run.source().name());
    attributes.put("soilno_settings", String.join("\n", settings(run)));
    return attributes;
  }

  /** The settings in effect, as sorted {@code key = value} lines. */
  static List<String> settings(Run run) {
    return run.settings().inEffect().stream()
        .filter(e -> !OPERATIONAL.contains(e.key()))
        .map(e -> e.key() + " = " + e.value())
        .sorted()
        .toList();
  }

  /** One warning for each group that holds settings which nothing read. */
  static List<String> ignored(Settings settings, String scheme) {
    Map<String, List<Settings.Entry>> byGroup = new LinkedHashMap<>();
    settings
        .ignored()
        .forEach(
            e ->
                byGroup
                    .computeIfAbsent(
                        e.key().substring(0, e.key().indexOf('.')), g -> new ArrayList<>())
                    .add(e));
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
