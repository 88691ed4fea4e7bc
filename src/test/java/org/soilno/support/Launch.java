package org.soilno.support;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;

/** A real process, with what it prints kept in a file. */
public final class Launch {
  public static final Path SOILNO = Path.of("bin/soilno").toAbsolutePath();

  public final Process process;
  private final Path log;

  public Launch(Path folder, Map<String, String> environment, Object... command)
      throws IOException {
    log = Files.createTempFile(Path.of("target"), "launch", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    process = builder.start();
  }

  /** Waits for the end. Both streams count as output and as errors. */
  public Cli.Result finish() throws IOException {
    try {
      await().atMost(Duration.ofMinutes(4)).until(() -> !process.isAlive());
    } finally {
      process.destroyForcibly();
    }
    String text = Files.readString(log);
    return new Cli.Result(process.exitValue(), text, text);
  }

  /** Runs a shell command with one of Debian's tools. The test is skipped where that is absent. */
  public static Cli.Result tool(Path folder, String command) throws IOException {
    assumeTrue(
        Files.isExecutable(Path.of("/usr/bin", command.split(" ", 2)[0])), "the tool is absent");
    return new Launch(folder, Map.of(), "bash", "-ec", command).finish().succeeds();
  }

  /** Runs the command that ends a refusal, and puts the NEW.nc that it makes in place of a file. */
  public static void follow(Cli.Result refused, String tool, Path file) throws IOException {
    refused.isRefused(": " + tool + " ");
    tool(
        file.getParent(),
        refused.err().substring(refused.err().lastIndexOf(": " + tool + " ") + 2).strip()
            + "; mv NEW.nc '"
            + file
            + "'");
  }
}
