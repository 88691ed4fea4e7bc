package org.soilno.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.soilno.netcdf.NetcdfException;

/** A temporary folder that goes when it is closed. */
final class ScratchFolder implements AutoCloseable {
  private final Path path;

  ScratchFolder() {
    this(Path.of(System.getProperty("java.io.tmpdir")));
  }

  ScratchFolder(Path parent) {
    try {
      path = Files.createTempDirectory(parent, "soilno");
    } catch (IOException e) {
      throw NetcdfException.writing(parent, e);
    }
  }

  Path path() {
    return path;
  }

  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw NetcdfException.writing(path, e);
    }
  }
}
