package org.soilno.tools.compare;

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
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.soilno.files.FileException;
import org.soilno.files.ScratchFolder;
import org.soilno.host.Run;
import org.soilno.host.Simulation;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugin;
import org.soilno.namelist.NamelistConfiguration;
import org.soilno.namelist.NamelistException;
import org.soilno.output.Output;
import org.soilno.output.format.OutputSettings;
import org.soilno.spi.InputException;
import org.soilno.spi.Settings;

/** A regression test: NAME.nml, and expected/NAME.nc beside it. */
public record TestCase(String name, Path namelist) {
  public enum Status {
    PASSED("ok"),
    FAILED(""),
    ERROR("could not be run"),
    CREATED("wrote its first reference"),
    UPDATED("replaced its reference");

    public final String words;

    Status(String words) {
      this.words = words;
    }
  }

  /** {@code lines} say what differs, or what went wrong. */
  public record Outcome(
      TestCase test,
      Status status,
      List<String> lines,
      Optional<Comparison> comparison,
      double seconds) {
    public Map<String, Object> record() {
      Map<String, Object> record = new LinkedHashMap<>();
      record.put("name", test.name);
      record.put("status", status.name().toLowerCase(Locale.ROOT));
      record.put("message", String.join("\n", lines));
      comparison.ifPresent(found -> record.put("comparison", found.record()));
      return record;
    }
  }

  /** The case of one namelist, those of a folder, or those of a folder of folders. */
  public static List<TestCase> find(Path place, Consumer<String> skipped) {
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
              .filter(test -> test.isACase(skipped))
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

  /** A table that a case includes is no case itself. A faulty namelist is one, and fails. */
  private boolean isACase(Consumer<String> skipped) {
    try {
      if (Files.exists(reference()) || NamelistConfiguration.of(namelist).containsKey("run")) {
        return true;
      }
    } catch (NamelistException faulty) {
      return true;
    }
    skipped.accept(namelist + ": has no &run, and is not run as a case.");
    return false;
  }

  /** Without {@code update}, nothing is written but to a scratch folder. */
  public Outcome run(List<Plugin> plugins, boolean update) {
    long began = System.nanoTime();
    Optional<Comparison> comparison = Optional.empty();
    List<String> lines = new ArrayList<>();
    Status status;
    try (ScratchFolder scratch = new ScratchFolder()) {
      if (!Files.exists(reference()) && !update) {
        throw new InputException(
            "%s: has no reference grid. Put it at %s, or let 'soilno verify --update' write it."
                .formatted(namelist, reference()));
      }
      ReferenceFile reference = new ReferenceFile(reference());
      Path result = compute(scratch.path(), plugins, reference.isACopy() && !update);
      if (update && !reference.isReadable()) {
        status = Files.exists(reference()) ? Status.UPDATED : Status.CREATED;
      } else {
        Comparison found =
            new Comparison(
                result, reference(), Optional.empty(), Optional.empty(), Optional.empty());
        comparison = Optional.of(found);
        boolean agrees = found.agrees() && found.headersAgree();
        lines.addAll(agrees ? found.notCompared() : found.lines());
        // Another program's reference may hold fluxes that no case of ours writes.
        boolean fails = !agrees || (reference.isOurs() && found.lacksAFlux());
        boolean outdated = fails || (reference.isOurs() && !lines.isEmpty());
        status = update && outdated ? Status.UPDATED : fails ? Status.FAILED : Status.PASSED;
      }
      if (status == Status.CREATED || status == Status.UPDATED) {
        reference
            .replaceBy(result)
            .ifPresent(kept -> lines.add("The old reference is kept as %s.".formatted(kept)));
      }
    } catch (InputException | NamelistException | FileException e) {
      lines.add(String.valueOf(e.getMessage()));
      status = Status.ERROR;
    }
    return new Outcome(this, status, lines, comparison, (double) (System.nanoTime() - began) / 1e9);
  }

  /**
   * Returns the first output, as one file for the whole run. It holds the soil's flux alone unless
   * {@code addsTo}, since the user's other emissions would hide a change in it.
   */
  private Path compute(Path scratch, List<Plugin> plugins, boolean addsTo) {
    List<String> overrides =
        new ArrayList<>(List.of("run.restart_out=" + scratch.resolve("state.nc")));
    List<Settings> outputs =
        Case.read(namelist, List.of(), plugins).settings().each(OutputSettings.GROUP);
    for (int n = 1; n <= outputs.size(); n++) {
      overrides.add("output(" + n + ").file=" + scratch.resolve(n + ".nc"));
    }
    Predicate<String> dropped =
        key ->
            key.endsWith(".io_style_emissions")
                || (key.endsWith(".add_to") && !(addsTo && key.startsWith("output.")));
    try (Run run = Run.prepare(Case.read(namelist, overrides, plugins, dropped))) {
      Output first = run.outputs().get(0);
      if (first
          .files()
          .get(0)
          .lastStep()
          .plusSeconds(3600 * first.recordHours())
          .isBefore(run.period().end())) {
        throw new InputException(
            reference()
                + ": is a copy of one add_to file, and tests only a part of the run. Let 'soilno"
                + " verify --update' replace it by the soil NO of the whole run.");
      }
      new Simulation(run).execute(steps -> {});
    }
    return scratch.resolve("1.nc");
  }
}
