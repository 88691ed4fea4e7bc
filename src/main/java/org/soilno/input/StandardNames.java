package org.soilno.input;

import java.util.List;
import org.soilno.spi.Field;

/**
 * Decides, across all the files of a run, whether to use variables that were found only by their
 * standard_name.
 */
final class StandardNames {
  private StandardNames() {}

  /**
   * If any file has the field under its usual name, the variables found by standard_name are
   * dropped. Otherwise all files must have found the same variable.
   */
  static void settle(List<FileSummary> files) {
    for (Field field : Field.values()) {
      List<FileSummary> holders =
          files.stream().filter(file -> file.definitions().containsKey(field)).toList();
      List<FileSummary> unnamed =
          holders.stream()
              .filter(file -> file.weatherFormat().isByStandardName(field, file.definition(field)))
              .toList();
      List<String> labels =
          unnamed.stream().map(file -> file.definition(field).label()).distinct().toList();
      if (unnamed.size() < holders.size()) {
        unnamed.forEach(file -> file.definitions().remove(field));
      } else if (labels.size() > 1) {
        for (FileSummary file : unnamed) {
          file.definitions().remove(field);
          file.faults()
              .put(
                  field,
                  "%s: the variables %s have the same standard name. Choose one as %s in &cf_input."
                      .formatted(
                          file.path(),
                          String.join(" and ", labels),
                          file.weatherFormat().source(field).name()));
        }
      }
    }
  }
}
