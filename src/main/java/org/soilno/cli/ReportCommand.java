package org.soilno.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.soilno.analysis.Report;
import org.soilno.files.PendingFile;
import org.soilno.host.Destinations;
import org.soilno.output.OwnFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Draw results as one page that works offline: maps, time series, daily cycle and budget.")
final class ReportCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "OUT.nc",
      description =
          "Results in any of the four formats. One run's consecutive files count as one run; the"
              + " first run is the baseline.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "report.html",
      description = "The page to write.")
  private Path page = Path.of("");

  @Mixin private ForceOption force = new ForceOption();

  @Override
  public Integer call() {
    Destinations.check(page, files);
    OwnFile.PAGE.requireReplaceable(page, force.isSet());
    PendingFile.write(page, Report.html(files));
    out().println("Wrote " + page);
    return 0;
  }
}
