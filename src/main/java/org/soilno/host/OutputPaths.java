package org.soilno.host;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.soilno.files.FileException;
import org.soilno.files.PendingFile;
import org.soilno.host.config.RunSettings;
import org.soilno.output.Output;
import org.soilno.spi.InputException;

/** Keeps a run from writing over its own inputs, or to one file twice. */
public final class OutputPaths {
  private OutputPaths() {}

  static void check(Run run) {
    Map<Object, Path> inputs = inputs(run);
    Set<Object> written = new HashSet<>();
    for (Output output : run.outputs()) {
      output.files().forEach(file -> check(file.path(), inputs, written, output::error));
    }
    run.restartsOut()
        .values()
        .forEach(
            path ->
                check(
                    path,
                    inputs,
                    written,
                    message -> run.settings().error(RunSettings.RESTART_OUT, message)));
  }

  /** Refuses one more file that a command is about to write from this run. */
  public static void check(Run run, Path path) {
    check(path, inputs(run).values());
  }

  /** Refuses a file that a command is about to write from these inputs. */
  public static void check(Path path, Collection<Path> inputs) {
    Map<Object, Path> known = new HashMap<>();
    inputs.forEach(input -> known.put(identity(input), input));
    check(path, known, new HashSet<>(), message -> new InputException("The output " + message));
    new PendingFile(path).close();
  }

  private static void check(
      Path path,
      Map<Object, Path> inputs,
      Set<Object> written,
      Function<String, InputException> error) {
    Object identity = identity(path);
    if (inputs.containsKey(identity)) {
      throw error.apply(
          "'%s' is also an input of this run (%s). Give it a name of its own."
              .formatted(path, inputs.get(identity)));
    }
    if (!written.add(identity)) {
      throw error.apply(
          "'" + path + "' would be written twice. Give each output a name of its own.");
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw error.apply("'" + path + "' is a folder or a device. Name an ordinary file.");
    }
  }

  private static Map<Object, Path> inputs(Run run) {
    List<Path> paths = new ArrayList<>(run.namelists());
    paths.addAll(run.staticInputs());
    paths.addAll(run.catalog().weatherFiles());
    run.outputs()
        .forEach(output -> output.files().forEach(file -> file.addTo().ifPresent(paths::add)));
    Map<Object, Path> inputs = new HashMap<>();
    paths.forEach(path -> inputs.put(identity(path), path));
    return inputs;
  }

  /** The same for every name of one file, through links too. */
  private static Object identity(Path path) {
    try {
      if (Files.exists(path)) {
        return Objects.requireNonNullElse(
            Files.readAttributes(path, BasicFileAttributes.class).fileKey(), path.toRealPath());
      }
      Path folder = path.toAbsolutePath().getParent();
      return folder != null && Files.exists(folder)
          ? folder.toRealPath().resolve(path.getFileName())
          : path.toAbsolutePath().normalize();
    } catch (IOException e) {
      throw FileException.reading(path, e);
    }
  }

  /** As {@link #tryWriting}, but by permissions alone, so that no folder is made. */
  public static void requireWritable(Run run) {
    Stream.concat(
            run.outputs().stream().map(output -> output.files().get(0).path()),
            run.restartsOut().values().stream().limit(1))
        .forEach(
            path -> {
              Path folder = requireNonNull(path.toAbsolutePath().getParent());
              while (!Files.exists(folder)) {
                folder = requireNonNull(folder.getParent());
              }
              if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
                throw new InputException(
                    ("%s: cannot be written, since %s is not a folder that you may write to. Choose"
                            + " another.")
                        .formatted(path, folder));
              }
            });
  }

  /** Finds an unwritable folder before the work, not after it. */
  static void tryWriting(Run run) {
    for (Output output : run.outputs()) {
      new PendingFile(output.files().get(0).path()).close();
    }
    run.restartsOut().values().stream().limit(1).forEach(path -> new PendingFile(path).close());
  }
}
