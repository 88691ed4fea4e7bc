package org.soilno.cli;

import java.nio.file.Path;
import org.soilno.cli.common.Subcommand;
import org.soilno.files.ScratchFolder;
import org.soilno.host.config.Resources;
import org.soilno.spi.InputException;
import org.soilno.tools.benchmark.Benchmark;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description =
        "Time soilno against nccopy on made-up weather. It needs about ten minutes and 10 GB of"
            + " disk.")
final class BenchmarkCommand extends Subcommand {
  @Option(
      names = "--folder",
      paramLabel = "DIR",
      description =
          "Where to make the input, which is removed afterwards. Default: the working folder.")
  private Path parent = Path.of("");

  @Option(names = "--columns", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int columns = 459;

  @Option(names = "--rows", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int rows = 299;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "The median of this many runs counts. Default: ${DEFAULT-VALUE}.")
  private int repeats = 5;

  @Override
  public Integer call() {
    if (Math.min(Math.min(columns, rows), repeats) < 1 || (long) columns * rows > 10_000_000) {
      throw new InputException(
          "--columns, --rows and --repeats must be 1 or more, with at most 10 million cells.");
    }
    String launcher =
        Resources.launcher()
            .orElseThrow(
                () ->
                    new InputException(
                        "The benchmark times the script bin/soilno, so start it with that, on"
                            + " Linux."));
    try (ScratchFolder scratch = new ScratchFolder(parent.toAbsolutePath())) {
      err().println("Making weather on " + columns + " by " + rows + " cells in " + scratch.path());
      new Benchmark(launcher, scratch.path(), columns, rows, repeats, out()::println).run();
    }
    return 0;
  }
}
