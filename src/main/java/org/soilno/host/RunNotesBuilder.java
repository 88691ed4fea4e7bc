package org.soilno.host;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.soilno.host.config.Resources;
import org.soilno.input.WeatherCatalog;
import org.soilno.output.result.RunNotes;
import org.soilno.spi.Model;

/** Describes a run for those who read its results. */
final class RunNotesBuilder {
  private static final int MOST_SETTINGS = 30;

  private RunNotesBuilder() {}

  static RunNotes of(Run run) {
    Model model = run.model();
    List<String> inputs = new ArrayList<>(List.of(weather(run.catalog())));
    inputs.addAll(model.notes(run.budgetAreaM2()));
    List<String> own = run.identity().ownMethod();
    if (!own.isEmpty()) {
      inputs.add(
          own.stream().limit(MOST_SETTINGS).collect(joining("; ", "Settings: ", ""))
              + (own.size() > MOST_SETTINGS
                  ? "; and " + (own.size() - MOST_SETTINGS) + " more"
                  : ""));
    }
    Map<String, String> partsWithoutShare = new TreeMap<>();
    for (String part : model.parts()) {
      model.whyNoShare(part).ifPresent(why -> partsWithoutShare.put(part, why));
    }
    return new RunNotes(
        run.source().name(),
        Resources.version(),
        model.description(),
        model.references(),
        withoutFolders(inputs, run),
        // Threads may have warned in any order.
        withoutFolders(run.warnings(), run).stream().sorted().toList(),
        partsWithoutShare);
  }

  private static String weather(WeatherCatalog catalog) {
    List<Path> files = catalog.weatherFiles();
    return "Weather: %s"
        .formatted(
            files.size() == 1
                ? "the " + catalog.kind() + " file " + files.get(0).getFileName()
                : "%s %s files, %s to %s"
                    .formatted(
                        files.size(),
                        catalog.kind(),
                        files.get(0).getFileName(),
                        files.get(files.size() - 1).getFileName()));
  }

  /** A result should be the same wherever its case lies, and a report may be published. */
  private static List<String> withoutFolders(List<String> lines, Run run) {
    List<Path> files =
        Stream.of(run.namelists(), run.staticInputs(), run.catalog().weatherFiles())
            .flatMap(List::stream)
            .toList();
    List<String> shortened = new ArrayList<>(lines);
    for (Path file : files) {
      shortened.replaceAll(
          line -> line.replace(file.toString(), String.valueOf(file.getFileName())));
    }
    return shortened;
  }
}
