package org.soilno.cli;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.soilno.files.FileException;
import org.soilno.host.Run;
import org.soilno.host.Simulation;
import org.soilno.host.config.Case;
import org.soilno.output.result.Ledger;
import org.soilno.soil.Scheme;
import org.soilno.spi.InputException;
import org.soilno.spi.Species;
import org.soilno.spi.Text;

/** Runs every scheme on one case, and writes no file. */
final class SchemeTotals {
  private SchemeTotals() {}

  /** {@code caseWith} reads the case under more overrides. */
  static List<String> lines(
      List<Scheme> schemes, Function<List<String>, Case> caseWith, Consumer<String> warnings) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("scheme", "t N", "kg N/ha land", "fertiliser's NO")));
    List<String> faults = new ArrayList<>();
    DoubleSummaryStatistics totals = new DoubleSummaryStatistics();
    Map<String, List<String>> said = new LinkedHashMap<>();
    String title = "";
    InputException first = null;
    for (Scheme scheme : schemes) {
      String name = scheme.settings().name();
      Case config = caseWith.apply(List.of("soil_no.scheme=" + name));
      try (Run run =
          Run.prepare(
              config, config.plugin().code().configure(config.settings()), false, warning -> {})) {
        Simulation simulation = new Simulation(run);
        simulation.execute(steps -> {});
        Map<String, Double> moles = simulation.moles();
        double total = moles.getOrDefault("", 0.0);
        double tonnes = Ledger.tonnes(Species.NO, total);
        double fertilizer = moles.getOrDefault("fertilizer", 0.0);
        boolean takesIt =
            config.settings().inEffect().stream()
                .anyMatch(entry -> entry.key().equals("soil_no.fertilizer_kg_n_ha"));
        rows.add(
            List.of(
                name,
                Text.number(tonnes, 4),
                Text.number(tonnes * 1e7 / Math.max(1, run.landM2()), 3),
                fertilizer > 0
                    ? "included, " + Text.percent(fertilizer, total)
                    : scheme.includesFertilizer()
                        ? "included in its factors"
                        : takesIt ? "none here; set by fertilizer_kg_n_ha" : "not included"));
        if (tonnes > 0) {
          totals.accept(tonnes);
        }
        title = "NO from " + run.period().counted().text();
        run.warnings().stream()
            .filter(warning -> warning.startsWith("On "))
            .forEach(warning -> said.computeIfAbsent(warning, w -> new ArrayList<>()).add(name));
      } catch (InputException | FileException e) {
        first = first == null ? new InputException(String.valueOf(e.getMessage())) : first;
        faults.add(name + " could not run: " + e.getMessage());
      }
    }
    if (rows.size() == 1) {
      throw Objects.requireNonNull(first);
    }
    said.forEach((warning, names) -> warnings.accept(String.join(", ", names) + ": " + warning));
    List<String> lines = new ArrayList<>(List.of(title));
    lines.addAll(Text.table(rows));
    if (totals.getCount() > 1) {
      lines.add(
          "The largest is "
              + Text.number(totals.getMax() / totals.getMin(), 3)
              + " times the smallest that emits. docs/accuracy.md compares each with measured"
              + " soil.");
    }
    lines.addAll(faults);
    return lines;
  }
}
