package org.soilno.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.soilno.cli.Main;

/** Runs commands as a user would, inside the test's JVM. */
public final class Cli {
  /** What a command gave back. */
  public record Result(int status, String out, String err) {
    public Result succeeds() {
      assertThat(status).as(err + out).isZero();
      return this;
    }

    /** Exit 2, with these words and no stack trace. */
    public void isRefused(String... words) {
      assertThat(status).as(err + out).isEqualTo(2);
      assertThat(err).contains(words).doesNotContain("\tat ").doesNotContain("Exception");
    }
  }

  public static final Path SPRING = Path.of("test-cases/spring").toAbsolutePath();
  public static final Path AUSTRAL = Path.of("test-cases/austral").toAbsolutePath();

  private Cli() {}

  public static Result soilno(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new Result(status, out.toString(), err.toString());
  }

  public static Result run(Path namelist, String... overrides) {
    return soilno(
        Stream.concat(Stream.of("run", namelist), Stream.of(overrides).map(o -> "--set=" + o))
            .toArray());
  }

  /** Runs a case that must succeed, and reads its output. */
  public static Nc output(Path namelist, Path folder, String... overrides) {
    Path file = folder.resolve("result.nc");
    run(
            namelist,
            Stream.concat(Stream.of(overrides), Stream.of("output.file=" + file))
                .toArray(String[]::new))
        .succeeds();
    return Nc.load(file);
  }

  /** Writes case.nml, which reads every met* file in the folder, followed by more groups. */
  public static Path namelist(Path folder, String groups) {
    return write(folder.resolve("case.nml"), "&run met_files = 'met*' /\n" + groups + "\n");
  }

  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<String> names(Path folder) {
    return Stream.of(folder.toFile().list()).sorted().toList();
  }

  /** A real file from beside the project. The test is skipped where there is none. */
  public static Path shared(String name) {
    Path path = Path.of("../shared").resolve(name).toAbsolutePath().normalize();
    assumeTrue(Files.exists(path), "the real files are absent");
    return path;
  }
}
