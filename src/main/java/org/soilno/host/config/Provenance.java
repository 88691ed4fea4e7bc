package org.soilno.host.config;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.soilno.netcdf.Attributes;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;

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

  /**
   * Those of {@link #lines} that say how the flux is computed, rather than from what or to where.
   */
  public List<String> science() {
    return science(lines().stream());
  }

  public static List<String> science(Stream<String> lines) {
    return lines.filter(line -> !line.matches("(?s)(run|output|cf_input|station)[.(].*")).toList();
  }

  /**
   * How the science of an earlier run differs from this one's. A default that only one of them
   * knows of, as a later release may, is no difference.
   */
  public List<String> differences(List<String> earlier) {
    Map<String, String> then = new TreeMap<>();
    science(earlier.stream()).stream()
        .map(line -> line.split(" = ", 2))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> then.put(pair[0], pair[1]));
    List<String> differences = new ArrayList<>();
    for (Settings.Entry now : settings.inEffect()) {
      String was = then.remove(now.key());
      boolean same =
          was == null
              ? !now.byUser() || science(Stream.of(now.key())).isEmpty()
              : was.equalsIgnoreCase(now.value())
                  || (Text.real(was).isPresent() && Text.real(was).equals(Text.real(now.value())));
      if (!same) {
        differences.add(
            now.key() + " was " + Objects.toString(was, "unset") + " and is " + now.value());
      }
    }
    then.forEach((key, was) -> differences.add(key + " was " + was + " and is unset"));
    return differences;
  }

  /**
   * Whether a file is of this version and these settings. Neighbouring runs differ only in their
   * period.
   */
  public boolean made(Attributes file) {
    Predicate<String> counts =
        line -> !line.matches("run\\.(start|end|restart_in|restart_out) = .*");
    return file.text("soilno_version").equals(Resources.version())
        && file.text("soilno_settings")
            .lines()
            .filter(counts)
            .toList()
            .equals(lines().stream().filter(counts).toList());
  }

  /** The first few of some differences, in one line. */
  public static String summary(List<String> differences) {
    return differences.stream().limit(5).collect(joining("; "))
        + (differences.size() > 5 ? "; and " + (differences.size() - 5) + " more" : "");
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
