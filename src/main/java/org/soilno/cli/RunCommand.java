package org.soilno.cli;

import java.util.List;
import org.soilno.host.Run;
import org.soilno.host.Simulation;
import org.soilno.output.Output;
import org.soilno.output.PlannedFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Compute a case, write its files, and print its budget.")
final class RunCommand extends Console {
  @Mixin private CaseOptions options = new CaseOptions();

  @Option(
      names = "--resume",
      description = "Go on from the last finished file of a run that was stopped.")
  private boolean resume;

  @Override
  public Integer call() {
    try (Run run = Run.prepare(options.read())) {
      List<String> budget;
      try (Progress progress = new Progress(run.period().steps())) {
        budget = new Simulation(run).execute(progress, resume, err()::println);
      }
      print(budget);
      for (Output output : run.outputs()) {
        List<PlannedFile> files = output.files();
        out()
            .println(
                "Wrote "
                    + files.get(0).path()
                    + (files.size() == 1
                        ? ""
                        : " to "
                            + files.get(files.size() - 1).path()
                            + " ("
                            + files.size()
                            + " files)"));
      }
      run.restartOut().ifPresent(path -> out().println("Wrote " + path));
      warn(run.warnings());
    }
    return 0;
  }
}
