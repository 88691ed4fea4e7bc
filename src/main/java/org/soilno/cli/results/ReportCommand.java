package org.soilno.cli.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.soilno.cli.common.ForceOption;
import org.soilno.cli.common.Subcommand;
import org.soilno.files.PendingFile;
import org.soilno.host.OutputPaths;
import org.soilno.input.regions.RegionChoice;
import org.soilno.output.merge.FileKind;
import org.soilno.tools.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Draw results as one page that works offline: maps, time series, daily cycle and budget.")
public final class ReportCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "OUT.nc",
      description =
          "Results in any format. One run's consecutive files count as one run; the"
              + " first run is the baseline.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "report.html",
      description = "The page to write.")
  private Path page = Path.of("");

  @Option(
      names = "--label",
      paramLabel = "TEXT",
      description = "A run's name. Give one for each run, in order.")
  private List<String> labels = new ArrayList<>();

  @Mixin private RegionOptions regions = new RegionOptions();
  @Mixin private ForceOption force = new ForceOption();

  @Override
  public Integer call() {
    OutputPaths.check(page, Stream.concat(files.stream(), regions.files().stream()).toList());
    FileKind.PAGE.requireReplaceable(page, force.isSet());
    PendingFile.write(
        page, Report.html(files, labels, regions.choice().orElse(RegionChoice.COUNTRIES)));
    out().println("Wrote " + page);
    return 0;
  }
}
