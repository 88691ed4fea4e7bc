package org.soilno.tools.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.soilno.files.ScratchFolder;
import org.soilno.spi.Text;

/** Times some work and a reference task alternately, so that a busy machine slows both. */
record PairedTiming(Path folder, int repeats) {
  /** Commands to run one after another, given an empty folder for their output. */
  interface Work extends Function<Path, List<List<String>>> {}

  /** A table's row: the name, the two median times, their ratio, and the work's peak memory. */
  String row(String name, Work work, Work yardstick) {
    // Flush first, or the system would write the new input files to disk during the timing.
    untimed(List.of("sync"));
    List<ProcessTimer.Timing> ours = new ArrayList<>();
    List<ProcessTimer.Timing> theirs = new ArrayList<>();
    for (int i = 0; i < repeats; i++) {
      theirs.add(time(yardstick));
      ours.add(time(work));
    }
    return "| "
        + String.join(
            " | ",
            name,
            Text.number(median(ours), 3),
            Text.number(median(theirs), 3),
            Text.number(median(ours) / median(theirs), 2),
            Long.toString(ours.stream().mapToLong(ProcessTimer.Timing::peakMb).max().orElse(0)))
        + " |";
  }

  void untimed(List<String> command) {
    ProcessTimer.time(List.of(command), folder.resolve("log"));
  }

  private ProcessTimer.Timing time(Work work) {
    try (ScratchFolder output = new ScratchFolder(folder)) {
      return ProcessTimer.time(work.apply(output.path()), folder.resolve("log"));
    }
  }

  private static double median(List<ProcessTimer.Timing> laps) {
    return laps.stream()
        .mapToDouble(ProcessTimer.Timing::seconds)
        .sorted()
        .toArray()[laps.size() / 2];
  }
}
