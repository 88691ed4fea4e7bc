package org.soilno.input;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.PatternSyntaxException;
import org.soilno.files.FileException;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;

/** Turns names and globs into files. */
final class FileGlobs {
  private FileGlobs() {}

  /** Each file once, in the order of the patterns, and by name within a pattern. */
  static List<Path> expand(Settings settings, Setting<List<Path>> setting, List<Path> patterns) {
    Map<Path, Path> files = new LinkedHashMap<>();
    for (Path pattern : patterns) {
      try {
        List<Path> found = matches(pattern);
        if (found.isEmpty()) {
          throw settings.error(
              setting,
              "'"
                  + pattern
                  + "' matches no file. Check the name: it is relative to the namelist, or to the"
                  + " working folder after --set.");
        }
        found.forEach(file -> files.putIfAbsent(file.toAbsolutePath().normalize(), file));
      } catch (PatternSyntaxException e) {
        throw settings.error(setting, "'" + pattern + "' is not a valid glob. Pair its brackets.");
      } catch (IOException e) {
        throw FileException.reading(pattern, e);
      }
    }
    return List.copyOf(files.values());
  }

  private static List<Path> matches(Path pattern) throws IOException {
    List<Path> found = List.of(Objects.requireNonNullElse(pattern.getRoot(), Path.of("")));
    for (Path part : pattern) {
      List<Path> deeper = new ArrayList<>();
      for (Path folder : found) {
        // A name that exists is taken as it is, even if it holds a glob's characters.
        if (Files.exists(folder.resolve(part))) {
          deeper.add(folder.resolve(part));
        } else if (Files.isDirectory(folder)) {
          try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, part.toString())) {
            for (Path entry : entries) {
              if (!entry.getFileName().toString().startsWith(".")) {
                deeper.add(entry);
              }
            }
          }
        }
      }
      found = deeper;
    }
    return found.stream().filter(file -> !Files.isDirectory(file)).sorted().toList();
  }
}
