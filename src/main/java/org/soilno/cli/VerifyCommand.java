package org.soilno.cli;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.soilno.analysis.Comparison;
import org.soilno.files.FileException;
import org.soilno.files.ScratchFolder;
import org.soilno.host.Run;
import org.soilno.host.Simulation;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugin;
import org.soilno.namelist.NamelistConfiguration;
import org.soilno.namelist.NamelistException;
import org.soilno.output.format.OutputSettings;
import org.soilno.spi.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Run every NAME.nml in a folder of cases against expected/NAME.nc beside it.")
final class VerifyCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "FOLDER",
      description = "One case's folder, or a folder of them, such as test-cases.")
  private Path folder = Path.of("");

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() {
    List<Path> namelists = namelists();
    List<Plugin> loaded = plugins.load();
    int status = 0;
    int failed = 0;
    for (Path namelist : namelists) {
      String name = folder.relativize(namelist).toString().replaceFirst("\\.nml$", "");
      int outcome;
      try {
        Comparison comparison = verify(namelist, loaded);
        out()
            .println(
                name
                    + ": "
                    + (comparison.agrees() ? "ok" : String.join("\n  ", comparison.lines())));
        outcome = comparison.agrees() ? 0 : Main.DIFFERENT;
      } catch (InputException | NamelistException | FileException e) {
        out().println(name + ": could not be run");
        err().println(e.getMessage());
        outcome = Main.BAD_INPUT;
      }
      failed += outcome == 0 ? 0 : 1;
      status = Math.max(status, outcome);
    }
    out().println((namelists.size() - failed) + " passed, " + failed + " failed");
    return status;
  }

  private List<Path> namelists() {
    try (Stream<Path> files = Files.walk(folder, 2, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> found =
          files
              .filter(
                  f ->
                      f.toString().endsWith(".nml") && Files.isRegularFile(f) && !isOnlyIncluded(f))
              .sorted()
              .toList();
      if (found.isEmpty() || !Files.isDirectory(folder)) {
        throw new InputException(
            folder
                + ": holds no case. Name a folder with NAME.nml and expected/NAME.nc, or a folder"
                + " of such folders.");
      }
      return found;
    } catch (IOException e) {
      throw FileException.reading(folder, e);
    }
  }

  private static Path reference(Path namelist) {
    return namelist
        .resolveSibling("expected")
        .resolve(namelist.getFileName().toString().replaceFirst("\\.nml$", ".nc"));
  }

  /** A table that a case includes is no case itself. */
  private static boolean isOnlyIncluded(Path namelist) {
    return !Files.exists(reference(namelist))
        && !NamelistConfiguration.of(namelist).containsKey("run");
  }

  /** Writes the first output to a scratch folder, and nothing anywhere else. */
  private static Comparison verify(Path namelist, List<Plugin> plugins) {
    Path expected = reference(namelist);
    if (!Files.exists(expected)) {
      throw new InputException(namelist + ": has no reference grid. Put it at " + expected + ".");
    }
    try (ScratchFolder scratch = new ScratchFolder()) {
      List<String> overrides =
          new ArrayList<>(List.of("run.restart_out=" + scratch.path().resolve("state.nc")));
      int outputs =
          Case.read(namelist, List.of(), plugins).settings().each(OutputSettings.GROUP).size();
      for (int n = 1; n <= outputs; n++) {
        overrides.add("output(" + n + ").file=" + scratch.path().resolve(n + ".nc"));
      }
      Case config = Case.read(namelist, overrides, plugins);
      try (Run run = Run.prepare(config)) {
        new Simulation(run).execute(steps -> {});
      }
      String gas = config.plugin().species().name();
      return Comparison.of(
          scratch.path().resolve("1.nc"),
          expected,
          Optional.of(gas).filter(name -> !name.equals("NO")),
          Optional.empty(),
          Optional.empty());
    }
  }
}
