package org.soilno.files;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** A temporary folder that goes when it is closed, or when the program is stopped. */
public final class ScratchFolder implements AutoCloseable {
  private final Path path;
  private final Thread onStop = new Thread(this::abandon);

  public ScratchFolder() {
    this(Path.of(System.getProperty("java.io.tmpdir")));
  }

  public ScratchFolder(Path parent) {
    try {
      path = Files.createTempDirectory(parent, "soilno");
    } catch (IOException e) {
      throw FileException.writing(parent, e);
    }
    Runtime.getRuntime().addShutdownHook(onStop);
  }

  public Path path() {
    return path;
  }

  /** Other threads and child processes may still be writing here, so it takes a few goes. */
  private void abandon() {
    for (int tries = 0; tries < 100 && Files.exists(path); tries++) {
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
      delete(path.toFile());
    }
  }

  private static void delete(File file) {
    if (!Files.isSymbolicLink(file.toPath())) {
      Stream.of(Objects.requireNonNullElse(file.listFiles(), new File[0]))
          .forEach(ScratchFolder::delete);
    }
    file.delete();
  }

  @Override
  public void close() {
    delete(path.toFile());
    try {
      Runtime.getRuntime().removeShutdownHook(onStop);
    } catch (IllegalStateException stopping) {
      // The hook is running already.
    }
  }
}
