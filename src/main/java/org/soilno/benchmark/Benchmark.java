package org.soilno.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.files.ScratchFolder;
import org.soilno.spi.Text;

/**
 * Times whole runs against nccopy on the same files, and gives a table in Markdown line by line.
 */
public record Benchmark(Path folder, int columns, int rows, int repeats, Consumer<String> table) {
  /** Makes the weather in the folder, and measures each kind of work. */
  public void run() {
    List<Path> month = new SyntheticWeather(columns, rows).write(folder.resolve("month"), 31, true);
    table.accept(
        "| Work | Seconds | nccopy, seconds | Yardsticks | Peak MB |\n|---|---|---|---|---|");
    for (String scheme :
        List.of(
            "yl95",
            "beis4",
            "megan3",
            "wrfchem_simple",
            "wrfchem_beis",
            "wrfchem_megan",
            "williams92",
            "martin98",
            "valente93",
            "emep_detailed",
            "emep_simple")) {
      measure("31 days of " + scheme, month, "soil_no.scheme=" + scheme);
    }
    measure("7 days of bdsnp", month.subList(0, 7), "soil_no.scheme=bdsnp");
    measure("7 days of bdsnp_cmaq", month.subList(0, 7), "soil_no.scheme=bdsnp_cmaq");
    String result = folder.resolve("month.nc").toString();
    Stopwatch.time(List.of(soilno(month, "output.file=" + result)), folder.resolve("log"));
    measure(
        "compare, on the month", month, output -> List.of(launcher(), "compare", result, result));
    measure(
        "budget, on the month", month, output -> List.of(launcher(), "budget", result, "--by=day"));
    Path state = folder.resolve("day1.state");
    Stopwatch.time(
        List.of(soilno(month.subList(0, 1), "run.restart_out=" + state)), folder.resolve("log"));
    measure(
        "1 day of yl95 from a restart file",
        month.subList(1, 2),
        "run.restart_in=" + state,
        "run.restart_out=" + folder.resolve("day2.state"));
    measure("3 days of yl95", month.subList(0, 3));
    measure("30 days of yl95", month.subList(0, 30));
    List<Path> wide =
        new SyntheticWeather(
                (int) Math.round(columns * Math.sqrt(10)), (int) Math.round(rows * Math.sqrt(10)))
            .write(folder.resolve("wide"), 3, false);
    measure("3 days of yl95, ten times the cells", wide);
    List<Path> packed =
        month.subList(0, 3).stream()
            .map(day -> folder.resolve("month").resolve("nc4_" + day.getFileName()))
            .toList();
    Stopwatch.time(
        IntStream.range(0, 3)
            .mapToObj(
                day ->
                    List.of(
                        "nccopy",
                        "-d",
                        "2",
                        "-s",
                        "-V",
                        "TFLAG,TEMP2,RN,RC",
                        month.get(day).toString(),
                        packed.get(day).toString()))
            .toList(),
        folder.resolve("log"));
    measure("3 days of yl95 from compressed NetCDF-4", packed);
  }

  /**
   * The two are timed in turn, so that a busy machine slows both. Neither has a file to replace.
   */
  private void measure(String work, List<Path> days, Function<Path, List<String>> command) {
    List<List<String>> yardstick =
        days.stream()
            .map(
                day ->
                    List.of(
                        "nccopy",
                        "-d",
                        "0",
                        "-V",
                        "TEMP2,RN,RC",
                        day.toString(),
                        folder.resolve("copy.nc").toString()))
            .toList();
    // Else the system would write new input to disk while the clock runs.
    Stopwatch.time(List.of(List.of("sync")), folder.resolve("log"));
    List<Stopwatch.Lap> ours = new ArrayList<>();
    List<Stopwatch.Lap> theirs = new ArrayList<>();
    for (int i = 0; i < repeats; i++) {
      theirs.add(Stopwatch.time(yardstick, folder.resolve("log")));
      try (ScratchFolder output = new ScratchFolder(folder)) {
        ours.add(Stopwatch.time(List.of(command.apply(output.path())), folder.resolve("log")));
      }
    }
    table.accept(
        "| "
            + work
            + " | "
            + Text.number(median(ours), 3)
            + " | "
            + Text.number(median(theirs), 3)
            + " | "
            + Text.number(median(ours) / median(theirs), 2)
            + " | "
            + ours.stream().mapToLong(Stopwatch.Lap::peakMb).max().orElse(0)
            + " |");
  }

  private void measure(String work, List<Path> days, String... overrides) {
    measure(
        work,
        days,
        output ->
            soilno(
                days,
                Stream.concat(
                        Stream.of(overrides),
                        Stream.of("output.file=" + output.resolve("no_%Y%m%d")))
                    .toArray(String[]::new)));
  }

  private static String launcher() {
    return System.getProperty("soilno.launcher", "soilno");
  }

  private static double median(List<Stopwatch.Lap> laps) {
    return laps.stream().mapToDouble(Stopwatch.Lap::seconds).sorted().toArray()[laps.size() / 2];
  }

  private List<String> soilno(List<Path> days, String... overrides) {
    List<String> command =
        new ArrayList<>(
            List.of(launcher(), "run", SyntheticWeather.namelist(folder, days).toString()));
    Stream.of(overrides).forEach(override -> command.addAll(List.of("--set", override)));
    return command;
  }
}
