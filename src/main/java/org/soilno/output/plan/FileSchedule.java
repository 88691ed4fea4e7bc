package org.soilno.output.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.soilno.spi.InputException;

/**
 * Divides a run's records among the files that a pattern names.
 *
 * @param badName makes the error for a pattern that does not suit the run
 */
public record FileSchedule(FilePattern pattern, Function<String, InputException> badName) {
  List<PlannedFile> divide(Stream<PlannedRecord> records) {
    Map<Path, List<PlannedRecord>> byName = new LinkedHashMap<>();
    Path before = Path.of("");
    for (PlannedRecord record : records.toList()) {
      Path name = pattern.at(record.namingTime());
      if (!name.equals(before) && byName.containsKey(name)) {
        throw badName.apply(
            "gives the name %s to two parts of the run. Add %%Y, %%m or %%d to it."
                .formatted(name));
      }
      byName.computeIfAbsent(name, n -> new ArrayList<>()).add(record);
      before = name;
    }
    return byName.entrySet().stream()
        .map(file -> new PlannedFile(file.getKey(), List.copyOf(file.getValue()), Optional.empty()))
        .toList();
  }
}
