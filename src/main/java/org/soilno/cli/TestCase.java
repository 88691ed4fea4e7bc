package org.soilno.cli;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
import org.soilno.spi.Settings;

/** A regression test: NAME.nml, and expected/NAME.nc beside it. */
record TestCase(String name, Path namelist) {
  enum Status {
    PASSED("ok", 0),
    FAILED("", Main.DIFFERENT),
    ERROR("could not be run", Main.BAD_INPUT),
    CREATED("wrote its first reference", 0),
    UPDATED("replaced its reference", 0);

    final String words;
    final int exitCode;

    Status(String words, int exitCode) {
      this.words = words;
      this.exitCode = exitCode;
    }
  }

  /** {@code lines} say what differs, or what went wrong. */
  record Outcome(
      TestCase test,
      Status status,
      List<String> lines,
      Optional<Comparison> comparison,
      double seconds) {
    Map<String, Object> record() {
      Map<String, Object> record = new LinkedHashMap<>();
      record.put("name", test.name);
      record.put("status", status.name().toLowerCase(Locale.ROOT));
      record.put("message", String.join("\n", lines));
      comparison.ifPresent(found -> record.put("comparison", found.record()));
      return record;
    }
  }

  /** The case of one namelist, those of a folder, or those of a folder of folders. */
  static List<TestCase> find(Path place) {
    Path root = Files.isDirectory(place) ? place : Case.folderOf(place);
    try (Stream<Path> files = Files.walk(place, 2, FileVisitOption.FOLLOW_LINKS)) {
      List<TestCase> found =
          files
              .filter(file -> file.toString().endsWith(".nml") && Files.isRegularFile(file))
              .sorted()
              .map(
                  file ->
                      new TestCase(
                          root.relativize(file).toString().replaceFirst("\\.nml$", ""), file))
              .filter(test -> !test.isOnlyIncluded())
              .toList();
      if (found.isEmpty()) {
        throw new InputException(
            place
                + ": holds no case. Name a NAME.nml, a folder with some, or a folder of such"
                + " folders.");
      }
      return found;
    } catch (IOException e) {
      throw FileException.reading(place, e);
    }
  }

  private Path reference() {
    return namelist
        .resolveSibling("expected")
        .resolve(namelist.getFileName().toString().replaceFirst("\\.nml$", ".nc"));
  }

  /** A table that a case includes is no case itself. */
  private boolean isOnlyIncluded() {
    return !Files.exists(reference()) && !NamelistConfiguration.of(namelist).containsKey("run");
  }

  /** Without {@code update}, nothing is written but to a scratch folder. */
  Outcome run(List<Plugin> plugins, boolean update) {
    long began = System.nanoTime();
    Optional<Comparison> comparison = Optional.empty();
    List<String> lines = new ArrayList<>();
    Status status;
    try (ScratchFolder scratch = new ScratchFolder()) {
      boolean isNew = !Files.exists(reference());
      if (isNew && !update) {
        throw new InputException(
            namelist
                + ": has no reference grid. Put it at "
                + reference()
                + ", or let 'soilno verify --update' write it.");
      }
      Path result = compute(scratch.path(), plugins);
      if (isNew) {
        Reference.write(result, reference());
        status = Status.CREATED;
      } else {
        Comparison found =
            new Comparison(
                result, reference(), Optional.empty(), Optional.empty(), Optional.empty());
        comparison = Optional.of(found);
        lines.addAll(found.agrees() ? found.notCompared() : found.lines());
        status = found.agrees() ? Status.PASSED : Status.FAILED;
        if (update && (!found.agrees() || (!lines.isEmpty() && Reference.isOurs(reference())))) {
          Reference.write(result, reference())
              .ifPresent(
                  kept ->
                      lines.add(
                          "Another program wrote the old reference, so it is kept as "
                              + kept
                              + "."));
          status = Status.UPDATED;
        }
      }
    } catch (InputException | NamelistException | FileException e) {
      lines.add(String.valueOf(e.getMessage()));
      status = Status.ERROR;
    }
    return new Outcome(this, status, lines, comparison, (double) (System.nanoTime() - began) / 1e9);
  }

  /** Returns the first output, as one NetCDF file for the whole run. */
  private Path compute(Path scratch, List<Plugin> plugins) {
    List<String> overrides =
        new ArrayList<>(List.of("run.restart_out=" + scratch.resolve("state.nc")));
    List<Settings> outputs =
        Case.read(namelist, List.of(), plugins).settings().each(OutputSettings.GROUP);
    for (int n = 1; n <= outputs.size(); n++) {
      overrides.add("output(" + n + ").file=" + scratch.resolve(n + ".nc"));
      if (outputs.get(n - 1).isSet(OutputSettings.IO_STYLE)) {
        overrides.add("output(" + n + ").io_style_emissions=2");
      }
    }
    try (Run run = Run.prepare(Case.read(namelist, overrides, plugins))) {
      new Simulation(run).execute(steps -> {});
    }
    return scratch.resolve("1.nc");
  }
}
