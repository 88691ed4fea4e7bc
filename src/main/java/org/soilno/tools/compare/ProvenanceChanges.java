package org.soilno.tools.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.spi.Text;

/** The versions and the settings in which two result files differ, as far as they record them. */
final class ProvenanceChanges {
  private static final int MOST_LINES = 20;
  private static final String UNSET = "unset";

  /** Settings that only name the files to write. */
  private static final Pattern OF_WRITING =
      Pattern.compile("output(\\(\\d+\\))?\\.file|run\\.restart_out");

  private record Change(String key, String result, String reference) {}

  private final boolean bothRecord;
  private final List<Change> changes;

  ProvenanceChanges(Map<String, String> result, Map<String, String> reference) {
    bothRecord = !result.isEmpty() && !reference.isEmpty();
    // If the schemes differ, list only the settings that both have. The rest would hide the real
    // cause.
    boolean sameScheme =
        Objects.equals(
            result.get(SoilnoAttribute.SCHEME.key()), reference.get(SoilnoAttribute.SCHEME.key()));
    changes =
        Stream.concat(result.keySet().stream(), reference.keySet().stream())
            .distinct()
            .filter(key -> bothRecord && !OF_WRITING.matcher(key).matches())
            .filter(key -> sameScheme || (result.containsKey(key) && reference.containsKey(key)))
            .map(
                key ->
                    new Change(
                        key, result.getOrDefault(key, UNSET), reference.getOrDefault(key, UNSET)))
            .filter(change -> !isSame(change.result, change.reference))
            .toList();
  }

  private static boolean isSame(String one, String other) {
    return one.equals(other)
        || (Text.real(one).isPresent() && Text.real(one).equals(Text.real(other)));
  }

  List<String> lines() {
    if (changes.isEmpty()) {
      return List.of(
          bothRecord
              ? "The files record the same versions and settings, so an input file or the code"
                  + " itself has changed."
              : "One file does not record its versions and settings, so those cannot be compared.");
    }
    List<String> lines = new ArrayList<>(List.of("These versions and settings differ:"));
    changes.stream()
        .limit(MOST_LINES)
        .forEach(
            c ->
                lines.add(
                    "  %s is %s in the result, and %s in the reference"
                        .formatted(c.key, c.result, c.reference)));
    if (changes.size() > MOST_LINES) {
      lines.add("  and " + (changes.size() - MOST_LINES) + " more");
    }
    return lines;
  }

  List<Map<String, String>> records() {
    return changes.stream()
        .<Map<String, String>>map(
            c -> new TreeMap<>(Map.of("key", c.key, "result", c.result, "reference", c.reference)))
        .toList();
  }
}
