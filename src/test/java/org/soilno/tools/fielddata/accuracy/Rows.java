package org.soilno.tools.fielddata.accuracy;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.soilno.support.Cli;

/** Rows of the shared tables, and of the page's own. */
final class Rows {
  private Rows() {}

  static List<Map<String, String>> table(String name) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(
            Files.readString(Cli.shared("data/field/" + name)),
            CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }

  static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  static String line(Object... cells) {
    return Stream.of(cells).map(Object::toString).collect(joining(" | ", "| ", " |"));
  }

  static String percent(double share) {
    return Math.round(100 * share) + " %";
  }
}
