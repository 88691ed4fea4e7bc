package org.soilno.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that goes when it is closed. */
public final class ScratchFolder implements AutoCloseable {
  private final Path path;

  public ScratchFolder() {
    this(Path.of(System.getProperty("java.io.tmpdir")));
  }

  public ScratchFolder(Path parent) {
    try {
      path = Files.createTempDirectory(parent, "soilno");
    } catch (IOException e) {
      throw FileException.writing(parent, e);
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw FileException.writing(path, e);
    }
  }
}
