package org.soilno.tools.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Times whole runs on made-up weather, and gives two tables in Markdown, line by line. */
public final class Benchmark {
  private static final List<String> SCHEMES =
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
          "emep_simple");

  private static final String READ = "TEMP2,RN,RC";

  private final String launcher;
  private final Path folder;
  private final int columns;
  private final int rows;
  private final PairedTiming pairedTiming;
  private final Consumer<String> table;

  public Benchmark(
      String launcher, Path folder, int columns, int rows, int repeats, Consumer<String> table) {
    this.launcher = launcher;
    this.folder = folder;
    this.columns = columns;
    this.rows = rows;
    this.table = table;
    pairedTiming = new PairedTiming(folder, repeats);
  }

  /** Makes the weather in the folder, and measures each kind of work. */
  public void run() {
    List<Path> month = new SyntheticWeather(columns, rows).write(folder.resolve("month"), 31, true);
    table.accept("| Work | Seconds | nccopy, seconds | Ratio | Peak MB |\n|---|---|---|---|---|");
    uncompressed(month);
    table.accept(
        "\n| Compressed NetCDF-4 | Seconds | Uncompressed, seconds | Ratio | Peak MB |\n"
            + "|---|---|---|---|---|");
    compressedMcip(month);
    // The grids and chunks are those of real downloads, unless the user has scaled them.
    compressedEra5("31 days", new SyntheticEra5(across(281), down(161), 744), 2);
    compressedEra5("365 days", new SyntheticEra5(across(81), down(61), 8760), 3);
    hourlyWrf(across(721));
  }

  private int across(int usual) {
    return Math.max(2, (int) Math.round(usual * (columns / 459.0)));
  }

  private int down(int usual) {
    return Math.max(2, (int) Math.round(usual * (rows / 299.0)));
  }

  private void uncompressed(List<Path> month) {
    for (String scheme : SCHEMES) {
      againstNccopy("31 days of " + scheme, month, "soil_no.scheme=" + scheme);
    }
    againstNccopy("7 days of bdsnp", month.subList(0, 7), "soil_no.scheme=bdsnp");
    againstNccopy("7 days of bdsnp_cmaq", month.subList(0, 7), "soil_no.scheme=bdsnp_cmaq");

    String result = folder.resolve("month.nc").toString();
    pairedTiming.untimed(soilno(SyntheticWeather.namelist(folder, month), "output.file=" + result));
    List<String> compare = List.of(launcher, "compare", result, result);
    table.accept(
        pairedTiming.row("compare, on the month", output -> List.of(compare), nccopy(month)));
    List<String> budget = List.of(launcher, "budget", result, "--by=day");
    table.accept(
        pairedTiming.row("budget, on the month", output -> List.of(budget), nccopy(month)));

    Path state = folder.resolve("day1.state");
    pairedTiming.untimed(
        soilno(SyntheticWeather.namelist(folder, month.subList(0, 1)), "run.restart_out=" + state));
    againstNccopy(
        "1 day of yl95 from a restart file",
        month.subList(1, 2),
        "run.restart_in=" + state,
        "run.restart_out=" + folder.resolve("day2.state"));
    againstNccopy("3 days of yl95", month.subList(0, 3));
    againstNccopy("30 days of yl95", month.subList(0, 30));
    List<Path> wide =
        new SyntheticWeather(
                (int) Math.round(columns * Math.sqrt(10)), (int) Math.round(rows * Math.sqrt(10)))
            .write(folder.resolve("wide"), 3, false);
    againstNccopy("3 days of yl95, ten times the cells", wide);
  }

  private void againstNccopy(String name, List<Path> days, String... overrides) {
    table.accept(pairedTiming.row(name, daily(days, overrides), nccopy(days)));
  }

  /** Reads what yl95 reads, and computes nothing. */
  private static PairedTiming.Work nccopy(List<Path> days) {
    return output ->
        days.stream()
            .map(day -> nccopy(day, output.resolve("copy.nc"), "-d0", "-V", READ))
            .toList();
  }

  private static List<String> nccopy(Path from, Path to, String... options) {
    List<String> command = new ArrayList<>(List.of("nccopy"));
    command.addAll(List.of(options));
    command.addAll(List.of(from.toString(), to.toString()));
    return command;
  }

  /** As WRF 4 writes its files: one hour in four chunks. */
  private void compressedMcip(List<Path> month) {
    int chunkRows = (rows + 1) / 2;
    int chunkColumns = (columns + 1) / 2;
    String chunks = "-cTSTEP/1,LAY/1,ROW/" + chunkRows + ",COL/" + chunkColumns;
    List<Path> packed = new ArrayList<>();
    for (Path day : month) {
      Path copy = day.resolveSibling("nc4_" + day.getFileName());
      pairedTiming.untimed(nccopy(day, copy, "-d2", "-s", "-M0", chunks, "-V", "TFLAG," + READ));
      packed.add(copy);
    }
    table.accept(
        pairedTiming.row(
            name("31 days of MCIP", rows, columns, 1, chunkRows, chunkColumns),
            daily(packed),
            daily(month)));
  }

  /**
   * Times ERA5 files. The Copernicus data store makes its chunks by cutting each axis into a few
   * equal parts.
   */
  private void compressedEra5(String period, SyntheticEra5 era5, int parts) {
    Path plain = folder.resolve("era5_" + era5.hours()).resolve("plain.nc");
    Path packed = plain.resolveSibling("packed.nc");
    Path namelist = era5.write(plain);
    int hours = era5.hours() / parts;
    int chunkRows = (era5.rows() - 1) / parts + 1;
    int chunkColumns = (era5.columns() - 1) / parts + 1;
    String chunks =
        "-cvalid_time/" + hours + ",latitude/" + chunkRows + ",longitude/" + chunkColumns;
    pairedTiming.untimed(nccopy(plain, packed, "-d1", "-s", "-M0", "-h2G", chunks));
    table.accept(
        pairedTiming.row(
            name(period + " of ERA5", era5.rows(), era5.columns(), hours, chunkRows, chunkColumns),
            output -> monthly(namelist, packed.toString(), output),
            output -> monthly(namelist, plain.toString(), output)));
  }

  /** Whole wrfout files in NetCDF-4, against NetCDF-3 files with only what the run reads. */
  private void hourlyWrf(int hours) {
    Path small = folder.resolve("wrf_small");
    Path whole = folder.resolve("wrf_whole");
    SyntheticWrf.write(small, hours, false);
    for (Path file : SyntheticWrf.write(whole, hours, true)) {
      pairedTiming.untimed(nccopy(file, whole.resolve("nc4_" + file.getFileName()), "-d2", "-s"));
    }
    Path namelist = SyntheticWrf.namelist(small);
    table.accept(
        pairedTiming.row(
            "%s hourly wrfout files of %s variables".formatted(hours, SyntheticWrf.VARIABLES),
            output -> monthly(namelist, whole + "/nc4_*", output),
            output -> monthly(namelist, small + "/wrfout*", output)));
  }

  private static String name(
      String work, int rows, int columns, int hours, int chunkRows, int chunkColumns) {
    return "%s, %s by %s, chunks of %s by %s by %s"
        .formatted(work, rows, columns, hours, chunkRows, chunkColumns);
  }

  private List<List<String>> monthly(Path namelist, String weather, Path output) {
    return List.of(
        soilno(
            namelist, "run.met_files=" + weather, "output.file=" + output.resolve("no_%Y%m.nc")));
  }

  private PairedTiming.Work daily(List<Path> days, String... overrides) {
    return output ->
        List.of(
            soilno(
                SyntheticWeather.namelist(folder, days),
                Stream.concat(
                        Stream.of(overrides),
                        Stream.of("output.file=" + output.resolve("no_%Y%m%d")))
                    .toArray(String[]::new)));
  }

  private List<String> soilno(Path namelist, String... overrides) {
    List<String> command = new ArrayList<>(List.of(launcher, "run", namelist.toString()));
    Stream.of(overrides).forEach(override -> command.addAll(List.of("--set", override)));
    return command;
  }
}
