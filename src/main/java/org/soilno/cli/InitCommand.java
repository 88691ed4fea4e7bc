package org.soilno.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.files.FileException;
import org.soilno.files.ScratchFolder;
import org.soilno.host.Run;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugin;
import org.soilno.host.config.Plugins;
import org.soilno.input.Catalog;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print a short namelist that runs as it is on these weather and grid files.")
final class InitCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILES",
      description =
          "wrfout and geo_em; METCRO2D, GRIDCRO2D and LUFRAC_CRO; or ERA5 files. Names or globs, in"
              + " any order.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--land-use",
      paramLabel = "FILE.nc:VARIABLE",
      description = "A map of land-use classes. ERA5 needs one.")
  private @Nullable Path landUse;

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description =
          "The classification, if the files do not name it, such as usgs, modis, corine or"
              + " esa_cci.")
  private @Nullable String table;

  @Option(
      names = "--rain",
      paramLabel = "KIND",
      description = "How CF weather's rain accumulates: hourly for ERA5, daily for ERA5-Land.")
  private @Nullable String rain;

  @Override
  public Integer call() {
    List<Plugin> plugins = Plugins.find(List.of());
    Catalog catalog =
        Catalog.of(
            files.stream().map(file -> file.toAbsolutePath().normalize()).toList(),
            Case.defaults(plugins, List.of()),
            tasks -> tasks.forEach(Runnable::run));
    if (catalog.kind().equals("CF") && landUse == null) {
      throw new InputException(
          files.get(0)
              + ": CF weather brings no land use. Add --land-use"
              + " FILE.nc:VARIABLE, and --rain hourly for ERA5 or --rain daily for ERA5-Land.");
    }
    String text = namelist(catalog);
    // Only a namelist that passes every check of a run is printed.
    try (ScratchFolder scratch = new ScratchFolder();
        Run run =
            Run.prepare(
                Case.read(
                    Files.writeString(scratch.path().resolve("init.nml"), text),
                    List.of(),
                    plugins))) {
      Grid grid = run.domain().grid();
      out()
          .println(
              "! "
                  + catalog.kind()
                  + " weather on "
                  + grid.columns()
                  + " by "
                  + grid.rows()
                  + " cells, "
                  + Times.text(run.period().start())
                  + " to "
                  + Times.text(run.period().end())
                  + ".");
    } catch (IOException e) {
      throw FileException.writing(Path.of(System.getProperty("java.io.tmpdir")), e);
    } catch (InputException e) {
      throw new InputException(
          e.getMessage()
              + "\n"
              + "These files give no namelist that runs. See 'soilno init --help' for what to"
              + " name.");
    }
    out().print(text);
    return 0;
  }

  private String namelist(Catalog catalog) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "! 'soilno check' shows what this does, and 'soilno settings' lists every key.",
                "&run",
                "  met_files = " + names(List.copyOf(catalog.weatherFiles().keySet()))));
    if (!catalog.staticFiles().isEmpty()) {
      lines.add(
          "  grid_files = "
              + catalog.staticFiles().stream()
                  .map(InitCommand::quoted)
                  .collect(joining(",\n    ")));
    }
    Instant later = catalog.times().first().plus(15, ChronoUnit.DAYS);
    Instant start =
        (later.isBefore(catalog.times().last()) ? later : catalog.times().first())
            .truncatedTo(ChronoUnit.HOURS);
    lines.add(
        "  ! start = '"
            + start
            + "'   ! weather before it builds the rain history; 15 days are enough");
    if (catalog.kind().equals("WRF")) {
      lines.add("  ! btrim = 0                        ! MCIP's BTRIM, to get the CMAQ grid");
    }
    lines.addAll(
        List.of(
            "/",
            "&soil_no",
            "  scheme = 'yl95'                    ! 'soilno schemes' lists the others",
            "  ! fertilizer_kg_n_ha = 100         ! per hectare of cropland, unless your inventory"
                + " has this NO",
            "/"));
    if (landUse != null || table != null) {
      lines.add(
          "&land_use"
              + (landUse == null
                  ? ""
                  : "\n  file = " + quoted(landUse.toAbsolutePath().normalize()))
              + (table == null ? "" : "\n  table = " + quoted(table))
              + "\n/");
    }
    if (rain != null) {
      lines.add("&cf_input\n  rain_accumulation = " + quoted(rain) + "\n/");
    }
    lines.addAll(
        List.of(
            "&output",
            "  file = 'soil_no.nc'                ! beside this namelist; 'soil_no_%Y%m%d.nc' gives"
                + " daily files",
            "  format = 'cf'                      ! or 'cmaq', 'camx'"
                + (catalog.kind().equals("WRF") ? ", 'wrfchem'" : ""),
            "/",
            ""));
    return String.join("\n", lines);
  }

  /** A glob for each folder in which one matches these files and no others; else their names. */
  private static String names(List<Path> paths) {
    Map<Path, List<String>> byFolder = new TreeMap<>();
    paths.forEach(
        path ->
            byFolder
                .computeIfAbsent(requireNonNull(path.getParent()), folder -> new ArrayList<>())
                .add(path.getFileName().toString()));
    List<Path> patterns = new ArrayList<>();
    byFolder.forEach(
        (folder, names) -> {
          String start =
              names.stream()
                  .reduce(
                      names.get(0),
                      (a, b) ->
                          a.substring(
                              0,
                              a.equals(b)
                                  ? a.length()
                                  : Arrays.mismatch(a.toCharArray(), b.toCharArray())));
          long matches =
              Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                  .filter(name -> name.startsWith(start))
                  .count();
          boolean glob =
              names.size() > 1
                  && matches == names.size()
                  && start.matches("[^.*?\\[{\\\\][^*?\\[{\\\\]*");
          (glob ? List.of(start + "*") : names).forEach(name -> patterns.add(folder.resolve(name)));
        });
    return patterns.stream().map(InitCommand::quoted).collect(joining(",\n    "));
  }

  private static String quoted(Object text) {
    return "'" + text.toString().replace("'", "''") + "'";
  }
}
