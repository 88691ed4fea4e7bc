package org.soilno.cli.run;

import java.nio.file.Path;
import java.util.List;
import org.soilno.cli.common.CaseOptions;
import org.soilno.cli.common.ForceOption;
import org.soilno.cli.common.Progress;
import org.soilno.cli.common.Subcommand;
import org.soilno.host.OutputPaths;
import org.soilno.host.Run;
import org.soilno.host.Simulation;
import org.soilno.host.config.Case;
import org.soilno.host.restart.ArrayFile;
import org.soilno.output.merge.FileKind;
import org.soilno.soil.yl95.ClimatologyPass;
import org.soilno.spi.State;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Gather yl95's growing-season means and dry months from a season or a year of weather.")
public final class ClimatologyCommand extends Subcommand {
  @Mixin private CaseOptions options = new CaseOptions();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The file to write, for climatology_file in &yl95.")
  private Path file = Path.of("");

  @Mixin private ForceOption force = new ForceOption();

  @Override
  public Integer call() {
    Case config = options.read();
    ClimatologyPass pass = new ClimatologyPass(config.settings());
    try (Run run = Run.prepare(config, pass, false, warningsTo(err()))) {
      tellOfInputs(run);
      List<String> coverage = pass.cover(run.period().start(), run.period().end());
      OutputPaths.check(run, file);
      FileKind.CLIMATOLOGY.requireReplaceable(file, force.isSet());
      try (Progress progress = new Progress(run.period().steps())) {
        new Simulation(run).execute(progress);
      }
      List<State> arrays = pass.arrays();
      try (ArrayFile out =
          new ArrayFile(
              file,
              ClimatologyPass.KIND,
              ClimatologyPass.FORMAT_VERSION,
              run.domain().grid(),
              pass.attributes(),
              arrays)) {
        arrays.forEach(array -> out.writes(List.of(array)).forEach(Runnable::run));
        out.commit();
      }
      print(coverage);
      out().println("Wrote " + file);
    }
    return 0;
  }
}
