package org.soilno.input;

import java.util.List;
import org.soilno.spi.Field;

/**
 * Settles, over all the files of a run, the fields that were found only by their standard names.
 */
final class StandardNames {
  private StandardNames() {}

  /** A variable with the usual name wins. Without one, all files must offer the same variable. */
  static void settle(List<FileSummary> files) {
    for (Field field : Field.values()) {
      List<FileSummary> holders =
          files.stream().filter(file -> file.recipes().containsKey(field)).toList();
      List<FileSummary> unnamed =
          holders.stream()
              .filter(file -> file.dialect().isByStandardName(field, file.recipe(field)))
              .toList();
      List<String> labels =
          unnamed.stream().map(file -> file.recipe(field).label()).distinct().toList();
      if (unnamed.size() < holders.size()) {
        unnamed.forEach(file -> file.recipes().remove(field));
      } else if (labels.size() > 1) {
        for (FileSummary file : unnamed) {
          file.recipes().remove(field);
          file.faults()
              .put(
                  field,
                  file.path()
                      + ": the variables "
                      + String.join(" and ", labels)
                      + " have the same standard name. Choose one as "
                      + file.dialect().source(field).name()
                      + " in &cf_input.");
        }
      }
    }
  }
}
