package org.soilno.tools.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.soilno.output.result.CoardsFrame;
import org.soilno.output.result.EmissionTotals;
import org.soilno.output.result.ResultFile;
import org.soilno.output.result.Tonnes;
import org.soilno.units.TimeSpan;

/** Sorts result files into runs, and reads each for a report. */
final class RunFiles {
  private RunFiles() {}

  /**
   * Sorts files into runs. A file belongs to the same run as the one before it, if it continues
   * where that one ends.
   */
  static List<List<Path>> group(List<Path> files) {
    List<List<Path>> runs = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      if (i == 0 || !continues(files.get(i - 1), files.get(i))) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(files.get(i));
    }
    return runs;
  }

  private static boolean continues(Path earlier, Path later) {
    try (ResultFile one = ResultFile.open(earlier);
        ResultFile next = ResultFile.open(later)) {
      TimeSpan last = one.records().get(one.records().size() - 1).counted();
      TimeSpan first = next.records().get(0).counted();
      // A last instant counts for no hour. The next file may repeat it, or begin an hour later.
      boolean follows =
          first.start().equals(last.end())
              ? last.hours() + first.hours() > 0
              : last.hours() == 0 && first.start().equals(TimeSpan.hourFrom(last.end()).end());
      return follows
          && one.formatName().equals(next.formatName())
          && one.method().equals(next.method())
          && one.isOnTheGridOf(next);
    }
  }

  static RunSummary read(List<Path> files) {
    Set<String> notes = new LinkedHashSet<>();
    EmissionTotals emissionTotals = new EmissionTotals(files, notes::add);
    String name = String.valueOf(files.get(0).getFileName());
    RunSummary run;
    try (ResultFile first = ResultFile.open(files.get(0))) {
      String more = files.size() > 1 ? " and " + (files.size() - 1) + " more" : "";
      run =
          new RunSummary(
              emissionTotals.resultGrid().withoutFrame(),
              emissionTotals.species(),
              first.lagHours(),
              name,
              name + more + " (" + first.formatName() + ")");
      if (first.isAddedTo() && first.formatName().equals("wrfchem")) {
        notes.add("The files hold no true cell areas, so the total takes DX times DY.");
      }
    }
    Optional<CoardsFrame> frame = emissionTotals.resultGrid().frame();
    Tonnes byCell =
        emissionTotals.add(
            emissionTotals.entries(),
            (entry, values, factors) ->
                run.see(
                    entry.hours(),
                    frame.map(zeros -> zeros.cut(values)).orElse(values),
                    frame.map(zeros -> zeros.cut(factors)).orElse(factors)));
    Tonnes all = frame.map(zeros -> byCell.map(zeros::cutTonnes)).orElse(byCell);
    run.finish(
        all.whole(), all.splitsOf(cells -> Arrays.stream(cells).sum()), emissionTotals.runNotes());
    run.remarks.addAll(notes);
    return run;
  }
}
