package org.soilno.tables;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.soilno.spi.InputException;

/** Collects the warnings about a table's rows, each with its file and line. */
public final class RowWarnings {
  private static final int MOST_WARNINGS = 5;

  private final Path file;
  private final Map<String, List<Long>> leftOut = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  RowWarnings(Path file) {
    this.file = file;
  }

  /** Notes something odd in a row. */
  public void warn(Row row, String message) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(file + ":" + row.line() + ": " + message);
    }
  }

  public void leaveOut(Row row, String reason) {
    leftOut.computeIfAbsent(reason, r -> new ArrayList<>()).add(row.line());
  }

  public int leftOutCount() {
    return leftOut.values().stream().mapToInt(List::size).sum();
  }

  /** A line for each reason, with the count and the first places. */
  public List<String> leftOut() {
    List<String> lines = new ArrayList<>();
    leftOut.forEach(
        (reason, places) ->
            lines.add(
                "%s: left out %s %s %s (line %s%s"
                    .formatted(
                        file,
                        places.size(),
                        places.size() == 1 ? "row with" : "rows with",
                        reason,
                        places.stream().limit(8).map(String::valueOf).collect(joining(", ")),
                        places.size() > 8 ? ", ...)." : ").")));
    return lines;
  }

  List<String> warnings() {
    return warnings;
  }

  InputException error(String message) {
    return new InputException(file + ": " + message);
  }

  InputException error(Row row, String message) {
    return new InputException(file + ":" + Math.max(1, row.line()) + ": " + message);
  }
}
