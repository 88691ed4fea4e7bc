package org.soilno.input;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.soilno.files.FileException;
import org.soilno.spi.InputException;
import org.soilno.spi.ValueType;

/**
 * A file's name, or a pattern such as {@code wrfout_d01_*}. Windows allows no * or ? in a {@link
 * Path}, so the names from the first of those on are kept as text.
 */
public record Glob(Path start, List<String> rest) {
  /**
   * Reads a name or a pattern, which may be relative to a folder.
   *
   * @throws IllegalArgumentException if the text names no local file
   */
  public static Glob parse(String text, Path folder) {
    String separator = folder.getFileSystem().getSeparator();
    int wildcard = text.replace('?', '*').indexOf('*');
    if (wildcard < 0) {
      return new Glob(ValueType.resolve(text, folder), List.of());
    }
    int cut = 1 + Math.max(text.lastIndexOf('/', wildcard), text.lastIndexOf(separator, wildcard));
    return new Glob(
        cut == 0 ? folder : ValueType.resolve(text.substring(0, cut), folder),
        Stream.of(text.substring(cut).split("/|" + Pattern.quote(separator), -1))
            .filter(name -> !name.isEmpty())
            .toList());
  }

  /**
   * Each file once, in the order of the patterns, and by name within a pattern.
   *
   * @param error turns a message into an error that says where the pattern was given
   */
  public static List<Path> expand(List<Glob> patterns, Function<String, InputException> error) {
    Map<Path, Path> files = new LinkedHashMap<>();
    for (Glob pattern : patterns) {
      try {
        List<Path> found = pattern.matches();
        if (found.isEmpty()) {
          throw error.apply(
              ("'%s' matches no file. Check the name. A path in a namelist is relative to that"
                      + " namelist, and any other to the working folder.")
                  .formatted(pattern));
        }
        found.forEach(file -> files.putIfAbsent(file.toAbsolutePath().normalize(), file));
      } catch (PatternSyntaxException e) {
        throw error.apply("'" + pattern + "' is not a valid glob. Pair its brackets.");
      } catch (IOException e) {
        throw FileException.reading(pattern.start, e);
      }
    }
    return List.copyOf(files.values());
  }

  private List<Path> matches() throws IOException {
    List<String> names = new ArrayList<>();
    start.forEach(name -> names.add(name.toString()));
    names.addAll(rest);
    List<Path> found =
        List.of(Objects.requireNonNullElse(start.getRoot(), start.getFileSystem().getPath("")));
    for (String name : names) {
      List<Path> deeper = new ArrayList<>();
      for (Path folder : found) {
        // A name that exists is taken as it is, even if it holds a glob's characters.
        if (exists(folder, name)) {
          deeper.add(folder.resolve(name));
        } else if (Files.isDirectory(folder)) {
          try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, name)) {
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

  private static boolean exists(Path folder, String name) {
    try {
      return Files.exists(folder.resolve(name));
    } catch (InvalidPathException notAName) {
      return false;
    }
  }

  @Override
  public String toString() {
    String separator = start.getFileSystem().getSeparator();
    String folder = start.toString();
    boolean joined = rest.isEmpty() || folder.isEmpty() || folder.endsWith(separator);
    return folder + (joined ? "" : separator) + String.join(separator, rest);
  }
}
